import { formatTime, type TimeAxis } from '../../series/time-axis'
import { quantileOfSorted } from '../../statistics'
import { warningKind } from '../../warnings'
import { TableFault, placeOf, type Account } from './account'
import { isMonotonic, type Row } from './rows'

const FEWEST_TO_JUDGE = 6
/** Up to this many times at one end can be slips of the finger. More are a part of the record. */
const MOST_STRAYS = 3
/** A time is apart from the rest beyond this many of their usual steps. */
const APART = 10
const MISTYPED = 'If it is mistyped, correct or remove it.'

const strayTime = warningKind({
  code: 'stray-time',
  severity: 'serious',
  scope: 'record',
  brief: 'a time far from the rest',
})

const misplacedTime = warningKind({
  code: 'misplaced-time',
  severity: 'caution',
  scope: 'record',
  brief: 'a time out of order',
})

/**
 * A mistyped year stretches the record, and one value then steers the trend. It is refused where the
 * rows around it show where it belongs. `times` has one for each row, and `column` holds them.
 */
export function checkStrayTimes(
  axis: TimeAxis,
  times: number[],
  rows: Row[],
  column: number,
  account: Account,
): void {
  const sorted = Float64Array.from(new Set(times)).sort()
  // Ages thin out down a core, and plain numbers may be spaced in any way.
  if (sorted.length < FEWEST_TO_JUDGE || axis === 'age' || axis === 'number') return
  const steps = sorted.subarray(1).map((time, i) => time - sorted[i])
  const apart = APART * quantileOfSorted(steps.sort(), 0.5)
  const most = Math.min(MOST_STRAYS, Math.floor(sorted.length / FEWEST_TO_JUDGE))
  let [first, last] = [0, sorted.length - 1]
  for (let count = 1; count <= most; count++) {
    const end = sorted.length - 1 - count
    if (sorted[count] - sorted[count - 1] > apart) first = count
    if (sorted[end + 1] - sorted[end] > apart) last = end
  }
  const [low, high] = [sorted[first], sorted[last]]
  const beyond = (time: number): number => Math.max(low - time, time - high)
  const interrupts = (i: number): boolean =>
    beyond(times[i - 1]) <= 0 &&
    beyond(times[i + 1]) <= 0 &&
    Math.abs(times[i + 1] - times[i - 1]) <= apart
  const i = times.findIndex(
    (time, i) => beyond(time) > high - low || (beyond(time) > 0 && interrupts(i)),
  )
  if (i < 0) return warnOfMisplaced(axis, times, rows, apart, account)

  const [time, from, to] = [times[i], low, high].map((each) => formatTime(axis, each))
  const cause = `${time} is far from the other times, which run from ${from} to ${to}`
  if (interrupts(i) && beyond(times[i]) > high - low) {
    throw new TableFault(
      `${cause}. ${MISTYPED} Otherwise, put the rows in order.`,
      rows[i].line,
      column,
    )
  }
  account.warnings.push(strayTime(`On ${placeOf(account, rows[i].line)}, ${cause}.`, MISTYPED))
}

/** A mistyped year may also fall into a gap of the record. Only the order of the rows then shows it. */
function warnOfMisplaced(
  axis: TimeAxis,
  times: number[],
  rows: Row[],
  apart: number,
  account: Account,
): void {
  const misplaced = [...times.keys()].filter(
    (i) =>
      Math.abs(times[i + 1] - times[i - 1]) <= apart &&
      Math.abs(times[i] - times[i - 1]) > apart &&
      Math.abs(times[i] - times[i + 1]) > apart,
  )
  if (misplaced.length === 0 || misplaced.length > MOST_STRAYS) return
  if (!isMonotonic(times.filter((_, i) => !misplaced.includes(i)))) return
  const [i] = misplaced
  const [before, time, after] = times.slice(i - 1, i + 2).map((each) => formatTime(axis, each))
  account.warnings.push(
    misplacedTime(
      `On ${placeOf(account, rows[i].line)}, ${time} stands between ${before} and ${after}.`,
      MISTYPED,
    ),
  )
}
