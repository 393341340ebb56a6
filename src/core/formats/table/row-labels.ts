// Columns that tell apart the rows of one time, as levels and stations do.
import { STANDARD_LEVELS } from '../../series/selection'
import { extent } from '../../statistics'
import type { Column } from './columns'
import { namesA, namesLabels } from './label-names'
import { looseNumber } from './numbers'
import { cellAt, countWhere, type Cell, type Row } from './rows'

/** Items that share something. Groups are numbered in the order in which they first appear. */
export interface Groups {
  /** Each item's group. */
  of: Int32Array
  /** Each group's first item. */
  firsts: number[]
}

export function groupsBy(count: number, keyOf: (item: number) => Cell): Groups {
  const numbers = new Map<Cell, number>()
  const groups: Groups = { of: new Int32Array(count), firsts: [] }
  for (let i = 0; i < count; i++) {
    const key = keyOf(i)
    let group = numbers.get(key)
    if (group === undefined) numbers.set(key, (group = groups.firsts.push(i) - 1))
    groups.of[i] = group
  }
  return groups
}

/** The items that are together in both. */
export function crossed(one: Groups, other: Groups): Groups {
  if (other.firsts.length === 1) return one
  if (one.firsts.length === 1) return other
  return groupsBy(one.of.length, (i) => one.of[i] * other.firsts.length + other.of[i])
}

/** The rows that agree in all of `columns`. */
export function groupRows(rows: Row[], columns: (Column | undefined)[]): Groups {
  return columns
    .filter((column) => column !== undefined)
    .map(({ index }) => groupsBy(rows.length, (i) => cellAt(rows[i], index)))
    .reduce(crossed, { of: new Int32Array(rows.length), firsts: [0] })
}

/** Into how many parts `labels` cut one of `groups`, on average. */
export function partsIn(groups: Groups, labels: Groups): number {
  return crossed(groups, labels).firsts.length / groups.firsts.length
}

/** A column that cuts each time into fewer parts than this has only met some repeated rows. */
export const FEWEST_PARTS = 1.2

export function standardShare(hectopascals: number[]): number {
  return countWhere(hectopascals, (p) => STANDARD_LEVELS.includes(p)) / hectopascals.length
}

/** Standard levels in hPa or Pa, and not only those that any small numbers would match. */
export function holdsStandardLevels({ numbers }: Column): boolean {
  return [1, 100].some((scale) => {
    const pressures = numbers.map((number) => number / scale)
    return standardShare(pressures) > 0.9 && pressures.some((pressure) => pressure >= 100)
  })
}

/** Wider than the weather moves a barometer. */
export function spansLevels({ numbers }: Column): boolean {
  const [low, high] = extent(numbers.filter((number) => number > 0 && !/^9{4}/.test(`${number}`)))
  return high > 1.15 * low
}

/**
 * Whether a column cuts `groups` of rows as levels do: most of its numbers come again in each group,
 * or they run one way through it. Repeated measurements, such as the heights of waves, do neither.
 */
export function cutsAsLevels(column: Column, groups: Groups, rows: Row[]): boolean {
  const labels = groupRows(rows, [column])
  const parts = partsIn(groups, labels)
  if (parts < FEWEST_PARTS) return false
  if (parts > labels.firsts.length / 2) return true
  const numbers = rows.slice(0, 2000).map((row) => looseNumber(cellAt(row, column.index)))
  const steps = numbers.flatMap((number, i) =>
    groups.of[i] === groups.of[i - 1] ? Math.sign(number - numbers[i - 1]) : [],
  )
  const most = Math.max(...[1, -1].map((way) => countWhere(steps, (step) => step === way)))
  return parts >= 3 && most > 0.9 * steps.length
}

/** It holds levels or stations' numbers, and so no measurements. */
export function labelsRows(column: Column, times: Column[], rows: Row[]): boolean {
  const { name } = column
  const named = namesA(name, 'pressure')
    ? spansLevels(column)
    : namesLabels(name) || namesA(name, 'height', 'modelLevel')
  return (
    (named || holdsStandardLevels(column)) && cutsAsLevels(column, groupRows(rows, times), rows)
  )
}
