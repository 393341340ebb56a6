import { DataError } from '../../errors'
import { say, setting } from '../../message'
import { choiceOption, withDefault } from '../../options'
import { warningKind } from '../../warnings'
import { throughFilling, vetFiller } from '../fill/fill-stl'
import { linearFiller } from '../fill/linear-filler'
import { loessFiller } from '../fill/loess-filler'
import { regressionFiller } from '../fill/regression-filler'
import { defineMethod } from '../method'
import { periodOption, resolveGridPeriod } from '../period'
import { checkTwoPeriods } from '../stl/coverage'
import { SEASONAL_AVERAGES } from './end-weights'
import { runX11 } from './run-x11'

const FILLERS = { loess: loessFiller, linear: linearFiller, regression: regressionFiller }

const notMonthly = warningKind({
  code: 'not-monthly',
  severity: 'caution',
  scope: 'row',
  brief: 'averages made for monthly data',
})

export const x11 = defineMethod({
  name: 'x11',
  label: 'X-11',
  summary:
    'Fixed moving averages on the filled series; a yardstick for turning points at the ends of the record.',
  citations: [
    'Gray, A. G. and Thomson, P. J. (1990). Comment on STL. Journal of Official Statistics 6.',
  ],
  options: {
    seasonalAverage: withDefault(
      '3x5',
      choiceOption({
        label: 'Seasonal average',
        help: 'The moving average over the years of each calendar month; a longer one is steadier.',
        choices: SEASONAL_AVERAGES,
      }),
    ),
    henderson: withDefault(
      23,
      choiceOption({
        label: 'Henderson terms',
        help: 'Length of the trend average; 23 suits noisy series such as temperatures.',
        choices: [9, 13, 23],
      }),
    ),
    filler: withDefault(
      'loess',
      choiceOption({
        label: 'Filler',
        help: 'How missing values are filled first; regression is safer across long gaps.',
        choices: ['loess', 'linear', 'regression'],
      }),
    ),
    period: periodOption,
  },
  fit(series, options) {
    const { seasonalAverage, henderson } = options
    const { period, steps, warnings } = resolveGridPeriod(series, options.period, 'x11')
    checkTwoPeriods(series, steps, 'x11')
    const least = Math.max(3 * steps, henderson)
    if (series.values.length < least) {
      throw new DataError(
        say`The series has ${series.values.length} rows, and x11 needs ${least}: three whole periods, and the length of its Henderson average. Use ${setting({ method: 'stl' })}, which needs only two periods.`,
      )
    }
    const filler = FILLERS[options.filler]
    warnings.push(...vetFiller(filler, series, steps, 'x11'))
    if (steps > 12) {
      warnings.push(
        notMonthly(
          say`X-11's averages are made for monthly data. With ${steps} rows in a period its trend follows changes within the season; ${setting({ method: 'stl' })} scales its windows to the period.`,
        ),
      )
    }
    const filling = filler.fill(series.values, steps)
    const components = runX11(filling.filled, steps, seasonalAverage, henderson)
    const { trend, seasonal, filled, transposeTrend } = throughFilling(filling, components)
    return { trend, seasonal, filled, transposeTrend, parameters: { ...options, period }, warnings }
  },
})
