import { say, setting, type Message } from '@core/message'
import { formatMonth } from '@core/series/month'
import type { Span } from '@core/series/selection'
import type { ServingPeriod } from '@core/trends/common-period'
import { count, describeSpan } from './wording'

export function periodSetting({ from, to }: Span): Message {
  return setting({ from: formatMonth(from), to: formatMonth(to) })
}

/** The remedy where another period would give more of `total` records a trend. */
export function offerPeriod(
  period: ServingPeriod,
  total: number,
  nouns: [string, string],
): Message {
  const whom = `${period.served.toLocaleString('en-GB')} of the ${count(total, ...nouns)}`
  return say`The period ${describeSpan(period)} has enough data for ${whom}: try ${periodSetting(period)}.`
}
