import Papa from 'papaparse'
import { headerOf, type Cell, type Table } from '../reports/table'

/** A spreadsheet would run text that starts like this. A plain negative number is no formula. */
const FORMULA = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/

/** One header line, numbers at full precision, and an empty cell for no value. */
export function toCsv({ columns, rows }: Table): string {
  const lines: Cell[][] = [
    columns.map(({ key, header }) => header ?? headerOf(key)),
    ...rows.map((row) => columns.map(({ key }) => (Number.isNaN(row[key]) ? null : row[key]))),
  ]
  return `${Papa.unparse(lines, { newline: '\n', escapeFormulae: FORMULA })}\n`
}
