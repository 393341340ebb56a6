// Some places of a dataset, and all that can witness to them, as the search for breaks takes them.
import type { HourRecord, Network } from '@core/homogenise/network'
import { sensorOf } from '@core/homogenise/sensors'
import { onMonths, spanOf, unionOf } from '@core/series/monthly'
import { fromGroundUp, type Hour, type Level } from '@core/series/selection'
import type { Warning } from '@core/warnings'
import { distinctBy } from '@shared/collections'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import { checkQuantities } from '@shared/records/other-datasets'
import type { ClimateRecord } from '@shared/records/record'
import type { Library } from '../../library/library'
import { counterpartRecord, isOfOtherPlace } from '../../records/counterpart'
import type { RawSource } from '../../records/raw-source'
import {
  monthlyValuesOf,
  readSearchedValues,
  ruleOf,
  type HourValues,
  type MeansRule,
  type SearchedValues,
} from '../../records/searched-values'

type Settings = MeansRule & Pick<HomogeniseRequest, 'reference'>

export interface ReadPlace extends SearchedValues {
  id: string
  /** At levels that the place has. */
  reference: { hours: HourValues[]; records: ClimateRecord[]; warnings: Warning[] }
}

export function readPlace(
  library: Library,
  source: RawSource,
  id: string,
  settings: Settings,
): ReadPlace {
  const own = readSearchedValues(source, id, settings)
  return { ...own, id, reference: readReference(library, source, own, settings) }
}

function readReference(
  library: Library,
  source: RawSource,
  { records: [raw], hours }: SearchedValues,
  settings: Settings,
): ReadPlace['reference'] {
  const { reference: word } = settings
  if (word === undefined || hours.length === 0) return { hours: [], records: [], warnings: [] }
  const [member] = raw.members
  const subject = { member, sought: source.soughtAs(member.id), dataset: source.name }
  const read = (hour: Hour): ClimateRecord =>
    counterpartRecord(library, subject, word, { ...ruleOf(settings), hour })
  const tried = hours.flatMap(({ hour }) => (hour === null ? [] : read(hour)))
  const matched = tried.filter(monthlyValuesOf)
  const records = matched.length > 0 ? matched : [read('all')]
  const doubts = checkQuantities(raw, records[0])
  const levels = levelsOf(hours)
  const found = records
    .flatMap((record) => monthlyValuesOf(record) ?? [])
    .map((values) => atLevels(values, levels))
    .filter((values) => values.levels.size > 0)
  if (found.length === 0) return { hours: [], records: [], warnings: [] }
  return {
    hours: distinctBy(found, ({ hour }) => String(hour)),
    records,
    warnings: [...doubts, ...records[0].warnings.filter(isOfOtherPlace)],
  }
}

/** A series with no level stands for a record's only one. */
function atLevels({ hour, levels: held }: HourValues, levels: Level[]): HourValues {
  const lone = held.size === 1 && levels.length === 1 && (held.has('none') || levels[0] === 'none')
  const renamed = [...held].map(([level, series]) => [lone ? levels[0] : level, series] as const)
  return { hour, levels: new Map(renamed.filter(([level]) => levels.includes(level))) }
}

function levelsOf(hours: HourValues[]): Level[] {
  return fromGroundUp(hours.flatMap(({ levels }) => [...levels.keys()]))
}

/** Of those places that have enough values. Null if none has. */
export function networkOf({ quantity }: RawSource, places: ReadPlace[]): Network | null {
  const held = places.flatMap(({ hours }) => hours)
  const span = unionOf(held.flatMap(({ levels }) => [...levels.values()].map(spanOf)))
  if (!span) return null
  const levels = levelsOf(held)
  const laidOut = ({ hour, levels: own }: HourValues): HourRecord => ({
    hour,
    levels: levels.map((level) => {
      const series = own.get(level)
      return series ? onMonths(series, span).values : null
    }),
  })
  const { variable, changeUnit } = quantity
  const temperature = variable === 'temperature' || (variable === null && changeUnit === 'K')
  const sensor = sensorOf(variable)
  return {
    ...{ span, levels, temperature },
    sunlit: temperature || sensor === 'temperature' || sensor === 'humidity',
    stations: places
      .filter(({ hours }) => hours.length > 0)
      .map(({ id, position, hours, reference, history }) => ({
        ...{ id, position },
        hours: hours.map(laidOut),
        reference: reference.hours.map(laidOut),
        history: history.filter(({ from, to }) => to > span.from && from <= span.to),
      })),
  }
}
