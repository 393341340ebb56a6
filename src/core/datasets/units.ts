// Units as files spell them.
import { variableInfo, type Variable } from '../series/variables'

/** A value in our unit is the file's times `factor`, plus `offset`. */
export interface Conversion {
  factor: number
  offset: number
}

/** Each is matched against a unit in small letters, without blanks, dots, stars, carets or underscores. */
const SPELLINGS: [string, RegExp][] = [
  ['K', /^((°|deg(rees?)?)?(k|kelvins?))$/],
  ['°C', /^(℃|([°º˚o]|deg(rees?)?|grad)?(c|celsius|centigrade))$/],
  ['°F', /^((°|º|deg(rees?)?)?(f|fahrenheit))$/],
  ['m/s', /^(m\/s(ec)?|mps|ms(ec)?(-1|⁻¹)|met(er|re)s?((\/|per)second|second-1))$/],
  ['knots', /^(kn|kts?|knots?)$/],
  ['km/h', /^(km\/h|kmh-1)$/],
  ['m', /^(m|gpm|met(er|re)s?)$/],
  ['dam', /^(gp)?dam$/],
  ['km', /^km$/],
  ['ft', /^(ft|feet)$/],
  ['mm', /^mm$/],
  ['kg/m²', /^kg(\/m[2²]|m(-2|⁻²))$/],
  ['J/kg', /^j(\/kg|kg(-1|⁻¹))$/],
  ['m²/s²', /^(m[2²](s(-2|⁻²)|\/s[2²]))$/],
  ['%', /^(%|percent)$/],
  ['hPa', /^(hpa|hectopascals?|mb|mbar|millibars?)$/],
  ['Pa', /^(pa|pascals?)$/],
  ['kPa', /^kpa$/],
]

/** Our spelling of a unit that we know, and any other as it is. */
export function spellUnit(unit: string): string {
  const bare = unit
    .toLowerCase()
    .replace(/[\s.·*^_]/g, '')
    .replaceAll('−', '-')
  return SPELLINGS.find(([, pattern]) => pattern.test(bare))?.[0] ?? unit.trim()
}

export function isKnownUnit(unit: string): boolean {
  return SPELLINGS.some(([ours]) => ours === spellUnit(unit))
}

const times = (factor: number): Conversion => ({ factor, offset: 0 })

const GEOPOTENTIAL = times(1 / 9.80665)

/** For each of our units, the others that can become it. */
const CONVERSIONS: Record<string, Record<string, Conversion>> = {
  '°C': { K: { factor: 1, offset: -273.15 }, '°F': { factor: 5 / 9, offset: -160 / 9 } },
  K: { '°C': times(1), '°F': times(5 / 9) },
  m: {
    dam: times(10),
    km: times(1000),
    ft: times(0.3048),
    'm²/s²': GEOPOTENTIAL,
    'J/kg': GEOPOTENTIAL,
  },
  mm: { 'kg/m²': times(1) },
  'm/s': { knots: times(1852 / 3600), 'km/h': times(1 / 3.6) },
  '%': { '1': times(100) },
  hPa: { Pa: times(0.01), kPa: times(10) },
}

function conversionTo(ours: string, unit: string): Conversion | undefined {
  if (unit === ours) return times(1)
  if (Object.hasOwn(CONVERSIONS[ours] ?? {}, unit)) return CONVERSIONS[ours][unit]
  // As in "0.1 degC".
  const [, scale, rest] = /^(0?\.0*1|10+) ?(\D.*)$/.exec(unit) ?? []
  const inner = scale && conversionTo(ours, spellUnit(rest))
  return inner ? { ...inner, factor: inner.factor * Number(scale) } : undefined
}

/** From a unit in our spelling to the variable's. */
export function conversionOf(unit: string, variable: Variable): Conversion | undefined {
  return conversionTo(variableInfo(variable).unit, unit)
}

/** The hPa in one of `unit`, where that is a unit of pressure. */
export function hectopascalsIn(unit: string): number | undefined {
  return conversionTo('hPa', spellUnit(unit))?.factor
}

/** Without the error that single precision or a conversion leaves, so that 92500 Pa is 925 hPa. */
export function tidyPressure(hectopascals: number): number {
  return Number(hectopascals.toPrecision(6))
}
