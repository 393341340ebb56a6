import { option, say, setting } from '../../message'
import { extent, quantileOfSorted } from '../../statistics'
import { warningKind } from '../../warnings'
import { TableFault, counted, quote, type Account } from './account'
import type { Body } from './body'
import {
  isAnnotated,
  isBlank,
  isNumber,
  looseNumber,
  parseNumber,
  type DecimalMark,
} from './numbers'
import { countWhere, type Cell } from './rows'

/** Numbers that are hardly ever measured. Read as missing if outside the range of the others. */
const USUAL_CODE = /^-(99\.9+|9{3,}(\.9+)?|8{4,}|8{3,}\.8+|3276[78])$/
/** Numbers that can be real measurements. Read as missing only if far outside that range. */
const POSSIBLE_CODE = /^-?(9{2,}(\.9+)?|9\.9+|32767)$|^-9$/
/** The fill values of NetCDF and GrADS begin here. */
const FILL_SIZE = 9.9e19
/** A value is wild when it lies this many times the range of the middle 90% beyond that range. */
const WILD = 10
const FEWEST_TO_JUDGE = 20

const annotatedValues = warningKind({
  code: 'annotated-values',
  severity: 'note',
  scope: 'record',
  brief: 'marks after values left out',
})
const farOutValues = warningKind({
  code: 'far-out-values',
  severity: 'serious',
  scope: 'record',
  brief: 'far-out values',
})
const codeAsMissing = warningKind({
  code: 'code-read-as-missing',
  severity: 'note',
  scope: 'record',
  brief: 'a code read as missing',
})
const codeAsValue = warningKind({
  code: 'code-read-as-value',
  severity: 'serious',
  scope: 'record',
  brief: 'a possible missing code read as a value',
})

export function readValues(
  cells: Cell[],
  lines: number[],
  mark: DecimalMark,
  body: Body,
  account: Account,
): number[] {
  const given = account.settings.missingCodes
  const texts = new Set(given)
  const numbers = new Set(given?.map((code) => looseNumber(code)))
  const values = cells.map((cell, i) => {
    if (isBlank(cell) || texts.has(String(cell))) return NaN
    const value = parseNumber(cell, mark)
    if (!Number.isNaN(value)) return numbers.has(value) ? NaN : value
    const cause = isNumber(cell)
      ? say`does not have a decimal ${mark}. Correct it, or give ${option('decimalMark')}`
      : say`is not a number. Correct it, or name it with ${option('missingCodes')}`
    throw new TableFault(say`${quote(cell)} ${cause}.`, lines[i])
  })
  const annotated = cells.find(isAnnotated)
  if (annotated) {
    account.warnings.push(
      annotatedValues(
        `What follows a value was left out: ${quote(annotated)} was read as ${parseNumber(annotated, mark)}.`,
      ),
    )
  }
  if (given?.length === 0 || texts.has('none')) return values

  const codes = findCodes(values, declaredCodes(body), account)
  if (codes.size > 0)
    account.parameters.missingCodes = [...(given ?? []), ...[...codes].map(String)]
  const measured = values.map((value) => (codes.has(value) ? NaN : value))
  warnOfWild(measured, lines, account)
  return measured
}

/** An unknown code or a slipped decimal mark would otherwise make a trend of its own. */
function warnOfWild(values: number[], lines: number[], account: Account): void {
  const sorted = Float64Array.from(new Set(values.filter(Number.isFinite))).sort()
  if (sorted.length <= FEWEST_TO_JUDGE) return
  const [low, high] = [0.05, 0.95].map((share) => quantileOfSorted(sorted, share))
  const isWild = (value: number): boolean =>
    Math.max(low - value, value - high) > WILD * (high - low)
  const row = values.findIndex(isWild)
  if (row < 0) return
  account.warnings.push(
    farOutValues(
      `Far outside the rest: ${counted(countWhere(values, isWild), 'value')}, such as ${values[row]} on line ${lines[row]}.`,
      say`If it means missing, give ${setting({ missingCodes: String(values[row]) })}.`,
    ),
  )
}

/** Such as "# Missing_Value: -999" above the table. */
function declaredCodes({ above, psl }: Body): number[] {
  const declaration =
    /(?:missing|fill)[ _]?(?:values?|data|code)? ?[:=] ?(-\d+(?:\.\d+)?|9{3,}(?:\.\d+)?)(?![\d.e])/i
  const declared = above.map(({ cells }) => Number(declaration.exec(cells.join(' '))?.[1]))
  return [...declared, psl?.missing ?? NaN].filter(Number.isFinite)
}

function findCodes(values: number[], declared: number[], account: Account): Set<number> {
  const usual = (value: number): boolean => USUAL_CODE.test(String(value))
  const possible = (value: number): boolean =>
    POSSIBLE_CODE.test(String(value)) || Math.abs(value) >= FILL_SIZE || value === -9.99e8
  const distinct = [...new Set(values)]
  const suspects = new Set(
    distinct
      .filter((value) => declared.includes(value) || usual(value) || possible(value))
      .slice(0, 30),
  )
  const [low, high] = extent(distinct.filter((value) => !suspects.has(value)))
  const codes = new Set<number>()
  for (const value of suspects) {
    const beyond = Math.max(low - value, value - high)
    const far =
      beyond > (high - low) / 2 && (Math.abs(value) > 10 || distinct.length > FEWEST_TO_JUDGE)
    const count = countWhere(values, (other) => other === value)
    const what = `${value} (${counted(count, 'value')})`
    if (
      declared.includes(value) ||
      (usual(value) ? !(beyond <= 0) : far || (value <= -99 && low >= 0))
    ) {
      codes.add(value)
      account.warnings.push(
        codeAsMissing(
          `${what} was read as missing.`,
          say`If it is a measurement, give ${setting({ missingCodes: 'none' })}.`,
        ),
      )
    } else if (usual(value) || (beyond > 0 && count > 1)) {
      account.warnings.push(
        codeAsValue(
          `${what} was read as a measurement.`,
          say`If it means missing, give ${setting({ missingCodes: String(value) })}.`,
        ),
      )
    }
  }
  return codes
}
