import { option, say } from '../../message'
import { warningKind } from '../../warnings'
import type { Account } from './account'
import type { Body } from './body'
import { readStamps, timesOfStamps, type Times } from './calendar-times'
import { mostly, titleOf, type Column } from './columns'
import { findDayGrid, stampsOfDayGrid, type DayGrid } from './day-grids'
import type { DecimalMark } from './numbers'
import { readNumericTimes } from './numeric-times'
import type { Row } from './rows'
import { isDate } from './stamps'
import { findTimeColumns, listTimeColumns } from './time-columns'
import type { TimeColumns } from './time-parts'
import { inZones } from './time-zones'
import { partOfName } from './words'
import { findYearRows, stampsOfYearRows } from './year-rows'

/** Where a table has its times. */
export interface TimeLayout {
  times: Column[]
  /** Where each row has one time. */
  parts?: TimeColumns
  /** Where the values have a column for each month or each day. */
  across?: Column[]
  /** Where only some of the cells under `across` have a time. */
  grid?: DayGrid
  /** One for each value. Where each row has one time, `some` rows may stand for all. */
  readTimes(mark: DecimalMark, some?: Row[]): Times
}

const assumedTimeColumn = warningKind({
  code: 'assumed-time-column',
  severity: 'note',
  scope: 'record',
  brief: 'time column assumed',
})

/** Records the columns' role in the preview and the parameters. */
export function assign(chosen: Column[], role: 'time' | 'value', account: Account): Column[] {
  const { preview, parameters } = account
  for (const { index } of chosen) preview.columns[index].role = role
  if (role === 'time' || chosen.length === 1)
    parameters[`${role}Column`] = chosen.map(({ key }) => key).join()
  const each = `a column for each ${chosen.length === 12 ? 'month' : 'day'}`
  const source = chosen.length >= 12 ? each : chosen.map(titleOf).join(', ')
  preview.understood.push(`The ${role}s come from ${source}.`)
  return chosen
}

export function findTimeLayout(body: Body, columns: Column[], account: Account): TimeLayout {
  const { rows } = body
  const { settings } = account
  const grid = findDayGrid(rows, columns, account)
  if (grid) {
    return {
      times: assign(listTimeColumns(grid.parts), 'time', account),
      across: assign(grid.values, 'value', account),
      grid,
      readTimes: () => timesOfStamps(stampsOfDayGrid(rows, grid, account), account),
    }
  }
  const yearRows = findYearRows(body, columns, account)
  if (yearRows) {
    return {
      times: assign([yearRows.year], 'time', account),
      across: assign(yearRows.months, 'value', account),
      readTimes: () => timesOfStamps(stampsOfYearRows(rows, yearRows, account), account),
    }
  }
  const parts = findTimeColumns(rows, columns, settings)
  const times = assign(listTimeColumns(parts), 'time', account)
  for (const part of settings.timeColumn ? [] : (['month', 'day'] as const)) {
    const column = parts[part]
    if (!column?.name || partOfName(column.name) || column.numbers.length === 0) continue
    account.warnings.push(
      assumedTimeColumn(
        `${titleOf(column)} was read as the ${part}.`,
        say`If that is wrong, give ${option('timeColumn')}.`,
      ),
    )
  }
  if (parts.dayOfYear?.name === '' && Math.max(...parts.dayOfYear.numbers) <= 12) {
    account.warnings.push(
      assumedTimeColumn(
        `The numbers in ${titleOf(parts.dayOfYear)} were read as days of the year.`,
      ),
    )
  }
  return {
    times,
    parts,
    readTimes: (mark, some = rows) =>
      times.length === 1 && !mostly(times[0], isDate)
        ? readNumericTimes(some, times[0], columns, mark, account)
        : timesOfStamps(inZones(readStamps(some, parts, account), some, columns, account), account),
  }
}
