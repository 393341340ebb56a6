// A model's coefficients, each beside the fit that it is of, and their table.
import type { Coefficient } from '@core/models/model'
import { withReason } from '@core/warnings'

import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import type { Cell, Column, Table } from '../table'
import { warningCell } from '../warnings'
import { describeConfidence, quantityOf } from './labels'
import { modelCells } from './model-columns'
import { fitsOf } from './model-words'
import {
  countedIn,
  datasetColumn,
  isSimulatedIn,
  keyCells,
  keyColumns,
  simulatedColumn,
} from './trend-table'

export interface CoefficientRow extends Coefficient {
  record: ProfiledRecord
  fit: TrendRow
  unit: string
}

export function coefficientRows(profile: Profile): CoefficientRow[] {
  const { changeUnit } = quantityOf(profile)
  const unitOf = ({ regressor }: Coefficient): string =>
    regressor === null
      ? changeUnit
      : `${changeUnit} per ${profile.regressors[regressor].unit || 'unit'}`.trim()
  return profile.records.flatMap((record) =>
    fitsOf(record).flatMap((fit) =>
      (fit.model?.coefficients ?? []).map((own) => ({ ...own, record, fit, unit: unitOf(own) })),
    ),
  )
}

export function coefficientTable(profile: Profile): Table {
  const rows: Record<string, Cell>[] = coefficientRows(profile).map(({ record, fit, ...own }) => ({
    ...keyCells(record, fit),
    ...modelCells(fit),
    term: own.term,
    lag: own.lag,
    coefficient: own.value,
    ciLow: own.ciLow,
    ciHigh: own.ciHigh,
    pValue: own.pValue,
    varianceExplained: own.explained,
    inSeason: own.inSeason,
    unit: own.unit,
    monthsObserved: fit.monthsObserved,
    adjustmentSe: own.adjustmentSe,
    warning: warningCell([...fit.recordWarnings, ...withReason(fit)]),
    name: fit.name,
    simulated: isSimulatedIn(profile, record),
  }))
  const has = (key: string): boolean => rows.some((row) => (row[key] ?? null) !== null)
  const share = describeConfidence(profile.request)
  const steps = countedIn(profile)
  const columns: Column[] = [
    ...keyColumns(rows, ['station', 'hour', 'season', 'pressureHpa']),
    { key: 'term', label: 'Term' },
    { key: 'lag', label: 'Lag (months)', exportOnly: !has('lag') },
    { key: 'coefficient', label: 'Coefficient' },
    { key: 'ciLow', label: `${share} low` },
    { key: 'ciHigh', label: `${share} high` },
    { key: 'pValue', label: 'p', digits: 3 },
    { key: 'varianceExplained', label: 'Variance explained', digits: 3 },
    {
      key: 'inSeason',
      label: 'In season',
      exportOnly: !has('inSeason'),
      shownBefore: 'coefficient',
    },
    { key: 'unit', label: 'Unit' },
    { key: 'monthsObserved', label: `${steps} observed` },
    ...[...keyColumns(rows, ['from', 'to']), datasetColumn(rows)].map((column) => ({
      ...column,
      shownBefore: 'term',
    })),
    { key: 'adjustmentSe', label: 'Adjust. SE', exportOnly: !has('adjustmentSe') },
    { key: 'warning', label: 'Warning' },
    { key: 'name', label: 'Name', exportOnly: profile.records.length === 1 },
    { key: 'fittedFrom', label: 'Fitted from', exportOnly: true },
    { key: 'fittedTo', label: 'Fitted to', exportOnly: true },
  ]
  columns.push(...simulatedColumn(rows))
  return { columns, rows }
}
