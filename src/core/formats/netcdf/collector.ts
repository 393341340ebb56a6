// Gathers the values of all files into one set of records, and compares them where they overlap.
import {
  DATASET_LIMITS,
  type LevelValues,
  type Site,
  type SiteValues,
} from '../../datasets/dataset'
import { option, say } from '../../message'
import { describeLevel, fromGroundUp, type Level } from '../../series/selection'
import { formatTime } from '../../series/time-axis'
import { formatNumber } from '../../wording'
import { NETCDF_LIMITS, NetcdfFault, refuseBeyond } from './faults'
import type { Share } from './grid'
import type { Part } from './part'
import { resolutionOf } from './packing'
import type { Sums } from './slices'
import { describeMoment, NO_HOUR, type Steps, type Timeline } from './timeline'
import { sortedOnce } from './times'

/** One site, hour and level. While monthly means are made, `values` holds their sums. */
interface Column {
  values: Float64Array
  soundings?: Uint16Array
  /** The single values at moments that come more than once. */
  repeated?: Map<number, number>
}

/** The times of all the sites that the same parts hold. */
interface SharedTimes {
  times: Float64Array
  hours: number[]
  levels: Level[]
  repeatedMoments: Set<number>
}

interface Place extends SharedTimes {
  site: Site
  columns: Map<string, Column>
  /** By level, the least and the greatest share of the site's weight that had values. */
  coverage: Map<Level, [number, number]>
}

export interface Coverage {
  site: Site
  level: Level
  least: number
  most: number
}

const weightOf = (shares: Share[]): number => shares.reduce((sum, { weight }) => sum + weight, 0)

/** Of a time that is there. */
function rowOf(times: Float64Array, time: number): number {
  let [low, high] = [0, times.length - 1]
  while (low < high) {
    const middle = (low + high) >> 1
    if (times[middle] < time) low = middle + 1
    else high = middle
  }
  return low
}

export class Collector {
  /** Values that came again, and agreed. */
  repeats = 0
  private kept = 0
  private readonly places = new Map<string, Place>()
  /** Two packings of one value differ by up to half a step of each. */
  private readonly tolerance: number

  constructor(private readonly timeline: Timeline) {
    const parts = [...timeline.steps.keys()]
    const variables = new Set(parts.map(({ variable }) => variable))
    this.tolerance = [...variables].reduce((most, one) => Math.max(most, resolutionOf(one)), 0)
    const holders = new Map<string, { site: Site; parts: number[] }>()
    parts.forEach(({ targets }, i) => {
      for (const { site } of targets) {
        if (!holders.get(site.id)?.parts.push(i)) holders.set(site.id, { site, parts: [i] })
      }
    })
    refuseBeyond(DATASET_LIMITS.sites, holders.size, 'stations')
    const shared = new Map<string, SharedTimes>()
    let values = 0
    for (const [id, holder] of holders) {
      const key = holder.parts.join()
      const own = shared.get(key) ?? this.sharedTimes(holder.parts.map((i) => parts[i]))
      shared.set(key, own)
      values += own.times.length * own.hours.length * own.levels.length
      this.places.set(id, { ...own, site: holder.site, columns: new Map(), coverage: new Map() })
    }
    refuseBeyond(DATASET_LIMITS.levels, this.levels.length, 'levels')
    refuseBeyond(
      DATASET_LIMITS.values,
      values,
      'values to keep',
      say`Cut out fewer levels, hours or stations, as with ncks or cdo, or take a grid with ${option('at')} or ${option('region')}.`,
    )
  }

  private stepsOf(part: Part): Steps {
    return this.timeline.steps.get(part) as Steps
  }

  private sharedTimes(parts: Part[]): SharedTimes {
    const [times, hours, seen, repeatedMoments] = [0, 1, 2, 3].map(() => new Set<number>())
    for (const steps of parts.map((part) => this.stepsOf(part))) {
      steps.times.forEach((time, step) => {
        if (Number.isNaN(time)) return
        times.add(time)
        hours.add(steps.hours[step])
        if (this.timeline.tallied)
          (seen.has(steps.moments[step]) ? repeatedMoments : seen).add(steps.moments[step])
      })
    }
    return {
      times: sortedOnce(times),
      hours: [...hours].sort((a, b) => a - b),
      levels: fromGroundUp(parts.flatMap(({ levels }) => levels)),
      repeatedMoments,
    }
  }

  get levels(): Level[] {
    return fromGroundUp([...this.places.values()].flatMap(({ levels }) => levels))
  }

  /** The records as they would be if no value were missing, with no values. */
  emptyRecords(): SiteValues[] {
    const values = new Float64Array()
    return [...this.places.values()].flatMap(({ site, times, hours, levels }) =>
      hours.map((hour) => ({
        site,
        hour: hour === NO_HOUR ? null : hour,
        axis: this.timeline.axis,
        times,
        levels: levels.map((level) => ({ level, values })),
      })),
    )
  }

