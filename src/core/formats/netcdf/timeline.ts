// One time axis for all the files of a dataset, and the place on it of each of their times.
import { DATASET_LIMITS } from '../../datasets/dataset'
import { option, say } from '../../message'
import { formatMonth, yearOf } from '../../series/month'
import { formatTime, type TimeAxis } from '../../series/time-axis'
import type { Warning } from '../../warnings'
import { monthAt, SECONDS_PER_DAY as DAY, type Calendar } from './calendars'
import { NETCDF_LIMITS, NetcdfFault, refuseBeyond } from './faults'
import type { Part } from './part'
import { lateStampWarnings, partPeriods } from './periods'
import { allPresent, sortedOnce, spacingOf, synopticHour, type Spacing } from './times'

/** Stands for "no particular hour" among hours. */
export const NO_HOUR = -1

/** For each of a part's times, and within that for each of its hours. */
export interface Steps {
  /** On the dataset's axis. NaN where the file gives no time. */
  times: Float64Array
  hours: Int8Array
  /** What single values are told apart by, before they become monthly means. */
  moments: Float64Array
  /** The steps that have no time because they are means of incomplete periods. */
  leftOut: Set<number>
}

export interface Timeline {
  spacing: Spacing
  axis: TimeAxis
  /** The values are to become monthly means. */
  tallied: boolean
  steps: Map<Part, Steps>
  /** The options that had an effect. */
  used: string[]
  treatments: string[]
  warnings: Warning[]
}

export interface TimelineRequest {
  keepTimes: boolean
  stampedAtEnd: boolean
}

const hourOf = (seconds: number): number => ((Math.round(seconds / 3600) % 24) + 24) % 24

export function timelineOf(parts: Part[], { keepTimes, stampedAtEnd }: TimelineRequest): Timeline {
  const stamps = parts.map((part) => part.stamps)
  const { calendar } = stamps[0]
  // Many stations' files may share their times, so there can be more of these than are distinct.
  const all = parts.reduce(
    (sum, { stamps, hours }) => sum + stamps.seconds.length * (hours.length || 1),
    0,
  )
  refuseBeyond(5 * NETCDF_LIMITS.times, all, 'times in all')
  if (stamps.every(({ seconds }) => seconds.every(Number.isNaN))) {
    throw new NetcdfFault('all of its times are missing. Write or download it again.')
  }
  const { spacing, warnings } = spacingOf(stamps, stampedAtEnd)
  const isSingle = spacing === 'days' || spacing === 'launches'
  const incomplete = isSingle ? undefined : partPeriods(stamps, spacing)
  warnings.push(...(incomplete?.warnings ?? []))
  if (!isSingle && !stampedAtEnd) warnings.push(...lateStampWarnings(stamps, spacing))
  const values = parts.reduce(
    (sum, { stamps, hours, levels, targets }) =>
      sum + stamps.seconds.length * (hours.length || 1) * levels.length * targets.length,
    0,
  )
  if (isSingle && keepTimes) {
    const remedy = say`Leave out ${option('keepTimes')}, to get monthly means.`
    if (!calendar.isReal) {
      throw new NetcdfFault(
        say`the days of its ${calendar.name} calendar are not real dates. ${remedy}`,
      )
    }
    refuseBeyond(DATASET_LIMITS.values, values, 'single values', remedy)
  }
  const tallied =
    isSingle && !keepTimes && (!calendar.isReal || values > NETCDF_LIMITS.singleValues)
  const axis = spacing === 'years' ? 'year' : isSingle && !tallied ? 'date' : 'month'
  const movesBack = stampedAtEnd && !isSingle && stamps.some(({ widths }) => !widths)
  const byHour =
    spacing === 'months' &&
    hasSeveralHoursADay(
      allPresent(stamps.flatMap(({ seconds, widths }) => (widths ? [] : [seconds]))),
    )

  const stepsOf = (
    { stamps: { seconds, zone, widths, years }, hours, isGrid }: Part,
    index: number,
  ): Steps => {
    const each = hours.length || 1
    const length = seconds.length * each
    const steps = {
      times: new Float64Array(length).fill(NaN),
      hours: new Int8Array(length).fill(NO_HOUR),
      moments: new Float64Array(tallied ? length : 0).fill(NaN),
      leftOut: new Set<number>(),
    }
    for (let step = 0; step < length; step++) {
      const [stamp, given] = [seconds[Math.floor(step / each)], hours.at(step % each)]
      if (Number.isNaN(stamp)) continue
      if (incomplete?.partial[index].has(Math.floor(step / each))) {
        steps.leftOut.add(step)
        continue
      }
      if (!isSingle) {
        // By the file's own clock, since a month that starts at local midnight is still that month.
        const month = monthAt(calendar, stamp - (movesBack && !widths ? DAY : 0))
        steps.times[step] = spacing === 'years' ? (years?.[step] ?? yearOf(month)) : month
        steps.hours[step] = given ?? (byHour ? hourOf(stamp - zone) : NO_HOUR)
        continue
      }
      const isDay = spacing === 'days' && given === undefined
      const midnight = Math.floor(stamp / DAY) * DAY
      const moment = isDay ? midnight : given === undefined ? stamp - zone : midnight + 3600 * given
      if (!tallied) {
        steps.times[step] = moment / DAY
        continue
      }
      const own = hourOf(moment)
      const hour = isDay ? NO_HOUR : isGrid || given !== undefined ? own : synopticHour(own)
      // 23 UTC on 31 December is 00 UTC on 1 January.
      const counted = isDay ? moment : Math.round((moment - 3600 * hour) / DAY) * DAY
      steps.times[step] = monthAt(calendar, counted)
      steps.hours[step] = hour
      steps.moments[step] = moment
    }
    return steps
  }

  const treatments = [
    movesBack && 'Each time was taken for the end of its period.',
    tallied &&
      (spacing === 'days'
        ? 'Daily values were averaged by month.'
        : 'Single values were averaged by month and hour.'),
  ].filter((sentence) => sentence !== false)
  return {
    spacing,
    axis,
    tallied,
    steps: new Map(parts.map((part, i) => [part, stepsOf(part, i)])),
    used: [...(isSingle ? ['keepTimes'] : []), ...(movesBack ? ['stampedAtEnd'] : [])],
    treatments,
    warnings,
  }
}

function hasSeveralHoursADay(seconds: number[]): boolean {
  const moments = sortedOnce(seconds)
  return moments.some(
    (own, i) => i > 0 && Math.floor(own / DAY) === Math.floor(moments[i - 1] / DAY),
  )
}

/** In any calendar, which `formatTime` cannot do. */
export function describeMoment(calendar: Calendar, seconds: number): string {
  if (calendar.isReal) return formatTime('date', seconds / DAY)
  const month = monthAt(calendar, seconds)
  const day = Math.floor(seconds / DAY) - calendar.firstDay(month) + 1
  return `${formatMonth(month)}-${String(day).padStart(2, '0')}`
}
