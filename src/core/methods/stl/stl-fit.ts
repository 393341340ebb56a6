import { option, say } from '../../message'
import type { PreparedSeries } from '../../series/prepare'
import type { Warning } from '../../warnings'
import { narrowTrend } from '../common-warnings'
import type { Fit } from '../method'
import { resolveGridPeriod, type GridPeriod } from '../period'
import { checkTwoPeriods } from './coverage'
import type { Components } from './run-stl'
import { stlSettings, type StlOptions, type StlSettings } from './settings'

export const STL_CITATION =
  'Cleveland, R. B., Cleveland, W. S., McRae, J. E. and Terpenning, I. (1990). STL: a seasonal-trend decomposition procedure based on loess. Journal of Official Statistics 6, 3–73.'

/** The season, once it is clear that the series has a grid and is long enough for STL. */
export function stlPeriod(
  series: PreparedSeries,
  given: number | undefined,
  method: string,
): GridPeriod {
  const season = resolveGridPeriod(series, given, method)
  checkTwoPeriods(series, season.steps, method)
  return season
}

/** Checks the series, resolves the options, and reports on what `run` makes of them. */
export function fitStl(
  series: PreparedSeries,
  options: StlOptions,
  method: string,
  run: (settings: StlSettings) => Components & { filled?: Float64Array; warnings: Warning[] },
): Fit {
  const { period, steps, warnings } = stlPeriod(series, options.period, method)
  const settings = stlSettings(series.values.length, steps, options)
  const { robustness, ...result } = run(settings)
  return {
    ...result,
    columns: robustness && {
      robustnessWeight: robustness.map((weight, i) =>
        Number.isNaN(series.values[i]) ? NaN : weight,
      ),
    },
    parameters: { ...settings, period, robust: options.robust },
    warnings: [...warnings, ...windowWarnings(settings), ...result.warnings],
  }
}

function windowWarnings({ trendWindow, period }: StlSettings): Warning[] {
  if (trendWindow > period) return []
  return [
    narrowTrend(
      `A trend window of ${trendWindow} is no longer than the period, so the trend follows the noise and competes with the seasonal.`,
      say`Leave ${option('trendWindow')} out, or make it longer.`,
    ),
  ]
}
