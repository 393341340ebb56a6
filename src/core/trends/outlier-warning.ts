// What is said of gross outliers: which they are, and what the trend would be without them.
import { joinMessages, say, setting, type Message } from '../message'
import { calendarMonthOf } from '../series/month'
import type { Series } from '../series/series'
import { formatTime } from '../series/time-axis'
import { warningKind, type Warning } from '../warnings'
import { count, decimalsFor, formatNumber, formatSigned, listSome } from '../wording'
import { findOutliers, MOST_SINGLE, withoutOutliers, type Outlier } from './outliers'
import type { TrendEstimate } from './trend-estimate'

const MOST_NAMED = 5
const TAIL_SCORE = 10
/** Of the interval's half-width without them, which is about half a standard error. */
const NOTABLE_SHIFT = 0.25

const swayingOutliers = warningKind({
  code: 'outliers-move-trend',
  severity: 'serious',
  scope: 'row',
  brief: 'gross outliers move the trend',
})
const grossOutliers = warningKind({
  code: 'outliers',
  severity: 'caution',
  scope: 'row',
  brief: 'gross outliers',
})

const CHECK = 'Nothing was removed, as an extreme can be real: check the source.'
export const USE_ROBUST = say`${setting({ robust: true })} gives outliers less weight.`

/** `refit` estimates in the same way from other values. `advice` says how to resist outliers. */
export function withOutliersNamed(
  estimate: TrendEstimate,
  series: Series,
  outliers: Outlier[],
  refit: (series: Series) => TrendEstimate,
  advice?: Message,
): TrendEstimate {
  if (estimate.slope === null || outliers.length === 0) return estimate
  const { slope, ciLow, ciHigh } = refit(withoutOutliers(series, outliers))
  const reach = ciLow === null || ciHigh === null ? 0 : (ciHigh - ciLow) / 2
  const shift = slope === null ? Infinity : Math.abs(slope - estimate.slope)
  if (isTail(outliers) && shift < 2 * NOTABLE_SHIFT * reach) return estimate

  const decimals = reach > 0 ? decimalsFor(reach) : undefined
  const them = outliers.length > 1 ? 'them' : 'it'
  const interval = reach > 0 ? ` ± ${formatNumber(reach, decimals)}` : ''
  const effect =
    slope === null
      ? `Without ${them} there is no trend to give.`
      : `Without ${them} the trend is ${formatSigned(slope, decimals)}${interval} per ${series.axis === 'number' ? 'unit of time' : 'decade'}, against ${formatSigned(estimate.slope, decimals)} with ${them}.`
  const kind = shift > NOTABLE_SHIFT * reach ? swayingOutliers : grossOutliers
  const warning = kind(`${describe(series, outliers)} ${effect}`, joinMessages([CHECK, advice]))
  return { ...estimate, warnings: [...estimate.warnings, warning] }
}

/** For a result that has no slope, such as a decomposition. */
export function warnOfOutliers(series: Series, outliers: Outlier[], advice?: Message): Warning[] {
  if (outliers.length === 0 || isTail(outliers)) return []
  return [grossOutliers(describe(series, outliers), joinMessages([CHECK, advice]))]
}

/**
 * Of one of the `parts` that a mean is made of. Where the parts share their weather, the mean's own
 * test would miss an outlier that still moves it by a standard deviation.
 */
export function warnOfDilutedOutliers(series: Series, parts: number): Warning[] {
  const outliers = findOutliers(series).filter(({ score }) => Math.abs(score) >= parts)
  const calendarMonths = outliers.map(({ time }) => calendarMonthOf(time))
  return warnOfOutliers(series, outliers).map((warning) => ({
    ...warning,
    code: 'outliers-in-part',
    calendarMonths,
  }))
}

/** Many, and most of them not far beyond the limit. */
function isTail(outliers: Outlier[]): boolean {
  return (
    outliers.length > MOST_SINGLE && Math.abs(outliers[outliers.length >> 1].score) < TAIL_SCORE
  )
}

function describe({ axis, times, values }: Series, outliers: Outlier[]): string {
  const named = outliers.map(({ time }, rank) =>
    rank > MOST_NAMED
      ? ''
      : `${formatTime(axis, time)} (${formatNumber(values[times.indexOf(time)])})`,
  )
  const [{ score }] = outliers
  const size = Math.abs(score) < 1000 ? `${Math.round(Math.abs(score))} standard deviations` : 'far'
  const distance = `${size} ${score > 0 ? 'above' : 'below'} the others`
  return outliers.length === 1
    ? `The value of ${named[0]} is a gross outlier, ${distance}.`
    : `${count(outliers.length, 'value')} are gross outliers: ${listSome(named, MOST_NAMED)}. The first lies ${distance}.`
}
