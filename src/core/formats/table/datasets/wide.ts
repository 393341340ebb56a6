// Tables with a column for each level or each station.
import { splitTrailingUnit, variableNamed } from '../../../datasets/quantities'
import { hectopascalsIn, isKnownUnit } from '../../../datasets/units'
import { option, say } from '../../../message'
import { HIGHEST_PRESSURE, STANDARD_LEVELS } from '../../../series/selection'
import { TableFault } from '../account'
import { lookUpColumn, requireColumn, type Column } from '../columns'
import { namesCount } from '../count-column'
import { PRESSURE_UNIT, SURFACE } from '../label-names'
import { standardShare } from '../row-labels'
import { countWhere } from '../rows'
import { splitUnit } from '../units'
import { fold, namesTime } from '../words'
import type { WrittenLevel } from './levels'
import type { DatasetSettings } from './settings'

/** A column of values, with what its name says of them. */
export interface ValueColumn {
  column: Column
  level?: WrittenLevel
  station?: string
  hour?: number
  unit?: string
  counts?: Column
}

/** The columns of one quantity, such as T850 and T500, whose name is T. */
export interface Family {
  name: string
  members: ValueColumn[]
}

/** The last number, or a word for the surface. QBO files add N for their flags. */
const LEVEL_IN_NAME = new RegExp(
  `^(.*?)(?:(${SURFACE})(?![a-z])|(?<![\\d.])(\\d+(?:[.,]\\d+)?)[ _.-]?(?:(${PRESSURE_UNIT})n?)?(?![a-z\\d]))((?:\\D|(?<=s)-?1)*)$`,
  'i',
)
const HOUR_IN_NAME = /[ _.-]?(?<![\d.])([01]\d|2[0-3]) ?(?:z|utc)(?![a-z])/i
/** What stands before a level and names no quantity. R puts X before a number. */
const FILLER = new RegExp(`(^|[ _.-])(x|p|l|at|lev|level|lvl|plev|${PRESSURE_UNIT})[ _.-]*$`, 'i')
/** IGRA's or the WMO's. */
const STATION_ID = /^([A-Z]{3}[A-Z\d]{3}\d{5}|X?\d{5})$/

/** `marked` says that a point before three digits sets off thousands, as a comma there does. */
function readName(column: Column, marked: boolean): (ValueColumn & { family: string }) | undefined {
  if (column.name.length > 80) return undefined
  const hour = HOUR_IN_NAME.exec(column.name)?.[1]
  const name = column.name
    .replace(HOUR_IN_NAME, '')
    .replace(
      marked ? /(?<=[1-9]\d{0,2})[.,](?=\d00(?!\d))/ : /(?<=[1-9]\d{0,2}),(?=\d00(?!\d))/,
      '',
    )
  const split = splitUnit(/^[\d.]+e\+\d+$/i.test(column.name) ? String(Number(column.name)) : name)
  // In "850 (hPa)" and "T (850 hPa)", the brackets are about the level.
  const ofLevel = new RegExp(`^([\\d.]* ?(${PRESSURE_UNIT})|${SURFACE})$`, 'i').test(
    split.unit ?? '',
  )
  const text = ofLevel ? `${split.label} ${split.unit}` : split.label
  const [, before, surface, number, pressureUnit, after] = LEVEL_IN_NAME.exec(text) ?? []
  if (before === undefined) return undefined
  const words = `${before.replace(FILLER, '')} ${after}`.replace(/[\s_.@:-]+(?!1)/g, ' ').trim()
  const { label, unit } =
    isKnownUnit(words) && after ? { label: '', unit: words } : splitTrailingUnit(words)
  // In "500 m" and "850 K", the unit is the level's own. In Z500_m it is that of the values.
  const ownUnit = /^[ _]?([kcn]?m|ft)(?![a-z/]|[ _]?s)/i.test(after)
    ? variableNamed(label) !== 'height'
    : / K$/.test(text) && after.trim() === 'K'
  if (number && !pressureUnit && ownUnit) return undefined
  const leading = new RegExp(`(?:^|[ _])(${PRESSURE_UNIT})[ _.]?$`, 'i').exec(before)?.[1]
  return {
    column,
    family: label,
    hour: hour === undefined ? undefined : Number(hour),
    level: surface
      ? 'surface'
      : { number: Number(number.replace(',', '.')), unit: pressureUnit ?? leading },
    unit: (ofLevel ? undefined : split.unit) ?? unit,
  }
}

/** A lone column such as T500 is at a level too. */
export function atOneLevel(column: Column): Family | undefined {
  const [family] = familiesOf([column])
  const level = family?.members[0].level
  if (typeof level !== 'object') return undefined
  const standard = level.number >= 200 && STANDARD_LEVELS.includes(level.number)
  return level.unit || (standard && variableNamed(family.name)) ? family : undefined
}

function familiesOf(columns: Column[]): Family[] {
  const families = new Map<string, Family>()
  // Beside 850, 1.000 is a thousand. Beside 850.000 it is one.
  const marked = columns.some(({ name }) => /(?<![\d.,])\d{3}(?![\d.,])/.test(name))
  const read = columns.flatMap((column) => readName(column, marked) ?? [])
  for (const { family: name, ...member } of read) {
    const family = families.get(fold(name)) ?? { name, members: [] }
    families.set(fold(name), family)
    family.members.push(member)
  }
  // As in surface,T850,T500.
  const bare = families.get('')
  const others = [...families.values()].filter(
    (family) => family !== bare && family.members.length > 1,
  )
  const isSurface = ({ level }: ValueColumn): boolean => level === 'surface'
  if (bare?.members.every(isSurface) && others.length === 1 && !others[0].members.some(isSurface)) {
    others[0].members.unshift(...bare.members)
    families.delete('')
  }
  return [...families.values()]
}

