import { option, say } from '../../message'
import { warningKind } from '../../warnings'
import { ambiguity, quote, type Account } from './account'
import { parseNumber, type DecimalMark } from './numbers'
import { countWhere, sample, type Cell, type Separator } from './rows'

const assumedMark = warningKind({
  code: 'assumed-decimal-mark',
  severity: 'caution',
  scope: 'record',
  brief: 'decimal mark assumed',
})

/**
 * 1,234 and 1.234 can each be read in two ways. Any number that can be read in only one settles it:
 * first among the values, then among the times and the rest of the table.
 */
export function chooseDecimalMark(
  cells: { values: Cell[]; times: Cell[]; others: Cell[] },
  separator: Separator | undefined,
  account: Account,
): DecimalMark {
  const { values, times, others } = cells
  const given = account.settings.decimalMark
  if (given) return given
  const evident =
    evidentMark(sample(values, 1000)) ??
    evidentMark(values) ??
    evidentMark(times) ??
    evidentMark(others)
  const doubtful = [values, times].flatMap((column) => column.filter(readsBothWays)).map(String)
  const withComma = doubtful.find((cell) => cell.includes(','))
  const withPoint = doubtful.find((cell) => cell.includes('.'))
  const likely = withComma && !withPoint && separator === 'semicolon' ? 'comma' : undefined
  const unsettled =
    withComma ?? (separator === 'semicolon' || mayBeThousands(values) ? withPoint : undefined)
  const mark = evident ?? likely ?? (unsettled === undefined ? 'point' : undefined)
  if (mark === undefined) throw whichMark(unsettled ?? '')

  const assumed = mark === 'point' ? withComma : (withPoint ?? (evident ? undefined : withComma))
  if (assumed) {
    account.warnings.push(
      assumedMark(
        `${quote(assumed)} was read as ${parseNumber(assumed, mark)}.`,
        say`If that is wrong, give ${option('decimalMark')}.`,
      ),
    )
  }
  return mark
}

/** As in pressures of 989 and 1.010: small numbers with three decimals, among whole hundreds. */
function mayBeThousands(values: Cell[]): boolean {
  return (
    values.some((cell) => typeof cell === 'string' && /^-?(?!999)[1-9]\d\d$/.test(cell)) &&
    values.some((cell) => readsBothWays(cell) && Math.abs(parseNumber(cell, 'point')) < 10)
  )
}

function whichMark(cell: string): Error {
  const [point, comma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')]
  return ambiguity('decimalMark', `${quote(cell)} may be ${point} or ${comma}.`, [
    ['point', `Decimal point: ${point}`],
    ['comma', `Decimal comma: ${comma}`],
  ])
}

export function evidentMark(cells: Cell[]): DecimalMark | undefined {
  const only = (mark: DecimalMark, other: DecimalMark): number =>
    countWhere(cells, (cell) => reads(cell, mark) && !reads(cell, other))
  const [points, commas] = [only('point', 'comma'), only('comma', 'point')]
  if (points + commas === 0) return undefined
  return points >= commas ? 'point' : 'comma'
}

function reads(cell: Cell, mark: DecimalMark): boolean {
  return !Number.isNaN(parseNumber(cell, mark))
}

function readsBothWays(cell: Cell): boolean {
  return (
    typeof cell === 'string' &&
    /[.,]\d{3}/.test(cell) &&
    reads(cell, 'comma') &&
    reads(cell, 'point')
  )
}
