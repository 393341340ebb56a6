import { option, say, setting } from '../../message'
import type { Series } from '../../series/series'
import { formatTime, type TimeAxis } from '../../series/time-axis'
import { mean } from '../../statistics'
import { warningKind, type Warning } from '../../warnings'
import { ambiguity, counted, linesWord, singleTime, type Account, type Choice } from './account'
import { isNumeric, titleOf, type Column } from './columns'
import { cellAt, type Row } from './rows'
import { describeTables, joinedTables, rangeOf, tablesByTime, whichTable } from './stacked-tables'
import { hasWord } from './words'

/** One value for each item, in the file's order. In a table of years, twelve share a row. */
export interface Observations {
  axis: TimeAxis
  times: number[]
  values: number[]
  rows: Row[]
}

const MOST_SERIES = 500
export const SERIES_WORD =
  /^(station|site|entity|country|region|source|variable|element|series|level)$/

export const repeatedTimes = warningKind({
  code: 'repeated-times',
  severity: 'note',
  scope: 'record',
  brief: 'repeated times',
})
const joinedRows = warningKind({
  code: 'joined-rows',
  severity: 'caution',
  scope: 'record',
  brief: 'rows of several kinds joined',
})

/** Each row once, with its first time. */
export function timesOfRows({ times, rows }: Observations): { times: number[]; rows: Row[] } {
  const opens = (_: unknown, i: number): boolean => rows[i] !== rows[i - 1]
  return { times: times.filter(opens), rows: rows.filter(opens) }
}

/** Sorts by time, and settles what a time that occurs twice means. `spare` are the unused columns. */
export function toSeries(observations: Observations, spare: Column[], account: Account): Series {
  const { axis, times, values, rows } = observations
  const groups = groupByTime(times)
  const repeated = groups.filter((group) => group.length > 1)
  const measured = (group: number[]): number[] =>
    group.map((i) => values[i]).filter((value) => !Number.isNaN(value))
  const conflict = repeated.find((group) => new Set(measured(group)).size > 1)
  const given = account.settings.repeatedTimes
  if (!given) checkOneSeries(observations, groups, spare, account)
  if (conflict && groups.length === 1 && !given) {
    throw singleTime(`it is ${formatTime(axis, times[0])}`)
  }

  // Two samples of an ice core may well have one age, but a month has one mean.
  const mayRepeat = account.repeatsAllowed || axis === 'age' || axis === 'number'
  if (conflict) checkOneTable(observations, mayRepeat, account)
  const rule = given ?? (conflict && mayRepeat ? 'keep' : undefined)
  if (repeated.length > 0) {
    const group = conflict ?? repeated[0]
    const example = `${formatTime(axis, times[group[0]])} is on ${linesWord(account)} ${rows[group[0]].line} and ${rows[group[1]].line}`
    if (conflict && !rule) throw whichRule(example)
    const outcome =
      rule === 'keep'
        ? 'All were kept'
        : conflict
          ? `The ${rule} was taken`
          : 'The values agree, and were taken once'
    account.warnings.push(
      repeatedTimes(
        `Found ${counted(repeated.length, 'time')} more than once: ${example}. ${outcome}.`,
      ),
    )
    if (rule) account.parameters.repeatedTimes = rule
  }
  const kept = rule === 'keep' ? groups.flat().map((i) => [i]) : groups
  const merge = (group: number[]): number => {
    if (group.length === 1) return values[group[0]]
    return rule === 'mean'
      ? mean(measured(group))
      : (measured(group).at(rule === 'last' ? -1 : 0) ?? NaN)
  }
  return {
    axis,
    times: Float64Array.from(kept, ([i]) => times[i]),
    values: Float64Array.from(kept, merge),
  }
}

export function groupByTime(times: number[]): number[][] {
  const groups: number[][] = []
  for (const i of [...times.keys()].sort((a, b) => times[a] - times[b])) {
    const last = groups.at(-1)
    if (last && times[last[0]] === times[i]) last.push(i)
    else groups.push([i])
  }
  return groups
}

/** No rule for repeated times is offered for two tables, since it would blend them. */
export function checkOneTable(
  observations: Observations,
  mayRepeat: boolean,
  account: Account,
): void {
  const { rows, times } = timesOfRows(observations)
  const tables = tablesByTime(rows, times, mayRepeat)
  if (!tables) return
  if (!account.settings.repeatedTimes) throw whichTable(tables, account)
  account.warnings.push(
    joinedTables(
      `${describeTables(tables, account)} They were joined into one series.`,
      say`To read the first alone, give ${setting({ dataLines: rangeOf(tables[0]) })}.`,
    ),
  )
}

/** `mayKeep` is false where one time can hold only one value. */
export function whichRule(example: string, mayKeep: boolean = true): Error {
  const choices: Choice[] = [
    ['mean', 'Take their mean'],
    ['first', 'Take the first'],
    ['last', 'Take the last'],
  ]
  if (mayKeep) choices.push(['keep', 'Keep them all'])
  return ambiguity('repeatedTimes', `${example}, with different values.`, choices)
}

/** Stations or levels stacked in one table show as a column that tells the repeated times apart. */
export function checkOneSeries(
  { times, rows }: Pick<Observations, 'times' | 'rows'>,
  groups: number[][],
  spare: Column[],
  account: Account,
): void {
  const repeats = times.length - groups.length
  const deepest = groups.reduce((most, group) => Math.max(most, group.length), 0)
  for (const column of spare) {
    const telling = hasWord(column.name, SERIES_WORD) && column.numbers.every(Number.isInteger)
    if (!telling && repeats < times.length / 10) continue
    const labels = rows.map((row) => String(cellAt(row, column.index)))
    const distinct = [...new Set(labels)]
    const most = isNumeric(column) && !telling ? deepest : MOST_SERIES
    if (distinct.length < 2 || distinct.length > Math.min(most, times.length / 2)) continue

    const parted = groups.reduce(
      (sum, group) => sum + new Set(group.map((i) => labels[i])).size - 1,
      0,
    )
    if (parted > repeats / 4) throw whichRows(column, distinct, 'series', account)
    if (telling && !isNumeric(column)) account.warnings.push(rowsJoinedAcross(column))
  }
}

/** `labels` are the cells of `column`, and `kinds` is what they tell apart. */
export function whichRows(
  column: Column,
  labels: string[],
  kinds: string,
  { settings }: Account,
): Error {
  const earlier = settings.where ? `${settings.where};` : ''
  return ambiguity(
    'where',
    `The table has ${labels.length} ${kinds}, told apart by ${titleOf(column)}.`,
    labels.slice(0, MOST_SERIES).map((label) => [`${earlier}${column.key}=${label}`, label]),
  )
}

export function rowsJoinedAcross(column: Column): Warning {
  return joinedRows(
    `Rows that differ in ${titleOf(column)} were joined into one series.`,
    say`To read one kind, give ${option('where')}.`,
  )
}
