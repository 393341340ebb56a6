// A record at several levels, as one long table.
import { formatHour } from '@core/series/selection'
import type { LoadedLevels } from '../api/series'
import { adjustmentColumn, seriesArrays, type LevelSeries } from '../export/cf/series'
import { levelsFigure } from '../figures/levels-figure'
import { isHomogenised } from '../records/adjusted-history'
import { figureNotes } from '../records/history'
import { isSimulated, valuesOf, type RecordLabel } from '../records/record'
import { placeCell } from './profile/trend-table'
import type { Report } from './report'
import { adjustmentColumns, methodsOfRecord, timeColumn } from './series'
import type { Column, Table } from './table'
import { describeHours, describeSpan, describeTimes, withUnit } from './wording'

/** `asOneSeries` keeps the columns of a single level's table first, where programs expect them. */
export function levelsReport(loaded: LoadedLevels, asOneSeries = false): Report {
  const { record, levels, warnings } = loaded
  const { hours, period } = record
  const quantity = valuesOf(record)
  const when =
    hours.length > 0
      ? [describeHours(hours), describeSpan(period)]
      : [describeTimes(levels[0].series)]
  return {
    title: record.title,
    subtitle: [quantity.label, loaded.dataset, ...when].filter(Boolean).join(', '),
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
        table: () => levelsTable(record, levels, asOneSeries),
        arrays: () => seriesArrays(record, levels, asOneSeries),
        ...levelsFigure(levels, quantity),
      },
    ],
  }
}

function levelsTable(record: RecordLabel, levels: LevelSeries[], asOneSeries: boolean): Table {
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
  const added = levels.map(adjustmentColumn)
  return {
    columns: asOneSeries
      ? [time, ...values, ...mark, pressure, ...about]
      : [time, pressure, ...values, ...about],
    rows: cells.flatMap((cell, row) =>
      levels.map(({ level, series, soundings }, i) => ({
        time: cell,
        pressureHpa: placeCell(level),
        value: series.values[row],
        soundings: soundings?.[row],
        ...same,
        ...(isHomogenised(record) && { adjustment: added[i][row] }),
      })),
    ),
  }
}
