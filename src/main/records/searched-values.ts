// What one station gives to a search for breaks, and the fingerprint of that.
import { createHash } from 'node:crypto'
import { changesIn } from '@core/homogenise/history'
import { observedMonths, onMonths, resolvesMonths } from '@core/series/monthly'
import type { Hour, Level, Span } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { Position } from '@core/sphere'
import { countPresent } from '@core/statistics'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import type { ClimateRecord } from '@shared/records/record'
import type { Input } from '../library/adjusted'
import type { RawSource } from './raw-source'

export type MeansRule = Pick<HomogeniseRequest, 'variable' | 'minSoundings' | 'dailyAnomalies'>

export interface HourValues {
  hour: number | null
  /** Monthly, each from its first value to its last. */
  levels: Map<Level, Series>
}

export interface SearchedValues {
  /** One for each hour that was tried, so there is at least one. */
  records: ClimateRecord[]
  /** Those with enough months. */
  hours: HourValues[]
  position: Position | null
  history: Span[]
}

/** At the fullest level. Fewer have no annual cycle to take out. */
const FEWEST_MONTHS = 24
/** Of a record with values round the clock, only the synoptic hours are searched. */
const MOST_HOURS = 8

export function ruleOf({ variable, minSoundings, dailyAnomalies }: MeansRule): MeansRule {
  return { variable, minSoundings, dailyAnomalies }
}

/** Null where it has too few months, or is not by months. */
export function monthlyValuesOf({ levels, hours: [hour] }: ClimateRecord): HourValues | null {
  const monthly = levels.flatMap(({ level, series }): [Level, Series][] => {
    const span = observedMonths(series)
    return span && resolvesMonths(series) ? [[level, onMonths(series, span)]] : []
  })
  if (monthly.every(([, { values }]) => countPresent(values) < FEWEST_MONTHS)) return null
  return { hour: typeof hour === 'number' ? hour : null, levels: new Map(monthly) }
}

export function readSearchedValues(source: RawSource, id: string, rule: MeansRule): SearchedValues {
  const held = source.choicesAt(id).hours.filter((hour) => hour !== 'all')
  const wanted = held.length > MOST_HOURS ? held.filter((hour) => hour % 6 === 0) : held
  const read = (hour: Hour): ClimateRecord => source.read(id, { ...ruleOf(rule), hour })
  const records = wanted.map(read)
  let hours = records.flatMap((record) => monthlyValuesOf(record) ?? [])
  // No hour may be stated, or none have enough launches by itself.
  if (hours.length === 0) {
    records.unshift(read('all'))
    hours = [monthlyValuesOf(records[0]) ?? []].flat()
  }
  const [{ members, events }] = records
  const { latitude = null, longitude = null } = members[0].position ?? {}
  return {
    ...{ records, hours },
    position: latitude === null || longitude === null ? null : { latitude, longitude },
    history: changesIn(events, source.quantity.variable),
  }
}

export function digestOf(parts: (string | Float32Array)[]): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('base64url').slice(0, 22)
}

/** In single precision and without NaN, since last digits and the bytes of a NaN differ between machines. */
export function fingerprintsOf({
  hours,
  position,
  history,
}: SearchedValues): Pick<Input, 'values' | 'history'> {
  const columns = hours.flatMap(({ hour, levels }) =>
    [...levels].flatMap(([level, { times, values }]) => [
      `${hour} ${level} ${times[0]}`,
      new Float32Array(values).map((value) => (Number.isNaN(value) ? Infinity : value)),
    ]),
  )
  return {
    values: digestOf([JSON.stringify(position), ...columns]),
    history: digestOf([JSON.stringify(history)]),
  }
}
