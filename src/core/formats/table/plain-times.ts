import { joinMessages, say, setting } from '../../message'
import { warningKind } from '../../warnings'
import { ambiguity, quote, singleTime, type Account, type Choice } from './account'
import type { Times } from './calendar-times'
import { holdsYears, isConstant, isNumeric, titleOf, type Column } from './columns'
import { allWithin, exampleOf, EXCEL_DAYS, MODIFIED_JULIAN_DAYS } from './day-numbers'
import type { Row } from './rows'
import { orderedColumns, soleTime } from './time-columns'
import { namesTime } from './words'

const ABSCISSA = /^(x|i|n|index|step|sample|obs|observation)$/i

const decreasingTimes = warningKind({
  code: 'decreasing-times',
  severity: 'caution',
  scope: 'record',
  brief: 'times decrease',
})
const plainTimes = warningKind({
  code: 'plain-times',
  severity: 'note',
  scope: 'record',
  brief: 'times read as plain numbers',
})

/**
 * Numbers that are no dates or years. Any column may hold such, so they are the times only where
 * the user or the header says so, or where they count the rows and nothing else could be the time.
 */
export function asPlainTimes(
  numbers: number[],
  column: Column,
  table: { rows: Row[]; columns: Column[] },
  account: Account,
): Times {
  const named = namesTime(column.name)
  const dayCounts = [EXCEL_DAYS, MODIFIED_JULIAN_DAYS].filter(({ usual }) =>
    allWithin(numbers, usual),
  )
  if (!named && account.settings.timeColumn === undefined) {
    checkRivals(column, table)
    // After a year that never changes, a count is one of days, weeks or hours.
    const counter = countsRows(numbers) && !table.columns.slice(0, column.index).some(holdsYears)
    if (!ABSCISSA.test(column.name) && !counter) {
      const choices: Choice[] = [
        ['number', 'Plain numbers'],
        ['age', 'Years before present'],
      ]
      if (allWithin(numbers, [-9999, 9999])) choices.push(['year', 'Calendar years'])
      for (const count of dayCounts)
        choices.push([count.kind, `As ${count.name}, ${exampleOf(count, numbers[0])}`])
      throw ambiguity(
        'timeKind',
        `Nothing says what the numbers in ${titleOf(column)} are.`,
        choices,
      )
    }
  }
  const ages = say`If they are years before present, give ${setting({ timeKind: 'age' })}.`
  if (
    numbers[0] > numbers[numbers.length - 1] &&
    numbers.every((number, i) => !(number > numbers[i - 1]))
  ) {
    account.warnings.push(decreasingTimes('The times decrease.', ages))
  } else if (!named || dayCounts.length > 0) {
    const days = dayCounts.map(
      ({ name, kind }) => say`For ${name}, give ${setting({ timeKind: kind })}.`,
    )
    account.warnings.push(
      plainTimes(
        `The times in ${titleOf(column)} were read as plain numbers.`,
        joinMessages([ages, ...days]),
      ),
    )
  }
  return { axis: 'number', times: numbers }
}

function checkRivals(column: Column, { rows, columns }: { rows: Row[]; columns: Column[] }): void {
  const sole = soleTime(columns)
  if (sole) throw singleTime(`${titleOf(sole)} is ${quote(sole.cells[0])}`)
  const varying = columns.filter((other) => isNumeric(other) && !isConstant(other))
  const ordered = orderedColumns(rows, varying)
  if (varying.length < 3 || ordered.every((other) => other === column)) return
  throw ambiguity(
    'timeColumn',
    'Several columns could be the time, and none is named as one.',
    ordered.map((other) => [other.key, `${titleOf(other)}, from ${other.cells[0]}`]),
  )
}

/** 1, 2, 3 and so on, from 0 or 1, perhaps with gaps. */
function countsRows(numbers: number[]): boolean {
  const steps = numbers.slice(1).map((number, i) => number - numbers[i])
  return (
    (numbers[0] === 0 || numbers[0] === 1) &&
    steps.every((step) => Number.isInteger(step) && step > 0) &&
    numbers[numbers.length - 1] <= 2 * numbers.length
  )
}
