// From a table with levels or stations to a dataset.
import {
  countValues,
  outlineOf,
  UNNAMED_SITE,
  type DatasetReading,
  type Site,
} from '../../../datasets/dataset'
import { option, say, setting } from '../../../message'
import { describeHour, describeLevel, type Level } from '../../../series/selection'
import { formatTime } from '../../../series/time-axis'
import { warningKind } from '../../../warnings'
import { counted, listed, placeOf, quote, singleTime } from '../account'
import { isConstant, isNumeric, titleOf, type Column } from '../columns'
import {
  AXIS_NAMES,
  cellsOf,
  everyValueMissing,
  isSimulated,
  settleDecimalMark,
  type Table,
} from '../interpret'
import { namesA } from '../label-names'
import { isBlank, looseNumber } from '../numbers'
import type { ColumnRole } from '../reading'
import { rowsJoinedAcross, SERIES_WORD, whichRows } from '../repeats'
import { groupRows, partsIn } from '../row-labels'
import { cellAt } from '../rows'
import { assign } from '../time-layout'
import { chosenColumn, findValueColumn, valueCandidates } from '../value-column'
import { readValues, type ValueCells } from '../values'
import { hasWord } from '../words'
import { isAdjustedTable } from '../open-table'
import type { Labels } from './candidates'
import { checkOnePressureUnit, checkValues } from './checks'
import type { Layout } from './layout'
import { checkPressure, notPressures, pressuresOf, readLevelColumn } from './levels'
import { labelAndUnit, likeliest, readQuantity } from './quantity'
import { toRecords } from './records'
import { asksForDataset, checkDatasetLimit, type DatasetAccount } from './settings'
import { describeSites, groupNames, groupSites } from './sites'
import { readValueTimes } from './times'
import { atOneLevel, type Family, type ValueColumn } from './wide'

const ROLES: Partial<Record<keyof Labels, ColumnRole>> = {
  level: 'level',
  station: 'station',
  name: 'station',
  latitude: 'position',
  longitude: 'position',
  elevation: 'position',
  hour: 'time',
  count: 'count',
}

const countsLeftOut = warningKind({
  code: 'counts-left-out',
  severity: 'note',
  scope: 'record',
  brief: 'counts of soundings left out',
})

/** Null where the options ask for the table as one series. */
export function interpretDataset(
  table: Table,
  layout: Layout,
  fileName: string,
  account: DatasetAccount,
): DatasetReading | null {
  const { rows, columns, body } = table
  const { labels, time, otherLevels } = layout
  const { settings, parameters, warnings } = account
  // A rule for repeated times, where none repeat, joins the stations or levels into one series.
  const mayJoin =
    settings.repeatedTimes !== undefined &&
    layout.families.length === 0 &&
    !asksForDataset(settings) &&
    (settings.valueColumn !== undefined ||
      [labels.level, otherLevels].every((column) => !column || isConstant(column)))
  if (otherLevels) {
    if (mayJoin) return null
    const kind = namesA(otherLevels.name, 'height') ? 'heights' : 'model levels'
    throw notPressures(kind, otherLevels, table, settings)
  }
  showLabels(labels, account)
  const variable = soleVariable(table, labels, account)
  const { name, members } = chooseFamily(table, layout, account)
  const all = cellsOf(
    table,
    time,
    members.map(({ column }) => column),
  )
  const mark = settleDecimalMark(all, time, table, account)
  const memberOf = new Map(members.map((member) => [member.column.index, member]))
  const rowOf = rowsOf(all)

  const siteRows = groupSites(rows, layout, account)
  const ofColumns = sitesOfColumns(members, account)
  const sites = ofColumns?.sites ?? describeSites(rows, siteRows, layout, mark, account)
  const siteOf = rowOf.map((row, i) => ofColumns?.of.get(all.columns[i].index) ?? siteRows.of[row])
  const launches = { moments: groupRows(rows, [...time.times, labels.hour]), sites: siteRows }
  const hours = members.some(({ hour }) => hour !== undefined)
    ? Float64Array.from(all.columns, ({ index }) => memberOf.get(index)?.hour ?? NaN)
    : undefined
  const times = readValueTimes({ rows, rowOf, siteOf, hours }, layout, mark, account)
  if (times.times.every((each) => each === times.times[0])) {
    throw singleTime(`it is ${formatTime(times.axis, times.times[0])}`)
  }
  const rowLevels = labels.level && readLevelColumn(table, labels.level, launches, mark, account)
  const columnLevels = levelsOfColumns(members, table, account)
  const levels = all.columns.map(({ index }, i) =>
    rowLevels ? rowLevels[rowOf[i]] : (columnLevels.get(index) ?? 'none'),
  )

  const labelling: (Column | undefined)[] = [labels.level, labels.station, labels.hour]
  const source: ValueCells = {
    ...all,
    cells: all.cells.map((cell, i) => (levels[i] === null ? '' : cell)),
    spare: all.spare.filter((column) => !labelling.includes(column)),
  }
  const written = readValues(source, mark, { ...body, filler: time.grid?.filler }, account)
  if (written.every(Number.isNaN)) throw everyValueMissing()
  const units = [...members.flatMap(({ unit }) => unit ?? []), ...distinctCells(table, labels.unit)]
  const recognised = readQuantity(
    { name: variable ?? name, units, fileName },
    table,
    written,
    levels,
    account,
  )
  checkValues(written, levels, source, recognised, account)
  const countColumn = ({ index }: Column): Column | undefined =>
    memberOf.get(index)?.counts ?? (members.length === 1 ? labels.count : undefined)
  const counts =
    times.axis === 'date' ? undefined : readCounts(source, written, countColumn, account)

  const values = written.map(recognised.convert)
  const entries = { ...times, source, values, counts, sites, siteOf, levels }
  const { records, repeats } = toRecords(entries, !labels.level && !labels.station, account)
  if (mayJoin && !repeats) return null
  checkOnePressureUnit(records)
  for (const column of source.spare) {
    const telling = hasWord(column.name, SERIES_WORD) && !isNumeric(column)
    const joined = telling && partsIn(siteRows, groupRows(rows, [column])) > 1
    if (joined && column !== labels.name) warnings.push(rowsJoinedAcross(column))
  }

  const { quantity, treatments } = recognised
  const reading: DatasetReading = {
    records,
    quantity,
    simulated: isSimulated(columns),
    credit: null,
    citations: [],
    treatments,
    ...(isAdjustedTable(account) && { homogenised: true }),
    ...(settings.keepTimes && { keepTimes: true }),
    parameters,
    warnings,
  }
  account.preview.understood.push(...summarise(reading))
  return reading
}

