import type { PreparedSeries } from '../../series/prepare'
import type { Series } from '../../series/series'
import type { Warning } from '../../warnings'
import { defineMethod, type Fit, type Method } from '../method'
import { checkEveryPhase } from '../stl/coverage'
import { runStl, type Components } from '../stl/run-stl'
import { stlOptions, type StlOptions, type StlSettings } from '../stl/settings'
import { fitStl, STL_CITATION } from '../stl/stl-fit'
import type { Filler, Filling } from './filler'
import { linearFiller } from './linear-filler'
import { loessFiller } from './loess-filler'
import { regressionFiller } from './regression-filler'

type FilledComponents = Components & { filled: Float64Array }

/** Fill, then STL, on a bare column and with no checks. */
export function runFilledStl(
  values: Float64Array,
  filler: Filler,
  settings: StlSettings,
): FilledComponents {
  const filling = filler.fill(values, settings.period)
  return throughFilling(filling, runStl(filling.filled, settings))
}

/** Adds the filled column, and extends `transposeTrend` back through the filler to the observations. */
export function throughFilling(filling: Filling, components: Components): FilledComponents {
  return {
    trend: components.trend,
    seasonal: components.seasonal,
    robustness: components.robustness,
    filled: filling.filled,
    transposeTrend: (weights) => filling.transpose(components.transposeTrend(weights)),
  }
}

/** Throws if the filler cannot fill this series, and otherwise returns its warnings. */
export function vetFiller(
  filler: Filler,
  series: Series,
  period: number,
  method: string,
): Warning[] {
  if (!filler.spansUnseenPhases) checkEveryPhase(series, period, method)
  return filler.warnings?.(series, period) ?? []
}

/** Fill, then STL, with every check and warning. `method` is the name used in errors. */
export function fitFilledStl(
  series: PreparedSeries,
  options: StlOptions,
  filler: Filler,
  method: string,
): Fit {
  return fitStl(series, options, method, (settings) => ({
    warnings: vetFiller(filler, series, settings.period, method),
    ...runFilledStl(series.values, filler, settings),
  }))
}

function filledStlMethod(
  filler: Filler,
  about: Pick<Method, 'name' | 'label' | 'summary'>,
): Method<typeof stlOptions> {
  return defineMethod({
    ...about,
    citations: [FILL_CITATION, STL_CITATION],
    options: stlOptions,
    fit: (series, options) => fitFilledStl(series, options, filler, about.name),
  })
}

const FILL_CITATION =
  'Kwok, C.-F., Qian, G. and Kuleshov, Y. (2023). Analyzing error bounds for seasonal-trend decomposition of Antarctica temperature time series involving missing data. Atmosphere 14, 193. doi:10.3390/atmos14020193.'

export const loessStl = filledStlMethod(loessFiller, {
  name: 'loess-stl',
  label: 'Loess fill, then STL',
  summary:
    'Fills each calendar month by loess over the years, then runs STL; for scattered gaps, not long ones.',
})

export const linearStl = filledStlMethod(linearFiller, {
  name: 'linear-stl',
  label: 'Linear fill, then STL',
  summary:
    'Joins neighbouring observations by straight lines, then runs STL; common practice, but it flattens the season.',
})

export const regressionStl = filledStlMethod(regressionFiller, {
  name: 'regression-stl',
  label: 'Regression fill, then STL',
  summary:
    'Fills from calendar-month means plus a line, then runs STL; for long gaps in a record with little curvature.',
})
