// Monthly and yearly means that may not be of the period that their times suggest.
import { say, setting } from '../../message'
import { calendarMonthOf, formatMonth, yearOf } from '../../series/month'
import { warningKind, type Warning } from '../../warnings'
import { listSome } from '../../wording'
import { monthAt, SECONDS_PER_DAY as DAY } from './calendars'
import { sortedOnce, type Stamps } from './times'

type Period = 'months' | 'years'

const partPeriod = warningKind({
  code: 'part-period',
  severity: 'note',
  scope: 'record',
  brief: 'incomplete periods left out',
})
const lateStamps = warningKind({
  code: 'late-stamps',
  severity: 'caution',
  scope: 'record',
  brief: 'the dates may be one period late',
})

/**
 * In days. Bounds may run from a period's first time to its last, and so lack a `step` though it is
 * whole. One that lacks more than `slack` beyond what the fullest lacks is incomplete.
 */
const LACKS = { months: { step: 1, slack: 3.5 }, years: { step: 31, slack: 15 } }

/** The days by which each time's bounds fall short of its month or year. */
function lacksOf({ calendar, seconds, widths, years }: Stamps, period: Period): number[] {
  if (!widths || years) return []
  return Array.from(seconds, (stamp, i) => {
    if (Number.isNaN(stamp)) return NaN
    const month = monthAt(calendar, stamp)
    const [first, length] = period === 'years' ? [month - calendarMonthOf(month), 12] : [month, 1]
    return calendar.firstDay(first + length) - calendar.firstDay(first) - widths[i]
  })
}

/** For each of `all`, the places of the times that their bounds show to be incomplete. */
export function partPeriods(
  all: Stamps[],
  period: Period,
): { partial: Set<number>[]; warnings: Warning[] } {
  const { step, slack } = LACKS[period]
  const lacks = all.map((stamps) => lacksOf(stamps, period))
  const leastOf = (some: number[]): number =>
    some.reduce((least, lack) => (lack < least ? Math.max(lack, 0) : least), step)
  const joint = leastOf(lacks.map(leastOf).filter((_, i) => lacks[i].length > 0))
  const partial = lacks.map((own) => {
    // Files may differ in how they write bounds, but one or two times cannot show that.
    const least = own.length > 2 ? leastOf(own) : joint
    return new Set(own.flatMap((lack, i) => (lack > least + slack ? i : [])))
  })
  const months = all.flatMap(({ calendar, seconds }, i) =>
    Array.from(partial[i], (at) => monthAt(calendar, seconds[at])),
  )
  const names =
    period === 'years'
      ? Array.from(sortedOnce(months.map(yearOf)), String)
      : Array.from(sortedOnce(months), (month) => formatMonth(month))
  if (names.length === 0) return { partial, warnings: [] }
  const [means, were, them] = names.length > 1 ? ['means', 'were', 'them'] : ['mean', 'was', 'it']
  const text = `The ${means} for ${listSome(names, 8)} ${were} left out, as the file’s time bounds show ${them} to be incomplete.`
  return { partial, warnings: [partPeriod(text)] }
}

export function lateStampWarnings(all: Stamps[], period: Period): Warning[] {
  const startsPeriod = ({ calendar }: Stamps, stamp: number): boolean => {
    const month = monthAt(calendar, stamp)
    return (
      Math.floor(stamp / DAY) === calendar.firstDay(month) &&
      (period === 'months' || calendarMonthOf(month) === 0)
    )
  }
  const sign = all.find(
    (own) =>
      own.signOfEnds &&
      own.seconds.every((stamp) => Number.isNaN(stamp) || startsPeriod(own, stamp)),
  )?.signOfEnds
  if (!sign) return []
  const one = period === 'years' ? 'year' : 'month'
  return [
    lateStamps(
      `Each time was taken for the start of its ${one}, but ${sign}. CESM and related models stamp a mean with the first day of the next ${one}, and every value would then be one ${one} late.`,
      say`If the times end their ${period}, give ${setting({ stampedAtEnd: true })}, or use a file that still has its time bounds.`,
    ),
  ]
}
