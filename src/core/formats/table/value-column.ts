import { option, say, setting } from '../../message'
import { warningKind } from '../../warnings'
import { TableFault, listed, type Account } from './account'
import {
  holdsYears,
  isConstant,
  isRowIndex,
  mostly,
  requireColumn,
  titleOf,
  type Column,
} from './columns'
import { allWithin, JULIAN_DAYS, MODIFIED_JULIAN_DAYS } from './day-numbers'
import { labelsRows } from './row-labels'
import { isTrace, looseNumber } from './numbers'
import { cellAt, countWhere, isMonotonic, type Row } from './rows'
import { isDate } from './stamps'
import { hasWord, namesTime, partOfName } from './words'

export const VALUE_NAME = /^(value|observed|wert|valeur|valor)$/i
const DESCRIPTIVE_WORD =
  /^(id|station|stations|wmo|code|flag|qc|qn|lat|latitude|lon|longitude|elevation|depth|count|soundings|n?days|unc|uncertainty|error|sigma|quarter|week|season)$/

export const chosenColumn = warningKind({
  code: 'chosen-value-column',
  severity: 'note',
  scope: 'record',
  brief: 'one of several value columns',
})

/** The first column of measurements after the time. A choice among several is reported. */
export function findValueColumn(
  rows: Row[],
  columns: Column[],
  times: Column[],
  account: Account,
): Column {
  const given = account.settings.valueColumn
  const others = columns.filter((column) => !times.includes(column))
  if (given !== undefined) {
    const column = requireColumn(columns, given, 'valueColumn')
    const namesake = others.find(({ name }) => looseNumber(name) === looseNumber(given))
    if (namesake && namesake !== column && column.name !== given) {
      account.warnings.push(
        chosenColumn(
          `The values are from column ${given}, which is ${titleOf(column)}.`,
          say`To read ${titleOf(namesake)}, give ${setting({ valueColumn: namesake.key })}.`,
        ),
      )
    }
    if (others.includes(column)) return column
    throw new TableFault(
      say`The time and the value are both ${titleOf(column)}. Give ${option('timeColumn')} and ${option('valueColumn')}.`,
    )
  }
  const byName = others.find(({ name }) => VALUE_NAME.test(name))
  if (byName) return byName

  const candidates = valueCandidates(rows, others, times, columns)
  const [chosen] = candidates
  if (!chosen)
    throw new TableFault(
      say`No column of numbers was found beside the time. Give ${option('valueColumn')}, or check ${option('separator')}.`,
    )

  const passedOver = others.filter((column) =>
    candidates.includes(column)
      ? column !== chosen
      : column.index > times[0].index && column.index < chosen.index && column.name !== '',
  )
  if (passedOver.length > 0) {
    const rest = listed(passedOver.map(titleOf))
    account.warnings.push(
      chosenColumn(
        `The values are from ${titleOf(chosen)}.`,
        say`To read another (${rest}), give ${option('valueColumn')}.`,
      ),
    )
  }
  return chosen
}

/** Those of `others` that hold numbers, the likeliest measurements first. */
export function valueCandidates(
  rows: Row[],
  others: Column[],
  times: Column[],
  columns: Column[],
): Column[] {
  // A column with stray text in it stays a candidate: it must be refused, and not passed over.
  const candidates = others.filter(
    (column) =>
      mostly(
        column,
        (cell) => isTrace(cell) || (/^[^\p{L}]{0,3}\d/u.test(String(cell)) && !isDate(cell)),
      ) &&
      !isRowIndex(column, columns) &&
      !repeatsYear(column, times[0]),
  )
  const demerits = (column: Column): number =>
    (namesTime(column.name) ? (partOfName(column.name) ? 16 : 4) : 0) +
    (hasWord(column.name, DESCRIPTIVE_WORD) || /^(level|pressure_hpa)$/i.test(column.name)
      ? 4
      : 0) +
    (countsDays(column) || dividesTime(column, times, rows) || labelsRows(column, times, rows)
      ? 4
      : 0) +
    (isConstant(column) ? 2 : 0) +
    (column.index < times[0].index ? 1 : 0)
  return candidates.sort((a, b) => demerits(a) - demerits(b))
}

/** The same time once more, as a decimal year. */
function repeatsYear({ numbers }: Column, time: Column): boolean {
  const years = holdsYears(time)
    ? time.numbers.map(Math.floor)
    : time.cells.map((cell) => Number(/\d{4}/.exec(String(cell))?.[0]))
  return (
    numbers.length === years.length &&
    numbers.every((number, i) => Math.abs(number - years[i] - 0.5) <= 0.51)
  )
}

/** It counts up while the time stands still, as the weeks or pentads of a year do. */
function dividesTime(column: Column, times: Column[], rows: Row[]): boolean {
  const tried = rows.slice(0, 500)
  const at = (i: number, { index }: Column): number => looseNumber(cellAt(tried[i], index))
  const still = [...tried.keys()].filter(
    (i) =>
      i > 0 && times.every(({ index }) => cellAt(tried[i], index) === cellAt(tried[i - 1], index)),
  )
  const counting = countWhere(still, (i) => Math.abs(at(i, column) - at(i - 1, column)) === 1)
  return still.length >= Math.max(3, tried.length / 2) && counting > 0.9 * still.length
}

/** The same time once more, as a Julian day with no name. */
function countsDays({ name, numbers }: Column): boolean {
  const usual = [JULIAN_DAYS, MODIFIED_JULIAN_DAYS].some((count) => allWithin(numbers, count.usual))
  return name === '' && usual && numbers.length > 12 && isMonotonic(numbers)
}
