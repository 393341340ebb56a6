// From levels as they are written to pressures in hPa.
import { DATASET_LIMITS } from '../../../datasets/dataset'
import { hectopascalsIn, tidyPressure } from '../../../datasets/units'
import { option, say, setting } from '../../../message'
import { HIGHEST_PRESSURE, STANDARD_LEVELS, type Level } from '../../../series/selection'
import { extent } from '../../../statistics'
import { warningKind } from '../../../warnings'
import { TableFault, ambiguity, counted, listed, placeOf, quote, type Choice } from '../account'
import { titleOf, type Column } from '../columns'
import type { Table } from '../interpret'
import { namesA, PRESSURE_UNIT, SURFACE } from '../label-names'
import { mayBeCode } from '../missing-codes'
import { isBlank, looseNumber, type DecimalMark } from '../numbers'
import { crossed, groupRows, groupsBy, standardShare, type Groups } from '../row-labels'
import { cellAt, countWhere, type Cell } from '../rows'
import { splitUnit } from '../units'
import { checkDatasetLimit, type DatasetAccount, type DatasetSettings } from './settings'

export type WrittenLevel = 'surface' | { number: number; unit?: string }

const IS_SURFACE = new RegExp(`^(${SURFACE}|sol|2 ?m)$`, 'i')
const WITH_UNIT = new RegExp(`^(.*?) ?(${PRESSURE_UNIT})$`, 'i')
const ENDS_IN_UNIT = new RegExp(`(?:^|[^a-z]|in)(${PRESSURE_UNIT})$`, 'i')
/** As in IGRA's monthly files. */
const SURFACE_CODE = 9999

const assumedPressures = warningKind({
  code: 'assumed-pressure-unit',
  severity: 'note',
  scope: 'record',
  brief: 'unit of the levels assumed',
})
const levelsLeftOut = warningKind({
  code: 'levels-left-out',
  severity: 'note',
  scope: 'record',
  brief: 'rows at other levels left out',
})

export function readLevel(cell: Cell, mark: DecimalMark): WrittenLevel | undefined {
  if (IS_SURFACE.test(String(cell))) return 'surface'
  const [, digits = cell, unit] = WITH_UNIT.exec(String(cell)) ?? []
  const number = looseNumber(digits, mark)
  return Number.isNaN(number) ? undefined : { number, unit }
}

/** Gives each its pressure. Numbers with no unit have `stated`, or else the one that fits their size. */
export function pressuresOf(
  written: WrittenLevel[],
  stated: string | undefined,
  account: DatasetAccount,
): Level[] {
  const { pressureUnit } = account.settings
  const numbered = written.filter((level) => level !== 'surface')
  const bare = numbered.filter(({ unit }) => !unit).map(({ number }) => number)
  const known = pressureUnit ?? stated ?? numbered.find(({ unit }) => unit)?.unit
  const common = known ?? unitBySize(bare, account)
  const spelt = common.replace(/pa$/i, 'Pa')
  if (numbered.length > 0) account.preview.understood.push(`Pressures are in ${spelt}.`)
  return written.map((level) =>
    level === 'surface'
      ? level
      : tidyPressure(level.number * (hectopascalsIn(pressureUnit ?? level.unit ?? common) ?? 1)),
  )
}

function unitBySize(numbers: number[], account: DatasetAccount): string {
  const high = countWhere(numbers, (number) => number > HIGHEST_PRESSURE) > numbers.length / 4
  const share = (scale: number): number => standardShare(numbers.map((number) => number / scale))
  if (high && extent(numbers)[1] <= 10 * HIGHEST_PRESSURE && share(10) > share(100)) {
    throw new TableFault(
      say`The levels (${listed(numbers, 4)}) may be in Pa or in tenths of a hPa. Give ${setting({ pressureUnit: 'Pa' })}, or write them in hPa.`,
    )
  }
  const unit = high ? 'Pa' : 'hPa'
  // Levels such as 850 and 500 leave no doubt.
  const evident = numbers.some((number) => number / (high ? 100 : 1) > 200)
  if (!evident && numbers.length > 0) {
    account.warnings.push(
      assumedPressures(
        `The levels (${listed(numbers, 4)}) have no unit, and were read as pressures in ${unit}.`,
        say`If they are in another unit of pressure, give ${option('pressureUnit')}.`,
      ),
    )
  }
  return unit
}

