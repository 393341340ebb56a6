import { observedPartOf } from '../compare/parts'
import { say, type Message } from '../message'
import { findObstacle } from '../methods/auto/hand-over'
import { loessFiller } from '../methods/fill/loess-filler'
import { describeCurvature } from '../methods/fill/regression-filler'
import { describeLongGaps, describeUnseen } from '../methods/stl/coverage'
import type { PreparedSeries } from '../series/prepare'
import { findGaps } from '../series/series'
import { countPresent } from '../statistics'
import { accepts, STL_METHODS } from './acceptance'

export interface Advice {
  /** Names of methods, the first choice first. */
  suitable: string[]
  /** Why others are left out, in sentences. */
  cautions: Message[]
}

/** Across this share of a year, a straight line misses much of the season. */
const TOO_LONG_FOR_A_LINE = 1 / 4

/**
 * Which methods the gaps allow. It asks the methods' own checks, so that it never recommends one
 * that would then refuse this record or warn that its filler does not suit it, and never rules out
 * one that would fit it. `period` is in rows.
 */
export function adviseMethods(series: PreparedSeries, period: number | undefined): Advice {
  if (countPresent(series.values) < 3) {
    return { suitable: [], cautions: ['There are too few observations for any method.'] }
  }
  // A decomposition keeps the empty rows at the ends, and a slope does not.
  const forms = [series, observedPartOf(series)]
  const { suitable, cautions } = preferredMethods(series, period, forms)
  const taken = suitable.filter((name) => forms.every((form) => accepts(name, form)))
  const none = taken.length === 0 ? ['There are too few observations to recommend a method.'] : []
  return { suitable: taken, cautions: [...cautions, ...none] }
}

function preferredMethods(
  series: PreparedSeries,
  period: number | undefined,
  forms: PreparedSeries[],
): Advice {
  const { values } = series
  const obstacle = findObstacle(series, undefined)
  if (obstacle || period === undefined) {
    const seasonal = period !== undefined || series.step === null
    const possible = STL_METHODS.some((name) => forms.some((form) => accepts(name, form)))
    const verdict = possible
      ? 'so filling and STL can be run but suit it poorly, and auto does not use them'
      : 'which rules out filling and STL'
    return {
      suitable: seasonal && !obstacle?.trendAlone ? ['auto', 'asdhr', 'eckner'] : ['auto'],
      cautions: obstacle ? [say`${obstacle.cause}, ${verdict}.`] : [],
    }
  }
  const rows = Math.round(period)
  const unseen = describeUnseen(series, rows)
  if (unseen) {
    const caution = `${unseen}, so only a smooth season can span the year.`
    return { suitable: ['auto', 'asdhr'], cautions: [caution] }
  }
  const gaps = findGaps(values)
  const safe = ['auto', 'asdhr', 'bayes']
  if (gaps.length === 0) return { suitable: [...safe, 'stl'], cautions: [] }

  const [loessWarning] = loessFiller.warnings?.(series, rows) ?? []
  // Of a long gap, the advice gives only the fact and not what loess does there.
  const longGaps = describeLongGaps(series, rows)
  const trouble = longGaps ? `${longGaps}.` : loessWarning?.text
  const cautions = trouble ? [say`Take care with loess-stl. ${trouble}`] : []
  if (gaps.some(({ length }) => length >= TOO_LONG_FOR_A_LINE * rows)) {
    cautions.push('Avoid linear-stl, whose straight lines cut through the season.')
  }
  const curvature = describeCurvature(values, rows)
  if (curvature) cautions.push(`Take care with regression-stl. ${curvature}.`)
  const fillers = [...(curvature ? [] : ['regression-stl']), ...(loessWarning ? [] : ['loess-stl'])]
  return { suitable: [...safe, ...fillers], cautions }
}
