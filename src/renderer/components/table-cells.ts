import type { Cell, Column, Table } from '@shared/reports/table'
import { formatNumber } from '@shared/reports/wording'
import { inWindowWords } from './window-words'

const isBlank = (cell: Cell): boolean => cell === null || cell === undefined || Number.isNaN(cell)

export function isNumeric({ rows }: Table, { key }: Column): boolean {
  return rows.some((row) => typeof row[key] === 'number')
}

export function cellText(cell: Cell, { key, digits }: Column): string {
  if (isBlank(cell)) return ''
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no'

  // A rounded time would name another row.
  return typeof cell === 'number' && key !== 'time' ? formatNumber(cell, digits) : textOf(cell)
}

/** For a tooltip: all of a text that may be cut off, and all the digits of a number. */
export function fullText(cell: Cell, column: Column): string {
  return typeof cell === 'number' && !isBlank(cell) ? String(cell) : cellText(cell, column)
}

const textOf = (cell: Cell): string =>
  cell && typeof cell === 'object' ? inWindowWords(cell) : String(cell)

const collator = new Intl.Collator('en', { numeric: true })

/** Blank cells go last in either direction. */
export function compareCells(a: Cell, b: Cell, descending: boolean): number {
  if (isBlank(a) || isBlank(b)) return Number(isBlank(a)) - Number(isBlank(b))
  const order =
    typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(textOf(a), textOf(b))
  return descending ? -order : order
}
