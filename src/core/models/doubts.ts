// What is known against a model's numbers once they are there.
import { option, say, setting } from '../message'
import { formatMonth, type Month } from '../series/month'
import type { Span } from '../series/selection'
import type { RegressionOptions } from '../trends/trend-estimate'
import { kindsOf, type Warning } from '../warnings'
import { listOf } from '../wording'
import type { Frame } from './frame'
import { isSearched, type Coefficient, type Measured, type TrendModel } from './model'

/** In years. Over fewer, simulated intervals held about nine times in ten where the noise lasted for years. */
const COMFORTABLE_PERIOD = 20

const kind = kindsOf('row')
const hingeByChance = kind('hinge-by-chance', 'caution', 'the best hinge could be chance')
const hingeAtLimit = kind('hinge-at-limit', 'caution', 'the hinge may lie beyond its search')
const lagAtLimit = kind('lag-at-limit', 'caution', 'a lag is at the limit of its search')

const swayed = kind('swayed-by-lag', 'serious', 'a coefficient hangs on another’s lag')

const SHORT = kind(
  'short-for-model',
  'caution',
  'a short period for a trend model',
)(
  `The fit spans under ${COMFORTABLE_PERIOD} years. If the noise lasts for years, a model’s intervals are then somewhat narrow, and its p-values small.`,
)
const SANTER_SEARCHED = kind(
  'santer-after-search',
  'serious',
  'Santer’s interval does not suit a search',
)(
  'Santer’s interval ignores noise that lasts for years, in which a search very often finds a hinge that is not there.',
  say`Use ${setting({ interval: 'low-frequency' })}.`,
)

const isChance = ({ pValue }: Measured, { confidence }: RegressionOptions): boolean =>
  (pValue ?? 0) > 1 - confidence

export function warnOfPeriod(
  { observations: { times, step } }: Frame,
  { hinge, regressors }: TrendModel,
): Warning[] {
  const short = times[times.length - 1] - times[0] + step < 12 * COMFORTABLE_PERIOD
  return short && (hinge === 'best' || regressors.length > 0) ? [SHORT] : []
}

/** `tried` are the months of the search, in order. */
export function warnOfHinge(
  { month, plausible }: { month: Month; plausible: Span },
  tried: Month[],
  change: Measured,
  options: RegressionOptions,
): Warning[] {
  const found = `The best hinge, at ${formatMonth(month)},`
  if (isChance(change, options)) {
    return [
      hingeByChance(
        `${found} is no better than a search would find by chance, so its month and the slopes on either side should not be read as a change.`,
      ),
    ]
  }
  const limit = [tried[0], tried[tried.length - 1]].find(
    (own) => own === plausible.from || own === plausible.to,
  )
  return [
    options.interval === 'santer' && SANTER_SEARCHED,
    limit !== undefined &&
      hingeAtLimit(
        `${found} cannot be told from one at ${formatMonth(limit)}, which is as near an end as the search goes. If the change lies nearer still, the slope on that side is wrong.`,
      ),
  ].filter((warning) => warning !== false)
}

export function warnOfLags(
  { regressors }: TrendModel,
  coefficients: Coefficient[],
  options: RegressionOptions,
): Warning[] {
  return regressors.flatMap((own, index) => {
    const { lag } =
      coefficients.find((one) => one.regressor === index && !isChance(one, options)) ?? {}
    if (!isSearched(own) || !lag || !own.lags.includes(lag)) return []
    return lagAtLimit(
      `The best lag of "${own.name}", ${lag} months, is at the limit of the ${own.lags.join(' to ')} that were tried.`,
      say`Give it a wider range in ${option('regress')}.`,
    )
  })
}

export function warnOfSway(coefficients: Coefficient[]): Warning[] {
  const names = [...new Set(coefficients.map(({ term }) => `"${term}"`))]
  if (names.length === 0) return []
  return [
    swayed(
      `Other lags of a searched regressor fit about as well, and would put the coefficient of ${listOf(names)} outside its interval.`,
      say`Give the lag in ${option('regress')}, or narrow its range.`,
    ),
  ]
}
