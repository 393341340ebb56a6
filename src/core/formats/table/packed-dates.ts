import { option, say, setting } from '../../message'
import { warningKind } from '../../warnings'
import { TableFault, quote, type Account } from './account'
import { countWhere, type Cell, type Row } from './rows'
import { isReal, type Stamp } from './stamps'

const packedMonths = warningKind({
  code: 'packed-months',
  severity: 'note',
  scope: 'record',
  brief: 'decimals read as year and month',
})

/** 199506, 19950621, 1995062112 and so on; and 06.1995 or 1995.06, which only look like decimals. */
export function packedDates(cells: Cell[], rows: Row[], account: Account): Stamp[] | undefined {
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
    )
  })
  if (pointed && !account.settings.timeKind) {
    account.warnings.push(
      packedMonths(
        `${quote(cells[0])} was read as a year and a month.`,
        say`If it is a decimal, give ${option('timeKind')}.`,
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