/** Numbers in names may also be members, heights on a mast, depths or wavelengths. */
function arePressures({ name, members }: Family): boolean {
  const written = members.flatMap(({ level }) => (typeof level === 'object' ? level : []))
  if (members.length < 2 || written.length === 0) return false
  if (written.some(({ unit }) => unit && hectopascalsIn(unit))) return true
  const numbers = written.map(({ number }) => number)
  const scale = Math.max(...numbers) > HIGHEST_PRESSURE ? 100 : 1
  const pressures = numbers.map((number) => number / scale)
  const highest = Math.max(...pressures)
  if (highest > HIGHEST_PRESSURE || pressures.includes(0)) return false
  const ours = name === '' || variableNamed(name) !== null
  const usual = countWhere(pressures, (p) => STANDARD_LEVELS.includes(p) || (ours && p % 25 === 0))
  if (highest > 200) return usual >= (ours ? 0.5 : 0.75) * pressures.length
  const falling = pressures.every((pressure, i) => i === 0 || pressure < pressures[i - 1])
  const stratospheric = scale === 1 && falling && pressures.length > 2 && highest >= 30
  return ours && stratospheric && standardShare(pressures) >= 0.5
}

/** Beside T850, n850 counts its soundings. */
function withCounts(families: Family[]): Family[] {
  const counts = families.find(({ name }) => namesCount(name))
  if (!counts || families.length === 1) return families
  const same = (one: ValueColumn, other: ValueColumn): boolean =>
    one.hour === other.hour && JSON.stringify(one.level) === JSON.stringify(other.level)
  return families
    .filter((family) => family !== counts)
    .map(({ name, members }) => ({
      name,
      members: members.map((member) => ({
        ...member,
        counts: counts.members.find((other) => same(member, other))?.column,
      })),
    }))
}

/** The columns that `valueColumn` lists, unless it names a family. */
function pickedColumns(columns: Column[], { valueColumn }: DatasetSettings): Column[] | undefined {
  if (valueColumn === undefined) return undefined
  const keys = lookUpColumn(columns, valueColumn) ? [valueColumn] : valueColumn.split(',')
  return keys.map((key) => requireColumn(columns, key, 'valueColumn'))
}

/** The quantities that have a column for each level. `free` are the columns with no other role. */
export function findLevelFamilies(
  free: Column[],
  columns: Column[],
  settings: DatasetSettings,
): Family[] {
  const { columnsAre, valueColumn } = settings
  if (columnsAre === 'quantities') return []
  const all = familiesOf(free.filter(({ name }) => !namesTime(name) || /^t\W/.test(name)))
  const evident = all.filter(arePressures)
  const asked = columnsAre === 'levels'
  const several = all.filter(({ members }) => members.length > 1)
  const found = withCounts(
    evident.length > 0 || !asked ? evident : several.length > 0 ? several : all,
  )
  if (asked && found.length === 0) {
    throw new TableFault(
      say`No column is named as a level. Name them like 850, 850hPa, T850 or surface, or change ${option('columnsAre')}.`,
    )
  }
  // As in 10410_850, a family may be a station.
  const ofStations =
    found.length > 0 &&
    (columnsAre === 'stations'
      ? found.every(({ name }) => name !== '')
      : found.every(({ name }) => STATION_ID.test(name)))
  if (columnsAre === 'stations' && !ofStations) return []
  const stations = found.flatMap(({ name, members }) =>
    members.map((member) => ({ ...member, station: name })),
  )
  const families = ofStations ? [{ name: '', members: stations }] : found
  if (valueColumn === undefined || families.length === 0) return families

  const named = families.filter(({ name }) => fold(name) === fold(valueColumn))
  if (named.length > 0 && (asked || !lookUpColumn(columns, valueColumn))) return named
  const picked = pickedColumns(columns, settings) ?? []
  return families
    .map(({ name, members }) => ({
      name,
      members: members.filter(({ column }) => picked.includes(column)),
    }))
    .filter(({ members }) => members.length === picked.length)
}

/** The columns whose names can only be those of stations. */
export function namedAsStations(free: Column[]): Column[] {
  const named = free.filter(({ name }) => STATION_ID.test(splitUnit(name).label))
  // Round numbers are heights, or levels in Pa.
  return named.length > 1 && !named.every(({ name }) => /00$/.test(name)) ? named : []
}

/** Columns with no names are stations 1, 2 and so on. */
export function asStations(
  candidates: Column[],
  columns: Column[],
  settings: DatasetSettings,
): Family {
  const members = (pickedColumns(columns, settings) ?? candidates).map((column) => {
    const { label, unit } = splitUnit(column.name)
    const known = unit !== undefined && isKnownUnit(unit)
    const name = (known ? label : column.name).replace(/^X(?=\d{5}$)/, '')
    const number = candidates.findIndex(({ index }) => index === column.index) + 1
    return { column, station: name || String(number), unit: known ? unit : undefined }
  })
  return { name: '', members }
}
