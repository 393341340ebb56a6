// The assumptions of a simulated network, as a study's options.
import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { flagOption, numberOption, numbersOption, withDefault } from '../../options'
import type { Option, OptionValues } from '../../options'
import { STANDARD_LEVELS } from '../../series/selection'
import { itemsOf } from '../study-options'
import { DEFAULT_NETWORK, type NetworkAssumptions } from './assumptions'

/** In hPa: those that the simulated weather reaches. */
export const NETWORK_LEVELS = STANDARD_LEVELS.filter((level) => level >= 10)

/** A smaller network, so that enough of them for a finding take about half a minute. */
const DEFAULTS = { ...DEFAULT_NETWORK, stations: 10, levels: [850, 500, 100, 50] }

type Numeric = {
  [Key in keyof NetworkAssumptions]: NetworkAssumptions[Key] extends number ? Key : never
}[keyof NetworkAssumptions]

type Described = [label: string, min: number, max: number, help: string]

const NUMBERS = {
  stations: ['Stations', 1, 200, 'In each network.'],
  spacing: ['Spacing (km)', 50, 5000, 'The side of the square that each station has to itself.'],
  breakYears: ['Years between breaks', 0, 100, 'On average. With 0 there are no breaks.'],
  breakSize: ['Size of breaks (K)', 0, 5, 'Their standard deviation in the dark at 100 hPa.'],
  latitude: ['Latitude', -90, 90, 'Of the middle of the network.'],
  longitude: ['Longitude', -180, 180, 'Of the middle. It decides which launch is in sunlight.'],
  years: ['Years', 12, 70, 'The length of the records.'],
  twoHours: ['Share with two hours', 0, 1, 'Of stations that launch at both 00 and 12 UTC.'],
  weather: ['Size of weather', 0.1, 5, 'Multiplies the usual monthly anomalies of 0.5 to 2.5 K.'],
  weatherScale: [
    'Reach of weather (km)',
    50,
    5000,
    'Where its correlation is a half, near the ground. Aloft it reaches twice as far.',
  ],
  persistence: ['Persistence', 0, 0.9, 'From month to month near the ground. It is greater aloft.'],
  samplingNoise: [
    'Sampling noise (K)',
    0.05,
    3,
    'A monthly mean’s own error. It is half as large again aloft.',
  ],
  lowerTrend: ['Lower trend (K/decade)', -3, 3, 'The true one, in the troposphere.'],
  upperTrend: ['Upper trend (K/decade)', -3, 3, 'The true one, in the stratosphere.'],
  trendSpread: [
    'Spread of trends (K/decade)',
    0,
    1,
    'Their standard deviation from region to region.',
  ],
  missingMonths: ['Share of months missing', 0, 0.5, 'Lost singly, at random.'],
  closures: ['Share with a closure', 0, 1, 'Of stations that close for one to five years.'],
  winterLoss: [
    'Winter loss aloft',
    0,
    1,
    'The chance that a polar midwinter month lacks its top levels.',
  ],
  breakGrowth: [
    'Growth with height',
    -1,
    1,
    'Breaks are proportional to pressure to the power of minus this.',
  ],
  breakShape: [
    'Share of random shape',
    0,
    1,
    'Of a break’s variance, which wanders from level to level.',
  ],
  sunlitSize: [
    'Sunlit part (K)',
    0,
    5,
    'The standard deviation of what a high sun adds to a break at 100 hPa.',
  ],
  breakBias: [
    'Mean of breaks',
    -3,
    3,
    'In standard deviations. Negative if newer sondes read colder.',
  ],
  national: [
    'Share national',
    0,
    1,
    'Of breaks that reach all stations of a country within 18 months.',
  ],
  countrySize: ['Stations in a country', 1, 200, 'Neighbours that share national breaks.'],
  documented: ['Share in the history', 0, 1, 'Of breaks that the stations’ history lists.'],
  vagueDates: [
    'Share of vague dates',
    0,
    1,
    'Of the history’s dates, up to four months off or known only to the year.',
  ],
  idleEvents: [
    'Idle events',
    0,
    10,
    'Events in the history that changed nothing, per station and decade.',
  ],
  referenceNoise: [
    'Reference’s noise (K)',
    0.05,
    3,
    'The standard deviation of its monthly error.',
  ],
  referenceDrift: [
    'Reference’s drift (K/decade)',
    0,
    1,
    'The standard deviation of its false trend.',
  ],
  referenceBreaks: [
    'Reference’s breaks',
    0,
    10,
    'How many it has of its own, at all stations at once.',
  ],
} satisfies Record<Numeric, Described>

const IN_SIGHT = ['stations', 'spacing', 'breakYears', 'breakSize']
const COUNTS = ['stations', 'years', 'countrySize', 'referenceBreaks']
const OF_REFERENCE = ['referenceNoise', 'referenceDrift', 'referenceBreaks'] as const

const numeric = Object.fromEntries(
  Object.entries(NUMBERS).map(([key, [label, min, max, help]]) => {
    const kind = { whole: COUNTS.includes(key), advanced: !IN_SIGHT.includes(key) }
    const fallback = DEFAULTS[key as Numeric]
    return [key, withDefault(fallback, numberOption({ label, help, min, max, ...kind }))]
  }),
) as Record<Numeric, Option<number>>

export const networkOptions = {
  levels: withDefault(
    DEFAULTS.levels,
    numbersOption({
      label: 'Levels (hPa)',
      help: 'Standard levels from 1000 to 10 hPa.',
      above: 0,
      advanced: true,
    }),
  ),
  ...numeric,
  withReference: flagOption({
    label: 'With a reference',
    help: 'Add a dataset like a reanalysis, with noise, drift and breaks of its own.',
  }),
  eruptions: flagOption({
    label: 'Two eruptions',
    help: 'They warm the stratosphere and cool the troposphere at all stations.',
  }),
  reversal: flagOption({
    label: 'A reversal of trend',
    help: 'In the stratosphere, at all stations, half way through.',
  }),
}

export function assumptionsOf(options: OptionValues<typeof networkOptions>): NetworkAssumptions {
  const { withReference, ...rest } = options
  const levels = itemsOf('levels', options.levels).sort((one, other) => other - one)
  const stray = levels.find((level) => !NETWORK_LEVELS.includes(level))
  if (stray !== undefined) {
    throw new UsageError(
      say`${option('levels')} has ${stray} hPa, which is not simulated. Choose from ${NETWORK_LEVELS.join(', ')}.`,
    )
  }
  const idle = OF_REFERENCE.find((key) => options[key] !== DEFAULTS[key])
  if (idle && !withReference) {
    throw new UsageError(
      say`${option(idle)} describes a reference, and there is none. Add ${option('withReference')}.`,
    )
  }
  return { ...rest, levels, reference: withReference }
}
