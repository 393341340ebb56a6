import { say } from '../../message'
import { mean } from '../../statistics'
import { warningKind } from '../../warnings'
import { counted, type Account } from './account'
import { titleOf, type Column } from './columns'
import { alsoMissing, assumesCodes, mayBeCode } from './missing-codes'
import { looseNumber } from './numbers'
import { cellAt, commonest, countWhere, type Row } from './rows'
import { hasWord, namesAmount, namesTemperature, wordsOf } from './words'

/** These count what was observed. */
const OBSERVATIONS =
  /^(n|num)?(obs|observations?|stations?|stns?|sites|samples?|soundings|measurements|readings|valid|cells)$|^completeness$/
const COVERAGE = /^(coverage|cov|cvg)$/
/** These may as well count events, of which the value is the total. */
const COUNT = /^(n|num|number|count|counts|cnt|ndays|numdays)$/
const QUALIFIER =
  /^(of|no|nr|nb|data|area|spatial|pct|perc|percent|percentage|frac|fraction|used|reporting|size|total)$/
/** A count of events that falls to 0 also takes values below this. */
const FEW = 5

const maybeUncovered = warningKind({
  code: 'count-of-zero',
  severity: 'caution',
  scope: 'record',
  brief: 'values beside a count of 0',
})

/** Such as n_obs, "coverage (%)" or, beside tmax, n_tmax. Not "rain days" or "cloud coverage". */
export function namesCount(name: string, valueName: string = ''): boolean {
  const words = wordsOf(name).filter((word) => !QUALIFIER.test(word))
  const counts = (word: string): boolean =>
    [OBSERVATIONS, COVERAGE, COUNT].some((p) => p.test(word))
  const own = [...wordsOf(valueName), 'days']
  return words.some(counts) && words.every((word) => counts(word) || own.includes(word))
}

/** A value that rests on no observations only fills its place. `rows` has one for each value. */
export function withoutFillers(
  values: number[],
  rows: Row[],
  value: Column,
  spare: Column[],
  account: Account,
): { values: number[]; finding?: string } {
  const column = countColumnOf(value, spare)
  if (!column) return { values }
  const counts = rows.map((row) => looseNumber(cellAt(row, column.index)))
  const idle = values.filter((x, i) => counts[i] === 0 && !Number.isNaN(x))
  if (idle.length === 0) return { values }
  // Values that vary were estimated from their neighbours, and a usual code is judged as one.
  const filler = commonest(idle)
  const filled = countWhere(idle, (x) => x === filler)
  if (filled <= idle.length / 2 || (filler !== 0 && (filled < 3 || mayBeCode(filler))))
    return { values }

  const what = `${filler} (${counted(filled, 'value')})`
  const observed = [...values.keys()].filter((i) => counts[i] > 0 && !Number.isNaN(values[i]))
  const [measured, sizes] = [values, counts].map((all) => observed.map((i) => all[i]))
  if (!assumesCodes(account) || (filler === 0 && mayBeTotal(value, column, measured, sizes))) {
    account.warnings.push(
      maybeUncovered(
        `${what} was read as a measurement, though ${titleOf(column)} is 0 beside it.`,
        say`If it means missing, give ${alsoMissing([filler], account)}.`,
      ),
    )
    return { values }
  }
  return {
    values: values.map((x, i) => (counts[i] === 0 && x === filler ? NaN : x)),
    finding: `${what} was read as missing where ${titleOf(column)} is 0.`,
  }
}

/** Of several, the one named after the value, or else the next after it. */
function countColumnOf(value: Column, spare: Column[]): Column | undefined {
  if (namesCount(value.name)) return undefined
  const found = spare.filter(
    ({ name, numbers }) =>
      namesCount(name, value.name) &&
      numbers.length > 0 &&
      (hasWord(name, COVERAGE) || numbers.every(Number.isInteger)),
  )
  return (
    found.find(({ name }) => !namesCount(name)) ??
    found.find(({ index }) => index > value.index) ??
    found.at(-1)
  )
}

/** No storms do no damage, and no snow cover has no depth: there 0 is true. */
function mayBeTotal(value: Column, count: Column, measured: number[], counts: number[]): boolean {
  // Beside a forecast, obs is what was observed, and no count.
  if (hasWord(count.name, OBSERVATIONS) && !/^obs(ervations?)?$/i.test(count.name)) return false
  if (hasWord(count.name, COVERAGE)) return hasWord(value.name, /^(snow|ice|cloud|burn)/)
  if (counts.every((size) => size >= FEW)) return false
  if (namesAmount(value.name) || hasWord(value.name, /^(total|sum)$/)) return true
  if (namesTemperature(value.name) || hasWord(value.name, /^(mean|average|avg|anom)/)) return false
  // Totals of a few events are never negative, and scatter down to 0.
  const numbers = measured.filter((x) => !mayBeCode(x))
  const centre = mean(numbers)
  const scatter = Math.sqrt(mean(numbers.map((x) => (x - centre) ** 2)))
  return numbers.every((x) => x >= 0) && !(centre > 2.5 * scatter)
}
