// Every variable, and how it is got. A new one needs an entry in VARIABLES and nothing else: a
// library computes it from the soundings that it already holds.

/** One level of a sounding. What was not reported, or was removed by quality control, is NaN. */
export interface Readings {
  surface: boolean
  /** hPa. */
  pressure: number
  /** Geopotential metres. */
  height: number
  /** °C. */
  temperature: number
  /** %. */
  relativeHumidity: number
  /** K. */
  dewpointDepression: number
  /** Degrees from north that the wind comes from. */
  windDirection: number
  /** m/s. */
  windSpeed: number
}

export interface VariableDefinition {
  label: string
  unit: string
  /** The unit of a difference or a trend, where it is not `unit`. */
  changeUnit?: string
  /** Stored units in one `unit`. NOAA's derived and monthly values are stored as they are written. */
  scale: number
  /** The least and the greatest value that can occur, in `unit`. Others are kept, with a warning. */
  possible?: [number, number]
  /** Measured by the humidity sensor, which is unreliable in the cold. */
  humidity?: boolean
  /** The value at a level, in `unit`, or NaN. It must not keep `level`, which is used again. */
  atLevel?: (level: Readings) => number
  /** In place of `atLevel`: one value from all levels, which come in the file's order, or NaN. */
  ofSounding?: (levels: readonly Readings[]) => number
  /** 1 by default. Raise it when the function or `scale` changes, and libraries compute it again. */
  revision?: number
  /** The column, counted from 1, where its field begins in the header of NOAA's derived parameters. */
  derivedColumn?: number
  /** What the names of NOAA's monthly files call it. */
  monthlyCode?: string
}

/** Keyed by the names that users type and libraries store. */
export const VARIABLES = {
  temperature: {
    label: 'Temperature',
    unit: '°C',
    changeUnit: 'K',
    scale: 10,
    possible: [-120, 70],
    atLevel: (level) => level.temperature,
    monthlyCode: 'temp',
  },
  height: {
    label: 'Geopotential height',
    unit: 'm',
    scale: 1,
    possible: [-1000, 60_000],
    atLevel: (level) => level.height,
    monthlyCode: 'ghgt',
  },
  'relative-humidity': {
    label: 'Relative humidity',
    unit: '%',
    scale: 10,
    // Over water, which air exceeds by a fraction of a per cent at most.
    possible: [0, 101],
    humidity: true,
    atLevel: relativeHumidity,
  },
  'dewpoint-depression': {
    label: 'Dew-point depression',
    unit: 'K',
    scale: 10,
    possible: [0, 100],
    humidity: true,
    atLevel: (level) => level.dewpointDepression,
  },
  'wind-speed': {
    label: 'Wind speed',
    unit: 'm/s',
    scale: 10,
    possible: [0, 200],
    atLevel: (level) => level.windSpeed,
  },
  'u-wind': {
    label: 'Eastward wind',
    unit: 'm/s',
    scale: 10,
    possible: [-200, 200],
    atLevel: (level) => windComponent(level, Math.sin),
    monthlyCode: 'uwnd',
  },
  'v-wind': {
    label: 'Northward wind',
    unit: 'm/s',
    scale: 10,
    possible: [-200, 200],
    atLevel: (level) => windComponent(level, Math.cos),
    monthlyCode: 'vwnd',
  },
  'vapour-pressure': {
    label: 'Vapour pressure',
    unit: 'hPa',
    // NOAA describes it as in Pa, but its files hold tenths of a Pa.
    scale: 1000,
    possible: [0, 100],
    humidity: true,
    monthlyCode: 'vapr',
  },
  'precipitable-water': {
    label: 'Precipitable water',
    unit: 'mm',
    scale: 100,
    possible: [0, 150],
    derivedColumn: 38,
  },
  'inversion-pressure': { label: 'Inversion pressure', unit: 'hPa', scale: 100, derivedColumn: 44 },
  'inversion-height': { label: 'Inversion height', unit: 'm', scale: 1, derivedColumn: 50 },
  'inversion-strength': { label: 'Inversion strength', unit: 'K', scale: 10, derivedColumn: 56 },
  'mixed-layer-pressure': {
    label: 'Mixed-layer top pressure',
    unit: 'hPa',
    scale: 100,
    derivedColumn: 62,
  },
  'mixed-layer-height': { label: 'Mixed-layer height', unit: 'm', scale: 1, derivedColumn: 68 },
  'freezing-pressure': {
    label: 'Freezing-level pressure',
    unit: 'hPa',
    scale: 100,
    derivedColumn: 74,
  },
  'freezing-height': { label: 'Freezing-level height', unit: 'm', scale: 1, derivedColumn: 80 },
  'lcl-pressure': {
    label: 'Lifting condensation pressure',
    unit: 'hPa',
    scale: 100,
    derivedColumn: 86,
  },
  'lcl-height': { label: 'Lifting condensation height', unit: 'm', scale: 1, derivedColumn: 92 },
  'lfc-pressure': { label: 'Free convection pressure', unit: 'hPa', scale: 100, derivedColumn: 98 },
  'lfc-height': { label: 'Free convection height', unit: 'm', scale: 1, derivedColumn: 104 },
  'lnb-pressure': {
    label: 'Neutral buoyancy pressure',
    unit: 'hPa',
    scale: 100,
    derivedColumn: 110,
  },
  'lnb-height': { label: 'Neutral buoyancy height', unit: 'm', scale: 1, derivedColumn: 116 },
  'lifted-index': {
    label: 'Lifted index',
    unit: '°C',
    changeUnit: 'K',
    scale: 1,
    derivedColumn: 122,
  },
  'showalter-index': {
    label: 'Showalter index',
    unit: '°C',
    changeUnit: 'K',
    scale: 1,
    derivedColumn: 128,
  },
  'k-index': { label: 'K index', unit: '°C', changeUnit: 'K', scale: 1, derivedColumn: 134 },
  'total-totals-index': {
    label: 'Total totals index',
    unit: '°C',
    changeUnit: 'K',
    scale: 1,
    derivedColumn: 140,
  },
  cape: { label: 'CAPE', unit: 'J/kg', scale: 1, possible: [0, Infinity], derivedColumn: 146 },
  cin: { label: 'Convective inhibition', unit: 'J/kg', scale: 1, derivedColumn: 152 },
} satisfies Record<string, VariableDefinition>

