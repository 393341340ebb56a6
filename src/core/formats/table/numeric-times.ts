import { option, say, setting } from '../../message'
import { calendarMonthOf, formatMonth } from '../../series/month'
import { warningKind } from '../../warnings'
import { TableFault, ambiguity, quote, type Account, type Choice } from './account'
import { timesOfStamps, type Times } from './calendar-times'
import { mostly, titleOf, type Column } from './columns'
import {
  allWithin,
  asDayNumbers,
  exampleOf,
  EXCEL_DAYS,
  JULIAN_DAYS,
  MODIFIED_JULIAN_DAYS,
} from './day-numbers'
import { looseNumber, type DecimalMark } from './numbers'
import { carriesOver, packedDates, shortDates } from './packed-dates'
import { asPlainTimes } from './plain-times'
import { cellAt, countWhere, type Row } from './rows'
import { daysOf, monthOf, stampOfDays, type Stamp } from './stamps'
import {
  hasWord,
  namesAge,
  namesDate,
  namesModifiedJulianDay,
  namesYear,
  yearsInUnit,
} from './words'
import { withCenturies } from './written-dates'

/** In months. Covers years printed to two decimals, and fractions counted in days. */
const MONTH_TOLERANCE = 0.15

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

/** `columns` are all of the table's, of which `column` holds the times. */
export function readNumericTimes(
  rows: Row[],
  column: Column,
  columns: Column[],
  mark: DecimalMark,
  account: Account,
): Times {
  const numbers = rows.map((row) => {
    const cell = cellAt(row, column.index)
    const number = looseNumber(cell, mark)
    if (Number.isFinite(number)) return number
    const remedy = say`Write times like 1995-06, 1995-06-21 or 1995.47, or give ${option('timeColumn')}.`
    throw new TableFault(say`${quote(cell)} is not a time. ${remedy}`, row.line, column.index)
  })
  const { name } = column
  const kind = account.settings.timeKind ?? (namesAge(name) ? 'age' : undefined)
  if (kind === 'age') return asAges(numbers, column, account)
  if (kind === 'number' || kind === 'year') return { axis: kind, times: numbers }

  const count =
    kind === 'julian'
      ? JULIAN_DAYS
      : kind === 'mjd' || namesModifiedJulianDay(name)
        ? MODIFIED_JULIAN_DAYS
        : undefined
  if (count && allWithin(numbers, count.range)) return asDayNumbers(numbers, count, account)
  if (kind === 'julian' || kind === 'mjd') throw notOfKind(column, kind)
  const julian = countWhere(numbers, (number) => allWithin([number], JULIAN_DAYS.usual))
  if (julian > 0.9 * numbers.length && allWithin(numbers, JULIAN_DAYS.range) && !namesYear(name)) {
    return asDayNumbers(numbers, JULIAN_DAYS, account)
  }

  const namedShort = hasWord(name, /^yymm(dd)?$/)
  const packed =
    (namedShort ? undefined : packedDates(rows, column.index, account)) ??
    readShortDates(numbers, rows, column, namedShort, account) ??
    packedDates(rows, column.index, account)
  if (packed) return timesOfStamps(packed, account)
  const years: [number, number] = namesYear(name)
    ? [-Infinity, 9999]
    : kind
      ? [1000, 9999]
      : [1500, 2300]
  if (allWithin(numbers, years)) return asYears(numbers, account)
  if ((kind || namesDate(name)) && allWithin(numbers, EXCEL_DAYS.range)) {
    if (kind) return asDayNumbers(numbers, EXCEL_DAYS, account)
    throw whichDays(numbers, column)
  }
  if (kind) throw notOfKind(column, kind)
  if (namesYear(name)) return { axis: 'year', times: numbers }
  return asPlainTimes(numbers, column, { rows, columns }, account)
}

function notOfKind(column: Column, kind: string): TableFault {
  return new TableFault(
    say`The numbers under ${titleOf(column)} are no such times, so ${option('timeKind')} cannot be ${kind}. Leave it out, or give ${setting({ timeKind: 'number' })}.`,
  )
}

/** YYMM and YYMMDD look like any other numbers, so a name or an option must confirm them. */
function readShortDates(
  numbers: number[],
  rows: Row[],
  column: Column,
  named: boolean,
  account: Account,
): Stamp[] | undefined {
  const { timeKind, firstYear } = account.settings
  const daily =
    hasWord(column.name, /^yymmdd$/) ||
    mostly(column, (cell) => String(cell).replace(/\.0$/, '').length > 4)
  const tried = shortDates(numbers, daily)
  const stamps = tried.filter((stamp) => stamp !== undefined)
  if (stamps.length < 0.9 * numbers.length || namesYear(column.name)) return undefined
  const evident = carriesOver(
    numbers.filter((_, i) => tried[i]),
    stamps,
  )
  // Years and Excel's day numbers may pass for them by chance.
  const rivalled = allWithin(numbers, daily ? EXCEL_DAYS.usual : [1000, 2300])
  const asked = firstYear !== undefined || (timeKind !== undefined && (evident || !rivalled))
  if (!named && !asked) {
    if (!evident || stamps.length < numbers.length || (rivalled && stamps.length < 13))
      return undefined
    const [form, kind] = daily ? ['YYMMDD', 'date'] : ['YYMM', 'month']
    const text = `The numbers in ${titleOf(column)}, such as ${column.cells[0]}, look like ${form}.`
    throw ambiguity('timeKind', text, [
      [kind, `Dates written as ${form}`],
      ['number', 'Plain numbers'],
    ])
  }
  const row = rows[tried.indexOf(undefined)]
  if (!row) return withCenturies(stamps, account)
  const cause = `${quote(cellAt(row, column.index))} is not a date. Correct or remove it.`
  throw new TableFault(cause, row.line, column.index)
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

function whichDays(numbers: number[], column: Column): TableFault {
  const months = new Set(numbers.map((number) => monthOf(stampOfDays(number + EXCEL_DAYS.epoch))))
  const choices: Choice[] = [
    ['date', `Excel’s day numbers: ${exampleOf(EXCEL_DAYS, numbers[0])}`],
    ['month', 'Excel’s day numbers, one for each month'],
    ['mjd', `Modified Julian days: ${exampleOf(MODIFIED_JULIAN_DAYS, numbers[0])}`],
    ['number', 'Plain numbers'],
  ]
  return ambiguity(
    'timeKind',
    `The dates under ${titleOf(column)} are bare numbers.`,
    choices.filter(([kind]) => kind !== 'month' || months.size === new Set(numbers).size),
  )
}
