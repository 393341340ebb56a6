/** What a simulated network is like. Temperatures are in K, and shares run from 0 to 1. */
export interface NetworkAssumptions {
  stations: number
  /** In km: the side of the square that each station has to itself. They never take more than the globe. */
  spacing: number
  /** Of the network's middle. */
  latitude: number
  longitude: number
  /** Ending with 2020. */
  years: number
  /** In hPa, from the ground up. */
  levels: number[]
  /** The share of stations that launch at both 00 and 12 UTC. */
  twoHours: number
  /** Neighbouring stations under one weather service. */
  countrySize: number

  /** Multiplies the usual size of monthly weather. */
  weather: number
  /** In km, near the ground: the distance at which the weather's correlation is a half. */
  weatherScale: number
  /** The weather's correlation from one month to the next near the ground. It is greater aloft. */
  persistence: number
  /** The standard deviation of a monthly mean's own error, in the troposphere. */
  samplingNoise: number
  /** Per decade, in the troposphere. */
  lowerTrend: number
  /** Per decade, in the stratosphere. */
  upperTrend: number
  /** Per decade: the standard deviation of the true trend from region to region. */
  trendSpread: number
  /** Two, which warm the stratosphere and cool the troposphere at all stations. */
  eruptions: boolean
  /** In the stratosphere, at all stations, half way through. It leaves the whole period's trend as it is. */
  reversal: boolean

  /** The share of single months that are missing. */
  missingMonths: number
  /** The share of stations that close for one to five years. */
  closures: number
  /** The chance that a polar midwinter month lacks the levels above 100 hPa, or some of them. */
  winterLoss: number

  /** On average. With 0 there are no breaks. */
  breakYears: number
  /** The standard deviation of a break in the dark at 100 hPa. */
  breakSize: number
  /** A break's usual size is proportional to pressure to the power of minus this. */
  breakGrowth: number
  /** The share of a break's variance that wanders at random from level to level. */
  breakShape: number
  /** The standard deviation of what a high sun adds to a break at 100 hPa. */
  sunlitSize: number
  /** The mean of the breaks, in their standard deviations. Negative if newer sondes read colder. */
  breakBias: number
  /** The share of breaks that reach all stations of a country within 18 months. */
  national: number
  /** The share of breaks that the history lists. */
  documented: number
  /** The share of the history's dates that are some months off, or known only to the year. */
  vagueDates: number
  /** Events in the history that changed nothing, for each station and decade. */
  idleEvents: number

  /** Whether there is a dataset like a reanalysis at the stations. */
  reference: boolean
  /** The standard deviation of its monthly error. */
  referenceNoise: number
  /** Per decade: the standard deviation of its drift. */
  referenceDrift: number
  /** How many breaks of its own it has. */
  referenceBreaks: number
}

export const DEFAULT_NETWORK: NetworkAssumptions = {
  stations: 16,
  spacing: 800,
  latitude: -65,
  longitude: 0,
  years: 42,
  levels: [850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30],
  twoHours: 0.5,
  countrySize: 4,
  weather: 1,
  weatherScale: 1300,
  persistence: 0.2,
  samplingNoise: 0.25,
  lowerTrend: 0.2,
  upperTrend: -0.4,
  trendSpread: 0.08,
  eruptions: false,
  reversal: false,
  missingMonths: 0.04,
  closures: 0.3,
  winterLoss: 0.3,
  breakYears: 9,
  breakSize: 0.6,
  breakGrowth: 0.35,
  breakShape: 0.3,
  sunlitSize: 0.5,
  breakBias: 0,
  national: 0.5,
  documented: 0.5,
  vagueDates: 0.3,
  idleEvents: 0.5,
  reference: false,
  referenceNoise: 0.35,
  referenceDrift: 0.03,
  referenceBreaks: 2,
}
