// A station's soundings in each month: by level, and year by year for one level.
import { formatMonth, toMonth, yearOf, type Month } from '@core/series/month'
import { describeLevel, type Level, type Period } from '@core/series/selection'
import { quantile } from '@core/statistics'
import { SINGLE_MONTHS } from '@core/series/season'
import type { GapsRequest, SoundedLevel, SoundedRecord, SurveyedStation } from '../../api/gaps'
import { drawHeatMap, type HeatMap, type TimeColumns } from '../../figures/gaps/heat-map'

import type { Exhibit } from '../report'
import type { Table } from '../table'
import { count } from '../wording'
import { ofOneLevel } from './survey-exhibits'
import { LEVEL_COLUMN } from './survey-tables'

/** With all hours combined, a day counts once. */
export function countedThing({ hour }: GapsRequest): 'day' | 'sounding' {
  return hour === 'all' ? 'day' : 'sounding'
}

export function veilNote({ from, to }: Period): string {
  return from === undefined && to === undefined ? '' : ' Times outside the period are veiled.'
}

export function levelRows(
  { levels }: SoundedRecord,
  chosen?: Level,
): Pick<HeatMap, 'rows' | 'chosenRows'> {
  return {
    rows: { name: 'Level (hPa)', labels: levels.map(({ level }) => String(level)) },
    chosenRows: [levels.findIndex(({ level }) => level === chosen)],
  }
}

export function yearColumns({ record, events }: SurveyedStation, period: GapsRequest): TimeColumns {
  const [first, last] = [yearOf(record.period.from), yearOf(record.period.to)]
  return { first: toMonth(first, 1), months: 12, count: last - first + 1, period, events }
}

function countCells(
  record: SoundedRecord,
  request: GapsRequest,
  locate: (column: number, row: number) => [SoundedLevel, Month],
): Pick<HeatMap, 'scale' | 'valueOf' | 'flagged' | 'describe'> {
  const thing = countedThing(request)
  const cell = (column: number, row: number): { soundings: number; tooFew: boolean } => {
    const [{ soundings, series }, month] = locate(column, row)
    const found = soundings[month - record.period.from] ?? 0
    return {
      soundings: found,
      tooFew: found > 0 && Number.isNaN(series.values[month - record.period.from]),
    }
  }
  // A few months of intensive launching should not wash out the rest.
  const usual = quantile(
    record.levels.flatMap(({ soundings }) => [...soundings.filter(Boolean)]),
    0.98,
  )
  const rule = request.minSoundings
  const name = rule === 'wmo' ? 'Fails the WMO rule' : `Fewer than ${count(rule, thing)}`
  return {
    scale: { name: thing === 'day' ? 'Days' : 'Soundings', max: Math.max(31, Math.ceil(usual)) },
    valueOf: (column, row) => cell(column, row).soundings || NaN,
    flagged: rule === 1 ? undefined : { name, at: (column, row) => cell(column, row).tooFew },
    describe: (column, row) => {
      const [[{ level }, month], { soundings, tooFew }] = [locate(column, row), cell(column, row)]
      return `${formatMonth(month)}, ${describeLevel(level)}\n${count(soundings, thing)}${tooFew ? ': not enough' : ''}`
    },
  }
}

/** Like the figures, it has the whole record, and says which months are in the period. */
function countsTable({ record, surveys }: SurveyedStation, request: GapsRequest): Table {
  return {
    columns: [
      LEVEL_COLUMN,
      { key: 'time', label: 'Month' },
      { key: 'soundings', label: countedThing(request) === 'day' ? 'Days' : 'Soundings' },
      { key: 'enough', label: 'Meets the rule' },
      { key: 'inPeriod', label: 'In the period' },
    ],
    rows: record.levels.flatMap(({ level, soundings, series }, index) => {
      const { times } = surveys[index].series
      return Array.from(series.times, (month, row) => ({
        pressureHpa: level,
        time: formatMonth(month),
        soundings: soundings[row],
        enough: !Number.isNaN(series.values[row]),
        inPeriod: month >= times[0] && month <= times[times.length - 1],
      }))
    }),
  }
}

export function countsExhibit(
  result: SurveyedStation,
  request: GapsRequest,
  chosen?: Level,
): Exhibit {
  const { record, events } = result
  const { levels, period } = record
  const { from, to } = period
  return {
    name: 'counts',
    title: 'Level by month',
    caption: `Blank months have no value.${veilNote(request)}`,
    table: () => countsTable(result, request),
    figure: {
      draw: (style) =>
        drawHeatMap(style, {
          columns: { first: from, months: 1, count: to - from + 1, period: request, events },
          ...levelRows(record, chosen),
          ...countCells(record, request, (column, row) => [levels[row], from + column]),
        }),
      printHeight: () => Math.max(180, 80 + 16 * levels.length),
      dense: levels.length * (to - from) > 2000,
    },
  }
}

export function yearsExhibit(
  result: SurveyedStation,
  request: GapsRequest,
  where: string,
): Exhibit {
  const { record, surveys } = result
  const columns = yearColumns(result, request)
  return {
    name: 'years',
    title: `Year by month${where}`,
    table: () => ({
      columns: [
        { ...LEVEL_COLUMN, exportOnly: surveys.length === 1 },
        { key: 'year', label: 'Year' },
        ...SINGLE_MONTHS.map((label) => ({ key: label.toLowerCase(), label })),
      ],
      rows: record.levels.flatMap(({ level, soundings }) =>
        Array.from({ length: columns.count }, (_, column) => {
          const january = columns.first + 12 * column
          const months = SINGLE_MONTHS.map((name, month) => [
            name.toLowerCase(),
            soundings[january + month - record.period.from],
          ])
          return { pressureHpa: level, year: yearOf(january), ...Object.fromEntries(months) }
        }),
      ),
    }),
    figure: ofOneLevel(surveys, (style) =>
      drawHeatMap(style, {
        columns: { ...columns, events: [] },
        rows: { name: 'Month', labels: [...SINGLE_MONTHS] },
        ...countCells(record, request, (column, row) => [
          record.levels[0],
          columns.first + 12 * column + row,
        ]),
      }),
    ),
  }
}