export function checkPressure(level: Level, cell: Cell, line?: number, column?: number): void {
  if (typeof level !== 'number' || (level > 0 && level <= HIGHEST_PRESSURE)) return
  throw new TableFault(
    say`The level ${quote(cell)} would be ${level} hPa, which is no pressure of the air. Correct it, write "surface" for the ground, or give ${option('pressureUnit')}.`,
    line,
    column,
  )
}

/** Each row's level. Null for a row that has none, or one at a level that does not come again. */
export function readLevelColumn(
  table: Table,
  column: Column,
  launches: { moments: Groups; sites: Groups },
  mark: DecimalMark,
  account: DatasetAccount,
): (Level | null)[] {
  const { rows } = table
  const groups = groupRows(rows, [column])
  const cells = groups.firsts.map((i) => cellAt(rows[i], column.index))
  const place = (i: number): [number, number] => [rows[groups.firsts[i]].line, column.index]
  const written = cells.map((cell) => (isBlank(cell) ? undefined : readLevel(cell, mark)))
  const numberOf = (level?: WrittenLevel): number =>
    typeof level === 'object' ? level.number : NaN
  const inHectopascals = !written.some(
    (level) => numberOf(level) > 1100 && !mayBeCode(numberOf(level)),
  )
  for (const [i, number] of written.map(numberOf).entries()) {
    if (number === SURFACE_CODE && inHectopascals && holdsOnlyStandard(written.map(numberOf))) {
      written[i] = 'surface'
      account.warnings.push(
        assumedPressures(
          `The level ${number} was read as the surface, as in IGRA’s monthly files.`,
        ),
      )
    } else if (mayBeCode(number) && (number < 0 || (inHectopascals && number > HIGHEST_PRESSURE))) {
      written[i] = undefined
      cells[i] = ''
    }
  }
  const odd = cells.findIndex((cell, i) => !written[i] && /\d/.test(String(cell)))
  if (odd >= 0) {
    if (/\d ?(k?m|ft|gpm)$/i.test(String(cells[odd])))
      throw notPressures('heights', column, table, account.settings)
    throw new TableFault(
      say`${quote(cells[odd])} is not a level. Write one pressure or "surface", or choose other rows with ${option('where')}.`,
      ...place(odd),
    )
  }
  const found = written.filter((level) => level !== undefined)
  if (found.length === 0) {
    throw new TableFault(
      say`${titleOf(column)} holds no pressures. Give another ${option('levelColumn')}.`,
    )
  }
  const stated = statedUnit(column, found, table, account.settings)
  const pressures = pressuresOf(found, stated, account)
  let next = 0
  const levels = written.map((level) => (level === undefined ? null : pressures[next++]))
  levels.forEach((level, i) => level !== null && checkPressure(level, cells[i], ...place(i)))

  const ofRows = Array.from(groups.of, (group) => levels[group])
  const lacking = ofRows.indexOf(null)
  if (lacking >= 0) {
    const count = countWhere(ofRows, (level) => level === null)
    account.warnings.push(
      levelsLeftOut(
        `Left out ${counted(count, 'row')} with no pressure, such as ${quote(cellAt(rows[lacking], column.index))} on ${placeOf(account, rows[lacking].line)}.`,
      ),
    )
  }
  return keepRecurring(ofRows, launches, account)
}

function holdsOnlyStandard(numbers: number[]): boolean {
  return standardShare(numbers.filter((number) => number < SURFACE_CODE)) > 0.9
}