  /** `areCounts` where the sums are those of the part's numbers of soundings. */
  add(
    part: Part,
    { targets, times, hours, levels, totals, weights }: Sums,
    areCounts: boolean,
  ): void {
    const steps = this.stepsOf(part)

    const each = part.hours.length || 1
    const { tallied } = this.timeline
    targets.forEach((target, index) => {
      const place = this.places.get(target.site.id) as Place
      const whole = weightOf(target.rows) * weightOf(target.columns)
      const ownSteps = Int32Array.from(
        { length: times.count * hours.count },
        (_, i) =>
          (times.start + Math.floor(i / hours.count)) * each + hours.start + (i % hours.count),
      )
      const rows = ownSteps.map((step) => rowOf(place.times, steps.times[step]))
      for (let own = 0; own < levels.count; own++) {
        const level = part.levels[levels.start + own]
        const columns: Column[] = []
        let [least, most] = place.coverage.get(level) ?? [Infinity, 0]
        for (let i = 0; i < ownSteps.length; i++) {
          const [step, row] = [ownSteps[i], rows[i]]
          const at = (i * levels.count + own) * targets.length + index
          if (weights[at] === 0) continue
          const value = totals[at] / weights[at]
          if (Number.isNaN(steps.times[step])) {
            if (areCounts || steps.leftOut.has(step)) continue
            throw new NetcdfFault('some of its values have no time. Write or download it again.')
          }
          const hour = steps.hours[step]
          const column = (columns[hour + 1] ??= columnOf(place, hour, level, tallied))
          if (areCounts) {
            column.soundings ??= new Uint16Array(place.times.length)
            column.soundings[row] = Math.min(Math.max(value, 0), 65_535)
            continue
          }
          least = Math.min(least, weights[at] / whole)
          most = Math.max(most, weights[at] / whole)
          const earlier = tallied
            ? this.tally(place, column, row, steps.moments[step], value)
            : column.values[row]
          if (!Number.isNaN(earlier)) this.compare(earlier, value, part, step, place.site, level)
          else if (!tallied) column.values[row] = value
        }
        if (most > 0) place.coverage.set(level, [least, most])
      }
    })
  }

  /** Gives the value that this moment already had, and otherwise counts it and gives NaN. */
  private tally(place: Place, column: Column, row: number, moment: number, value: number): number {
    if (place.repeatedMoments.has(moment)) {
      const earlier = (column.repeated ??= new Map()).get(moment)
      if (earlier !== undefined) return earlier
      refuseBeyond(
        NETCDF_LIMITS.overlaps,
        ++this.kept,
        'values at times that come twice',
        'Give each time once.',
      )
      column.repeated.set(moment, value)
    }
    const soundings = column.soundings as Uint16Array
    if (soundings[row] === 65_535) {
      throw new NetcdfFault(
        'it has more than 65,535 values for one month and hour. Average them first, as with cdo monmean.',
      )
    }
    column.values[row] = soundings[row]++ === 0 ? value : column.values[row] + value
    return NaN
  }

  private compare(
    earlier: number,
    value: number,
    part: Part,
    step: number,
    site: Site,
    level: Level,
  ): void {
    this.repeats++
    if (Math.abs(earlier - value) <= this.tolerance + 2e-7 * Math.abs(value)) return
    const { times, moments } = this.stepsOf(part)
    const time = this.timeline.tallied
      ? describeMoment(part.stamps.calendar, moments[step])
      : formatTime(this.timeline.axis, times[step])
    const where = [time, site.id, describeLevel(level)].filter(Boolean).join(', ')
    const [one, other] = [earlier, value].map((own) => formatNumber(own, 4))
    throw new NetcdfFault(
      `${where} comes twice, as ${one} and then as ${other}. Leave out one of the files that overlap, or cut the repeated times, as with cdo seldate.`,
    )
  }

  coverage(): Coverage[] {
    return [...this.places.values()].flatMap(({ site, coverage }) =>
      [...coverage].map(([level, [least, most]]) => ({ site, level, least, most })),
    )
  }

  /** Once only. Levels, hours and sites with no values are left out. */
  takeRecords(): SiteValues[] {
    const { axis, tallied } = this.timeline
    return [...this.places.values()].flatMap(({ site, times, hours, levels: all, columns }) =>
      hours.flatMap((hour) => {
        const levels = all.flatMap((level): LevelValues | [] => {
          const { values, soundings } = columns.get(`${hour} ${level}`) ?? {}
          if (!values || values.every(Number.isNaN)) return []
          if (tallied) soundings?.forEach((count, row) => (values[row] /= count))
          return soundings ? { level, values, soundings } : { level, values }
        })
        const record = { site, hour: hour === NO_HOUR ? null : hour, axis, times, levels }
        if (levels.length === 0) return []
        return axis === 'date'
          ? withoutEmptyTimes(record)
          : tallied
            ? { ...record, tallied }
            : record
      }),
    )
  }
}

function columnOf({ columns, times }: Place, hour: number, level: Level, tallied: boolean): Column {
  const key = `${hour} ${level}`
  const column = columns.get(key) ?? {
    values: new Float64Array(times.length).fill(NaN),
    soundings: tallied ? new Uint16Array(times.length) : undefined,
  }
  columns.set(key, column)
  return column
}

/** In a collection, a station has the launches of all the others too. */
function withoutEmptyTimes(record: SiteValues): SiteValues {
  const isUsed = Array.from(record.times, (_, row) =>
    record.levels.some(({ values }) => !Number.isNaN(values[row])),
  )
  const used = (_: number, row: number): boolean => isUsed[row]
  return {
    ...record,
    times: record.times.filter(used),
    levels: record.levels.map(({ level, values, soundings }) => ({
      level,
      values: values.filter(used),
      ...(soundings && { soundings: soundings.filter(used) }),
    })),
  }
}
