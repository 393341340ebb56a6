// A dataset in words.
import type { DatasetOutline } from '@core/datasets/dataset'
import { formatHour } from '@core/series/selection'
import { formatTime } from '@core/series/time-axis'
import { listSome } from '@core/wording'
import type { DatasetSummary } from '../datasets'
import { datasetLabel } from '../records/record'
import { count, describePlaces, withUnit } from './wording'

export function labelOfValues({ label, anomalies }: DatasetOutline['quantity']): string {
  return anomalies && !/anomal|differen/i.test(label) ? `${label} anomaly` : label
}

export function describeQuantity({ quantity }: Pick<DatasetOutline, 'quantity'>): string {
  return withUnit(labelOfValues(quantity), quantity.unit)
}

export function describeLevels({ levels }: Pick<DatasetOutline, 'levels'>): string {
  if (levels[0] === 'none') return 'no levels'
  if (levels.length <= 3) return describePlaces(levels)
  const ends = [levels[0], levels[levels.length - 1]].join(' to ')
  return `${count(levels.length, 'level')} from ${ends.replace('surface', 'the surface')} hPa`
}

/** In a line, such as "Temperature (°C), 13 levels from 850 to 30 hPa, 7 stations, 1958 to 2025". */
export function describeDataset(outline: DatasetOutline): string {
  const { sites, hours, axis, from, to } = outline
  return [
    describeQuantity(outline),
    describeLevels(outline),
    sites.length > 1
      ? count(sites.length, 'station or region', 'stations or regions')
      : sites[0].name || sites[0].id,
    hours.length > 0 && `${listSome(hours.map(formatHour), 4)} UTC`,
    [from, to].map((time) => formatTime(axis, time).replace(/T.*/, '')).join(' to '),
  ]
    .filter(Boolean)
    .join(', ')
}

/** Such as "IGRA adjusted for 12 breaks against era5, with 1 edit". Empty for an imported dataset. */
export function describeAdjusting({ adjusted }: Pick<DatasetSummary, 'adjusted'>): string {
  if (!adjusted) return ''
  const { source, reference, breaks, edits } = adjusted
  const against = reference === undefined ? '' : ` against ${datasetLabel(reference)}`
  const edited = edits > 0 ? `, with ${count(edits, 'edit')}` : ''
  return `${datasetLabel(source)} adjusted for ${count(breaks, 'break')}${against}${edited}`
}

/** What removing `names` does to the adjusted datasets that stay. */
export function describeDependants(names: string[], datasets: DatasetSummary[]): string[] {
  return datasets.flatMap(({ name, adjusted }) =>
    adjusted && names.includes(adjusted.source) && !names.includes(name)
      ? `The adjusted dataset "${name}" has no values without "${adjusted.source}". It keeps its steps, should that be imported again.`
      : [],
  )
}
