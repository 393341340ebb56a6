import { option, say } from '../../message'
import { formatTime } from '../../series/time-axis'
import { warningKind } from '../../warnings'
import { TableFault, ambiguity, quote, type Account } from './account'
import { cellAt, isMonotonic, type Row } from './rows'
import {
  daysOf,
  isReal,
  monthOf,
  splitDate,
  toStamp,
  type DateOrder,
  type Stamp,
  type WrittenDate,
} from './stamps'

const ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day, month, year',
  mdy: 'month, day, year',
  ymd: 'year, month, day',
}
/** Two-digit years are taken to end no later than this. */
const LATEST_SHORT_YEAR = 2039

interface Candidate {
  order: DateOrder
  stamps: Stamp[]
}

const mixedDates = warningKind({
  code: 'mixed-dates',
  severity: 'caution',
  scope: 'record',
  brief: 'dates written in two ways',
})
const assumedOrder = warningKind({
  code: 'assumed-date-order',
  severity: 'note',
  scope: 'record',
  brief: 'date order assumed',
})
const assumedCentury = warningKind({
  code: 'assumed-century',
  severity: 'note',
  scope: 'record',
  brief: 'century assumed',
})

/** Reads a column of dates in the one order of fields that fits them all. */
export function readWrittenDates(rows: Row[], column: number, account: Account): Stamp[] {
  const unreadable = (row: Row, how: string = ''): TableFault =>
    new TableFault(
      `${quote(cellAt(row, column))} is not a date${how}. Correct or remove it.`,
      row.line,
      column,
    )
  const dates = rows.map((row) => {
    const date = splitDate(cellAt(row, column))
    if (!date) throw unreadable(row)
    return date
  })
  const given = account.settings.dateOrder
  const open = dates.some(
    ({ fields }) =>
      fields.length === 3 && fields[0].length < 4 && fields.every((field) => field < 'a'),
  )
  const orders: DateOrder[] = given ? [given] : open ? ['dmy', 'mdy', 'ymd'] : ['dmy']
  const tried = orders.map((order) => ({ order, stamps: readUntilFault(dates, order) }))
  const fitting = tried.filter(({ stamps }) => stamps.length === dates.length)
  if (fitting.length === 0) {
    const [best] = tried.sort((a, b) => b.stamps.length - a.stamps.length)
    throw unreadable(
      rows[best.stamps.length],
      open ? ` in the order ${ORDER_NAMES[best.order]}` : '',
    )
  }
  const { order, stamps } = chooseOrder(fitting, rows, column, account)
  if (open) {
    account.parameters.dateOrder = order
    if (dates.some(({ fields }) => fields[0].length === 4)) {
      account.warnings.push(
        mixedDates(
          'The dates are written in two ways. A spreadsheet that converts only some may swap their day and month: check them.',
        ),
      )
    }
    account.preview.understood.push(`Dates are written as ${ORDER_NAMES[order]}.`)
  }
  return withCenturies(stamps, account)
}

function readUntilFault(dates: WrittenDate[], order: DateOrder): Stamp[] {
  const stamps: Stamp[] = []
  for (const date of dates) {
    const stamp = toStamp(date, order)
    if (!stamp) break
    stamps.push(stamp)
  }
  return stamps
}

function chooseOrder(
  fitting: Candidate[],
  rows: Row[],
  column: number,
  account: Account,
): Candidate {
  if (fitting.length === 1) return fitting[0]
  const days = fitting.map(({ stamps }) => stamps.map(daysOf))
  const differing = rows.findIndex((_, i) => days.some((other) => other[i] !== days[0][i]))
  if (differing < 0) return fitting[0]

  const example = cellAt(rows[differing], column)
  const read = ({ stamps }: Candidate): string =>
    formatTime('date', daysOf(inCenturyFrom(LATEST_SHORT_YEAR - 99, stamps[differing])))
  // Nobody writes the month first with points, or measures on the first twelve days of each January.
  const dotted = ({ order }: Candidate): boolean =>
    order === 'dmy' && /^\d+\.\d/.test(String(example))
  const likely = [runsMonthly, dotted, runsDaily]
    .map((test) => fitting.filter(test))
    .find((kept) => kept.length === 1)
  if (!likely) {
    throw ambiguity(
      'dateOrder',
      `${quote(example)} may be ${fitting.map(read).join(' or ')}.`,
      fitting.map((candidate) => [
        candidate.order,
        `${read(candidate)} (${ORDER_NAMES[candidate.order]})`,
      ]),
      rows[differing].line,
      column,
    )
  }
  account.warnings.push(
    assumedOrder(
      `${quote(example)} was read as ${read(likely[0])}.`,
      say`If that is wrong, give ${option('dateOrder')}.`,
    ),
  )
  return likely[0]
}

function runsMonthly({ stamps }: Candidate): boolean {
  return mostlyStepsByOne(stamps.map(monthOf), 12)
}

function runsDaily({ stamps }: Candidate): boolean {
  const days = stamps.map(daysOf)
  return isMonotonic(days) && mostlyStepsByOne(days.map(Math.floor), 31)
}

/** Only a run longer than `cycle` shows which field carries over into which. */
function mostlyStepsByOne(times: number[], cycle: number): boolean {
  const distinct = [...new Set(times)].sort((a, b) => a - b)
  const single = distinct.filter((time, i) => time - distinct[i - 1] === 1)
  return distinct.length > cycle && single.length >= distinct.length / 2
}

/** The record is taken to begin after the longest run of two-digit years that it lacks. */
export function withCenturies(stamps: Stamp[], account: Account): Stamp[] {
  const short = stamps.filter((stamp) => stamp.shortYear).map((stamp) => stamp.year)
  if (short.length === 0) return stamps
  let first = account.settings.firstYear
  if (first === undefined) {
    const years = [...new Set(short)].sort((a, b) => a - b)
    const gaps = years.map((year, i) =>
      i === 0 ? year + 100 - years[years.length - 1] : year - years[i - 1],
    )
    const longest = Math.max(...gaps)
    const [start, span] = [longest === 1 ? short[0] : years[gaps.indexOf(longest)], 100 - longest]
    first = start + 100 * Math.floor((LATEST_SHORT_YEAR - span - start) / 100)
    account.warnings.push(
      assumedCentury(
        `Years have two digits, and were read as ${first} to ${first + span}.`,
        say`If that is wrong, give ${option('firstYear')}.`,
      ),
    )
  }
  account.parameters.firstYear = first
  const placed = stamps.map((stamp) => inCenturyFrom(first, stamp))
  const unreal = placed.find((stamp) => !isReal(stamp))
  if (unreal)
    throw new TableFault(
      say`The year ${unreal.year} had no 29 February. Check ${option('firstYear')}.`,
    )
  return placed
}

function inCenturyFrom(first: number, stamp: Stamp): Stamp {
  return stamp.shortYear
    ? { ...stamp, year: stamp.year + 100 * Math.ceil((first - stamp.year) / 100) }
    : stamp
}
