import { DataError, UsageError } from '../../errors'
import { option, say } from '../../message'
import { choiceOption, numberOption, withDefault, type OptionValues } from '../../options'
import { calendarMonthOf } from '../../series/month'
import { prepareSeries } from '../../series/prepare'
import type { Series } from '../../series/series'
import { monthlyObservations, regress, seasonMeans } from '../../trends/regression'
import type { RecordSettings } from '../coverage-trial'
import { fitNoise } from '../fit-noise'
import { STUDY_MONTHS } from '../gap-patterns'

const USUAL = {
  gaps: 'scattered',
  share: 0.2,
  size: 1,
  autoregression: 0.3,
  movingAverage: 0,
} as const

/** These describe the gaps, so a real record takes their place. */
export const gapOptions = {
  months: numberOption({
    label: 'Months',
    help: `The length of the record; ${STUDY_MONTHS} by default.`,
    min: 36,
    max: 6000,
    whole: true,
  }),
  gaps: choiceOption({
    label: 'Gaps',
    help: 'Months lost anywhere (the default), in one block, or mostly round July.',
    choices: ['scattered', 'block', 'seasonal'],
  }),
  share: numberOption({
    label: 'Missing share',
    help: `The share of the months that are lost; ${USUAL.share} by default.`,
    min: 0,
    max: 0.9,
  }),
}

export const recordOptions = {
  trend: withDefault(
    0.2,
    numberOption({ label: 'Trend', help: 'The true trend, per decade.', min: -1e6, max: 1e6 }),
  ),
  ...gapOptions,
  noise: numberOption({
    label: 'Noise',
    help: `The standard deviation of monthly anomalies; by default the record’s, else ${USUAL.size}.`,
    min: 1e-6,
    max: 1e6,
  }),
  autoregression: numberOption({
    label: 'Autoregression',
    help: `How much of a month’s noise lasts into the next; by default the record’s, else ${USUAL.autoregression}.`,
    min: 0,
    max: 0.99,
    advanced: true,
  }),
  movingAverage: numberOption({
    label: 'Moving average',
    help: 'The second term of ARMA(1,1) noise; the record’s if the autoregression is too, else 0.',
    min: -1,
    max: 1,
    advanced: true,
  }),
  seasonalRatio: withDefault(
    1,
    numberOption({
      label: 'July over January',
      help: 'How many times larger the noise is in July than in January.',
      min: 0.1,
      max: 10,
      advanced: true,
    }),
  ),
}

type Given = OptionValues<typeof recordOptions>

/** What to simulate: the user's choices, and the record's own gaps, cycle and noise where there is one. */
export function recordSettings(given: Given, record: Series | undefined): RecordSettings {
  const monthly = record && monthlyGrid(record, given)
  const own = monthly ? fitNoise(monthly) : USUAL
  const noise = {
    size: given.noise ?? own.size,
    autoregression: given.autoregression ?? own.autoregression,
    movingAverage:
      given.movingAverage ?? (given.autoregression === undefined ? own.movingAverage : 0),
    seasonalRatio: given.seasonalRatio,
  }
  if (noise.size < 1e-9)
    throw new DataError(say`The record has no noise. Give some with ${option('noise')}.`)
  if (!monthly) {
    const { months = STUDY_MONTHS, gaps = USUAL.gaps, share = USUAL.share } = given
    return { months, slope: given.trend, noise, gaps: { kind: gaps, share } }
  }
  const pattern = Uint8Array.from(monthly.values, (value) => Number(Number.isNaN(value)))
  return {
    months: pattern.length,
    start: calendarMonthOf(monthly.times[0]),
    cycle: cycleOf(monthly),
    slope: given.trend,
    noise,
    gaps: { kind: 'patterns', patterns: [pattern] },
  }
}

/** The calendar months' means once the record's own line is taken away. */
function cycleOf(record: Series): Float64Array {
  const observations = monthlyObservations(record)
  const { times, values, seasons } = observations
  const { slope } = regress(observations)
  const detrended = values.map((value, i) => value - slope * (times[i] - times[0]))
  return Float64Array.from(seasonMeans(detrended, seasons))
}

function monthlyGrid(record: Series, given: Given): Series {
  const clash = Object.keys(gapOptions).find((key) => given[key as keyof Given] !== undefined)
  if (clash) {
    throw new UsageError(say`${option(clash)} does not apply to a record’s own gaps. Leave it out.`)
  }
  const prepared = prepareSeries(record)
  if (prepared.axis === 'month' && prepared.step === 1) return prepared
  throw new DataError(
    'Only a monthly record can be simulated. Choose one, or leave the record out.',
  )
}
