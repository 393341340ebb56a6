// The numbers of a settled model: its slopes and coefficients, with any search allowed for.
import { formatMonth, type Month } from '../series/month'
import { dot } from '../statistics'
import { regress, seasonMeans } from '../trends/regression'
import type { RegressionOptions } from '../trends/trend-estimate'
import type { Warning } from '../warnings'
import { hingeColumn, seasonsOf, slopeWeights, weightsOf, type Column } from './columns'
import { contributionsOf } from './contributions'
import { warnOfHinge, warnOfLags, warnOfPeriod, warnOfSway } from './doubts'
import type { Frame } from './frame'
import {
  isSearched,
  slopeTermsOf,
  UNMEASURED,
  type Coefficient,
  type Measured,
  type ModelFit,
  type SlopeTerm,
  type TrendModel,
} from './model'
import { hingePath, lagPath, plausibleAmong, turnsOf, type Estimand, type Path } from './paths'
import { hingeCandidates } from './search'
import type { Turns } from './searched-error'
import { columnsOf, type SettledModel } from './settle'
import { solve, type Solution } from './solve'

export interface Measurements extends Omit<ModelFit, 'slopes' | 'cutTo' | 'outliers'> {
  slopes: (Measured & { santerHalfWidth: number | null; withoutTerms: Measured | null })[]
  warnings: Warning[]
}

/** A solution, with the searches that led to it. */
interface Fitted extends Solution {
  /** With the values as they were fitted. */
  frame: Frame
  columns: Column[]
  hinge: Month | undefined
  /** Of a searched hinge. */
  candidates: ReturnType<typeof hingeCandidates> | null
  searches: Search[]
}

interface Search {
  /** Null for the hinge's. */
  regressor: number | null
  path: Path
  /** The part of it that the data do not rule out. */
  left: Path
}

/** Every coefficient that the model asks for, with no numbers. */
export function unmeasuredCoefficients(model: TrendModel, yearly: boolean): Coefficient[] {
  const none = { ...UNMEASURED, explained: null }
  return [
    ...model.regressors.flatMap((own, regressor) =>
      seasonsOf(own, yearly).map((inSeason) => ({
        ...{ ...none, term: own.name, regressor, inSeason },
        lag: isSearched(own) ? null : own.lags[0],
      })),
    ),
    ...model.steps.map((step) => ({
      ...{ ...none, term: formatMonth(step) },
      ...{ regressor: null, lag: null, inSeason: null },
    })),
  ]
}

export function measureModel(
  frame: Frame,
  asked: TrendModel,
  settled: SettledModel,
  options: RegressionOptions,
): Measurements {
  const { hinge } = settled
  const { columns, warnings } = columnsOf(frame, settled)
  const fitted = fit(frame, columns, hinge, asked, options)
  const plain = columns.length > 0 && fit(frame, [], hinge, { ...asked, regressors: [] }, options)
  const slopes = slopeTermsOf(settled).map((term) => ({
    ...measureSlope(fitted, term),
    santerHalfWidth: fitted.candidates ? null : fitted.santerOf(slopeWeights(fitted.weights, term)),
    withoutTerms: plain ? measureSlope(plain, term) : null,
  }))

  const variance = squaresOfAnomalies(frame, fitted)
  const shareOf = (squares: number): number | null => (variance > 0 ? squares / variance : null)
  const coefficients = unmeasuredCoefficients(settled, frame.yearly).map((own): Coefficient => {
    const index = columns.findIndex((column) => isOf(column, own))
    if (index < 0) return own
    const weights = fitted.weights[index]
    const explained = shareOf(dot(weights, fitted.values) ** 2 / dot(weights, weights))
    return { ...own, ...measureCoefficient(fitted, index), explained }
  })

  const found = foundHinge(fitted, slopes[2], options)
  const { residuals } = fitted.regression
  return {
    slopes,
    coefficients,
    hinge: found.hinge,
    explained: shareOf(variance - dot(residuals, residuals)),
    warnings: [
      ...warnings,
      ...fitted.warnings,
      ...found.warnings,
      ...warnOfLags(asked, coefficients, options),
      ...warnOfSway(coefficients.filter((own) => isSwayed(fitted, own))),
      ...warnOfPeriod(frame, asked),
    ],
    contributions: () => contributionsOf(frame, columns, hinge, fitted),
  }
}