function showLabels(labels: Labels, { preview, parameters }: DatasetAccount): void {
  for (const [label, role] of Object.entries(ROLES)) {
    const column = labels[label as keyof Labels]
    if (column) preview.columns[column.index].role = role
  }
  for (const label of ['level', 'station'] as const) {
    const column = labels[label]
    if (!column) continue
    parameters[`${label}Column`] = column.key
    preview.understood.push(`The ${label}s come from ${titleOf(column)}.`)
  }
}

function distinctCells({ rows }: Table, column: Column | undefined): string[] {
  if (!column) return []
  const cells = groupRows(rows, [column]).firsts.map((i) => String(cellAt(rows[i], column.index)))
  return cells.filter((cell) => cell !== '')
}

/** What a column of variables says of the values. */
function soleVariable(
  table: Table,
  { variable }: Labels,
  account: DatasetAccount,
): string | undefined {
  const names = distinctCells(table, variable)
  if (!variable || names.length < 2) return names.at(0)
  throw whichRows(variable, names, 'quantities', account)
}

function chooseFamily(
  table: Table,
  { families, labels, time }: Layout,
  account: DatasetAccount,
): Family {
  const { rows, columns } = table
  const { settings, parameters, preview, warnings } = account
  if (time.across) return { name: '', members: time.across.map((column) => ({ column })) }
  const taken = [...time.times, ...Object.values(labels)]
  const others = columns.filter((column) => !taken.includes(column))
  const candidates = valueCandidates(rows, others, time.times, columns)
  if (families.length === 0) {
    const given = settings.valueColumn !== undefined || candidates.length === 0
    const column = given
      ? findValueColumn(rows, settings.valueColumn ? columns : others, time.times, account)
      : likeliest(candidates, settings)
    if (!given && candidates.length > 1) {
      const rest = listed(candidates.filter((other) => other !== column).map(titleOf))
      warnings.push(
        chosenColumn(
          `The values are from ${titleOf(column)}.`,
          say`To read another (${rest}), give ${option('valueColumn')}.`,
        ),
      )
    }
    assign([column], 'value', account)
    const { label, unit } = labelAndUnit(column.name)
    return (!labels.level && atOneLevel(column)) || { name: label, members: [{ column, unit }] }
  }
  const family = likeliest(families, settings)
  const { members } = family
  const kind = members[0].station === undefined ? 'level' : 'station'
  parameters.columnsAre = `${kind}s`
  if (families.length > 1 && family.name !== '') parameters.valueColumn = family.name
  for (const { column, counts } of members) {
    preview.columns[column.index].role = 'value'
    if (counts) preview.columns[counts.index].role = 'count'
  }
  const titles = listed(
    members.map(({ column }) => titleOf(column)),
    3,
  )
  preview.understood.push(`The values have a column for each ${kind}: ${titles}.`)
  const passed = candidates.filter(({ index }) => preview.columns[index].role === 'unused')
  if (passed.length > 0 && settings.valueColumn === undefined) {
    const other = families.find((each) => each !== family && each.name !== '')
    const remedy = other ? setting({ valueColumn: other.name }) : option('valueColumn')
    warnings.push(
      chosenColumn(
        `The values are from ${titles}, and not from ${listed(passed.map(titleOf), 3)}.`,
        say`To read another quantity, give ${remedy}.`,
      ),
    )
  }
  return family
}

