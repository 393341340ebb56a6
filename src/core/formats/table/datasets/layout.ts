// Which columns of a table hold its levels, stations, times and values.
import { option, say } from '../../../message'
import { MONTH_NAMES } from '../../../series/month'
import { STANDARD_LEVELS } from '../../../series/selection'
import { TableFault, quote, singleTime } from '../account'
import {
  holdsYears,
  isConstant,
  isNumeric,
  isRowIndex,
  mostly,
  titleOf,
  within,
  type Column,
} from '../columns'
import type { Table } from '../interpret'
import { namesA } from '../label-names'
import {
  crossed,
  cutsAsLevels,
  FEWEST_PARTS,
  groupRows,
  holdsStandardLevels,
  partsIn,
  spansLevels,
  type Groups,
} from '../row-labels'
import { isMonotonic } from '../rows'
import { isDate, splitDate } from '../stamps'
import { soleTime } from '../time-columns'
import { findTimeLayout, type TimeLayout } from '../time-layout'
import { isClock } from '../time-parts'
import { hasWord, namesTime } from '../words'
import { UNNAMED_MONTHS } from '../year-rows'
import { columnsOf, findCandidates, named, type Candidates, type Labels } from './candidates'
import { asksForDataset, type DatasetAccount, type DatasetSettings } from './settings'
import { asStations, type Family } from './wide'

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

/** Undefined where nothing hints at levels or stations. */
export function findLayout(table: Table, account: DatasetAccount): Layout | undefined {
  const { rows, columns } = table
  const { settings } = account
  const candidates = findCandidates(columns, settings)
  const { free, levels, stations, heights, labels, families, stationColumns } = candidates
  const hints = [levels, stations, heights, families].some(({ length }) => length > 0)
  if (!hints && !stationColumns && !labels.latitude) return undefined
  if (levels.length > 0) refuseOneSounding(levels[0], columns, settings)
  const time = findTimeBeside(candidates, table, account)
  labels.hour = time.parts?.clock ?? time.parts?.hour ?? labels.hour

  // The time, the station and the level each cut the rows further.
  const grouped = (...some: (Column | undefined)[]): Groups => groupRows(rows, some)
  const moments = grouped(...time.times, labels.hour, labels.variable)
  labels.station = stations.find((column) => isStation(column, grouped(column), moments, settings))
  labels.name = labels.station && nameBeside(labels.station, free)
  const launches = crossed(moments, grouped(labels.station))
  labels.level = levels.find((column) =>
    isLevel(column, partsIn(launches, grouped(column)), settings),
  )
  const slots = crossed(launches, grouped(labels.level))
  const partsRepeats = (...some: (Column | undefined)[]): boolean =>
    slots.firsts.length < rows.length && partsIn(slots, grouped(...some)) >= FEWEST_PARTS

  const { level, station, hour, latitude, longitude } = labels
  const byPosition =
    !(station ?? settings.stationColumn) &&
    latitude !== undefined &&
    partsRepeats(latitude, longitude) &&
    partsIn(grouped(latitude, longitude), moments) >= 2
  const otherLevels =
    level || byPosition
      ? undefined
      : heights.find(
          (column) => slots.firsts.length < rows.length && cutsAsLevels(column, slots, rows),
        )
  const spread = stationColumns ? [stationFamily(candidates, time, columns, settings)] : families
  const dates = (): Groups => grouped(...time.times.filter(({ index }) => index !== hour?.index))
  // Launches at several hours are one series, but monthly means at several hours are not.
  const byHour = (): boolean =>
    hour !== undefined &&
    !settings.where &&
    moments.firsts.length > (isOfMonths(time) ? dates() : grouped(...time.times)).firsts.length
  // Stations that each have an hour of their own share no moment.
  const shareDates = (): boolean =>
    crossed(dates(), grouped(station)).firsts.length > dates().firsts.length
  const several =
    spread.some(({ members }) => members.length > 1) ||
    slots.firsts.length > moments.firsts.length ||
    byPosition ||
    (station !== undefined && hour !== undefined && shareDates()) ||
    (level !== undefined && holdsStandardLevels(level) && grouped(level).firsts.length > 1) ||
    ((level ?? station) !== undefined && byHour())
  return { labels, time, families: spread, byPosition, several, otherLevels }
}

function isOfMonths({ parts = {} }: TimeLayout): boolean {
  const { whole, month, day } = parts
  return whole
    ? mostly(whole, (cell) => splitDate(cell)?.fields.length === 2)
    : Boolean(month && !day)
}

