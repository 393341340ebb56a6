// Whether a method takes a series with its defaults, by the checks that the method itself makes.
import { attempt, isRefused } from '../attempt'
import { checkedPeriod, checkWork } from '../methods/bayes/checks'
import { decompose } from '../methods/decompose'
import type { Filler } from '../methods/fill/filler'
import { linearFiller } from '../methods/fill/linear-filler'
import { loessFiller } from '../methods/fill/loess-filler'
import { regressionFiller } from '../methods/fill/regression-filler'
import { checkEveryPhase } from '../methods/stl/coverage'
import { stlPeriod } from '../methods/stl/stl-fit'
import { findMethod } from '../methods/table'
import type { PreparedSeries } from '../series/prepare'
import { countPresent } from '../statistics'

const FILLERS: Record<string, Filler | undefined> = {
  stl: undefined,
  'loess-stl': loessFiller,
  'linear-stl': linearFiller,
  'regression-stl': regressionFiller,
}

export const STL_METHODS = Object.keys(FILLERS)

/** The methods for any times learn only by fitting that values are too few, so up to this many they are tried. */
const MOST_TRIED = 100

function check(name: string, series: PreparedSeries): void {
  if (STL_METHODS.includes(name)) {
    const { steps } = stlPeriod(series, undefined, name)
    if (!FILLERS[name]?.spansUnseenPhases) checkEveryPhase(series, steps, name)
  } else if (name === 'bayes') {
    checkWork(series.values.length, checkedPeriod(series, undefined).steps)
  } else if (countPresent(series.values) <= MOST_TRIED) decompose(series, findMethod(name))
}

export function accepts(name: string, series: PreparedSeries): boolean {
  return !isRefused(attempt(() => (check(name, series), {})))
}
