// One level's numbers as phrases for a caption.
import type { Measured } from '@core/models/model'
import type { Profile, TrendRow } from '../../profile/results'
import { formatNumber } from '../wording'
import { describeConfidence, describeEstimate } from './labels'

export function describeMeasured({ value, ciLow, ciHigh }: Measured, unit: string): string {
  return describeEstimate({ slope: value, ciLow, ciHigh }, unit).trim()
}

/** To follow a slope. `findings` are what a positive and a negative one are called. */
export function verdictOf(
  { request }: Profile,
  { ciLow, ciHigh, pValue }: TrendRow,
  findings: [string, string] = ['a rise', 'a fall'],
): string {
  if (ciLow === null || ciHigh === null) return ''
  const chance =
    pValue === null ? '' : pValue < 0.001 ? ' (p < 0.001)' : ` (p = ${formatNumber(pValue, 3)})`
  const finding = ciLow > 0 ? findings[0] : ciHigh < 0 ? findings[1] : 'it cannot be told from zero'
  return `: with ${describeConfidence(request)} confidence, ${finding}${chance}`
}