function findTimeBeside(
  candidates: Candidates,
  { body, rows, columns }: Table,
  account: DatasetAccount,
): TimeLayout {
  const { levels, stations, heights, labels, families, stationColumns } = candidates
  const { latitude, longitude, elevation, count } = labels
  const hidden = [
    levels,
    stations,
    heights,
    columnsOf(families),
    stationColumns,
    latitude,
    longitude,
    elevation,
    count,
  ].flat()
  const shown = columns.map((column) => (hidden.includes(column) ? masked(column) : column))
  // With its values chosen, a table is not taken for one with a column for each month.
  const chosen = { ...account, settings: { ...account.settings, valueColumn: '' } }
  const time =
    families.length > 0 || stationColumns
      ? findTimeLayout({ ...body, rows }, shown, chosen)
      : findTimeLayout({ ...body, rows }, withMonthNames(shown, account), account)
  const hoursOnly = time.times.every(({ index }) => index === labels.hour?.index)
  if (!hoursOnly && !time.times.some(({ index }) => hidden.includes(columns[index]))) return time
  throw new LevelsFault(
    say`It has no column of years or other times, as a table of normals has none. Add one, or name it with ${option('timeColumn')}.`,
  )
}

function nameBeside(station: Column, free: Column[]): Column | undefined {
  return named(free, 'stationName', 'station', 'place').find(
    (column) =>
      column !== station && !isNumeric(column) && !hasWord(column.name, /^(id|region|zone)$/),
  )
}

/** Each column of numbers that has no other role is a station, unless their names show which are. */
function stationFamily(
  { free, labels, stationColumns = [] }: Candidates,
  time: TimeLayout,
  columns: Column[],
  settings: DatasetSettings,
): Family {
  const used = [...time.times, ...Object.values(labels), ...named(free, 'height', 'pressure')]
  const rest = free.filter(
    (column) =>
      !used.some((other) => other?.index === column.index) &&
      (isNumeric(column) || (column.cells.length === 0 && column.name !== '')) &&
      !isRowIndex(column, columns) &&
      !namesTime(column.name),
  )
  const family = asStations(stationColumns.length > 0 ? stationColumns : rest, columns, settings)
  if (family.members.length > 0) return family
  throw new TableFault(
    say`No columns of numbers were found beside the time. Check ${option('separator')}.`,
  )
}

/** The search for the time goes by columns' neighbours, so a label keeps its place. */
function masked(column: Column): Column {
  return { ...column, name: column.name && '-', cells: ['label', 'label'], numbers: [] }
}

/** With no header, twelve columns after the year and the labels are months, perhaps with their mean. */
function withMonthNames(columns: Column[], { settings, warnings }: DatasetAccount): Column[] {
  const start =
    columns.findLastIndex((column, i) => i < 4 && (!isNumeric(column) || holdsYears(column))) + 1
  const fits =
    columns.every(({ name }) => name === '') &&
    columns.slice(0, start).some(holdsYears) &&
    [12, 13].includes(columns.length - start) &&
    !within(columns[start], 1, 12)
  if (!fits || settings.valueColumn !== undefined) return columns
  if (!settings.timeKind) warnings.push(UNNAMED_MONTHS)
  return columns.map((column, i) => ({ ...column, name: MONTH_NAMES[i - start] ?? '' }))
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
    (sites.firsts.length === 1 || partsIn(moments, sites) >= FEWEST_PARTS)
  )
}

/** `parts` is the number of its different values at one time and station. A barometer has one. */
function isLevel(column: Column, parts: number, settings: DatasetSettings): boolean {
  if (settings.levelColumn) return true
  if (!namesA(column.name, 'pressure', 'level')) return parts >= FEWEST_PARTS
  const round = column.numbers.every((number) => number % 25 === 0)
  if (holdsStandardLevels(column) || column.numbers.length === 0) return true
  if (isConstant(column)) {
    const [number] = column.numbers
    const usual = number >= 5 && (round || STANDARD_LEVELS.includes(number))
    return usual || namesA(column.name, 'pressure')
  }
  return parts >= FEWEST_PARTS && (spansLevels(column) || round || namesA(column.name, 'level'))
}

function refuseOneSounding(level: Column, columns: Column[], settings: DatasetSettings): void {
  const chosen = settings.timeColumn !== undefined || settings.timeKind !== undefined
  if (chosen || !spansLevels(level) || !namesA(level.name, 'pressure', 'level')) return
  const timely = (column: Column): boolean =>
    namesTime(column.name) || mostly(column, isDate) || isClock(column) || holdsYears(column)
  if (columns.some((column) => timely(column) && !isConstant(column) && column.name !== 't')) return
  if (columns.filter(({ name }) => isDate(name) || /^X?(19|20)\d\d$/.test(name)).length > 2) {
    throw new LevelsFault(
      'It has a row for each level and a column for each time. Swap its rows and columns, as a spreadsheet’s Transpose does.',
    )
  }
  const sole = soleTime(columns)
  if (sole)
    throw new LevelsFault(singleTime(`${titleOf(sole)} is ${quote(sole.cells[0])}`).explanation)
  const once = isMonotonic(level.numbers) && new Set(level.numbers).size === level.numbers.length
  if (!once || !(namesA(level.name, 'pressure') || holdsStandardLevels(level))) return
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
