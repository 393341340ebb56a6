// A record at several levels, as one long table.
import { formatHour } from '@core/series/selection'
import { borrowedValues } from '@core/witnesses/filled-fits'
import type { LoadedLevels } from '../api/series'
import { adjustmentColumn, seriesArrays } from '../export/cf/series'
import { levelsFigure } from '../figures/levels-figure'
import { isHomogenised } from '../records/adjusted-history'
import { filledFrom } from '../records/filled'
import { figureNotes } from '../records/history'
import { isSimulated, valuesOf } from '../records/record'
import { placeCell } from './profile/trend-table'
import type { Report } from './report'
import { adjustmentColumns, FILLED_FROM, methodsOfRecord, timeColumn } from './series'
import type { Column, Table } from './table'
import { describeHours, describeSpan, describeTimes, withUnit } from './wording'

/** `asOneSeries` keeps the columns of a single level's table first, where programs expect them. */
export function levelsReport(loaded: LoadedLevels, asOneSeries = false): Report {
  const { record, levels, warnings } = loaded
  const { hours, period } = record
  const quantity = valuesOf(record)
  // The dataset's name says it already, unless none was chosen.
  const { label } = loaded.dataset ? valuesOf({ ...record, history: [] }) : quantity
  const when =
    hours.length > 0
      ? [describeHours(hours), describeSpan(period)]
      : [describeTimes(levels[0].series)]
  return {
    title: record.title,
    subtitle: [label, loaded.dataset, filledFrom([record]), ...when].filter(Boolean).join(', '),
    command: ['series', ...loaded.commandWords],
    parameters: { ...loaded.parameters, ...(asOneSeries && { level: levels[0].level }) },
    diagnostics: {},
    warnings,
    sources: record.sources,
    simulated: isSimulated(record),
    notes: figureNotes([record]),
    ...methodsOfRecord(record),
    exhibits: [
      {
        name: 'series',
        title: 'Series',
        table: () => levelsTable(loaded, asOneSeries),
        arrays: () => seriesArrays(record, levels, asOneSeries),
        ...levelsFigure(levels, quantity),
      },
    ],
  }
}

function levelsTable({ record, levels, fillFrom }: LoadedLevels, asOneSeries: boolean): Table {
  const { label, unit } = valuesOf(record)
  const simulated = isSimulated(record)
  const same = {
    variable: record.variable,
    unit,
    station: record.id,
    hour: record.hours.map(formatHour).join('-') || null,
    simulated,
  }
  const { cells, ...time } = timeColumn(levels[0].series)
  const pressure = { key: 'pressureHpa', label: 'Level (hPa)' }
  const values = [
    { key: 'value', label: withUnit(label, unit) },
    { key: 'soundings', label: 'Soundings' },
  ]
  const mark = simulated ? [{ key: 'simulated', label: 'Simulated' }] : []
  const about: Column[] = [
    { key: 'variable', label: 'Variable' },
    { key: 'unit', label: 'Unit' },
    { key: 'station', label: 'Station' },
    { key: 'hour', label: 'Hour (UTC)' },
    ...adjustmentColumns(record),
  ]
  if (fillFrom !== undefined) about.push(FILLED_FROM)
  const borrowed = levels.map(borrowedValues)
  const added = levels.map(adjustmentColumn)
  return {
    columns: asOneSeries
      ? [time, ...values, ...mark, pressure, ...about]
      : [time, pressure, ...values, ...about],
    rows: cells.flatMap((cell, row) =>
      levels.map(({ level, series, soundings }, i) => ({
        time: cell,
        pressureHpa: placeCell(level),
        ...(Number.isNaN(borrowed[i][row])
          ? { value: series.values[row] }
          : { value: borrowed[i][row], filledFrom: fillFrom }),
        soundings: soundings?.[row],
        ...same,
        ...(isHomogenised(record) && { adjustment: added[i][row] }),
      })),
    ),
  }
}
