import { belongsTo, countDays, emptyTally, type Tally } from './monthly-means'
import type { Level, Span } from './selection'

/** The hours that have a climatology of their own. 99 stands for an unknown hour. */
export const HOUR_GROUPS = [0, 12, 6, 18, 3, 9, 15, 21, 99]

/** An index into HOUR_GROUPS: the main hour within two hours, else the launch hour itself. */
export function hourGroupOf(launchHour: number): number {
  const main = HOUR_GROUPS.slice(0, 4).findIndex((hour) => belongsTo(launchHour, hour))
  return main >= 0 ? main : HOUR_GROUPS.indexOf(launchHour)
}

/** What to add to one hour's mean of each month, if anything. The hour is null where it is unknown. */
export type HourShifts = (level: Level, hour: number | null, span: Span) => Float64Array | null

/** `scale` is the tally's units in one of the shifts'. */
export function shifted<Own extends Tally>(
  tally: Own,
  shifts: Float64Array | null | undefined,
  scale: number,
): Own {
  if (!shifts) return tally
  return {
    ...tally,
    sums: tally.sums.map((sum, row) => sum + scale * shifts[row] * tally.counts[row]),
  }
}

/** Soundings in shared months that fix an offset better than two separate climatologies do. */
const ENOUGH_OVERLAP = 20

export interface CombinedHours {
  /** Its counts are days, not soundings. */
  tally: Tally
  /** The share of soundings whose hour never ran beside the others. */
  unlinkedShare: number
}

/**
 * Joins the hours as anomalies, so that a change of schedule makes no step. For each calendar
 * month, an hour's climatology is set against the others' over the months that they share:
 * climatologies over different years would also remove the real change between those years.
 */
export function combineHours(hours: Tally[], months: number): CombinedHours {
  const tally = emptyTally(months)
  let unlinked = 0
  for (let start = 0; start < 12; start++) {
    const rows: number[] = []
    for (let row = start; row < months; row += 12) rows.push(row)
    unlinked += joinCalendarMonth(tally, hours, rows)
  }
  const soundings = tally.counts.reduce((sum, count) => sum + count, 0)
  for (let row = 0; row < months; row++) {
    if (tally.counts[row] === 0) continue
    const days = Math.max(countDays(tally.days[row]), tally.undated[row])
    tally.sums[row] *= days / tally.counts[row]
    tally.counts[row] = days
  }
  return { tally, unlinkedShare: soundings > 0 ? unlinked / soundings : 0 }
}

function joinCalendarMonth(joined: Tally, hours: Tally[], rows: number[]): number {
  const total = (of: (row: number) => number): number => rows.reduce((sum, row) => sum + of(row), 0)
  const size = (hour: Tally): number => total((row) => hour.counts[row])
  const shared = (hour: Tally, row: number): number =>
    Math.min(hour.counts[row], joined.counts[row])
  const overlap = (hour: Tally): number => total((row) => shared(hour, row))
  const climatology = (hour: Tally): number => total((row) => hour.sums[row]) / size(hour)
  const excess = (hour: Tally, row: number): number =>
    hour.sums[row] / hour.counts[row] - joined.sums[row] / joined.counts[row]

  const waiting = hours.filter((hour) => size(hour) > 0)
  let [removed, unlinked] = [0, 0]
  while (waiting.length > 0) {
    waiting.sort((one, other) => overlap(one) - overlap(other) || size(one) - size(other))
    const [hour] = waiting.splice(-1)
    let offset = 0
    if (overlap(hour) >= Math.min(ENOUGH_OVERLAP, size(hour) / 2)) {
      const weighted = total((row) => shared(hour, row) && shared(hour, row) * excess(hour, row))
      offset = weighted / overlap(hour)
    } else if (size(joined) > 0) {
      offset = climatology(hour) - climatology(joined)
      unlinked += size(hour)
    }
    removed += offset * size(hour)
    for (const row of rows) {
      joined.sums[row] += hour.sums[row] - offset * hour.counts[row]
      joined.counts[row] += hour.counts[row]
      joined.days[row] |= hour.days[row]
      joined.undated[row] = Math.max(joined.undated[row], hour.undated[row])
    }
  }
  // Anomalies become values again around the mean of all the soundings.
  const level = removed / Math.max(1, size(joined))
  for (const row of rows) joined.sums[row] += level * joined.counts[row]
  return unlinked
}
