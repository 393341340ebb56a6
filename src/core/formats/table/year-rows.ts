import { option, say, setting } from '../../message'
import { warningKind } from '../../warnings'
import { TableFault, quote, type Account } from './account'
import type { Body } from './body'
import { RUNNING_SEASONS, withShortYears } from './calendar-times'
import { holdsYears, isNumeric, lookUpColumn, titleOf, type Column } from './columns'
import { looseNumber } from './numbers'
import { cellAt, type Row } from './rows'
import { isReal, type Stamp } from './stamps'
import { middleOfSeason, monthOfName, partOfName } from './words'

/** A table with a row for each year and a column for each month. */
interface YearRows {
  year: Column
  months: Column[]
}

const secondTable = warningKind({
  code: 'second-table',
  severity: 'note',
  scope: 'record',
  brief: 'a second table left out',
})
export const UNNAMED_MONTHS = warningKind({
  code: 'assumed-months',
  severity: 'note',
  scope: 'record',
  brief: 'columns read as months',
})(
  'With no header, the twelve columns after the year were read as January to December.',
  say`If that is wrong, give ${option('valueColumn')}.`,
)

/** Naming one value column asks for that column alone, as a yearly series. */
export function findYearRows(
  body: Body,
  columns: Column[],
  account: Account,
): YearRows | undefined {
  const { timeColumn, valueColumn, timeKind } = account.settings
  if (
    valueColumn !== undefined ||
    timeKind === 'year' ||
    timeKind === 'number' ||
    timeKind === 'age'
  )
    return undefined
  const given = timeColumn === undefined ? undefined : lookUpColumn(columns, timeColumn)
  if (timeColumn !== undefined && !given) return undefined

  const starts = columns.filter(
    ({ index }) => index > (given?.index ?? 0) && beginsMonths(columns, index),
  )
  if (starts.length > 0) {
    const before = columns.slice(0, starts[0].index)
    const year =
      given ??
      before.find(({ name }) => partOfName(name) === 'year') ??
      before.findLast(holdsYears) ??
      before[before.length - 1]
    if (starts.length > 1 && !given) {
      const second = columns.slice(starts[0].index + 12, starts[1].index).findLast(holdsYears)
      account.warnings.push(
        secondTable(
          'A second table of months stands beside the first, and was left out.',
          second
            ? say`To read it, give ${setting({ timeColumn: second.key })}.`
            : say`To read one of its months, give ${option('valueColumn')}.`,
        ),
      )
    }
    if (middleOfSeason(starts[0].name)) account.warnings.push(RUNNING_SEASONS)
    return { year, months: monthsFrom(columns, starts[0].index) }
  }
  refuseOtherCalendars(columns)
  const unnamed = columns.every(({ name }) => name === '') && [13, 14].includes(columns.length)
  if (!unnamed || !holdsYears(columns[0]) || !isNumeric(columns[1]) || (given?.index ?? 0) !== 0)
    return undefined
  const years = columns[0].numbers
  if (new Set(years).size < years.length / 2) return undefined
  if (!body.psl && !timeKind) account.warnings.push(UNNAMED_MONTHS)
  return { year: columns[0], months: monthsFrom(columns, 1) }
}

function monthsFrom(columns: Column[], start: number): Column[] {
  return columns.slice(start, start + 12)
}

export function beginsMonths(columns: Column[], start: number): boolean {
  const number = (column: Column | undefined): number | undefined =>
    column &&
    (monthOfName(column.name) ??
      middleOfSeason(column.name) ??
      Number(/^(?:m|month[ _]?)?(\d\d?)$/i.exec(column.name)?.[1]))
  const run = monthsFrom(columns, start)
  const initials = run.map(({ name }) => name.toUpperCase()).join('') === 'JFMAMJJASOND'
  const numbered = run.length === 12 && run.every((column, i) => number(column) === i + 1)
  return initials || (numbered && number(columns[start + 12]) !== 13)
}

function refuseOtherCalendars(columns: Column[]): void {
  // A year that runs from July to June may be named after either of its calendar years.
  const months = columns.filter(({ name }) => monthOfName(name))
  if (months.length < 12) return
  throw new TableFault(
    `The months begin with ${titleOf(months[0])}, or are out of order, so their years are unknown. Arrange them from January to December.`,
  )
}

/** Twelve stamps for each row. */
export function stampsOfYearRows(
  rows: Row[],
  { year, months }: YearRows,
  account: Account,
): Stamp[] {
  const stamps = rows.flatMap((row) => {
    const cell = cellAt(row, year.index)
    const january = { year: looseNumber(cell), month: 1 }
    if (!isReal(january))
      throw new TableFault(
        `${quote(cell)} is not a year. Correct or remove that row.`,
        row.line,
        year.index,
      )
    return months.map((_, i) => ({ ...january, month: i + 1 }))
  })
  return withShortYears(stamps, account)
}
