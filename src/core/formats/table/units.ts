import { isBlank, isNumber } from './numbers'
import { countWhere, type Cell, type Row, type Separator } from './rows'
import { namesAge, namesDate, partOfName } from './words'

const MEASURE =
  /°|^%$|\^|^(deg(rees?)?[ _.]?[a-z]*|celsius|kelvin|[ck]|[ckm]?m|[hk]?pa|mb(ar)?|pp[mbt]v?|per ?(mil+e?|cent)|percent|du|knots|kts?|[a-z]{1,3}\/[a-z]{1,2}[-\d²³]*)$/i
const TIME_UNIT = /^([ymdh]{2,4}([-/: T]?[ymdhs]{2,4})*|utc|gmt|(year|month|day|hour)s|ad|ce|bp)$/i

/** A longer text is a remark. */
const LONGEST_UNIT = 40

const bare = (cell: Cell | undefined): string => String(cell ?? '').replace(/^[([](.*)[)\]]$/, '$1')

/** Most of its cells are units, and one at least is no unit of time. */
export function holdsUnits({ cells }: Row): boolean {
  const units = cells.filter((cell) => !isBlank(cell)).map(bare)
  const measure = (unit: string): boolean => MEASURE.test(unit) && !/\S ?[([]/.test(unit)
  return (
    units.some((unit) => measure(unit) && !TIME_UNIT.test(unit)) &&
    countWhere(units, (unit) => measure(unit) || TIME_UNIT.test(unit)) > units.length / 2
  )
}

/** Adds to each name, in brackets, its unit from the row below. */
export function withUnits(
  names: string[],
  below: Row | undefined,
  separator: Separator | undefined,
): string[] {
  if (!below || below.comment || below.cells.length < 2 || below.cells.some(isNumber)) return names
  const units = placeUnits(names, below, separator)
  return names.map((name, i) => {
    const unit = bare(units[i])
    // "Year (YYYY)" would no longer name a year.
    const needless = partOfName(name) !== undefined && !namesAge(unit)
    return isBlank(unit) || needless || unit.length > LONGEST_UNIT ? name : `${name} (${unit})`
  })
}

/** The times often have no units, and a row that was cut at its blanks then slides to the left. */
function placeUnits(names: string[], row: Row, separator: Separator | undefined): Cell[] {
  const isTime = (name: string): boolean => partOfName(name) !== undefined || namesDate(name)
  const misplaced = names.some((name, i) => {
    const unit = bare(row.cells[i])
    return isTime(name) && MEASURE.test(unit) && partOfName(unit) !== (partOfName(name) ?? 'day')
  })
  if (!misplaced && (separator !== 'blanks' || row.cells.length === names.length)) return row.cells
  const units = row.cells.filter((cell) => cell !== '')
  const measured = [...names.keys()].filter((i) => names[i] !== '' && !isTime(names[i]))
  if (units.length !== measured.length || !holdsUnits(row)) return []
  return names.map((_, i) => units[measured.indexOf(i)] ?? '')
}

/** "Temperature (°C)", "co2 [ppm]" and "Index in 0.01 degrees Celsius" have a unit. */
export function splitUnit(name: string): { label: string; unit?: string } {
  const match = /^(.*\S)\s*[([]([^()[\]]{1,24})[)\]]$/.exec(name)
  if (match) return { label: match[1], unit: match[2].trim() }
  const [, label = name, unit] = /^(.+) in ((?:0?\.0*1 )?degrees \w+)/.exec(name) ?? []
  return { label, unit }
}

/** A title that gives a scale, as in "Winds (0.1 m/s)", gives it for every column. */
export function scaledUnitOf(title: string = ''): string | undefined {
  const { unit } = splitUnit(title)
  return /^0?\.0*1 /.test(unit ?? '') ? unit : undefined
}
