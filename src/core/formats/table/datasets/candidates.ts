// The columns that may hold levels or stations, by their names or by what they hold.
import { UsageError } from '../../../errors'
import { option, say } from '../../../message'
import {
  hasMonthNames,
  holdsYears,
  lookUpColumn,
  mostly,
  requireColumn,
  titleOf,
  type Column,
} from '../columns'
import { namesCount } from '../count-column'
import { namesA, type Label } from '../label-names'
import { holdsStandardLevels } from '../row-labels'
import { isDate, isLaunchHour } from '../stamps'
import { hasRunningSeasons } from '../time-parts'
import { hasWord, namesTime } from '../words'
import { readLevel } from './levels'
import type { DatasetSettings } from './settings'
import { findLevelFamilies, namedAsStations, type Family } from './wide'

/** The columns that describe a row's values. */
export interface Labels {
  level?: Column
  station?: Column
  name?: Column
  latitude?: Column
  longitude?: Column
  elevation?: Column
  hour?: Column
  count?: Column
  variable?: Column
  unit?: Column
}

export interface Candidates {
  /** The columns to which the options have given no role. */
  free: Column[]
  /** Each list has the likeliest first. */
  levels: Column[]
  stations: Column[]
  /** Levels of another kind than pressure. */
  heights: Column[]
  /** All but the level, the station and its name, which the rows decide. */
  labels: Labels
  /** The quantities that have a column for each level. */
  families: Family[]
  /** Set where each station has a column. Empty where their names do not show which. */
  stationColumns?: Column[]
}

export const named = (columns: Column[], ...labels: Label[]): Column[] =>
  labels.flatMap((label) => columns.filter(({ name }) => namesA(name, label)))

export function findCandidates(columns: Column[], settings: DatasetSettings): Candidates {
  const { columnsAre } = settings
  const free = freeColumns(columns, settings)
  const [levelsInRows, stationsInRows] = (['level', 'station'] as const).map((label) => {
    const given = givenColumn(columns, settings, `${label}Column`)
    if (!given || columnsAre !== `${label}s`) return given !== undefined
    throw new UsageError(
      say`The ${label}s are either in one column or have one each. Leave out ${option(`${label}Column`)} or ${option('columnsAre')}.`,
    )
  })
  const families = levelsInRows ? [] : findLevelFamilies(free, columns, settings)
  const spread = columnsOf(families)
  const value = lookUpColumn(columns, settings.valueColumn ?? '')
  const open = free.filter(
    (column) => column.cells.length > 0 && column !== value && !spread.includes(column),
  )
  const byName = columnsAre || stationsInRows ? [] : namedAsStations(free)
  const wideByLevel = families.length > 0
  const wideByStation = !wideByLevel && (columnsAre === 'stations' || byName.length > 0)
  return {
    free,
    levels: wideByLevel ? [] : levelCandidates(open, columns, settings),
    stations: wideByStation ? [] : stationCandidates(open, columns, settings),
    heights: wideByLevel || settings.levelColumn ? [] : named(open, 'modelLevel', 'height'),
    labels: describingColumns(open, columns),
    families,
    stationColumns: wideByStation ? byName : undefined,
  }
}

export function columnsOf(families: Family[]): Column[] {
  return families.flatMap(({ members }) =>
    members.flatMap(({ column, counts }) => [column, counts ?? column]),
  )
}

function freeColumns(columns: Column[], settings: DatasetSettings): Column[] {
  const { timeColumn } = settings
  const keys = timeColumn === undefined ? [] : [timeColumn, ...timeColumn.split(',')]
  const taken = keys.map((key) => lookUpColumn(columns, key))
  const value = lookUpColumn(columns, settings.valueColumn ?? '')
  for (const key of ['levelColumn', 'stationColumn'] as const) {
    const column = givenColumn(columns, settings, key)
    if (column && (taken.includes(column) || column === value)) {
      throw new UsageError(say`${titleOf(column)} is given two roles. Give another ${option(key)}.`)
    }
    taken.push(column)
  }
  return columns.filter((column) => !taken.includes(column))
}

function givenColumn(
  columns: Column[],
  settings: DatasetSettings,
  key: 'levelColumn' | 'stationColumn',
): Column | undefined {
  const given = settings[key]
  return given === undefined || given === 'none' ? undefined : requireColumn(columns, given, key)
}

function levelCandidates(open: Column[], columns: Column[], settings: DatasetSettings): Column[] {
  const given = givenColumn(columns, settings, 'levelColumn')
  if (settings.levelColumn !== undefined) return given ? [given] : []
  const byName = named(open, 'pressure', 'level').filter((column) =>
    column.cells.some((cell) => /^\d/.test(String(cell)) || readLevel(cell, 'point')),
  )
  const byContent = open.filter(
    (column) =>
      holdsStandardLevels(column) &&
      !namesTime(column.name) &&
      !namesA(column.name, 'height', 'elevation', 'station', 'stationId') &&
      column.index < columns.length - 1,
  )
  // Beside its level, a row may give the pressure that was measured there.
  const [standard, others] = [true, false].map((wanted) =>
    byName.filter((column) => holdsStandardLevels(column) === wanted),
  )
  return [...standard, ...others, ...byContent]
}

function stationCandidates(open: Column[], columns: Column[], settings: DatasetSettings): Column[] {
  const given = givenColumn(columns, settings, 'stationColumn')
  if (settings.stationColumn !== undefined) return given ? [given] : []
  const unnamedText = open.filter(
    (column) =>
      column.name === '' &&
      mostly(column, (cell) => /^\p{L}.{2}/u.test(String(cell)) && !isDate(cell)) &&
      !hasMonthNames(column) &&
      !hasRunningSeasons(column),
  )
  // The WMO's numbers have five digits, and stand before the year.
  const numbered = open.filter(
    (column) =>
      column.name === '' &&
      column.index === 0 &&
      column.cells.every((cell) => /^\d{5}$/.test(String(cell))) &&
      new Set(column.cells).size <= column.cells.length / 2 &&
      !holdsStandardLevels(column) &&
      columns.slice(1, 3).some((next) => holdsYears(next) || mostly(next, isDate)),
  )
  const byName = named(open, 'stationId', 'station', 'stationName', 'place')
  // A number that only some stations have cannot tell them all apart.
  const fullest = Math.max(...byName.map(({ cells }) => cells.length))
  return [...byName.filter(({ cells }) => cells.length === fullest), ...unnamedText, ...numbered]
}

function describingColumns(open: Column[], columns: Column[]): Labels {
  const [latitude, longitude, elevation, variable, unit] = (
    ['latitude', 'longitude', 'elevation', 'variable', 'unit'] as const
  ).map((label) => named(open, label).at(0))
  const hour =
    named(open, 'hour').at(0) ??
    open.find((column) => mostly(column, isLaunchHour)) ??
    open.find((column) => column.index < columns.length - 1 && holdsMainHours(column))
  const count = open.find(
    ({ name, numbers }) =>
      namesCount(name) &&
      !hasWord(name, /^(cov|coverage|cvg|completeness|stations?|stns?|sites|cells|pct|percent)$/) &&
      numbers.length > 0 &&
      numbers.every(Number.isInteger),
  )
  return { latitude, longitude, elevation, variable, unit, hour, count }
}

function holdsMainHours({ name, numbers }: Column): boolean {
  return name === '' && [...new Set(numbers)].sort().join() === '0,12'
}
