// Which columns of a table hold its levels, stations, times and values.
import { option, say } from '../../../message'
import { TableFault, quote, singleTime } from '../account'
import {
  hasMonthNames,
  isConstant,
  isNumeric,
  isRowIndex,
  lookUpColumn,
  mostly,
  requireColumn,
  titleOf,
  type Column,
} from '../columns'
import { namesCount } from '../count-column'
import type { Table } from '../interpret'
import { namesA, type Label } from '../label-names'
import {
  crossed,
  FEWEST_PARTS,
  groupRows,
  holdsStandardLevels,
  partsIn,
  spansLevels,
  type Groups,
} from '../row-labels'
import { isMonotonic } from '../rows'
import { isDate, isLaunchHour } from '../stamps'
import { soleTime } from '../time-columns'
import { findTimeLayout, type TimeLayout } from '../time-layout'
import { hasRunningSeasons, isClock } from '../time-parts'
import { hasWord, namesTime } from '../words'
import { readLevel } from './levels'
import { asksForDataset, type DatasetAccount, type DatasetSettings } from './settings'
import { asStations, findLevelFamilies, namedAsStations, type Family } from './wide'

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

export interface Layout {
  labels: Labels
  time: TimeLayout
  /** Those of a wide table. */
  families: Family[]
  /** With no column of stations, each position is one. */
  byPosition: boolean
  /** One of the rows' labels tells apart values of one time, or the columns do. */
  several: boolean
  /** The rows of one time are levels, but no pressures. */
  otherLevels?: Column
}

/** A fault of a table that is sure to have levels, though it is no dataset. */
export class LevelsFault extends TableFault {}

const named = (columns: Column[], ...labels: Label[]): Column[] =>
  labels.flatMap((label) => columns.filter(({ name }) => namesA(name, label)))

/** Undefined where nothing hints at levels or stations. */
export function findLayout(table: Table, account: DatasetAccount): Layout | undefined {
  const { body, rows, columns } = table
  const { settings } = account
  const free = freeColumns(columns, settings)
  const filled = free.filter(({ cells }) => cells.length > 0)
  const plain = filled.filter(
    (column) => column !== lookUpColumn(columns, settings.valueColumn ?? ''),
  )
  const levelFamilies =
    givenColumn(columns, settings, 'levelColumn') && settings.columnsAre === undefined
      ? []
      : findLevelFamilies(free, columns, settings)
  const spread = levelFamilies.flatMap(({ members }) =>
    members.flatMap(({ column, counts }) => [column, counts ?? column]),
  )
  const open = plain.filter((column) => !spread.includes(column))
  const stationColumns = spread.length > 0 || settings.columnsAre ? [] : namedAsStations(free)
  const wideByStation =
    spread.length === 0 && (settings.columnsAre === 'stations' || stationColumns.length > 0)

  const levels = spread.length > 0 ? [] : levelCandidates(open, columns, settings)
  const stations = wideByStation ? [] : stationCandidates(open, columns, settings)
  const heights =
    settings.levelColumn || spread.length > 0 ? [] : named(open, 'modelLevel', 'height')
  const labels = describingColumns(open)
  const hints = [...levels, ...stations, ...heights, ...spread, labels.latitude]
  if (!wideByStation && !hints.some(Boolean)) return undefined
  if (levels.length > 0) refuseOneSounding(levels[0], columns, settings)

  const hidden = [...hints, ...stationColumns, labels.longitude, labels.elevation, labels.count]
  const wide = spread.length > 0 || wideByStation
  const time = findTimeLayout(
    { ...body, rows },
    columns.map((column) => (hidden.includes(column) ? masked(column) : column)),
    // With its values chosen, a table is not taken for one with a column for each month.
    wide ? { ...account, settings: { ...settings, valueColumn: '' } } : account,
  )
  labels.hour = time.parts?.clock ?? time.parts?.hour ?? labels.hour
  const moments = groupRows(rows, [...time.times, labels.hour, labels.variable])
  const grouped = (column: Column | undefined): Groups => groupRows(rows, [column])

  labels.station = stations.find((column) => isStation(column, grouped(column), moments, settings))
  if (labels.station) {
    const names = named(open, 'stationName', 'station', 'place')
    labels.name = names.find(
      (column) =>
        column !== labels.station &&
        !isNumeric(column) &&
        !hasWord(column.name, /^(id|region|zone)$/),
    )
  }
  const sites = grouped(labels.station)
  const launches = crossed(moments, sites)
  labels.level = levels.find((column) =>
    isLevel(column, partsIn(launches, grouped(column)), settings),
  )
  const slots = crossed(launches, grouped(labels.level))
  const repeats = slots.firsts.length < rows.length
  const { latitude, longitude } = labels
  const positions =
    repeats &&
    !labels.station &&
    !settings.stationColumn &&
    latitude &&
    longitude &&
    groupRows(rows, [latitude, longitude])
  const byPosition = Boolean(
    positions && partsIn(slots, positions) >= FEWEST_PARTS && partsIn(positions, moments) >= 2,
  )
  const otherLevels =
    repeats && !labels.level && !byPosition
      ? heights.find(
          (column) => partsIn(slots, grouped(column)) >= FEWEST_PARTS && recursOrRises(column),
        )
      : undefined

  const used = [...time.times, ...Object.values(labels), ...heights.filter(isConstant)].map(
    (column) => column?.index,
  )
  const rest = free.filter(
    (column) =>
      !used.includes(column.index) &&
      (isNumeric(column) || (column.cells.length === 0 && column.name !== '')) &&
      !isRowIndex(column, columns) &&
      !namesTime(column.name),
  )
  const families = wideByStation
    ? [asStations(stationColumns.length > 0 ? stationColumns : rest, columns, settings)]
    : levelFamilies
  if (wideByStation && families[0].members.length === 0) {
    throw new TableFault(
      say`No columns of numbers were found beside the time. Check ${option('separator')}.`,
    )
  }
  const hours = labels.hour && !isConstant(labels.hour) && !time.times.includes(labels.hour)
  const several =
    families.some(({ members }) => members.length > 1) ||
    slots.firsts.length > moments.firsts.length ||
    byPosition ||
    (labels.level !== undefined &&
      holdsStandardLevels(labels.level) &&
      grouped(labels.level).firsts.length > 1) ||
    Boolean(
      hours &&
      !settings.where &&
      (labels.level ?? labels.station) &&
      moments.firsts.length > groupRows(rows, time.times).firsts.length,
    )
  return { labels, time, families, byPosition, several, otherLevels }
}

