import { option, say, setting } from '../../message'
import { calendarMonthOf, formatMonth } from '../../series/month'
import { warningKind } from '../../warnings'
import { TableFault, ambiguity, quote, type Account } from './account'
import { timesOfStamps, type Times } from './calendar-times'
import { titleOf, type Column } from './columns'
import { looseNumber, type DecimalMark } from './numbers'
import { packedDates } from './packed-dates'
import { cellAt, countWhere, type Row } from './rows'
import { daysOf, stampOfDays } from './stamps'
import { namesAge, namesDate, namesYear, yearsInUnit } from './words'

/** In months. Covers years printed to two decimals, and fractions counted in days. */
const MONTH_TOLERANCE = 0.15
/** Excel's day 0, in days since 1970. */
const EXCEL_EPOCH = -25_569

const decreasingTimes = warningKind({
  code: 'decreasing-times',
  severity: 'caution',
  scope: 'record',
  brief: 'times decrease',
})
const scaledAges = warningKind({
  code: 'scaled-ages',
  severity: 'note',
  scope: 'record',
  brief: 'ages converted to years',
})
const decimalYears = warningKind({
  code: 'decimal-years',
  severity: 'note',
  scope: 'record',
  brief: 'decimal years read as months',
})
const excelDays = warningKind({
  code: 'excel-days',
  severity: 'note',
  scope: 'record',
  brief: 'times read as day numbers',
})

export function readNumericTimes(
  rows: Row[],
  column: Column,
  mark: DecimalMark,
  account: Account,
): Times {
  const cells = rows.map((row) => cellAt(row, column.index))
  const numbers = cells.map((cell, i) => {
    const number = looseNumber(cell, mark)
    if (Number.isFinite(number)) return number
    const remedy = say`Write times like 1995-06, 1995-06-21 or 1995.47, or give ${option('timeColumn')}.`
    throw new TableFault(say`${quote(cell)} is not a time. ${remedy}`, rows[i].line)
  })
  const kind = account.settings.timeKind ?? (namesAge(column.name) ? 'age' : undefined)
  if (kind === 'age') return asAges(numbers, column, account)
  if (kind === 'number' || kind === 'year') return { axis: kind, times: numbers }

  const packed = packedDates(cells, rows, account)
  if (packed) return timesOfStamps(packed, account)
  const [low, high] =
    kind || namesYear(column.name)
      ? [kind && !namesYear(column.name) ? 1000 : -Infinity, 9999]
      : [1500, 2300]
  if (numbers.every((number) => number >= low && number <= high)) return asYears(numbers, account)
  if (kind || namesDate(column.name)) return asExcelDays(numbers, column, account)
  if (namesYear(column.name)) return { axis: 'year', times: numbers }
  if (
    numbers[0] > numbers[numbers.length - 1] &&
    numbers.every((number, i) => !(number > numbers[i - 1]))
  ) {
    account.warnings.push(
      decreasingTimes(
        'The times decrease.',
        say`If they are years before present, give ${setting({ timeKind: 'age' })}.`,
      ),
    )
  }
  return { axis: 'number', times: numbers }
}

function asAges(ages: number[], { name }: Column, account: Account): Times {
  const scale = yearsInUnit(name)
  if (scale > 1)
    account.warnings.push(
      scaledAges(`The ages under ${quote(name)} were multiplied by ${scale} to give years.`),
    )
  return {
    axis: 'age',
    times: ages.map((age) => 0 - (scale > 1 ? Number((age * scale).toPrecision(14)) : age)),
  }
}

/** Decimal years are months when all fall on the middle, or all on the start, of one. */
function asYears(years: number[], account: Account): Times {
  const { timeKind } = account.settings
  if (timeKind === 'date') return { axis: 'date', times: years.map(daysOfYear) }
  const offset = [0.5, 0].find((shift) =>
    years.every(
      (year) => Math.abs(year * 12 - shift - Math.round(year * 12 - shift)) <= MONTH_TOLERANCE,
    ),
  )
  const months = years.map((year) => Math.round(year * 12 - (offset ?? 0.5)))
  const distinct = new Set(months)
  const monthly =
    offset !== undefined &&
    distinct.size === new Set(years).size &&
    months.every((month) => month >= 0) &&
    countWhere([...distinct], (month) => distinct.has(month + 1)) >= distinct.size / 4
  if (!monthly && timeKind !== 'month') return { axis: 'year', times: years }

  const example = `${years[0]} was read as ${formatMonth(months[0])}`
  if (offset === 0 && calendarMonthOf(months[0]) === 1) {
    account.warnings.push(
      decimalYears(
        `${example}, since a year's fraction counts from 1 January.`,
        'If it is year + month / 12, subtract 1/12.',
      ),
    )
  }
  account.preview.understood.push(`Decimal years stand for months: ${example}.`)
  return { axis: 'month', times: months }
}

function daysOfYear(decimal: number): number {
  const year = Math.floor(decimal)
  const [start, end] = [year, year + 1].map((each) => daysOf({ year: each, month: 1 }))
  return start + (decimal - year) * (end - start)
}

function asExcelDays(numbers: number[], column: Column, account: Account): Times {
  const { timeKind } = account.settings
  if (!numbers.every((number) => number > 60 && number < 150_000)) {
    if (!timeKind) return { axis: 'number', times: numbers }
    throw new TableFault(
      say`The numbers under ${titleOf(column)} are not dates or years, so ${option('timeKind')} cannot be ${timeKind}.`,
    )
  }
  const stamps = numbers.map((number) => stampOfDays(number + EXCEL_EPOCH))
  const example = `${numbers[0]} is in ${stamps[0].year}`
  if (!timeKind) {
    throw ambiguity('timeKind', `The dates under ${titleOf(column)} are bare numbers.`, [
      ['date', `Excel’s day numbers (${example})`],
      ['month', 'Excel’s day numbers, one for each month'],
      ['number', 'Plain numbers'],
    ])
  }
  account.warnings.push(excelDays(`The times were read as Excel's day numbers: ${example}.`))
  return timesOfStamps(stamps, account)
}
