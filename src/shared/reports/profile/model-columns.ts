// The columns that a table of trends gains, at its end, under a trend model.
import { formatMonth, type Month } from '@core/series/month'
import { distinct } from '../../collections'
import type { TrendRow } from '../../profile/results'
import type { Cell, Column } from '../table'

const monthCell = (month?: Month): string | null =>
  month === undefined ? null : formatMonth(month)

export function modelCells({ model }: TrendRow): Record<string, string | number | null> {
  if (!model) return {}
  const { hinge, withoutTerms, explained, cutTo } = model
  return {
    hinge: monthCell(hinge?.month),
    hingeFrom: monthCell(hinge?.plausible?.from),
    hingeTo: monthCell(hinge?.plausible?.to),
    trendWithoutTerms: withoutTerms?.value ?? null,
    ciLowWithoutTerms: withoutTerms?.ciLow ?? null,
    ciHighWithoutTerms: withoutTerms?.ciHigh ?? null,
    pValueWithoutTerms: withoutTerms?.pValue ?? null,
    varianceExplained: explained,
    fittedFrom: monthCell(cutTo?.from),
    fittedTo: monthCell(cutTo?.to),
  }
}

/** Every model exports them all. The screen leaves out what is empty, or is said in the heading. */
export function modelColumns(rows: Record<string, Cell>[]): Column[] {
  const isEmpty = (key: string): boolean => rows.every((row) => (row[key] ?? null) === null)
  const isConstant = (key: string): boolean => distinct(rows.map((row) => row[key])).length < 2
  const sameMonths = isConstant('fittedFrom') && isConstant('fittedTo')
  const columns: Column[] = [
    { key: 'hinge', label: 'Hinge', exportOnly: isEmpty('hingeFrom') },
    { key: 'hingeFrom', label: 'Earliest' },
    { key: 'hingeTo', label: 'Latest' },
    { key: 'trendWithoutTerms', label: 'Without terms', digits: 3 },
    { key: 'ciLowWithoutTerms', label: 'Its low', digits: 3 },
    { key: 'ciHighWithoutTerms', label: 'Its high', digits: 3 },
    { key: 'pValueWithoutTerms', label: 'Its p', exportOnly: true },
    { key: 'varianceExplained', label: 'Variance explained', digits: 3 },
    { key: 'fittedFrom', label: 'Fitted from', exportOnly: sameMonths },
    { key: 'fittedTo', label: 'Fitted to', exportOnly: sameMonths },
  ]
  return columns.map((column) => ({
    ...column,
    exportOnly: column.exportOnly || isEmpty(column.key),
    shownBefore: 'warning',
  }))
}
