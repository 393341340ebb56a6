import type { Message } from '@core/message'

/** Null, undefined and NaN all mean no value. */
export type Cell = Message | number | boolean | null | undefined

export interface Column {
  /** In camelCase, as in JSON. */
  key: string
  /** In CSV, where the key is a name of the user's and must stay as it is. */
  header?: string
  /** The heading on screen, with its unit. */
  label: string
  /** Decimals on screen. Exports keep full precision. */
  digits?: number
  /** Left out on screen, where the heading already says it. */
  exportOnly?: boolean
  /** The key of the column that it precedes on screen. Exports keep new columns at the end. */
  shownBefore?: string
}

export interface Table {
  columns: Column[]
  rows: Record<string, Cell>[]
}

/** Those for the screen, in its order. */
export function shownColumns(columns: Column[]): Column[] {
  const shown = columns.filter(({ exportOnly }) => !exportOnly)
  const moved = shown.filter(({ shownBefore }) => shown.some(({ key }) => key === shownBefore))
  return shown
    .filter((column) => !moved.includes(column))
    .flatMap((column) => [...moved.filter(({ shownBefore }) => shownBefore === column.key), column])
}

/** A column's header in CSV: `trendPerDecade` is `trend_per_decade`. */
export function headerOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}

/** A table from columns of equal length. */
export function tableOfColumns(columns: (Column & { cells: ArrayLike<Cell> })[]): Table {
  const rows = Array.from({ length: columns[0].cells.length }, (_, row) =>
    Object.fromEntries(columns.map(({ key, cells }) => [key, cells[row]])),
  )
  return { columns, rows }
}