/** For each value, the number of its row. */
function rowsOf({ rows }: ValueCells): Int32Array {
  let number = -1
  return Int32Array.from(rows, (row, i) => (row === rows[i - 1] ? number : ++number))
}

/** The stations of a table with a column for each, and which one each column has. */
function sitesOfColumns(
  members: ValueColumn[],
  account: DatasetAccount,
): { sites: Site[]; of: Map<number, number> } | undefined {
  const names = members.flatMap(({ station }) => station ?? [])
  if (names.length === 0) return undefined
  const { of, firsts } = groupNames(names, account)
  return {
    sites: firsts.map((i) => ({ ...UNNAMED_SITE, id: names[i], name: names[i] })),
    of: new Map(members.map(({ column }, i) => [column.index, of[i]])),
  }
}

function levelsOfColumns(
  members: ValueColumn[],
  { header }: Table,
  account: DatasetAccount,
): Map<number, Level> {
  const written = members.flatMap(({ level }) => level ?? [])
  if (written.length === 0) return new Map()
  const levels = pressuresOf(written, undefined, account)
  checkDatasetLimit('levels', new Set(levels).size)
  return new Map(
    members.map(({ column }, i) => {
      checkPressure(levels[i], column.name, header.row?.line, column.index)
      return [column.index, levels[i]]
    }),
  )
}

/** A count of 0 would drop its month, so counts are used only if every value has one. */
function readCounts(
  { rows, columns }: ValueCells,
  values: number[],
  countColumn: (column: Column) => Column | undefined,
  account: DatasetAccount,
): number[] | undefined {
  if (!countColumn(columns[0])) return undefined
  const cells = rows.map((row, i) => cellAt(row, countColumn(columns[i])?.index ?? -1))
  const counts = cells.map((cell) => (isBlank(cell) ? NaN : looseNumber(cell)))
  const isCount = (count: number): boolean =>
    Number.isInteger(count) && count >= 0 && count < 65_536
  const odd = counts.findIndex((count, i) => !isCount(count) && !Number.isNaN(values[i]))
  if (odd < 0) return counts.map((count) => (isCount(count) ? count : 0))
  account.warnings.push(
    countsLeftOut(
      `The counts of soundings were left out, since the value on ${placeOf(account, rows[odd].line)} has ${quote(cells[odd])} for one.`,
    ),
  )
  return undefined
}

function summarise(reading: DatasetReading): string[] {
  const { quantity, sites, levels, hours, axis, from, to } = outlineOf(reading)
  const { label, unit, anomalies } = quantity
  const names = levels.map(describeLevel).filter(Boolean)
  const span = `from ${formatTime(axis, from)} to ${formatTime(axis, to)}`
  return [
    sites[0].id &&
      `${counted(sites.length, 'station')}: ${listed(
        sites.map(({ id }) => quote(id)),
        4,
      )}.`,
    names.length > 0 && `${counted(names.length, 'level')}: ${listed(names, 25)}.`,
    hours.length > 0 && `The means are for ${listed(hours.map(describeHour))}.`,
    `The quantity is ${quote(label)}${anomalies ? ', as anomalies' : ''}${unit && `, in ${unit}`}.`,
    ...reading.treatments,
    `Times are ${AXIS_NAMES[axis]} ${span}, with ${counted(countValues(reading.records), 'value')}.`,
    axis === 'date' &&
      !reading.keepTimes &&
      'Single times become monthly means when they are analysed.',
  ].filter((sentence): sentence is string => Boolean(sentence))
}
