// Which of a table's quantities is read, and what it is.
import {
  assumedUnit,
  namesDirection,
  recogniseQuantity,
  splitTrailingUnit,
  variableNamed,
  type RecognisedQuantity,
} from '../../../datasets/quantities'
import { conversionOf, hectopascalsIn, isKnownUnit, spellUnit } from '../../../datasets/units'
import { option, say, setting } from '../../../message'
import type { Level } from '../../../series/selection'
import { variableInfo, type Variable } from '../../../series/variables'
import { quantileOfSorted } from '../../../statistics'
import { warningKind } from '../../../warnings'
import { TableFault, listed, quote } from '../account'
import type { Table } from '../interpret'
import { namesA } from '../label-names'
import { sample } from '../rows'
import { scaledUnitOf, splitUnit } from '../units'
import { VALUE_NAME } from '../value-column'
import { hasWord } from '../words'
import type { DatasetAccount, DatasetSettings } from './settings'

/** What a table says of its values. */
export interface Naming {
  name: string
  /** Those of its columns or rows. */
  units: string[]
  fileName: string
}

/** Words in a title or a file's name, among them the products that hold only temperatures. */
const TITLE_WORDS: [Variable, RegExp][] = [
  ['temperature', /^(temp|temps|temperatur[ea]?s?|lufttemperatur|ratpac|raobcore|hadat2?|iuk)$/],
  ['height', /^(geopotential|gph|ghgt)$/],
  ['u-wind', /^(uwnd|uwind|eastward|qbo)$/],
  ['v-wind', /^(vwnd|vwind|northward)$/],
]
/** With one of these, a title may be about something else. */
const OTHER_WORD =
  /^(dew|dewpoint|potential|virtual|humidity|ozone|speed|direction|trends?|counts?|errors?|uncertainty)$/
const STATISTIC =
  /^(sd|std|stdev|se|err|error|unc|uncertainty|sigma|flag|qc|min|max|bias|dew|dewpoint)$/

const assumedQuantity = warningKind({
  code: 'assumed-quantity',
  severity: 'note',
  scope: 'record',
  brief: 'quantity assumed',
})
const unnamedQuantity = warningKind({
  code: 'unnamed-quantity',
  severity: 'note',
  scope: 'record',
  brief: 'quantity unknown',
})
const renamedQuantity = warningKind({
  code: 'renamed-quantity',
  severity: 'caution',
  scope: 'record',
  brief: 'read as another quantity than the file names',
})

export function labelAndUnit(name: string): { label: string; unit?: string } {
  const split = splitUnit(name)
  return split.unit === undefined ? splitTrailingUnit(name) : split
}

/** The one that was asked for, or else temperature. Heights and pressures only place a measurement. */
export function likeliest<Item extends { name: string }>(
  items: Item[],
  { quantity }: DatasetSettings,
): Item {
  const rank = ({ name }: Item): number => {
    const { label } = labelAndUnit(name)
    const variable = variableNamed(label)
    if (variable === quantity) return 0
    if (VALUE_NAME.test(label) || name === '') return 1
    if (variable === 'temperature') return 2
    if (hasWord(label, STATISTIC) || namesDirection(label)) return 6
    if (hasWord(label, /^(tt?|temp.*)$/)) return 3
    return variable === 'height' || namesA(name, 'height', 'pressure', 'level') ? 5 : 4
  }
  return items.reduce((best, item) => (rank(item) < rank(best) ? item : best))
}

export function readQuantity(
  { name, units, fileName }: Naming,
  table: Table,
  values: number[],
  levels: (Level | null)[],
  account: DatasetAccount,
): RecognisedQuantity {
  const { settings, warnings } = account
  const distinct = [...new Set(units.map(spellUnit))]
  if (distinct.length > 1) {
    throw new TableFault(
      `The values are in several units: ${listed(distinct.map(quote))}. Convert them to one, or save each in a table of its own.`,
    )
  }
  const unnamed =
    name === '' || /^(values?|observed|wert|valeur|valor|mean|anom(aly|alies)?)$/i.test(name)
  const titles = unnamed ? titlesOf(table) : []
  let unit = distinct.at(0) ?? titles.map(unitInTitle).find(Boolean)
  const medians = mediansOf(values, levels)
  const named = variableNamed(name)
  const guess =
    unnamed && !settings.quantity ? guessVariable(titles, fileName, unit, medians) : undefined
  const variable = settings.quantity ?? named ?? guess?.variable
  if (guess) {
    account.parameters.quantity = guess.variable
    warnings.push(
      assumedQuantity(
        `The values were taken to be ${variableInfo(guess.variable).label.toLowerCase()}, from ${guess.clue}.`,
        say`If that is wrong, give ${option('quantity')}.`,
      ),
    )
  } else if (!variable && unnamed && medians.size > 0) {
    warnings.push(
      unnamedQuantity(
        'The table does not say what its values are.',
        say`For temperatures, give ${setting({ quantity: 'temperature' })}.`,
      ),
    )
  } else if (named && variable !== named && variable !== 'other') {
    warnings.push(renamedQuantity(`The values under ${quote(name)} were read as ${variable}.`))
  }

  const aloft = [...medians].filter(([pressure]) => pressure <= 500 && pressure >= 10)
  const allAloft = (test: (median: number, pressure: number) => boolean): boolean =>
    aloft.length > 0 && aloft.every(([pressure, median]) => test(median, pressure))
  // The air at 500 hPa is nowhere this mild, so these are departures.
  const mild =
    variable === 'temperature' &&
    allAloft((median, pressure) => Math.abs(median) < (pressure > 400 ? 2 : 10))
  const titled =
    titles.some((title) => /anomal/i.test(title)) &&
    [...medians.values()].every((median) => Math.abs(median) < 100)
  const valuesAre = settings.valuesAre ?? (mild || titled ? 'anomalies' : undefined)
  if (
    variable === 'height' &&
    !unit &&
    !settings.valueUnit &&
    allAloft((median, pressure) => median > 5 * roughHeight(pressure))
  ) {
    unit = 'm²/s²'
    warnings.push(
      assumedUnit(
        'The file gives no unit, and by their size its values are geopotential in m²/s².',
        say`If that is wrong, give ${option('valueUnit')}.`,
      ),
    )
  }
  const recognised = recogniseQuantity({
    name: name || (table.header.title ? splitUnit(table.header.title).label : ''),
    unit,
    sample: sample(
      values.filter((value, i) => !Number.isNaN(value) && levels[i] !== null),
      1000,
    ),
    quantity: variable ?? (namesDirection(name) ? undefined : 'other'),
    valueUnit: settings.valueUnit,
    valuesAre,
  })
  warnings.push(...recognised.warnings)
  return recognised
}

