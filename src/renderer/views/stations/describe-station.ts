import { formatMonth } from '@core/series/month'
import { formatNumber, formatSigned } from '@shared/reports/wording'
import type { SurveyedStation } from '@shared/stations/survey'
import { inWindowWords } from '../../components/window-words'

const angle = (value: number | null, negative: string, positive: string): string =>
  value === null ? '' : `${formatNumber(Math.abs(value), 2)}°${value < 0 ? negative : positive}`

/** The lines of a station's tooltip. */
export function factsOf(station: SurveyedStation, trendUnit: string): string[] {
  const { id, country, latitude, longitude, firstYear, lastYear, held, completeness, trend } =
    station
  const lines = [
    [id, country].filter(Boolean).join(' · '),
    `${angle(latitude, 'S', 'N')}, ${angle(longitude, 'W', 'E')} · ${firstYear} to ${lastYear}`,
    held ? `Held from ${formatMonth(held.from)} to ${formatMonth(held.to)}` : 'Not held',
  ]
  if (completeness !== undefined) lines.push(`${formatNumber(completeness, 1)}% of months observed`)
  if (!trend) return lines
  const { slope, ciLow, ciHigh, significant } = trend
  const warnings = trend.warnings.map(({ text }) => inWindowWords(text))
  if (slope === null) return [...lines, ...warnings]
  const interval =
    ciLow === null || ciHigh === null
      ? ''
      : ` (${formatSigned(ciLow, 3)} to ${formatSigned(ciHigh, 3)})`
  const verdict = significant ? 'significant' : 'not significant'
  return [...lines, `${formatSigned(slope, 3)} ${trendUnit}${interval}, ${verdict}`, ...warnings]
}