/**
 * As reported, or else from the dew-point depression, which is all that most stations send: over
 * water at any temperature, to 0.1%. Magnus formula, with 17.62 and 243.12 °C (WMO-No. 8).
 */
function relativeHumidity(level: Readings): number {
  if (!Number.isNaN(level.relativeHumidity)) return level.relativeHumidity
  const exponent = (celsius: number): number => (17.62 * celsius) / (243.12 + celsius)
  // Both readings are in tenths, and so is their difference.
  const dewPoint = Math.round(10 * (level.temperature - level.dewpointDepression)) / 10
  if (level.dewpointDepression < 0 || dewPoint < -200) return NaN
  return Math.round(1000 * Math.exp(exponent(dewPoint) - exponent(level.temperature))) / 10
}

/** A calm has components even when it has no direction. */
function windComponent(
  { windSpeed, windDirection }: Readings,
  project: (radians: number) => number,
): number {
  return windSpeed === 0 ? 0 : -windSpeed * project((windDirection * Math.PI) / 180)
}

export type Variable = keyof typeof VARIABLES

export const VARIABLE_NAMES = Object.keys(VARIABLES) as Variable[]

export function definitionOf(variable: Variable): VariableDefinition {
  return VARIABLES[variable]
}

export interface VariableInfo {
  label: string
  unit: string
  changeUnit: string
  /** One value for a sounding. It has no levels, and is stored as the surface's. */
  wholeSounding: boolean
  humidity: boolean
}

export function variableInfo(variable: Variable): VariableInfo {
  const definition = definitionOf(variable)
  const { label, unit, changeUnit = unit, humidity = false } = definition
  const wholeSounding = Boolean(definition.ofSounding ?? definition.derivedColumn)
  return { label, unit, changeUnit, wholeSounding, humidity }
}

/** Those that Aloft computes from soundings. */
export function soundingVariables(): Variable[] {
  return VARIABLE_NAMES.filter(
    (name) => definitionOf(name).atLevel ?? definitionOf(name).ofSounding,
  )
}

/** Those that NOAA's derived parameters give. */
export function derivedVariables(): Variable[] {
  return VARIABLE_NAMES.filter((name) => definitionOf(name).derivedColumn)
}
