import { warningKind } from '../../warnings'
import { counted, type Account } from './account'
import { isBlank, looseNumber } from './numbers'
import { countWhere, type Cell, type Row } from './rows'

const coverageRows = warningKind({
  code: 'coverage-rows',
  severity: 'note',
  scope: 'record',
  brief: 'coverage rows left out',
})

/**
 * The Climatic Research Unit follows each year's months and mean with twelve percentages of coverage.
 * A month with none has no value, though most of its files write one of 0.000.
 */
export function applyCoverage(rows: Row[], account: Account): Row[] {
  const isPercentage = (cell: Cell): boolean =>
    isBlank(cell) || (Number.isInteger(looseNumber(cell)) && looseNumber(cell) <= 100)
  const paired = ({ cells }: Row, i: number): boolean =>
    i % 2 === 0
      ? cells.length === 14 ||
        (cells.length === 13 && cells.some((cell) => Math.abs(looseNumber(cell) % 1) > 0))
      : cells.length === 13 &&
        cells[0] === rows[i - 1].cells[0] &&
        cells.slice(1).every(isPercentage)
  if (rows.length < 2 || !rows.every(paired)) return rows

  let uncovered = 0
  const years = rows.flatMap((row, i) => {
    if (i % 2 === 1) return []
    const lacking = (rows[i + 1]?.cells.slice(1) ?? []).map((cell) => looseNumber(cell) <= 0)
    const count = countWhere(lacking, Boolean)
    uncovered += count
    const empty = [false, ...lacking, count === 12]
    return { ...row, cells: row.cells.map((cell, column) => (empty[column] ? 'NA' : cell)) }
  })
  const missing =
    uncovered > 0 ? ` Missing, with a coverage of 0: ${counted(uncovered, 'month')}.` : ''
  account.warnings.push(
    coverageRows(
      `The second row of each year was read as coverage in per cent, and left out.${missing}`,
    ),
  )
  return years
}
