import { say, setting } from '../../message'
import { warningKind } from '../../warnings'
import { TableFault, quote, type Account } from './account'
import { cellAt, countWhere, type Cell, type Row } from './rows'
import { daysOf, isReal, monthOf, stampOfDays, type Stamp } from './stamps'

const packedMonths = warningKind({
  code: 'packed-months',
  severity: 'note',
  scope: 'record',
  brief: 'decimals read as year and month',
})

/** 199506, 1995172, 19950621, 1995062112 and so on; and 06.1995 or 1995.06, which only look like decimals. */
export function packedDates(rows: Row[], column: number, account: Account): Stamp[] | undefined {
  const cells = rows.map((row) => cellAt(row, column))
  const stamps = padMonths(cells).map(unpackDate)
  const share = countWhere(stamps, (stamp) => stamp !== undefined) / stamps.length
  const pointed = /[.,]/.test(String(cells[0]))
  if (
    share < (pointed ? 0.98 : 0.9) ||
    (pointed && new Set(stamps.map((stamp) => stamp?.month)).size < 3)
  )
    return undefined
  const dates = stamps.map((stamp, i) => {
    if (stamp) return stamp
    throw new TableFault(
      say`${quote(cells[i])} is not a date. Correct it, or give ${setting({ timeKind: 'number' })}.`,
      rows[i].line,
      column,
    )
  })
  if (pointed && !account.settings.timeKind) {
    account.warnings.push(
      packedMonths(
        `${quote(cells[0])} was read as a year and a month.`,
        say`If it is a decimal, give ${setting({ timeKind: 'year' })}.`,
      ),
    )
  }
  return dates
}

/** 1995.1, 1995.2 … 1995.12 count months: read as decimals, November would come before February. */
function padMonths(cells: Cell[]): Cell[] {
  const months = cells.map((cell) => /^\d{4}[.,]([1-9]|1[0-2])$/.exec(String(cell))?.[1])
  const has = (month: string | undefined): boolean => months.includes(month)
  if (has(undefined) || !['9', '11', '12'].every(has)) return cells
  if (has('1') && !has('10')) {
    throw new TableFault(
      'The times are a year, a point and a month, but October has lost its zero and looks like January. Write them like 1995-10.',
    )
  }
  return cells.map((cell) => String(cell).replace(/[.,](\d)$/, '.0$1'))
}

function unpackDate(cell: Cell): Stamp | undefined {
  const text = String(cell)
    .replace(/^(\d{6,})\.0$/, '$1')
    .replace(/^(\d{4})[.,]1$/, '$1.10')
    .replace(/^(\d{4})[.,](\d\d)$/, '$1$2')
    .replace(
      /^(\d\d?)\.(\d{4})$/,
      (_, month: string, year: string) => year + month.padStart(2, '0'),
    )
  const [, ordinalYear, dayOfYear] = /^(1[5-9]\d\d|2[0-2]\d\d)([0-3]\d\d)$/.exec(text) ?? []
  if (dayOfYear) {
    const dated = stampOfDays(
      daysOf({ year: Number(ordinalYear), month: 1 }) + Number(dayOfYear) - 1,
    )
    return dated.year === Number(ordinalYear) ? dated : undefined
  }
  const match = /^(1[5-9]\d\d|2[0-2]\d\d)(\d\d)(\d\d)?([01]\d|2[0-4])?([0-5]\d)?([0-5]\d)?$/.exec(
    text,
  )
  if (!match || (match[5] && !match[4])) return undefined
  const [year, month, day, hours = 0, minutes = 0, seconds = 0] = match
    .slice(1)
    .filter(Boolean)
    .map(Number)
  const stamp = { year, month, day, seconds: hours * 3600 + minutes * 60 + seconds }
  return isReal(stamp) ? stamp : undefined
}

/** YYMM or YYMMDD, whose leading zeros may be lost. Undefined for a number that cannot be one. */
export function shortDates(numbers: number[], daily: boolean): (Stamp | undefined)[] {
  return numbers.map((number) => {
    const months = daily ? Math.floor(number / 100) : number
    const [year, month] = [Math.floor(months / 100), months % 100]
    const stamp = { year, month, day: daily ? number % 100 : undefined, shortYear: true }
    return year < 100 && isReal(stamp) ? stamp : undefined
  })
}

/** Plain numbers do not leap from 9812 to 9901 as these do, while their dates run on. */
export function carriesOver(numbers: number[], stamps: Stamp[]): boolean {
  const count = (stamp: Stamp): number => (stamp.day === undefined ? monthOf(stamp) : daysOf(stamp))
  return stamps.some((stamp, i) => {
    if (i === 0 || Math.abs(numbers[i] - numbers[i - 1]) < 70) return false
    const years = Math.abs(stamp.year - stamps[i - 1].year)
    return (
      years === 99 ||
      Math.abs(count(stamp) - count(stamps[i - 1])) <= (stamp.day === undefined ? 1 : 31)
    )
  })
}
