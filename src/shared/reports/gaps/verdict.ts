// A survey of gaps, in plain words.
import { expectedGaps } from '@core/gaps/chance'
import type { Survey, Verdict } from '@core/gaps/survey'
import { joinMessages, type Message } from '@core/message'
import { calendarMonthOf, MONTH_NAMES } from '@core/series/month'
import { isMonthly } from '@core/series/monthly'
import type { PreparedSeries } from '@core/series/prepare'
import { DAYS_PER_YEAR, formatTime, TIME_UNITS } from '@core/series/time-axis'
import { extent, median } from '@core/statistics'
import { count, formatNumber } from '../wording'

export const HEADLINES: Record<Verdict, string> = {
  complete: 'Nothing is missing',
  scattered: 'The gaps are scattered',
  'in blocks': 'The gaps come in blocks',
  'mostly missing': 'Most of the record is missing',
  'no data': 'Everything is missing',
  'uneven times': 'The times are uneven',
}

export interface Finding {
  topic: 'Pattern' | 'Season' | 'Methods' | 'Best period'
  text: Message
}

/** What a row of the series is called. */
export function stepName(series: PreparedSeries): string {
  return isMonthly(series) ? 'month' : 'step'
}

/** Never rounds a share up to all, or down to none. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return 'under 0.1%'
  if (share < 1 && share > 0.999) return 'over 99.9%'
  return `${Number((100 * share).toFixed(1))}%`
}

function formatChance(pValue: number): string {
  if (pValue > 0.99) return 'p > 0.99'
  return pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, pValue < 0.1 ? 3 : 2)}`
}

export function findingsOf(survey: Survey): Finding[] {
  const findings: Finding[] = [
    { topic: 'Pattern', text: describePattern(survey) },
    { topic: 'Season', text: describeSeason(survey) },
    { topic: 'Methods', text: describeMethods(survey) },
    { topic: 'Best period', text: describeCovered(survey) },
  ]
  return findings.filter(({ text }) => text !== '')
}

function describePattern(survey: Survey): string {
  const { series, verdict, gaps, missing, longest, losses, blocksPValue = 1 } = survey
  const unit = stepName(series)
  if (verdict === 'uneven times') return describeSpacing(series)
  if (verdict === 'complete') return `Every ${unit} of the period has a value.`
  if (verdict === 'no data') return `No ${unit} of the period has enough data to count.`
  const { start } = gaps.find(({ length }) => length === longest) ?? gaps[0]
  const from = formatTime(series.axis, series.times[start])
  const found = `${count(missing, unit)} ${missing === 1 ? 'is' : 'are'} missing, in ${count(gaps.length, 'gap')}${longest > 1 ? `; the longest starts at ${from}` : ''}.`
  const chance = formatChance(blocksPValue)
  if (verdict === 'in blocks') {
    const expected = count(Math.round(expectedGaps(losses, 1)), 'gap')
    const shorter = expectedGaps(losses, longest) < 0.05 ? ', and seldom one so long' : ''
    return `${found} Losses at random, which loess-STL assumes, would make about ${expected}${shorter} (${chance}).`
  }
  if (verdict === 'mostly missing') return `${found} Any trend will rest on few observations.`
  return blocksPValue < 0.05
    ? `${found} They bunch somewhat (${chance}), but too little to call them blocks.`
    : `${found} That fits losses at random (${chance}), which loess-STL assumes.`
}

function describeSpacing({ axis, times, values }: PreparedSeries): string {
  const observed = times.filter((_, row) => !Number.isNaN(values[row]))
  const spacings = observed.subarray(1).map((time, row) => time - observed[row])
  if (spacings.length === 0) return 'There is a single observation.'
  const [, longest] = extent(spacings)
  const length = (span: number): string => count(Number(span.toPrecision(4)), TIME_UNITS[axis].name)
  const from = formatTime(axis, observed[spacings.indexOf(longest)])
  return `There is no regular step to be missing from. Observations are typically ${length(median(spacings))} apart, and at most ${length(longest)}, after ${from}.`
}

/** The calendar month round which the losses gather, if they do. */
export function favouredMonth({ series, season }: Survey): string | undefined {
  if (!season?.favoured) return undefined
  const { axis, times, step } = series
  const time = times[0] + season.centre * (step ?? 1)
  const years = axis === 'date' ? time / DAYS_PER_YEAR : time
  const month = axis === 'month' ? Math.round(time) : Math.floor(12 * years)
  return MONTH_NAMES[calendarMonthOf(month)]
}

function describeSeason(survey: Survey): string {
  if (!survey.season) return ''
  const [month, chance] = [favouredMonth(survey), formatChance(survey.season.pValue)]
  return month
    ? `The gaps gather round ${month} (${chance}), so an annual trend rests more on the other seasons.`
    : `No season is clearly favoured (${chance}).`
}

function describeMethods({ advice: { suitable, cautions } }: Survey): Message {
  const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(suitable)
  return joinMessages([names && `Use ${names}.`, ...cautions])
}

function describeCovered({ series, verdict, covered }: Survey): string {
  if (verdict === 'uneven times') return ''
  if (!covered) return 'No stretch of the record is both long enough and 90% observed.'
  const [from, to] = [covered.from, covered.to].map((time) => formatTime(series.axis, time))
  return `The longest well-covered period is ${from} to ${to}, with ${formatShare(covered.share)} observed.`
}