/** The unit in the column's name. Throws where its levels are evidently no pressures. */
function statedUnit(
  column: Column,
  written: WrittenLevel[],
  table: Table,
  settings: DatasetSettings,
): string | undefined {
  const { label, unit = ENDS_IN_UNIT.exec(label)?.[1] } = splitUnit(column.name)
  if (settings.pressureUnit || (unit && hectopascalsIn(unit))) return unit
  const refuse = (kind: string): TableFault => notPressures(kind, column, table, settings)
  if (namesA(column.name, 'height') || /^(k?m|gpm|ft)\b/i.test(unit ?? '')) throw refuse('heights')
  if (namesA(column.name, 'modelLevel')) throw refuse('model levels')
  if (unit) {
    throw new TableFault(
      say`${quote(unit)} in ${titleOf(column)} is no unit of pressure that Aloft knows. Give ${option('pressureUnit')}.`,
    )
  }
  const numbers = written.flatMap((level) =>
    level === 'surface' || level.unit ? [] : level.number,
  )
  if (namesA(column.name, 'pressure') || numbers.length === 0) return undefined
  const [low, high] = extent(numbers)
  const counting =
    numbers.every(Number.isInteger) && high - low < 1.2 * numbers.length && high < 200
  if ((counting && numbers.length > 1) || high <= 1) throw refuse('model levels')
  if (low === 0 || (countWhere(numbers, (x) => x > HIGHEST_PRESSURE) > 1 && high < 50_000))
    throw refuse('heights, by their size')
  return undefined
}

/** A sounding's significant levels differ from launch to launch, and make no series. */
function keepRecurring(
  levels: (Level | null)[],
  { moments, sites }: { moments: Groups; sites: Groups },
  account: DatasetAccount,
): (Level | null)[] {
  const groups = groupsBy(levels.length, (i) => levels[i] ?? '')
  const isOther = (level: Level | null): level is number =>
    typeof level === 'number' && !STANDARD_LEVELS.includes(level)
  const others = groups.firsts.map((i) => levels[i]).filter(isOther)
  if (others.length === 0) return levels

  const launches = crossed(moments, sites)
  const launchesAt = new Int32Array(sites.firsts.length)
  for (const i of launches.firsts) launchesAt[sites.of[i]]++
  const series = crossed(sites, groups)
  const sizes = new Int32Array(series.firsts.length)
  for (const group of series.of) sizes[group]++
  const where = (test: (size: number, launches: number) => boolean): Set<Level | null> =>
    new Set(
      series.firsts.filter((i, k) => test(sizes[k], launchesAt[sites.of[i]])).map((i) => levels[i]),
    )
  const [steady, frequent] = [where((size, all) => size > all / 2), where((size) => size >= 12)]
  const unsteady = others.filter((level) => !steady.has(level))
  const strays = unsteady.filter((level) => !frequent.has(level))
  const irregular = unsteady.length > 20 || strays.length >= 5
  // Soundings in fine steps pass nearly every pressure at nearly every launch.
  const fine = irregular && others.length - unsteady.length > DATASET_LIMITS.levels / 2
  const dropped = new Set<Level | null>(fine ? others : irregular ? unsteady : strays)
  checkDatasetLimit('levels', groups.firsts.length - dropped.size - Number(levels.includes(null)))
  if (dropped.size === 0) return levels

  const kept = levels.map((level) => (dropped.has(level) ? null : level))
  if (countWhere(kept, (level) => level !== null) < launches.firsts.length / 2) {
    throw new TableFault(
      'The pressures differ from one sounding to the next, and few are standard levels. Interpolate the soundings to fixed pressures, such as 850 and 500 hPa.',
    )
  }
  const count = countWhere(levels, (level) => dropped.has(level))
  account.warnings.push(
    levelsLeftOut(
      `Left out ${counted(count, 'row')} at ${counted(dropped.size, 'pressure')} (${listed([...dropped].map(String), 3)}), neither standard nor regularly reported. Nothing was interpolated.`,
    ),
  )
  return kept
}

/** `kind` is what the levels in `column` are. Each can still be read alone, as a series. */
export function notPressures(
  kind: string,
  column: Column,
  { rows }: Table,
  { where }: DatasetSettings,
): TableFault {
  const cells = groupRows(rows, [column])
    .firsts.map((i) => cellAt(rows[i], column.index))
    .filter((cell) => !isBlank(cell))
  const text = `The levels in ${titleOf(column)} (${listed(cells, 4)}) are ${kind}, and a profile needs pressures. Save the values on pressure levels, or read one level as a series.`
  const choices = cells
    .slice(0, 200)
    .map((cell): Choice => [`${where ? `${where};` : ''}${column.key}=${cell}`, String(cell)])
  return ambiguity('where', text, choices)
}
