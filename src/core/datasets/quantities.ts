// What a dataset's values are, and how they are brought to the unit that Aloft uses for them.
import { DataError } from '../errors'
import { option, say, setting } from '../message'
import { variableInfo, type Variable } from '../series/variables'
import { warningKind, type Warning } from '../warnings'
import { conversionOf, spellUnit, type Conversion } from './units'

export interface DatasetQuantity {
  /** Null for a quantity that is not one of ours. */
  variable: Variable | null
  label: string
  /** Empty where it is unknown. */
  unit: string
  /** The unit of a difference or a trend. */
  changeUnit: string
  /** Departures from a normal, and not the quantity itself. */
  anomalies: boolean
}

export function quantityOf(variable: Variable, anomalies: boolean): DatasetQuantity {
  const { label, unit, changeUnit } = variableInfo(variable)
  return { variable, label, unit: anomalies ? changeUnit : unit, changeUnit, anomalies }
}

/** What a file says of its values, and what the user said in its place. */
export interface QuantityClues {
  /** The variable's or the column's name. */
  name: string
  /** A long name or a title. */
  description?: string
  /** CF's. */
  standardName?: string
  unit?: string
  /** Some of the values, spread over the times and levels, without missing ones. */
  sample: number[]
  valueUnit?: string
  valuesAre?: 'absolute' | 'anomalies'
}

export interface RecognisedQuantity {
  quantity: DatasetQuantity
  /** From the file's numbers to the quantity's unit. */
  convert(value: number): number
  /** For the methods paragraph. */
  treatments: string[]
  warnings: Warning[]
}

const STANDARD_NAMES: Record<string, Variable> = {
  air_temperature: 'temperature',
  geopotential_height: 'height',
  geopotential: 'height',
  relative_humidity: 'relative-humidity',
  dew_point_depression: 'dewpoint-depression',
  wind_speed: 'wind-speed',
  eastward_wind: 'u-wind',
  northward_wind: 'v-wind',
  water_vapor_partial_pressure_in_air: 'vapour-pressure',
}

/** CF's name for one of our variables, where it has one. */
export function standardNameOf(variable: Variable): string | undefined {
  return Object.keys(STANDARD_NAMES).find((name) => STANDARD_NAMES[name] === variable)
}

/** Each is matched against a name in small letters, with blanks between its words. */
const NAMES: [Variable, RegExp][] = [
  ['dewpoint-depression', /^(dpd|dpdp)$|dew ?point depression/],
  [
    'temperature',
    /^(t|ta|air|tmp|tt|t mean|tmean)$|^((monthly|annual|mean|air) )*temp(eratur[ae]?|érature)?( mean)?$/,
  ],
  ['height', /^(z|zg|gph|ghgt|hgt|geopotential( height)?)$/],
  ['relative-humidity', /^(r|rh|hur|rhum|relative humidity)$/],
  ['u-wind', /^(u|ua|uwnd|(u|zonal|eastward) wind|u component of wind)$/],
  ['v-wind', /^(v|va|vwnd|(v|meridional|northward) wind|v component of wind)$/],
  ['wind-speed', /^(ws|wspd|wind speed)$/],
  ['vapour-pressure', /^(vapr|vapou?r pressure)$/],
]

const ANOMALY = /\b(anom(aly|alies|alie|alien)?|departures?|differences?)\b/g

const assumedUnit = warningKind({
  code: 'assumed-unit',
  severity: 'note',
  scope: 'record',
  brief: 'unit assumed',
})

const wordsOf = (text: string = ''): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()

function variableOf({ name, description, standardName }: QuantityClues): Variable | null {
  const standard = standardName?.replace(/_anomaly$/, '')
  // A standard name is exact, so another one rules ours out.
  if (standard) return Object.hasOwn(STANDARD_NAMES, standard) ? STANDARD_NAMES[standard] : null
  const names = [name, description].map((text) => wordsOf(wordsOf(text).replace(ANOMALY, '')))
  return NAMES.find(([, pattern]) => names.some((own) => pattern.test(own)))?.[0] ?? null
}

/** Throws where the quantity is one of ours and its unit is not, since any guess could be wrong. */
export function recogniseQuantity(clues: QuantityClues): RecognisedQuantity {
  const { name, description, standardName, sample, valueUnit, valuesAre } = clues
  const variable = variableOf(clues)
  const warnings: Warning[] = []
  let unit = spellUnit(valueUnit ?? clues.unit ?? '')
  const isWarm = sample.length > 0 && sample.every((value) => value > 120 && value < 350)
  if (variable && unit === '') {
    unit = variable === 'temperature' && isWarm ? 'K' : variableInfo(variable).unit
    warnings.push(
      assumedUnit(
        `The file gives no unit, and its values were taken to be in ${unit}.`,
        say`If that is wrong, give ${option('valueUnit')}.`,
      ),
    )
  }
  const named = wordsOf([name, description, standardName].join(' ')).search(ANOMALY) >= 0
  // No air is within 100 K of absolute zero.
  const small = unit === 'K' && sample.length > 0 && sample.every((value) => Math.abs(value) < 100)
  const anomalies = valuesAre
    ? valuesAre === 'anomalies'
    : (named && !(unit === 'K' && isWarm)) || (small && variable === 'temperature')

  if (!variable) {
    const label = description?.trim() || name.trim() || 'Value'
    const changeUnit = unit === '°C' ? 'K' : unit
    const toCelsius = unit === 'K' && isWarm && !anomalies
    const quantity = { variable, label, unit: toCelsius ? '°C' : unit, changeUnit, anomalies }
    return converting(quantity, unit, { factor: 1, offset: toCelsius ? -273.15 : 0 }, warnings)
  }
  const quantity = quantityOf(variable, anomalies)
  const conversion = conversionOf(unit, variable)
  if (!conversion) {
    const remedy = setting({ valueUnit: variableInfo(variable).unit })
    throw new DataError(
      say`"${unit.slice(0, 60)}" is no unit of ${quantity.label.toLowerCase()} that Aloft knows. Give the unit, as with ${remedy}.`,
    )
  }
  return converting(quantity, unit, anomalies ? { ...conversion, offset: 0 } : conversion, warnings)
}

function converting(
  quantity: DatasetQuantity,
  from: string,
  { factor, offset }: Conversion,
  warnings: Warning[],
): RecognisedQuantity {
  if (factor === 1 && offset === 0) {
    return { quantity, convert: (value) => value, treatments: [], warnings }
  }
  const sentence =
    from === 'm²/s²'
      ? 'Geopotential was divided by 9.80665 m/s² to give geopotential height.'
      : `Values were converted from ${from} to ${quantity.unit}.`
  // So that 250.15 K is -23 °C, and not a number with sixteen digits.
  const convert = (value: number): number => Math.round((value * factor + offset) * 1e10) / 1e10
  return { quantity, convert, treatments: [sentence], warnings }
}