function fit(
  given: Frame,
  columns: Column[],
  hinge: Month | undefined,
  asked: TrendModel,
  options: RegressionOptions,
): Fitted {
  const solution = solve(given, columns, hinge, options)
  const frame = { ...given, observations: { ...given.observations, values: solution.values } }
  const candidates =
    asked.hinge === 'best'
      ? hingeCandidates(
          frame,
          columns.map(({ values }) => values),
        )
      : null
  const paths: Omit<Search, 'left'>[] = asked.regressors.flatMap((own, regressor) =>
    isSearched(own) ? { regressor, path: lagPath(frame, columns, hinge, own, regressor) } : [],
  )
  if (candidates)
    paths.push({ regressor: null, path: hingePath(frame, columns, candidates.months) })
  // A clear signal rules most lags out, and intervals need only allow for the rest.
  const searches = paths.map(({ regressor, path }): Search => {
    const index = columns.findIndex((column) => column.regressor === regressor)
    if (regressor === null || columns[index].inSeason) return { regressor, path, left: path }
    const weights = solution.weights[index]
    const turns = paths.map((one) => turnsOf(one.path, (all) => all[index], solution.covariance))
    const gains = path.map(({ gain }) => gain)
    const [first, last] = plausibleAmong(gains, weights, solution.measure(weights, 'own', turns))
    return { regressor, path, left: path.slice(first, last + 1) }
  })
  return { ...solution, frame, columns, hinge, candidates, searches }
}

/** One term's search moves the others too, so each estimate allows for all. That of `whole` counts in full. */
function turnsAlong({ covariance, searches }: Fitted, estimand: Estimand, whole?: Search): Turns {
  return searches.map((own) => turnsOf(own === whole ? own.path : own.left, estimand, covariance))
}

function measureSlope(fitted: Fitted, term: SlopeTerm): Measured {
  const estimand: Estimand = (weights) => slopeWeights(weights, term)
  const turns = turnsAlong(fitted, estimand)
  const weights = estimand(fitted.weights)
  const moving = fitted.candidates && term !== 'change' ? estimand(withHingeFree(fitted)) : weights
  return fitted.measure(weights, term === 'trend' ? 'trend' : 'slowest', turns, moving)
}

/**
 * The weights where the hinge's month is estimated too. To first order, moving a hinge adds a step there
 * (Muggeo 2003), which leaves the slope on either side less sure.
 */
function withHingeFree({ frame, columns, hinge = 0 }: Fitted): Float64Array[] {
  const { times } = frame.observations
  const step = times.map((time) => Number(time > hinge))
  const covariates = [...columns.map(({ values }) => values), step, hingeColumn(frame, hinge)]
  return weightsOf(regress(frame.observations, covariates), [...covariates, times])
}

function measureCoefficient(fitted: Fitted, index: number): Measured {
  const { regressor } = fitted.columns[index]
  const estimand: Estimand = (weights) => weights[index]
  const [weights, pace] = [
    estimand(fitted.weights),
    regressor === null ? 'slowest' : 'own',
  ] as const
  const measured = fitted.measure(weights, pace, turnsAlong(fitted, estimand))
  const own = fitted.searches.find((search) => regressor !== null && search.regressor === regressor)
  if (!own) return measured
  // Its test is of no signal, which rules no lag out.
  const { pValue } = fitted.measure(weights, pace, turnsAlong(fitted, estimand, own))
  return { ...measured, pValue }
}

/** Whether another regressor's plausible lags move it out of its interval. */
function isSwayed({ columns, searches, values }: Fitted, own: Coefficient): boolean {
  const { ciLow, ciHigh } = own
  const index = columns.findIndex((column) => isOf(column, own))
  if (ciLow === null || ciHigh === null) return false
  return searches
    .filter(({ regressor }) => regressor !== null && regressor !== own.regressor)
    .flatMap(({ left }) => left.map(({ weights }) => dot(weights[index], values)))
    .some((value) => value < ciLow || value > ciHigh)
}

function foundHinge(
  { hinge: month, candidates, weights }: Fitted,
  change: Measured,
  options: RegressionOptions,
): Pick<Measurements, 'hinge' | 'warnings'> {
  if (month === undefined) return { hinge: null, warnings: [] }
  if (!candidates) return { hinge: { month, plausible: null }, warnings: [] }
  const { months, gains } = candidates
  const [from, to] = plausibleAmong(gains, slopeWeights(weights, 'change'), change).map(
    (place) => months[place],
  )
  const hinge = { month, plausible: { from: Math.min(from, month), to: Math.max(to, month) } }
  return { hinge, warnings: warnOfHinge(hinge, months, change, options) }
}

const isOf = (column: Column, { term, regressor, inSeason }: Coefficient): boolean =>
  column.term === term && column.regressor === regressor && column.inSeason === inSeason

function squaresOfAnomalies({ observations: { seasons } }: Frame, { values }: Solution): number {
  const means = seasonMeans(values, seasons)
  return values.reduce((sum, value, row) => sum + (value - means[seasons[row]]) ** 2, 0)
}
