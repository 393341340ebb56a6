import {
  choiceOption,
  flagOption,
  numberOption,
  numbersOption,
  textsOption,
  withDefault,
  type Option,
  type OptionValues,
} from '../../options'
import { LONGEST_PERIOD, periodOption } from '../period'

const advanced = true

const orderOption = (label: string, fallback: 0 | 1): Option<0 | 1 | 2> =>
  withDefault(
    fallback,
    choiceOption({
      label: `${label} walk order`,
      help: '0 is a random walk, 1 an integrated random walk, 2 a doubly integrated one.',
      choices: [0, 1, 2],
      advanced,
    }),
  )

const alphaOption = (label: string): Option<number> =>
  withDefault(
    1,
    numberOption({
      label: `${label} alpha`,
      help: 'Below 1, a smoothed random walk: the share of the level kept after one time unit.',
      above: 0,
      max: 1,
      advanced,
    }),
  )

const factorsOption = (what: string, bound: object): Option<number[] | undefined> =>
  numbersOption({
    label: `Stretch factors, ${what}`,
    help: `For each of the stretches, a factor on the ${what}; 1 by default.`,
    ...bound,
    max: 1e12,
    advanced,
  })

export const asdhrOptions = {
  period: periodOption,
  periods: numbersOption({
    label: 'Periods',
    help: 'Seasonal and cyclic periods, or none; by default the season and its significant harmonics.',
    above: 0,
    max: LONGEST_PERIOD,
  }),
  trendCutoff: numberOption({
    label: 'Trend cut-off',
    help: "The period that the trend half follows, in the series' time unit; estimated by default.",
    above: 0,
  }),
  harmonicCutoff: numberOption({
    label: 'Amplitude cut-off',
    help: 'The period of change that the amplitudes half follow; estimated by default.',
    above: 0,
  }),
  trendNvr: numberOption({
    label: 'Trend NVR',
    help: 'Noise variance ratio of the trend, in place of its cut-off; 0 gives a straight line.',
    min: 0,
    advanced,
  }),
  harmonicNvr: numbersOption({
    label: 'Amplitude NVR',
    help: 'Noise variance ratio of all amplitudes, or one for each period; 0 holds them fixed.',
    min: 0,
    advanced,
  }),
  nvrSearch: withDefault(
    'guarded',
    choiceOption({
      label: 'NVR search',
      help: 'For NVRs not given: the likelihood kept to climatic time scales, or the likelihood alone.',
      choices: ['guarded', 'likelihood'],
      advanced,
    }),
  ),
  noise: withDefault(
    'continuous',
    choiceOption({
      label: 'Noise form',
      help: "With continuous, extra times change no estimate; taylor is the paper's form.",
      choices: ['continuous', 'taylor'],
      advanced,
    }),
  ),
  timeUnit: numberOption({
    label: 'Time unit',
    help: 'The step that NVRs refer to; a month for monthly data, else the median spacing.',
    above: 0,
    advanced,
  }),
  trendOrder: orderOption('Trend', 1),
  harmonicOrder: orderOption('Amplitude', 0),
  trendAlpha: alphaOption('Trend'),
  harmonicAlpha: alphaOption('Amplitude'),
  interventions: textsOption({
    label: 'Interventions',
    help: 'Times of sudden change, each the first moment of the new state.',
  }),
  interventionKind: withDefault(
    'level',
    choiceOption({
      label: 'What may jump',
      help: "The trend's level, its slope, both (trend), the amplitudes, or all of them.",
      choices: ['level', 'slope', 'trend', 'amplitudes', 'all'],
      advanced,
    }),
  ),
  findSteps: numberOption({
    label: 'Steps to find',
    help: 'Search for this many steps in the level, and fit an intervention at each.',
    min: 0,
    max: 20,
    whole: true,
    advanced,
  }),
  scanPeriods: flagOption({
    label: 'Scan periods',
    help: 'Report the periods that explain most of the detrended series. The fit is not changed.',
    advanced,
  }),
  scanRange: numbersOption({
    label: 'Scan range',
    help: 'Shortest and longest period to scan; by default up to a quarter of the record.',
    above: 0,
    advanced,
  }),
  at: textsOption({ label: 'Extra times', help: 'Also give estimates at these times.', advanced }),
  forecast: withDefault(
    0,
    numberOption({
      label: 'Forecast',
      help: 'Steps to forecast after the last row.',
      min: 0,
      max: 100_000,
      whole: true,
    }),
  ),
  forecastStep: numberOption({
    label: 'Forecast step',
    help: "Spacing of the forecasts, in the series' time unit; its own spacing by default.",
    above: 0,
    advanced,
  }),
  stretches: textsOption({
    label: 'Stretches',
    help: 'Times from which the stretch factors apply, each until the next.',
    advanced,
  }),
  stretchTrend: factorsOption('trend NVR', { min: 0 }),
  stretchHarmonic: factorsOption('amplitude NVR', { min: 0 }),
  stretchNoise: factorsOption('noise variance', { above: 0 }),
}

export type AsdhrOptions = OptionValues<typeof asdhrOptions>
