// What a dataset's values are, and how they are brought to the unit that Aloft uses for them.
import { DataError } from '../errors'
import { option, say, setting } from '../message'
import { VARIABLE_NAMES, variableInfo, type Variable } from '../series/variables'
import { warningKind, type Warning } from '../warnings'
import { conversionOf, isKnownUnit, spellUnit, type Conversion } from './units'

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
  /** `other` is none of ours. */
  quantity?: Variable | 'other'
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
  ['dewpoint-depression', /^(dpd|dpdp|depr)$|dew ?point depression/],
  [
    'temperature',
    /^(t|ta|air|tmp|tt|tmean|tavg|tair|(upper )?(air|luft)? ?temp(erat(ure?s?|ura|uur))?( air)?|t air)$/,
  ],
  ['height', /^(z|zg|gh|gph|ghgt|hgt|hght|height|geop|geopotential( ?height)?)$/],
  ['relative-humidity', /^(r|rh|hur|rhum|relh|rel(ative)? ?hum(idity)?)$/],
  [
    'u-wind',
    /^(u|ua|uwnd|(u|zonal|eastward) ?winds?( components?)?( u)?|wind u|u component of wind)$/,
  ],
  [
    'v-wind',
    /^(v|va|vwnd|(v|meridional|northward) ?winds?( components?)?( v)?|wind v|v component of wind)$/,
  ],
  ['wind-speed', /^(ws|ff|wspd|wind ?speed)$/],
  ['vapour-pressure', /^(vapr|vapou?r pressure)$/],
]

const ANOMALY = /\b(anom(s|aly|alies|alie|alien|alia)?|departures?|differences?)\b/g
/** These say how a quantity was got, and leave it what it is. */
const QUALIFIER =
  /\b(monthly|annual|yearly|daily|means?|avg|average|global|raw|observed|obs|(un)?adj(usted)?|homogeni[sz]ed|corrected|radiosonde)\b/g

export const assumedUnit = warningKind({
  code: 'assumed-unit',
  severity: 'note',
  scope: 'record',
  brief: 'unit assumed',
})

const wordsOf = (text: string = ''): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()

/** The variable that a name such as `T`, `mean_temp` or `Zonal wind anomaly` stands for. */
export function variableNamed(name: string = ''): Variable | null {
  const words = wordsOf(wordsOf(name).replace(ANOMALY, '').replace(QUALIFIER, ''))
  const isOurs = (variable: Variable): boolean =>
    [variable, variableInfo(variable).label].some((own) => wordsOf(own) === words)
  return (
    NAMES.find(([, pattern]) => pattern.test(words))?.[0] ?? VARIABLE_NAMES.find(isOurs) ?? null
  )
}

export function namesDirection(name: string = ''): boolean {
  return /\b(direction|direccion|wdir|drct|dd|ddd|windrichtung|wind ?dir)\b/.test(wordsOf(name))
}

/** A column's name may end in its unit, as `temp_K`, `T degC`, `u m/s` and `TempC` do. */
export function splitTrailingUnit(name: string): { label: string; unit?: string } {
  for (const { index, 0: joint } of name
    .slice(0, 80)
    .matchAll(/( in |[\s_.,/]+)|(?<=[a-z])(?=[A-Z°])/g)) {
    const [label, unit] = [name.slice(0, index), name.slice(index + joint.length)]
    const bare = /^m_?s$|^mps$/i.test(unit) ? 'm/s' : unit
    if (label !== '' && isKnownUnit(bare)) return { label, unit: bare }
  }
  return { label: name }
}

function variableOf({ name, description, standardName, quantity }: QuantityClues): Variable | null {
  if (quantity) return quantity === 'other' ? null : quantity
  const standard = standardName?.replace(/_anomaly$/, '')
  // A standard name is exact, so another one rules ours out.
  if (standard) return Object.hasOwn(STANDARD_NAMES, standard) ? STANDARD_NAMES[standard] : null
  return variableNamed(name) ?? variableNamed(description)
}

/** Throws where the quantity is one of ours and its unit is not, since any guess could be wrong. */
export function recogniseQuantity(clues: QuantityClues): RecognisedQuantity {
  const { name, description, standardName, sample, valueUnit, valuesAre } = clues
  const variable = variableOf(clues)
  if (!clues.quantity && [name, description, standardName].some(namesDirection)) {
    throw new DataError(
      'The values are directions, which have no mean or trend as plain numbers: 350° and 10° would average to a south wind. Read the eastward and northward components, or the speed.',
    )
  }
  const warnings: Warning[] = []
  let unit = spellUnit(valueUnit ?? clues.unit ?? '')
  // A few unknown codes must not decide it.
  const nearlyAll = (test: (value: number) => boolean): boolean =>
    sample.filter(test).length > 0.9 * sample.length
  const isWarm = nearlyAll((value) => value > 120 && value < 350)
  const named = wordsOf([name, description, standardName].join(' ')).search(ANOMALY) >= 0
  if (variable && unit === '') {
    const departures = valuesAre ? valuesAre === 'anomalies' : named
    unit = variable === 'temperature' && isWarm ? 'K' : quantityOf(variable, departures).unit
    warnings.push(
      assumedUnit(
        `The file gives no unit, and its values were taken to be in ${unit}.`,
        say`If that is wrong, give ${option('valueUnit')}.`,
      ),
    )
  }
  // No air is within 100 K of absolute zero.
  const small = unit === 'K' && nearlyAll((value) => Math.abs(value) < 100)
  const anomalies = valuesAre
    ? valuesAre === 'anomalies'
    : (named && !(unit === 'K' && isWarm)) || (small && variable === 'temperature')

  if (!variable) {
    const label = description?.trim() || name.trim() || 'Value'
    const changeUnit = unit === '°C' ? 'K' : unit
    // Potential and brightness temperatures are always given in K.
    const keepsKelvin = /theta|potential|brightness/i.test([name, label, standardName].join(' '))
    const toCelsius = unit === 'K' && isWarm && !anomalies && !keepsKelvin
    const quantity = { variable, label, unit: toCelsius ? '°C' : unit, changeUnit, anomalies }
    return converting(quantity, unit, { factor: 1, offset: toCelsius ? -273.15 : 0 }, warnings)
  }
  const quantity = quantityOf(variable, anomalies)
  const conversion = conversionOf(unit, variable)
  if (!conversion) {
    const remedy = setting({ valueUnit: variableInfo(variable).unit })
    throw new DataError(
      say`"${unit.slice(0, 60)}" is no unit of ${quantity.label.toLowerCase()} that Aloft knows. Give the unit, as with ${remedy}, or if the values are something else, give ${setting({ quantity: 'other' })}.`,
    )
  }
  // An index of stability is a difference of temperatures, whichever unit it has.
  const difference = anomalies || (small && !valuesAre)
  return converting(
    quantity,
    unit,
    difference ? { ...conversion, offset: 0 } : conversion,
    warnings,
  )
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
  const sentence = ['m²/s²', 'J/kg'].includes(from)
    ? 'Geopotential was divided by 9.80665 m/s² to give geopotential height.'
    : `Values were converted from ${from} to ${quantity.unit}.`
  // So that 250.15 K is -23 °C, and not a number with sixteen digits.
  const convert = (value: number): number => {
    const exact = value * factor + offset
    return Math.abs(exact) < 1e5 ? Math.round(exact * 1e10) / 1e10 : exact
  }
  return { quantity, convert, treatments: [sentence], warnings }
}
