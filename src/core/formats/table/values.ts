import { option, say, setting } from '../../message'
import { quantileOfSorted } from '../../statistics'
import { warningKind } from '../../warnings'
import { TableFault, counted, listed, placeOf, quote, type Account } from './account'
import type { Body } from './body'
import type { Column } from './columns'
import { withoutFillers } from './count-column'
import { alsoMissing, assumesCodes, FEWEST_TO_JUDGE, findCodes } from './missing-codes'
import {
  isAnnotated,
  isBlank,
  isNumber,
  isTrace,
  looseNumber,
  parseNumber,
  type DecimalMark,
} from './numbers'
import { countWhere, type Cell, type Row } from './rows'
import { namesAmount } from './words'

/** The cells of the values in the file's order, each with its row and its column. */
export interface ValueCells {
  cells: Cell[]
  rows: Row[]
  columns: Column[]
  /** The columns that give neither times nor values. */
  spare: Column[]
}

/** A value is wild when it lies this many times the range of the middle 90% beyond that range. */
const WILD = 10
const MOST_WORDS_FOR_MISSING = 5

const annotatedValues = warningKind({
  code: 'annotated-values',
  severity: 'note',
  scope: 'record',
  brief: 'marks after values left out',
})
export const farOutValues = warningKind({
  code: 'far-out-values',
  severity: 'serious',
  scope: 'record',
  brief: 'far-out values',
})
const unobserved = warningKind({
  code: 'no-observations',
  severity: 'note',
  scope: 'record',
  brief: 'values with no observations read as missing',
})
const traces = warningKind({
  code: 'traces',
  severity: 'note',
  scope: 'record',
  brief: 'traces read as 0',
})

export function readValues(
  source: ValueCells,
  mark: DecimalMark,
  body: Body,
  account: Account,
): number[] {
  const given = account.settings.missingCodes
  const { rows, columns, spare } = source
  const parsed = parseValues(source, mark, account)
  const single = columns.every((column) => column === columns[0])
  const { values, finding } = single
    ? withoutFillers(parsed, rows, columns[0], spare, account)
    : { values: parsed }
  const annotated = source.cells.find(isAnnotated)
  if (annotated) {
    account.warnings.push(
      annotatedValues(
        `What follows a value was left out: ${quote(annotated)} was read as ${parseNumber(annotated, mark)}.`,
      ),
    )
  }
  if (!assumesCodes(account)) return values

  const codes = findCodes(values, rows, columns[0].name, body, account)
  if (codes.length > 0) account.parameters.missingCodes = [...(given ?? []), ...codes.map(String)]
  if (finding) {
    const missingCodes = ['none', ...(given ?? []), ...codes].join()
    account.warnings.push(
      unobserved(finding, say`If it is a measurement, give ${setting({ missingCodes })}.`),
    )
  }
  const measured = values.map((value) => (codes.includes(value) ? NaN : value))
  warnOfWild(measured, source, account)
  return measured
}

function parseValues(source: ValueCells, mark: DecimalMark, account: Account): number[] {
  const { cells } = source
  const texts = new Set(account.settings.missingCodes)
  const numbers = new Set([...texts].map((code) => looseNumber(code)))
  const unread: number[] = []
  const values = cells.map((cell, i) => {
    if (isBlank(cell) || texts.has(String(cell))) return NaN
    const value = parseNumber(cell, mark)
    if (Number.isNaN(value)) unread.push(i)
    return numbers.has(value) ? NaN : value
  })
  // Only an amount has traces: it is named as one, or is often 0 and never below but for a code.
  const amounts =
    namesAmount(source.columns[0].name) ||
    (values.includes(0) && !values.some((value) => value < 0 && value > -9))
  const traced = amounts ? unread.filter((i) => isTrace(cells[i])) : []
  const faulty = unread.filter((i) => !amounts || !isTrace(cells[i]))
  if (faulty.length > 0) throw notNumbers(faulty, source, mark, account)
  if (traced.length === 0) return values

  for (const i of traced) values[i] = 0
  const words = [...new Set(traced.map((i) => cells[i]))]
  account.warnings.push(
    traces(
      `${quote(words[0])} (${counted(traced.length, 'value')}) was read as a trace, too little to measure, and so as 0.`,
      say`If it means missing, give ${alsoMissing(words, account)}.`,
    ),
  )
  return values
}

/** Names the first of the cells. Its advice covers them all, where they are a few words. */
function notNumbers(
  faulty: number[],
  source: ValueCells,
  mark: DecimalMark,
  account: Account,
): TableFault {
  const texts = [...new Set(faulty.map((i) => String(source.cells[i])))]
  const words =
    texts.length <= MOST_WORDS_FOR_MISSING &&
    texts.every((text) => /^[^\p{N},\p{Cc}]{1,20}$/u.test(text))
  const cause = isNumber(texts[0])
    ? say`does not have a decimal ${mark}. Correct it, or give ${option('decimalMark')}`
    : words
      ? say`is not a number. Correct it, or if there is no value at ${listed(texts.map(quote))}, give ${alsoMissing(texts, account)}`
      : say`is not a number. Correct it, or if it means missing, name it with ${option('missingCodes')}`
  return new TableFault(say`${quote(texts[0])} ${cause}.`, ...addressOf(source, faulty[0]))
}

export function addressOf(
  { rows, columns }: ValueCells,
  i: number,
): [line: number, column: number] {
  return [rows[i].line, columns[i].index]
}

/** An unknown code or a slipped decimal mark would otherwise make a trend of its own. */
function warnOfWild(values: number[], source: ValueCells, account: Account): void {
  const sorted = Float64Array.from(new Set(values.filter(Number.isFinite))).sort()
  if (sorted.length <= FEWEST_TO_JUDGE) return
  const [low, high] = [0.05, 0.95].map((share) => quantileOfSorted(sorted, share))
  const isWild = (value: number): boolean =>
    Math.max(low - value, value - high) > WILD * (high - low)
  const row = values.findIndex(isWild)
  if (row < 0) return
  account.warnings.push(
    farOutValues(
      `Far outside the rest: ${counted(countWhere(values, isWild), 'value')}, such as ${values[row]} ${account.sheet ? 'in' : 'on'} ${placeOf(account, ...addressOf(source, row))}.`,
      say`If it means missing, give ${alsoMissing([values[row]], account)}.`,
    ),
  )
}
