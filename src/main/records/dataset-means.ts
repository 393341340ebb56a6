// A site's values as series: as they were given, or gathered into months as a station's soundings are.
import type { SiteValues } from '@core/datasets/dataset'
import type { DatasetQuantity } from '@core/datasets/quantities'
import { DataError } from '@core/errors'
import { say, setting } from '@core/message'
import { removeDayExcesses } from '@core/series/daily-normals'
import { isExcluded, rowsKept } from '@core/series/excluded'
import { LaunchDrift } from '@core/series/launch-drift'
import { isMonthly, monthAt, onMonths, spanOf, unionOf } from '@core/series/monthly'
import { belongsTo, countedDay, emptyTally, monthlyMeans } from '@core/series/monthly-means'
import {
  combineHours,
  HOUR_GROUPS,
  hourGroupOf,
  shifted,
} from '@core/series/monthly-means-all-hours'
import { formatHour, fromGroundUp, type Hour, type Level, type Span } from '@core/series/selection'
import { monthlySeries } from '@core/series/series'
import { MS_PER_DAY } from '@core/series/time-axis'
import { definitionOf } from '@core/series/variables'
import { countPresent, median } from '@core/statistics'
import type { Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import { distinct } from '@shared/collections'
import type { SiteChoices } from '@shared/datasets'
import { allExcluded } from '@shared/records/excluded'
import type { RecordLevel } from '@shared/records/record'
import { soundingSelection } from '@shared/selection-options'
import type { HeldLevel } from '../library/held-means'
import { impossibleWarnings, launchDayWarnings, type Measure } from '../library/level-warnings'
import { overlapWarnings } from '../library/means-warnings'
import type { HourTally } from '../library/tallies'
import type { RecordQuery } from './query'

export interface SiteSeries {
  /** The hour that the values are of, where they are of one. */
  hours: Hour[]
  /** Whether there were several to choose from. */
  byHour: boolean
  /** What monthly means were made of here, if they were. */
  madeOf: 'single values' | 'tallies' | null
  /** Those with values, or else those asked for. Each over the whole record. */
  levels: (Omit<RecordLevel, 'warnings'> & { warningsIn(period: Span | null): Warning[] })[]
  warningsIn(period: Span): Warning[]
}

/** Throws a `DataError` where the site has nothing at the hour. `title` names it. */
export function seriesOfSite(
  parts: SiteValues[],
  { quantity, keepTimes }: { quantity: DatasetQuantity; keepTimes?: boolean },
  query: RecordQuery,
  title: string,
): SiteSeries {
  const { hour } = soundingSelection(query)
  const measure = measureOf(quantity)
  const [{ axis }] = parts
  if (axis === 'date' && !keepTimes) return ofSingleValues(parts[0], measure, query, title)

  const byHour = parts.length > 1
  const exact = parts.filter((part) => part.hour === hour)
  const near = (part: SiteValues): boolean =>
    hour === 'all' || (part.hour !== null && belongsTo(part.hour, hour))
  const atHour = !byHour ? parts : exact.length > 0 ? exact : parts.filter(near)
  if (atHour.length === 0)
    throw noSuchHour(
      title,
      hour,
      parts.flatMap((part) => part.hour ?? []),
    )
  const chosen = atHour.flatMap((part) => withoutExcluded(part, query))
  if (chosen.length === 0) throw new DataError(allExcluded(title))
  const hours = chosen.length > 1 ? [hour] : chosen.flatMap((part) => part.hour ?? [])
  const wanted = levelsWanted(chosen, query)
  const [only] = chosen
  const about = { hours, byHour, warningsIn: () => [] }
  if (chosen.length === 1 && !only.tallied) {
    return { ...about, madeOf: null, levels: wanted.map((level) => asGiven(only, level, measure)) }
  }
  if (axis !== 'month') {
    throw new DataError(
      say`Only monthly values of several hours can be combined. Choose one, as with ${setting({ hour: formatHour(only.hour ?? 0) })}.`,
    )
  }
  const span = unionOf(
    chosen.map(({ times }) => ({ from: times[0], to: times[times.length - 1] })),
  ) as Span
  // Means that came ready-made have passed their makers' rule.
  const rule = only.tallied ? query : { ...query, minSoundings: 1 }
  const levels = wanted.map((level) =>
    averaged(
      level,
      chosen.map((part) => ({ ...tallyOfMeans(part, level, span, measure), hour: part.hour })),
      span,
      measure,
      { ...rule, dailyAnomalies: false },
    ),
  )
  return {
    ...about,
    madeOf: only.tallied ? 'tallies' : null,
    levels: only.tallied ? levels : levels.map((level) => ({ ...level, soundings: null })),
  }
}

/** None where no row is left. */
function withoutExcluded(part: SiteValues, { exclude = [] }: RecordQuery): SiteValues[] {
  if (exclude.length === 0) return [part]
  const kept = rowsKept(part, exclude)
  const times = part.times.filter(kept)
  const levels = part.levels.map(({ level, values, soundings }) => ({
    level,
    values: values.filter(kept),
    soundings: soundings?.filter(kept),
  }))
  return times.length > 0 ? [{ ...part, times, levels }] : []
}

/** The levels and hours for which `seriesOfSite` has values. */
export function choicesOfSite(parts: SiteValues[], keepTimes?: boolean): SiteChoices {
  const filled = parts.flatMap(({ levels }) => levels).filter(({ values }) => countPresent(values))
  const levels = fromGroundUp(filled.map(({ level }) => level)).filter((level) => level !== 'none')
  const [{ axis }] = parts
  const single = axis === 'date' && !keepTimes
  const held = single ? hoursOfLaunches(parts[0]) : parts.flatMap(({ hour }) => hour ?? [])
  const combined = held.length > 1 && (single || axis === 'month')
  return { levels, hours: [...held.sort((a, b) => a - b), ...(combined ? ['all' as const] : [])] }
}

function hoursOfLaunches(part: SiteValues): number[] {
  const { times } = part
  if (times.every(Number.isInteger)) return []
  const exact = distinct(Array.from(times, (time) => ((Math.round(24 * time) % 24) + 24) % 24))
  return isDense(part) ? exact : distinct(exact.map((hour) => HOUR_GROUPS[hourGroupOf(hour)]))
}

function measureOf({ variable, anomalies, unit, changeUnit }: DatasetQuantity): Measure {
  const possible = variable && !anomalies ? definitionOf(variable).possible : undefined
  return { possible, scale: 1, unit, changeUnit }
}

function levelsWanted(parts: SiteValues[], { levels }: RecordQuery): Level[] {
  const held = fromGroundUp(parts.flatMap((part) => part.levels.map(({ level }) => level)))
  return held[0] === 'none' ? held : (levels ?? held)
}

function noSuchHour(title: string, hour: Hour, held: number[]): DataError {
  const remedy = setting({ hour: formatHour(held[0]) })
  return new DataError(
    say`${title} has no values at ${formatHour(hour)} UTC, but at ${listSome(held.map(formatHour), 8)} UTC. Choose one, as with ${remedy}.`,
  )
}

function emptyHour({ from, to }: Span): HourTally {
  return { ...emptyTally(to - from + 1), coarse: new Uint16Array(0), impossible: [] }
}

function add(
  tally: HourTally,
  row: number,
  value: number,
  count: number,
  { possible }: Measure,
): void {
  tally.sums[row] += value * count
  tally.counts[row] += count
  if (possible && (value < possible[0] || value > possible[1]))
    tally.impossible.push({ row, value })
}

function tallyOfMeans(part: SiteValues, level: Level, span: Span, measure: Measure): HourTally {
  const tally = emptyHour(span)
  const held = part.levels.find((own) => own.level === level)
  held?.values.forEach((value, i) => {
    if (Number.isNaN(value)) return
    const [row, count] = [monthAt(part.axis, part.times[i]) - span.from, held.soundings?.[i] || 1]
    add(tally, row, value, count, measure)
    tally.undated[row] = Math.min(count, 31)
  })
  return tally
}

function asGiven(part: SiteValues, level: Level, measure: Measure): SiteSeries['levels'][number] {
  const { axis, times } = part
  const held = part.levels.find((own) => own.level === level)
  const given = { axis, times, values: held?.values ?? times.map(() => NaN) }
  const span = spanOf(given)
  const warningsIn = (period: Span | null): Warning[] => {
    if (!span || !period || !measure.possible) return []
    const tally = tallyOfMeans(part, level, span, measure)
    return impossibleWarnings({ hours: [tally], means: tally.sums }, span.from, period, measure)
  }
  if (!span || !isMonthly(given))
    return { level, series: given, soundings: null, widening: 1, warningsIn }
  const soundings = held?.soundings ? new Uint16Array(span.to - span.from + 1) : null
  held?.soundings?.forEach((count, i) =>
    soundings?.fill(count, times[i] - span.from, times[i] - span.from + 1),
  )
  return { level, series: onMonths(given, span), soundings, widening: 1, warningsIn }
}

function averaged(
  level: Level,
  tallies: (HourTally & { hour: number | null })[],
  span: Span,
  measure: Measure,
  query: RecordQuery,
): SiteSeries['levels'][number] {
  const { minSoundings, dailyAnomalies } = soundingSelection(query)
  const { from: first, to } = span
  if (dailyAnomalies) for (const own of tallies) removeDayExcesses(own, first, minSoundings)
  const hours = tallies.map((own) => shifted(own, query.shifts?.(level, own.hour, span), 1))
  const combined =
    hours.length > 1 ? combineHours(hours, to - first + 1) : { tally: hours[0], unlinkedShare: 0 }
  const means = monthlyMeans(combined.tally, first, minSoundings, 1)
  const held: HeldLevel = { ...combined, level, means, hours: tallies }
  return {
    ...{ level, widening: 1 },
    series: monthlySeries(first, means),
    soundings: combined.tally.counts,
    warningsIn: (period) =>
      period
        ? [
            ...impossibleWarnings(held, first, period, measure),
            ...launchDayWarnings(held, first, period, { ...query, minSoundings }, measure),
            ...overlapWarnings(held),
          ]
        : [],
  }
}

/** In days. Closer values are no launches, and each belongs to its own hour alone. */
const CLOSEST_LAUNCHES = 2.5 / 24

/** At one level, since each level of a sounding may have the time at which it was reached. */
function isDense({ times, levels }: SiteValues): boolean {
  const { values: fullest } = levels.reduce((one, other) =>
    countPresent(other.values) > countPresent(one.values) ? other : one,
  )
  const observed = times.filter((_, i) => !Number.isNaN(fullest[i]))
  return median(observed.subarray(1).map((time, i) => time - observed[i])) < CLOSEST_LAUNCHES
}

function ofSingleValues(
  part: SiteValues,
  measure: Measure,
  query: RecordQuery,
  title: string,
): SiteSeries {
  const { times } = part
  const launches = Array.from(times, (time) => {
    const date = new Date((Math.round(24 * time) * MS_PER_DAY) / 24)
    const month = monthAt('date', date.getTime() / MS_PER_DAY)
    return { month, day: date.getUTCDate(), hour: date.getUTCHours() }
  })
  const held = distinct(launches.map(({ hour }) => HOUR_GROUPS[hourGroupOf(hour)]))
  const byHour = held.length > 1
  const hour = byHour ? soundingSelection(query).hour : held[0]
  const dense = isDense(part)
  const groups = hour === 'all' ? held : [hour]
  const groupOf = (launch: number): number =>
    hour === 'all' || !byHour
      ? groups.indexOf(HOUR_GROUPS[hourGroupOf(launch)])
      : Number(dense ? launch === hour : belongsTo(launch, hour)) - 1

  // A month to spare on each side, for launches that count across midnight.
  const span = { from: launches[0].month - 1, to: launches[launches.length - 1].month + 1 }
  const drifts = groups.map((each) => new LaunchDrift(each))
  const picks = launches.flatMap((launch, index) => {
    const group = groupOf(launch.hour)
    if (group < 0) return []
    // Hourly values keep their own dates, so that a month is the mean of its own hours.
    const day = countedDay(
      launch.month,
      launch.day,
      launch.hour,
      dense ? launch.hour : groups[group],
    )
    if (isExcluded(day >> 5, query.exclude)) return []
    if (!dense) drifts[group].add(day >> 5, launch.hour)
    return { index, group, row: (day >> 5) - span.from, bit: 1 << ((day & 31) - 1) }
  })
  if (picks.length === 0) {
    const hours = distinct(launches.map((launch) => launch.hour))
    throw noSuchHour(
      title,
      hour,
      hours.sort((a, b) => a - b),
    )
  }
  const levels = levelsWanted([part], query).map((level) => {
    const tallies = groups.map((group) => ({ ...emptyHour(span), hour: group }))
    const values = part.levels.find((own) => own.level === level)?.values ?? []
    for (const { index, group, row, bit } of picks) {
      if (Number.isNaN(values[index] ?? NaN)) continue
      add(tallies[group], row, values[index], 1, measure)
      tallies[group].days[row] |= bit
    }
    return averaged(level, tallies, span, measure, query)
  })
  return {
    // Dates with no time of day are not known to be of 00 UTC.
    hours: times.every(Number.isInteger) ? [] : [hour],
    ...{ byHour, levels },
    madeOf: 'single values',
    warningsIn: ({ from, to }) => drifts.flatMap((drift) => drift.warnings(from, to)),
  }
}
