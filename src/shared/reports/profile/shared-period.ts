import { say } from '@core/message'
import { betterPeriod } from '@core/trends/common-period'
import { warningKind, type Warning } from '@core/warnings'
import { distinct } from '../../collections'
import type { ProfiledRecord } from '../../profile/results'
import { offerPeriod, periodSetting } from '../period-offer'
import { nameSome } from '../warnings'
import { describeSpan } from '../wording'

const periodTooLong = warningKind({
  code: 'period-too-long',
  severity: 'refusal',
  scope: 'period',
  brief: 'the period leaves some records without a trend',
})

/** The one period of several records may suit few of them. */
export function adviseOnPeriod(records: ProfiledRecord[], nouns: [string, string]): Warning[] {
  const dated = records.filter(({ observed, period, lack }) => observed && period && !lack)
  const spans = records.flatMap(({ observed }) => observed ?? [])
  const left = dated.filter(
    ({ rows }) => rows.length > 0 && rows.every(({ slope }) => slope === null),
  )
  const shared = distinct(dated.map(({ period }) => describeSpan(period))).length === 1
  const period = left.at(0)?.period
  const better = period && shared && spans.length > 1 && betterPeriod(period, spans)
  if (!better) return []
  const whose = nameSome(
    left.map(({ name }) => name),
    nouns,
  )
  const spannedByAll =
    better.served === spans.length &&
    spans.every(({ from, to }) => from <= better.from && to >= better.to)
  return [
    periodTooLong(
      `The period ${describeSpan(period)} leaves ${whose} without a trend.`,
      spannedByAll
        ? say`All the records span ${describeSpan(better)}: try ${periodSetting(better)}.`
        : offerPeriod(better, spans.length, nouns),
    ),
  ]
}
