// The analyst's changes to the breaks that the search found.
import { UsageError } from '../errors'
import { formatMonth, type Month } from '../series/month'
import type { Break } from './adjustment'
import type { Edit } from './network'

/** With more data a break's date may shift a little, and an edit should still find it. */
export const NEAR = 6

/** A break as far as edits know it. */
export type Dated = Pick<Break, 'month' | 'status' | 'movedFrom'>

/** `observed` are the station's months with a value, in order. */
export function applyEdit(breaks: Dated[], edit: Edit, observed: Month[]): Dated[] {
  const { station, month } = edit
  const standing = breaks.filter(({ status }) => status !== 'rejected')
  const before = (own: Month): number => observed.filter((one) => one < own).length
  const placed = (others: Dated[], added: Dated): Dated[] => {
    const when = formatMonth(added.month)
    if (before(added.month) === 0 || before(added.month) === observed.length) {
      const [from, to] = [observed[0], observed[observed.length - 1]].map(formatMonth)
      throw new UsageError(
        `A break at ${when} needs values of ${station} before and after it. Its values are of ${from} to ${to}.`,
      )
    }
    const twin = others.find(
      (own) => own.status !== 'rejected' && before(own.month) === before(added.month),
    )
    if (twin) {
      throw new UsageError(
        `${station} has a break at ${formatMonth(twin.month)} already${twin.month === added.month ? '' : `, with no value between that and ${when}`}.`,
      )
    }
    return [...others.filter((own) => own.month !== added.month), added].sort(
      (a, b) => a.month - b.month,
    )
  }
  if (edit.action === 'add') return placed(breaks, { month, status: 'added' })

  const [meant] = standing
    .filter((own) => Math.abs(own.month - month) <= NEAR)
    .sort((one, other) => Math.abs(one.month - month) - Math.abs(other.month - month))
  if (!meant) {
    const has = standing.map((own) => formatMonth(own.month)).join(', ')
    throw new UsageError(
      `${station} has no break at ${formatMonth(month)} to ${edit.action}. ${has ? `Its breaks are at ${has}.` : 'It has none.'}`,
    )
  }
  const others = breaks.filter((own) => own !== meant)
  const found = meant.movedFrom ?? meant.month
  if (edit.action === 'move') {
    if (meant.status === 'added') return placed(others, { month: edit.to, status: 'added' })
    return placed(
      others,
      edit.to === found
        ? { month: found, status: 'found' }
        : { month: edit.to, status: 'moved', movedFrom: found },
    )
  }
  if (meant.status === 'added') return others
  return [...others, { month: found, status: 'rejected' as const }].sort(
    (a, b) => a.month - b.month,
  )
}
