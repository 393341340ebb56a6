// The gaps of any record with levels, such as a dataset's.
import { monthAt, spanOf } from '@core/series/monthly'
import { describeLevel, formatHour, type Level } from '@core/series/selection'
import { formatTime } from '@core/series/time-axis'
import type { DatasetGaps, DatasetGapsRequest } from '../../api/gaps'
import { drawHeatMap, type HeatMap } from '../../figures/gaps/heat-map'
import { figureNotes } from '../../records/history'
import { isSimulated, valuesOf } from '../../records/record'
import { flagWords, recordParameters } from '../command'
import type { Figure, Report } from '../report'
import { levelWarnings } from '../warnings'
import { count, describeHours, describeTimes, nameOfDataset } from '../wording'
import { veilNote } from './counts'
import { ABOUT_THE_TESTS, surveyExhibits } from './survey-exhibits'
import { summaryTable, type Surveys } from './survey-tables'

/** `chosen` is only framed on screen. */
export function datasetGapsReport(
  result: DatasetGaps,
  request: DatasetGapsRequest,
  chosen?: Level,
): Report {
  const { record } = result
  const { title, hours, sources, members, levels } = record
  const [{ argument, options, parameters }] = members
  const surveys: Surveys = result.surveys.map(({ level, ...survey }) =>
    level === 'none' ? survey : { ...survey, level },
  )
  const asked =
    request.levels?.length === 1 ? { level: request.levels[0] } : { levels: request.levels }
  const selection = { ...asked, ...recordParameters(record, request) }
  const where =
    levels.length === 1 && levels[0].level !== 'none' ? `, ${describeLevel(levels[0].level)}` : ''
  const about = [
    valuesOf(record).label,
    nameOfDataset(record, request),
    describeHours(hours),
    describeTimes(surveys[0].series),
  ]
  return {
    ...{ title, sources },
    ...ABOUT_THE_TESTS,
    subtitle: about.filter(Boolean).join(', '),
    command: ['gaps', argument, ...flagWords({ ...options, ...selection })],
    parameters: { ...parameters, ...selection },
    diagnostics: {},
    simulated: isSimulated(record),
    notes: figureNotes([record]),
    warnings: [...record.warnings, ...levelWarnings(levels)],
    exhibits: [
      {
        name: 'summary',
        title: 'Gaps by level',
        caption: `Blank times have no value.${veilNote(request)}`,
        table: () => summaryTable(surveys, hours.map(formatHour).join('-') || undefined),
        figure: coverageFigure(result, request, chosen),
        whyNoFigure: 'Its times are not months or years.',
      },
      ...surveyExhibits(surveys, where),
    ],
  }
}

/** The same result as if only `level` had been asked for, where the record has it. */
export function narrowDatasetGaps(
  { record, surveys }: DatasetGaps,
  level: Level,
): DatasetGaps | undefined {
  const levels = record.levels.filter((own) => own.level === level)
  if (levels.length === 0) return undefined
  return { record: { ...record, levels }, surveys: surveys.filter((own) => own.level === level) }
}

function coverageFigure(
  { record }: DatasetGaps,
  period: DatasetGapsRequest,
  chosen?: Level,
): Figure | undefined {
  const { levels, events } = record
  const { axis, times } = levels[0].series
  const span = spanOf({ axis, times })
  const months = span ? (span.to - span.from + 1) / times.length : NaN
  if (!span || ![1, 12].includes(months) || monthAt(axis, times[0]) !== span.from) return undefined
  const counted = levels.every(({ soundings }) => soundings)
  const isPresent = (column: number, row: number): boolean =>
    !Number.isNaN(levels[row].series.values[column])
  const countAt = (column: number, row: number): number => levels[row].soundings?.[column] ?? 0
  const tooFew = (column: number, row: number): boolean =>
    countAt(column, row) > 0 && !isPresent(column, row)
  const most = Math.max(31, ...levels.map(({ soundings }) => Math.max(...(soundings ?? []))))
  const map: HeatMap = {
    columns: { first: span.from, months, count: times.length, period, events },
    rows: {
      name: 'Level (hPa)',
      labels: levels.map(({ level }) => (level === 'none' ? '' : String(level))),
    },
    chosenRows: [levels.findIndex(({ level }) => level === chosen)],
    scale: counted ? { name: 'Values', max: most } : undefined,
    valueOf: (column, row) =>
      (counted && countAt(column, row)) || (isPresent(column, row) ? 1 : NaN),
    flagged: counted ? { name: 'Too few', at: tooFew } : undefined,
    describe(column, row) {
      const state = counted
        ? count(countAt(column, row), 'value')
        : isPresent(column, row)
          ? 'present'
          : 'missing'
      const place = [formatTime(axis, times[column]), describeLevel(levels[row].level)].filter(
        Boolean,
      )
      return `${place.join(', ')}\n${state}${tooFew(column, row) ? ': not enough' : ''}`
    },
  }
  return {
    draw: (style) => drawHeatMap(style, map),
    printHeight: () => Math.max(180, 80 + 16 * levels.length),
    dense: levels.length * times.length > 2000,
  }
}
