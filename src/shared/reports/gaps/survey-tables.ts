// Tables of one or more surveys: of a station's levels, or of a single series, which has no level.
import { isMonthly } from '@core/series/monthly'
import type { Survey } from '@core/gaps/survey'
import { countByCalendarMonth, countByLength } from '@core/gaps/tallies'
import { MONTH_NAMES } from '@core/series/month'
import type { Level } from '@core/series/selection'
import { formatTime } from '@core/series/time-axis'
import type { Column, Table } from '../table'
import { favouredMonth, findingsOf, HEADLINES, stepName } from './verdict'

export type Surveys = (Survey & { level?: Level })[]

export const LEVEL_COLUMN = { key: 'pressureHpa', label: 'Level (hPa)' }

function byLevel(
  surveys: Surveys,
  columns: Column[],
  rowsOf: (survey: Survey) => Table['rows'],
): Table {
  return {
    columns: [{ ...LEVEL_COLUMN, exportOnly: surveys.length === 1 }, ...columns],
    rows: surveys.flatMap((survey) =>
      rowsOf(survey).map((row) => ({ pressureHpa: survey.level, ...row })),
    ),
  }
}

/** A series that is not monthly leaves the months empty, and adds its steps at the end. */
export function summaryTable(surveys: Surveys, hour?: string): Table {
  const monthly = isMonthly(surveys[0].series)
  const steps = [
    { key: 'steps', label: 'Steps' },
    { key: 'stepsMissing', label: 'Steps missing' },
  ]
  const columns = [
    { key: 'hour', label: 'Hour', exportOnly: true },
    { key: 'from', label: 'From' },
    { key: 'to', label: 'To' },
    { key: 'months', label: 'Months', exportOnly: !monthly },
    { key: 'monthsMissing', label: 'Missing', exportOnly: !monthly },
    { key: 'longestGap', label: 'Longest gap' },
    { key: 'shareMissing', label: 'Share', digits: 3 },
    { key: 'verdict', label: 'Verdict' },
    { key: 'gaps', label: 'Gaps' },
    { key: 'blocksPValue', label: 'Blocks: p', exportOnly: true },
    { key: 'favouredMonth', label: 'Gather round' },
    { key: 'seasonPValue', label: 'Season: p', exportOnly: true },
    { key: 'coveredFrom', label: 'Well covered from', exportOnly: true },
    { key: 'coveredTo', label: 'Well covered to', exportOnly: true },
    { key: 'suitableMethods', label: 'Suitable methods', exportOnly: true },
    ...(monthly ? [] : steps),
  ]
  return byLevel(surveys, columns, (survey) => {
    const { series, missing, verdict, covered } = survey
    const { length } = series.times
    const text = (time?: number): string | null =>
      time === undefined ? null : formatTime(series.axis, time)
    const counts = {
      ...(monthly ? { months: length, monthsMissing: missing } : {}),
      ...(monthly ? {} : { steps: length, stepsMissing: missing }),
      longestGap: survey.longest,
      shareMissing: missing / length,
      gaps: survey.gaps.length,
    }
    const row = {
      hour,
      from: text(series.times[0]),
      to: text(series.times[length - 1]),
      ...(verdict === 'uneven times' ? {} : counts),
      verdict,
      blocksPValue: survey.blocksPValue,
      favouredMonth: favouredMonth(survey),
      seasonPValue: survey.season?.pValue,
      coveredFrom: text(covered?.from),
      coveredTo: text(covered?.to),
      suitableMethods: survey.advice.suitable.join(' '),
    }
    return [row]
  })
}

export function verdictTable(surveys: Surveys): Table {
  const columns = [
    { key: 'topic', label: 'Topic' },
    { key: 'text', label: 'Finding' },
  ]
  return byLevel(surveys, columns, (survey) => [
    { topic: 'Verdict', text: `${HEADLINES[survey.verdict]}.` },
    ...findingsOf(survey).map((finding) => ({ ...finding })),
  ])
}

export function gapsTable(surveys: Surveys): Table {
  const columns = [
    { key: 'from', label: 'From' },
    { key: 'to', label: 'To' },
    { key: 'length', label: `Length (${stepName(surveys[0].series)}s)` },
  ]
  return byLevel(surveys, columns, ({ series: { axis, times }, gaps }) =>
    gaps.map(({ start, length }) => ({
      from: formatTime(axis, times[start]),
      to: formatTime(axis, times[start + length - 1]),
      length,
    })),
  )
}

export function lengthsTable(surveys: Surveys): Table {
  const columns = [
    { key: 'shortest', label: `From (${stepName(surveys[0].series)}s)` },
    { key: 'longest', label: 'To' },
    { key: 'gaps', label: 'Gaps' },
    { key: 'expected', label: 'If lost at random', digits: 2 },
  ]
  return byLevel(surveys, columns, (survey) => countByLength(survey).map((row) => ({ ...row })))
}

export function calendarTable(surveys: Surveys): Table {
  const columns = [
    { key: 'month', label: 'Month' },
    { key: 'years', label: 'Years' },
    { key: 'yearsMissing', label: 'Missing' },
    { key: 'shareMissing', label: 'Share', digits: 3 },
    { key: 'longestGap', label: 'Longest gap (years)' },
    { key: 'gapLengths', label: 'Gaps × years' },
    { key: 'missingYears', label: 'Missing in' },
  ]
  return byLevel(surveys, columns, ({ series }) =>
    countByCalendarMonth(series).map(({ years, missing, gaps }, month) => {
      const lengths = gaps.map(({ length }) => length).sort((a, b) => a - b)
      return {
        month: MONTH_NAMES[month],
        years,
        yearsMissing: missing,
        shareMissing: missing / years,
        longestGap: lengths.at(-1) ?? 0,
        gapLengths: [...new Set(lengths)]
          .map((length) => `${lengths.filter((other) => other === length).length} × ${length}`)
          .join('; '),
        missingYears: gaps
          .map(({ start, length }) => (length > 1 ? `${start} to ${start + length - 1}` : start))
          .join('; '),
      }
    }),
  )
}
