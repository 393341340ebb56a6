import { ambiguity, type Choice } from './account'
import { holdsYears, isConstant, within, type Column } from './columns'
import { looseNumber } from './numbers'
import { cellAt, countWhere, type Row } from './rows'

type Part = 'year' | 'month' | 'day' | 'day of the year' | 'hour'

/** In the order in which the option `timeColumn` takes them. */
const RANGES: [Part, number, number][] = [
  ['year', 0, 99],
  ['month', 1, 12],
  ['day of the year', 1, 366],
  ['day', 1, 31],
  ['hour', 0, 24],
]
const DATES: Part[][] = [
  ['year', 'month'],
  ['month', 'year'],
  ['year', 'day of the year'],
  ['year', 'month', 'day'],
  ['month', 'day', 'year'],
  ['day', 'month', 'year'],
]

/**
 * The first columns of a table with no header may be a date, though its year has two digits or its
 * days are few. Any one of them would make a wrong time, so they are offered together.
 */
export function askAboutDateColumns(rows: Row[], columns: Column[]): void {
  if (columns.some(({ name }) => name !== '')) return
  const fitting = DATES.flatMap((date) => {
    const withHour: Part[][] = date.some((part) => part.startsWith('day'))
      ? [[...date, 'hour']]
      : []
    return [date, ...withHour].find((parts) => fits(parts, rows, columns))?.join() ?? []
  })
  // Where a year and a month tell the rows apart, what follows them is no day.
  const shortest = fitting.includes('year,month') ? ['year,month'] : fitting
  const choices = shortest.map((order): Choice => {
    const keys = RANGES.flatMap(([part]) => columns[order.split(',').indexOf(part)]?.key ?? [])
    return [keys.join(), order.replaceAll(',', ', ')]
  })
  if (choices.length === 0) return
  const readings = choices.map(([keys, label]) =>
    choices.length > 1 ? `${label} (${keys})` : label,
  )
  throw ambiguity('timeColumn', `The first columns look like ${readings.join(' or ')}.`, choices)
}

function fits(parts: Part[], rows: Row[], columns: Column[]): boolean {
  if (columns.length <= parts.length || rows.length < 4) return false
  const ranges = RANGES.filter(([part]) => parts.includes(part))
  const columnOf = (part: Part): Column => columns[parts.indexOf(part)]
  const year = columnOf('year')
  const ranged = ranges.every(
    ([part, low, high]) =>
      within(columnOf(part), low, high) || (part === 'year' && holdsYears(year)),
  )
  if (!ranged || (parts.includes('day') && countWhere(columnOf('day').numbers, (x) => x === 0) > 1))
    return false
  // Quarters stop at 4, and pentads at 73.
  const last = ranges[ranges.length - 1][0]
  const reach = (part: Part): number => Math.max(...columnOf(part).numbers)
  if (last === 'month' && (reach(last) <= 4 || (parts[0] === 'month' && isConstant(year))))
    return false
  const fewest =
    last !== 'hour' ? 73 : isConstant(year) && columnOf(last).numbers.includes(0) ? 1 : 12
  if (parts.includes('day of the year') && reach('day of the year') <= fewest) return false

  const times = rows
    .slice(0, 2000)
    .map((row) => ranges.map(([part]) => looseNumber(cellAt(row, columnOf(part).index))))
  // Nearly every row must be later than the one before, and mostly by its last part alone.
  const steps = times.slice(1).map((time, i) => {
    const place = time.findIndex((number, j) => number !== times[i][j])
    const step = time[place] - times[i][place]
    return { place, sign: Math.sign(place === 0 && Math.abs(step) === 99 ? -step : step) }
  })
  const ordered = [1, -1].some(
    (way) => countWhere(steps, ({ sign }) => sign === way) >= 0.98 * steps.length,
  )
  return (
    ordered && countWhere(steps, ({ place }) => place === ranges.length - 1) >= 0.45 * steps.length
  )
}
