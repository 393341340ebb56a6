import type { Decomposition } from '@core/methods/decompose'
import { findMethod } from '@core/methods/table'
import { prepareSeries } from '@core/series/prepare'
import { formatTime } from '@core/series/time-axis'
import { countPresent } from '@core/statistics'
import { borrowedValues, filledSeries } from '@core/witnesses/filled-fits'
import type { MethodChoice } from '../api/fields'
import type { DecomposedSeries, LoadedSeries } from '../api/series'
import { distinct } from '../collections'
import { adjustmentColumn, decompositionArrays, seriesArrays } from '../export/cf/series'
import { gapsCaption } from '../figures/levels-figure'
import type { Timeline } from '../figures/marks'
import { drawDecomposition, drawSeries } from '../figures/series-figure'
import { isHomogenised, onAdjustments } from '../records/adjusted-history'
import { nameOfValues, type Quantity, type RecordLabel } from '../records/record'
import { methodWords } from './command'
import type { Report } from './report'
import { tableOfColumns, type Cell, type Column, type Table } from './table'
import { listOf, withUnit } from './wording'

/** What every report on one series says of it. */
export function aboutSeries(loaded: LoadedSeries): Omit<Report, 'exhibits' | 'command'> {
  const { title, subtitle, parameters, warnings, sources, simulated, notes } = loaded
  return { title, subtitle, parameters, diagnostics: {}, warnings, sources, simulated, notes }
}

/** To follow a methods paragraph that does not tell the record's history. */
export function fillSentence({ subject }: LoadedSeries): string {
  const sentence = subject.record.history.find(({ fillFrom }) => fillFrom)?.sentence
  return sentence ? ` ${sentence}` : ''
}

/** For a record's values as they stand, with no analysis. */
export function methodsOfRecord(record: RecordLabel): Pick<Report, 'methods' | 'citations'> {
  const archives = record.members.map(({ archive }) => archive)
  const from = listOf(distinct(archives.map(({ name }) => name)))
  const sentences = record.history.map(({ sentence }) => sentence)
  return {
    methods: [`The values of ${record.title} were taken from ${from}.`, ...sentences].join(' '),
    citations: distinct(archives.flatMap(({ citations }) => citations)),
  }
}

export function timeColumn({ axis, times }: Timeline): Column & { cells: Cell[] } {
  const calendar = axis === 'month' || axis === 'date'
  const cells = Array.from(times, (time) => formatTime(axis, time))
  return { key: 'time', label: 'Time', cells: calendar ? cells : cells.map(Number) }
}

export const FILLED_FROM: Column = { key: 'filledFrom', label: 'Filled from' }

/** A column that names the source of each borrowed value, wherever there was one to borrow from. */
function filledFromColumns(
  fillFrom: string | undefined,
  borrowed?: Float64Array,
): (Column & { cells: Cell[] })[] {
  if (fillFrom === undefined) return []
  const cells = Array.from(borrowed ?? [], (value) => (Number.isNaN(value) ? null : fillFrom))
  return [{ ...FILLED_FROM, cells }]
}

/** It comes last, and only in a table of an adjusted dataset. */
export function adjustmentColumns(record: RecordLabel): Column[] {
  const label = withUnit('Adjustment', record.quantity.changeUnit)
  return isHomogenised(record) ? [{ key: 'adjustment', label }] : []
}

export function seriesReport(loaded: LoadedSeries): Report {
  const { soundings, adjustments, filled, label, unit, subject } = loaded
  // Rows that a regular table leaves out are gaps too, and no line may cross them.
  const series =
    countPresent(loaded.series.values) > 0 ? prepareSeries(loaded.series) : loaded.series
  const level = { level: subject.level, series, soundings, adjustments }
  const added = adjustmentColumn(level)
  const table = (): Table =>
    tableOfColumns([
      timeColumn(series),
      {
        key: 'value',
        label: withUnit(label, unit),
        cells: filledSeries({ series, filled }).values,
      },
      { key: 'soundings', label: 'Soundings', cells: soundings ?? [], exportOnly: !soundings },
      ...adjustmentColumns(subject.record).map((column) => ({ ...column, cells: added })),
      ...filledFromColumns(loaded.fillFrom, borrowedValues({ series, filled })),
    ])
  return {
    ...aboutSeries(loaded),
    ...methodsOfRecord(subject.record),
    command: ['series', ...loaded.commandWords],
    exhibits: [
      {
        name: 'series',
        title: 'Series',
        caption: `${gapsCaption(Boolean(filled))}${adjustments ? ' The lower panel shows what was added to the raw values.' : ''}`,
        table,
        arrays: () => seriesArrays(subject.record, [{ ...level, filled }], true),
        figure: {
          draw: (style) =>
            drawSeries(style, series, loaded, { added: adjustments && added, filled }),
        },
      },
    ],
  }
}

export function decompositionTable(
  result: Decomposition,
  quantity: Quantity,
  fillFrom?: string,
): Table {
  const column = (
    key: string,
    label: string,
    cells: ArrayLike<number>,
  ): Column & { cells: ArrayLike<Cell> } => ({ key, label, cells })
  return tableOfColumns([
    timeColumn(result),
    column('observed', withUnit(nameOfValues(quantity), quantity.unit), result.observed),
    column('filled', 'Filled', result.filled),
    column('trend', 'Trend', result.trend),
    column('seasonal', 'Seasonal', result.seasonal),
    column('remainder', 'Remainder', result.remainder),
    column('trendSe', 'Trend’s standard error', result.trendSe ?? []),
    ...Object.entries(result.columns).map(([key, cells]) => column(key, key, cells)),
    ...filledFromColumns(fillFrom, result.borrowed),
  ])
}

export function decompositionReport(
  { loaded, decomposition }: DecomposedSeries,
  choice: MethodChoice,
): Report {
  const method = findMethod(choice.name)
  const about = aboutSeries(loaded)
  return {
    ...about,
    subtitle: `${about.subtitle} · ${method.label}`,
    command: ['decompose', ...loaded.commandWords, ...methodWords(choice)],
    parameters: { ...about.parameters, method: method.name, ...decomposition.parameters },
    diagnostics: decomposition.diagnostics,
    warnings: [...about.warnings, ...decomposition.warnings],
    methods: `The series (${about.title}; ${about.subtitle}) was split into trend, seasonal and remainder with Aloft’s ${method.name} method. ${method.summary}${onAdjustments(loaded.subject.record)}${fillSentence(loaded)}`,
    citations: method.citations,
    exhibits: [
      {
        name: 'decomposition',
        title: 'Decomposition',
        caption: `Gaps are shaded, and open rings are filled values.${loaded.filled ? ' Diamonds are borrowed ones.' : ''}`,
        table: () => decompositionTable(decomposition, loaded, loaded.fillFrom),
        arrays: () => decompositionArrays(loaded.subject, decomposition),
        figure: {
          draw: (style) =>
            drawDecomposition(style, decomposition, loaded, ['trend', 'seasonal', 'remainder']),
          printHeight: (width) => Math.max(520, 0.75 * width),
          dense: decomposition.times.length > 3000,
        },
      },
    ],
  }
}
