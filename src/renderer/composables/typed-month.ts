import { parseMonth, type Month } from '@core/series/month'

/** As people type one. A year alone means its January, or its December at the `end` of a period. */
export function typedMonth(text: string, end = false): Month | undefined {
  const [year, monthOfYear = end ? '12' : '01', ...rest] = text.trim().split(/[-/. ]/)
  return parseMonth([year, monthOfYear.padStart(2, '0'), ...rest].join('-'))
}