/** Those that the options have not made the time. */
function freeColumns(columns: Column[], { timeColumn }: DatasetSettings): Column[] {
  const keys = timeColumn === undefined ? [] : [timeColumn, ...timeColumn.split(',')]
  const taken = keys.map((key) => lookUpColumn(columns, key))
  return columns.filter((column) => !taken.includes(column))
}

/** The search for the time goes by columns' neighbours, so a label keeps its place. */
function masked(column: Column): Column {
  return { ...column, name: column.name && '-', cells: ['label', 'label'], numbers: [] }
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
  const byName = named(open, 'stationId', 'station', 'stationName', 'place')
  // A number that only some stations have cannot tell them all apart.
  const fullest = Math.max(...byName.map(({ cells }) => cells.length))
  return [...byName.filter(({ cells }) => cells.length === fullest), ...unnamedText]
}

function describingColumns(open: Column[]): Labels {
  const [latitude, longitude, elevation, variable, unit] = (
    ['latitude', 'longitude', 'elevation', 'variable', 'unit'] as const
  ).map((label) => named(open, label).at(0))
  const hour =
    named(open, 'hour').at(0) ??
    open.find((column) => mostly(column, isLaunchHour) && isClock(column))
  const count = open.find(
    ({ name, numbers }) =>
      namesCount(name) &&
      !hasWord(name, /^(cov|coverage|cvg|completeness|stations?|stns?|sites|cells|pct|percent)$/) &&
      numbers.length > 0 &&
      numbers.every(Number.isInteger),
  )
  return { latitude, longitude, elevation, variable, unit, hour, count }
}

/** An ID may also number the rows or the soundings, and then has only one time. */
function isStation(
  column: Column,
  sites: Groups,
  moments: Groups,
  settings: DatasetSettings,
): boolean {
  if (settings.stationColumn || namesA(column.name, 'station', 'stationId', 'stationName'))
    return true
  return (
    partsIn(sites, moments) >= 2 &&
    (sites.firsts.length === 1 ? column.name !== '' : partsIn(moments, sites) >= FEWEST_PARTS)
  )
}

/** `parts` is the number of its different values at one time and station. A barometer has one. */
function isLevel(column: Column, parts: number, settings: DatasetSettings): boolean {
  if (settings.levelColumn) return true
  if (!namesA(column.name, 'pressure', 'level')) return parts >= FEWEST_PARTS
  const round = column.numbers.every((number) => number % 25 === 0)
  if (holdsStandardLevels(column) || column.numbers.length === 0) return true
  if (isConstant(column)) return namesA(column.name, 'pressure')
  return parts >= FEWEST_PARTS && (spansLevels(column) || round || namesA(column.name, 'level'))
}

/** Heights of levels come again or climb through a sounding. Measured ones do neither. */
function recursOrRises({ numbers }: Column): boolean {
  return new Set(numbers).size <= numbers.length / 2 || isMonotonic(numbers.slice(0, 5))
}

function refuseOneSounding(level: Column, columns: Column[], settings: DatasetSettings): void {
  const chosen = settings.timeColumn !== undefined || settings.timeKind !== undefined
  if (chosen || !spansLevels(level) || !namesA(level.name, 'pressure', 'level')) return
  const timely = (column: Column): boolean =>
    namesTime(column.name) || mostly(column, isDate) || isClock(column)
  if (columns.some((column) => timely(column) && !isConstant(column) && column.name !== 't')) return
  const sole = soleTime(columns)
  if (sole)
    throw new LevelsFault(singleTime(`${titleOf(sole)} is ${quote(sole.cells[0])}`).explanation)
  if (!isMonotonic(level.numbers) || new Set(level.numbers).size < level.numbers.length) return
  throw new LevelsFault(
    say`It has levels in ${titleOf(level)} but no times, as one sounding has. A trend needs many times: add a column of them, or name it with ${option('timeColumn')}.`,
  )
}

export function showsLevelsOrStations(
  layout: Layout | undefined,
  settings: DatasetSettings,
): layout is Layout {
  return (
    layout !== undefined &&
    (layout.several || layout.otherLevels !== undefined || asksForDataset(settings))
  )
}
