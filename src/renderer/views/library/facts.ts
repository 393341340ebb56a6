// The lines of the panel of details.
import type { DatasetOutline } from '@core/datasets/dataset'
import { IGRA_FORMATS } from '@core/formats/igra/recognise'
import { formatHour } from '@core/series/selection'
import { formatTime } from '@core/series/time-axis'
import { listSome } from '@core/wording'
import { describeSite, type DatasetSummary } from '@shared/datasets'
import type { Holding } from '@shared/holdings'
import type { PastImport } from '@shared/imports'
import { datasetLabel } from '@shared/records/record'
import { flagWords } from '@shared/reports/command'
import { describeQuantity } from '@shared/reports/datasets'
import { formatBytes } from '@shared/reports/holdings'
import { describePeriod, describePlaces } from '@shared/reports/wording'
import type { UserSeriesSummary } from '@shared/saved'

type Facts = Record<string, string | null>

const amount = (number: number): string | null =>
  number > 0 ? number.toLocaleString('en-GB') : null

export const formatMoment = (iso: unknown): string => String(iso).slice(0, 16).replace('T', ' ')

export function stationFacts({ station, soundings, derived, monthlyMeans, bytes }: Holding): Facts {
  return {
    ID: station.id,
    Country: station.country,
    Period: station.held && describePeriod(station.held.from, station.held.to),
    Soundings: amount(soundings),
    'Derived sets': amount(derived),
    'Monthly means': amount(monthlyMeans),
    Size: formatBytes(bytes),
  }
}

export function seriesFacts({
  axis,
  from,
  to,
  observed,
  length,
  unit,
  credit,
}: UserSeriesSummary): Facts {
  const span = `${formatTime(axis, from)} to ${formatTime(axis, to)}`
  return {
    Period: axis === 'age' ? `${span} years before present` : span,
    Values: amount(observed),
    'Marked missing': amount(length - observed),
    Unit: unit,
    Credit: credit,
  }
}

const TIMES: Record<string, string> = { month: 'monthly', year: 'yearly', date: 'single times' }

export function outlineFacts(outline: DatasetOutline, mostSites: number): Facts {
  const { levels, sites, hours, axis, from, to } = outline
  const span = [from, to].map((time) => formatTime(axis, time).replace(/T.*/, '')).join(' to ')
  const counted = (noun: string, { length }: unknown[]): string =>
    length > 1 ? `${amount(length)} ${noun.toLowerCase()}s` : noun
  return {
    Quantity: `${describeQuantity(outline)}${outline.quantity.unit ? '' : ', in an unknown unit'}`,
    [counted('Level', levels)]: levels[0] === 'none' ? 'none' : describePlaces(levels),
    [counted('Place', sites)]: listSome(sites.map(describeSite), mostSites),
    Hours: hours.length > 0 ? `${hours.map(formatHour).join(', ')} UTC` : null,
    Period: [span, TIMES[axis]].filter(Boolean).join(', '),
  }
}

export function datasetFacts(dataset: DatasetSummary): Facts {
  const { adjusted } = dataset
  return {
    ...(adjusted && {
      'Adjusted from': datasetLabel(adjusted.source),
      Reference: datasetLabel(adjusted.reference ?? 'none'),
      Breaks: amount(adjusted.breaks) ?? 'none',
      'Your edits': amount(adjusted.edits),
    }),
    ...outlineFacts(dataset, 4),
    Values: amount(dataset.observed),
    Homogenised: dataset.homogenised && !adjusted ? 'by its makers' : null,
    Credit: dataset.credit,
    Size: formatBytes(dataset.bytes),
  }
}

export function importFacts({ report, importedAt, bytes, sha256 }: PastImport): Facts {
  const { format, member, parameters = {} } = report
  return {
    Format: format && { ...IGRA_FORMATS, table: 'Table', netcdf: 'NetCDF' }[format],
    'In the zip': member,
    Imported: `${formatMoment(importedAt)} UTC`,
    Size: formatBytes(bytes),
    'SHA-256': sha256,
    'Read with': flagWords(parameters).join(' '),
  }
}