/** The lines above the header. */
function titlesOf({ body, header }: Table): string[] {
  const above = body.heading.filter(({ line }) => line < (header.row?.line ?? Infinity))
  return above.slice(0, 5).map(({ cells }) => cells.join(' ').trim().slice(0, 200))
}

/** In brackets, or after "in". A unit of pressure there is that of the levels. */
function unitInTitle(title: string): string | undefined {
  const written = title.matchAll(/[([]([^()[\]]+)[)\]]|\bin ((?:deg(?:rees)? )?[^\s,;]*[^\s,;.])/g)
  const units = [...written].map(([, bracketed, after]) => bracketed ?? after)
  return scaledUnitOf(title) ?? units.find((unit) => isKnownUnit(unit) && !hectopascalsIn(unit))
}

function guessVariable(
  titles: string[],
  fileName: string,
  unit: string | undefined,
  medians: Map<number, number>,
): { variable: Variable; clue: string } | undefined {
  // A file named temp may only be temporary.
  const ownName = fileName.replace(/^temp\d*\./i, '')
  const texts = [...titles.map((title) => [title, 'the title']), [ownName, 'the file’s name']]
  for (const [text, clue] of texts) {
    if (hasWord(text, OTHER_WORD)) return undefined
    const found = TITLE_WORDS.filter(([, word]) => hasWord(text, word)).map(
      ([variable]) => variable,
    )
    const variable = variableNamed(splitUnit(text).label) ?? (found.length === 1 ? found[0] : null)
    if (variable && (!unit || conversionOf(spellUnit(unit), variable))) return { variable, clue }
  }
  if (unit) {
    return ['°C', '°F', 'K'].includes(spellUnit(unit))
      ? { variable: 'temperature', clue: 'their unit' }
      : undefined
  }
  const heights = [...medians].filter(([pressure]) => pressure < 900)
  if (
    heights.length > 1 &&
    heights.every(([p, median]) => Math.abs(median / roughHeight(p) - 1) < 0.2)
  )
    return { variable: 'height', clue: 'how they change with pressure' }
  const expected = [...medians.keys()].map(roughTemperature)
  const fits = (zero: number): boolean => {
    const errors = [...medians.values()].map((median, i) => median - zero - expected[i])
    return (
      errors.every((error) => Math.abs(error) < 30) &&
      Math.max(...errors) - Math.min(...errors) < 0.7 * range
    )
  }
  const range = Math.max(...expected) - Math.min(...expected)
  return range > 20 && [0, 273.15].some(fits)
    ? { variable: 'temperature', clue: 'how they change with pressure' }
    : undefined
}

/** In m, for a scale height of 7.4 km. */
function roughHeight(pressure: number): number {
  return 7400 * Math.log(1013 / pressure)
}

/** In °C: the standard atmosphere's troposphere, and a stratosphere as cold as its top. */
function roughTemperature(pressure: number): number {
  return Math.max(-56.5, 288.15 * (pressure / 1013.25) ** 0.19 - 273.15)
}

/** For each pressure. */
function mediansOf(values: number[], levels: (Level | null)[]): Map<number, number> {
  const medians = new Map<number, number>()
  for (const [level, sorted] of sortedByLevel(values, levels)) {
    if (typeof level === 'number') medians.set(level, quantileOfSorted(sorted, 0.5))
  }
  return medians
}

/** Without the missing values. */
export function sortedByLevel(
  values: number[],
  levels: (Level | null)[],
): Map<Level, Float64Array> {
  const lists = new Map<Level, number[]>()
  levels.forEach((level, i) => {
    if (level === null || Number.isNaN(values[i])) return
    if (!lists.has(level)) lists.set(level, [])
    lists.get(level)?.push(values[i])
  })
  return new Map([...lists].map(([level, list]) => [level, Float64Array.from(list).sort()]))
}
