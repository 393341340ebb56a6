// The months that a model's regressors leave to fit.
import { DataError } from '../errors'
import { say, setting } from '../message'
import { formatMonth, type Month } from '../series/month'
import { observedMonths, spanOf } from '../series/monthly'
import { restrictToPeriod } from '../series/restrict'
import type { Span } from '../series/selection'
import type { Series } from '../series/series'
import { kindsOf, type Warning } from '../warnings'
import { count, describePeriod } from '../wording'
import { valueOf } from './columns'
import type { Frame } from './frame'
import { isSearched, type Regressor } from './model'
import { ModelRefusal } from './refusal'

/** Of the period, as the rule "enough data" has it for an empty end. */
const NOTABLE_CUT = 0.1

const kind = kindsOf('period')
const monthsLeftOut = kind(
  'regressor-lacks-months',
  'caution',
  'months that a regressor lacks are left out',
)
const periodCut = kind('regressor-too-short', 'serious', 'a regressor shortens the period')

const describe = ({ from, to }: Span): string => describePeriod(from, to)

/** Whether every regressor has a value for the month, at each of its lags. */
export function coveredBy(regressors: Regressor[]): (month: Month) => boolean {
  return (month) =>
    regressors.every((own) => {
      for (let lag = own.lags[0]; lag <= own.lags[1]; lag++) {
        if (Number.isNaN(valueOf(own, month - lag))) return false
      }
      return true
    })
}

/** The part of the series' period that all the regressors span. */
export function spanCovered(series: Series, regressors: Regressor[]): Span {
  const period = spanOf(series)
  if (!period) throw new DataError('A trend model needs values with dates.')
  let { from, to } = period
  for (const { name, series: own, lags } of regressors) {
    const held = observedMonths(own)
    if (!held) throw new ModelRefusal('regressor-absent', `The regressor "${name}" has no values.`)
    const left = { from, to }
    from = Math.max(from, held.from + lags[1])
    to = Math.min(to, held.to + lags[0])
    if (from > to) {
      throw new ModelRefusal(
        'regressor-absent',
        `The regressor "${name}" runs from ${describe(held)}, and has nothing for ${describe(left)}. Choose another, or another period.`,
      )
    }
  }
  return { from, to }
}

/** So that "enough data" is judged on what can be fitted, and an index that ends early is no refusal. */
export function withinCover(series: Series, regressors: Regressor[]): Series {
  return regressors.length > 0 ? restrictToPeriod(series, spanCovered(series, regressors)) : series
}

/** `all` is the frame that there would be with no regressor, and `fitted` the one that there is. */
export function lossTo(
  regressors: Regressor[],
  all: Frame,
  fitted: Frame,
): { cutTo: Span | null; warnings: Warning[] } {
  const [whole, kept] = [[...all.months], [...fitted.months]]
  if (kept.length === whole.length) return { cutTo: null, warnings: [] }
  const lacks = regressors.flatMap((own) => {
    const has = coveredBy([own])
    const lost = whole.filter((month) => !has(month))
    const held = observedMonths(own.series)
    if (lost.length === 0 || !held) return []
    const lag = isSearched(own)
      ? ` over the lags ${own.lags.join(' to ')}`
      : own.lags[0] > 0
        ? ` at lag ${own.lags[0]}`
        : ''
    return `The regressor "${own.name}" runs from ${describe(held)}, and${lag} lacks ${count(lost.length, 'observed month')}, left out of the fit.`
  })
  const years = all.yearly ? all.observations.times.length - fitted.observations.times.length : 0
  if (years > 0) lacks.push(`That costs ${count(years, 'whole year')}.`)
  const span = { from: kept[0], to: kept[kept.length - 1] }
  const duration = whole[whole.length - 1] - whole[0]
  if (!(span.to - span.from < (1 - NOTABLE_CUT) * duration)) {
    return { cutTo: null, warnings: [monthsLeftOut(lacks.join(' '))] }
  }
  const [from, to] = [span.from, span.to].map(formatMonth)
  const warning = periodCut(
    `${lacks.join(' ')} So the result is of ${describe(span)} only.`,
    say`Use a longer regressor, or ${setting({ from, to })}.`,
  )
  return {
    cutTo: span,
    warnings: [{ ...warning, brief: `a regressor cuts the fit to ${describe(span)}` }],
  }
}
