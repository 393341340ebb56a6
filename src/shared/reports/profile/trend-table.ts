import { formatHour, type Place } from '@core/series/selection'
import { withReason } from '@core/warnings'
import { distinct } from '../../collections'
import { termsOf } from '../../profile/model'
import type { Overlay, Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import { isSimulated } from '../../records/record'
import { periodParameters } from '../command'
import type { Cell, Column, Table } from '../table'
import { warningCell } from '../warnings'
import { withoutStepsCells, withoutStepsColumns } from '../without-steps'
import { describeConfidence, trendUnit } from './labels'
import { modelCells, modelColumns } from './model-columns'

type Cells = Record<string, Cell>

const KEY_COLUMNS = {
  station: 'Station',
  variable: 'Variable',
  hour: 'Hour (UTC)',
  season: 'Season',
  pressureHpa: 'Level (hPa)',
  method: 'Method',
  from: 'From',
  to: 'To',
}

export function overlayCells(
  { id }: Pick<ProfiledRecord, 'id'>,
  { dataset, hours }: Overlay,
): Cells {
  return { station: id, dataset, hour: hours.map(formatHour).join('-') || null }
}

export function placeCell(place: Place): Cell {
  if (typeof place === 'object') return `${place.bottom}-${place.top}`
  return place === 'none' ? null : place
}

export function keyCells(record: ProfiledRecord, row: TrendRow): Cells {
  const { place, season, method, period } = row
  return {
    ...overlayCells(record, row),
    season,
    pressureHpa: placeCell(place),
    method,
    ...(periodParameters(period ?? {}) as Cells),
  }
}

/** The columns that say what a row is of. On screen, those that never vary are left to the heading. */
export function keyColumns(rows: Cells[], keys: (keyof typeof KEY_COLUMNS)[]): Column[] {
  const varies = (key: string): boolean => distinct(rows.map((row) => row[key])).length > 1
  return keys.map((key) => ({
    key,
    label: KEY_COLUMNS[key],
    exportOnly: key === 'pressureHpa' ? rows.every((row) => row[key] === null) : !varies(key),
  }))
}

/** It comes last, after the columns that programs already read. */
export function datasetColumn(rows: Cells[]): Column {
  const datasets = distinct(rows.flatMap(({ dataset }) => dataset ?? []))
  return { key: 'dataset', label: 'Dataset', exportOnly: datasets.length < 2 }
}

/** A simulated regressor makes every number simulated. */
export function isSimulatedIn({ regressors }: Profile, record: ProfiledRecord): boolean {
  return [record, ...regressors.map(({ label }) => label)].some(isSimulated)
}

/** Row by row, so that real stations in the same table are not marked. None where all are real. */
export function simulatedColumn(rows: Cells[]): Column[] {
  const some = rows.some(({ simulated }) => simulated)
  return some ? [{ key: 'simulated', label: 'Simulated', exportOnly: true }] : []
}

/** What the counts of observed and missing rows are of. */
export function countedIn({ records }: Profile): string {
  return String(distinct(records.map(({ axis }) => axis))) === 'year' ? 'Years' : 'Months'
}

/** `extraCells` fills any further columns. */
export function trendTable(
  profile: Profile,
  extraColumns: Column[] = [],
  extraCells?: (row: TrendRow) => Cells,
): Table {
  const { request, records } = profile
  const unit = trendUnit(profile)
  const rows: Cells[] = records.flatMap((record) =>
    record.rows.map((row) => ({
      ...keyCells(record, row),
      variable: record.variable ?? record.quantity.label,
      monthsObserved: row.monthsObserved,
      monthsMissing: row.monthsMissing,
      monthsBorrowed: row.monthsBorrowed ?? 0,
      trendPerDecade: row.slope,
      ciLow: row.ciLow,
      ciHigh: row.ciHigh,
      pValue: row.pValue,
      smoothSe: row.smoothSe,
      warning: warningCell([...row.recordWarnings, ...withReason(row)]),
      santerHalfWidth: row.santerHalfWidth,
      theilSen: row.theilSen,
      filler: row.fit?.diagnostics.filler as Cell,
      name: row.name,
      unit,
      simulated: isSimulatedIn(profile, record),
      term: row.term,
      adjustmentSe: row.adjustmentSe,
      ...withoutStepsCells(row.withoutSteps),
      ...modelCells(row),
      ...extraCells?.(row),
    })),
  )
  const steps = countedIn(profile)
  const share = describeConfidence(request)
  const terms = termsOf(request)
  const columns: Column[] = [
    ...keyColumns(rows, Object.keys(KEY_COLUMNS) as (keyof typeof KEY_COLUMNS)[]),
    { key: 'monthsObserved', label: `${steps} observed` },
    { key: 'monthsMissing', label: `${steps} missing` },
    { key: 'trendPerDecade', label: `Trend (${unit})`, digits: 3 },
    { key: 'ciLow', label: `${share} low`, digits: 3 },
    { key: 'ciHigh', label: `${share} high`, digits: 3 },
    { key: 'pValue', label: 'p', digits: 3 },
    { key: 'smoothSe', label: 'Smooth standard error', exportOnly: true },
    { key: 'warning', label: 'Warning' },
    { key: 'santerHalfWidth', label: 'Santer’s half-width', exportOnly: true },
    { key: 'theilSen', label: 'Theil–Sen', digits: 3, ...(terms && { exportOnly: true }) },
    { key: 'filler', label: 'Filler', exportOnly: true },
    { key: 'name', label: 'Name', exportOnly: records.length === 1 },
    { key: 'unit', label: 'Unit', exportOnly: true },
    ...extraColumns,
  ]

  columns.push(...simulatedColumn(rows))
  const slopes = records.flatMap((record) => record.rows.map(({ withoutSteps }) => withoutSteps))
  columns.push(
    ...withoutStepsColumns(slopes),
    datasetColumn(rows),
    {
      key: 'term',
      label: 'Term',
      exportOnly: terms?.hinge === undefined,
      shownBefore: 'monthsObserved',
    },
    {
      key: 'adjustmentSe',
      label: 'Adjust. SE',
      digits: 3,
      exportOnly: rows.every(({ adjustmentSe }) => adjustmentSe === undefined),
    },
  )
  if (request.fillFrom !== undefined)
    columns.push({ key: 'monthsBorrowed', label: 'Months borrowed' })
  return { columns: terms ? [...columns, ...modelColumns(rows)] : columns, rows }
}
