// The numbers of a settled model: its slopes and coefficients, with any search allowed for.
import { option, say } from '../message'
import { formatMonth, type Month } from '../series/month'
import type { Span } from '../series/selection'
import { dot, extent } from '../statistics'
import { seasonMeans } from '../trends/regression'
import type { RegressionOptions } from '../trends/trend-estimate'
import { kindsOf, type Warning } from '../warnings'
import { hingeColumn, seasonsOf, type Column } from './columns'
import { contributionsOf } from './contributions'
import type { Frame } from './frame'
import {
  isSearched,
  slopeTermsOf,
  UNMEASURED,
  type Coefficient,
  type Measured,
  type ModelFit,
  type TrendModel,
} from './model'
import { gainsOf, hingeGains, hingePath, hingeRows, lagPath, turnsOf } from './search'
import { columnsOf, type SettledModel } from './settle'
import { solve, type Solution } from './solve'

export interface Measurements extends Omit<ModelFit, 'slopes' | 'cutTo'> {
  slopes: (Measured & { santerHalfWidth: number | null; withoutTerms: Measured | null })[]
  warnings: Warning[]
}

const kind = kindsOf('row')
const hingeByChance = kind('hinge-by-chance', 'caution', 'the best hinge could be chance')
const hingeAtLimit = kind('hinge-at-limit', 'caution', 'the hinge is at the limit of its search')
const lagAtLimit = kind('lag-at-limit', 'caution', 'a lag is at the limit of its search')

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
  const values = columns.map((column) => column.values)
  const solution = solve(frame, values, hinge, options)
  const plain = columns.length > 0 ? solve(frame, [], hinge, options) : null
  const path = asked.hinge === 'best' ? hingePath(frame) : []
  const [turns, plainTurns] = [
    turnsOf(frame, path, values, solution.covariance),
    plain ? turnsOf(frame, path, [], plain.covariance) : [],
  ]
  const slopes = slopeTermsOf(settled).map((term) => {
    const weights = solution.weightsOfSlope(term)
    const pace = term === 'trend' ? 'slope' : 'slowest'
    return {
      ...solution.measure(weights, pace, turns),
      santerHalfWidth: path.length > 0 ? null : solution.santerOf(weights),
      withoutTerms: plain && plain.measure(plain.weightsOfSlope(term), pace, plainTurns),
    }
  })

  const fitted = { ...frame, observations: { ...frame.observations, values: solution.values } }
  const variance = squaresOfAnomalies(frame, solution)
  const shareOf = (squares: number): number | null => (variance > 0 ? squares / variance : null)
  const lagSearches = asked.regressors.map((own, index) => {
    if (!isSearched(own)) return null
    const others = columns.flatMap((column) => (column.regressor === index ? [] : [column.values]))
    if (hinge !== undefined) others.push(hingeColumn(frame, hinge))
    const lagged = lagPath(frame, own, settled.regressors[index].lags[0])
    return {
      turns: turnsOf(frame, lagged, others, solution.covariance),
      gains: gainsOf(
        fitted,
        lagged.map((column) => [column]),
        others,
      ),
    }
  })
  const coefficients = unmeasuredCoefficients(settled, frame.yearly).map((own): Coefficient => {
    const weights = solution.weights[columns.findIndex((column) => isOf(column, own))]
    if (!weights) return own
    const explained = shareOf(dot(weights, solution.values) ** 2 / dot(weights, weights))
    const search = own.regressor === null ? null : lagSearches[own.regressor]
    const pace = own.regressor === null ? 'slowest' : 'own'
    const measured = solution.measure(weights, pace, search?.turns)
    if (!search || own.inSeason) return { ...own, ...measured, explained }
    // A clear signal rules most lags out, and the interval need only allow for the rest. The test
    // is of no signal, which rules none out.
    const [first, last] = plausibleAmong(search.gains, weights, measured)
    const { ciLow, ciHigh } = solution.measure(weights, pace, search.turns.slice(first, last))
    return { ...own, ...measured, ciLow, ciHigh, explained }
  })

  const isChance = ({ pValue }: Measured): boolean => (pValue ?? 0) > 1 - options.confidence
  const { residuals } = solution.regression
  const searched = asked.hinge === 'best' && hinge !== undefined
  return {
    slopes,
    coefficients,
    hinge:
      hinge === undefined
        ? null
        : {
            month: hinge,
            plausible: searched
              ? plausibleHinges(fitted, values, hinge, solution.weightsOfSlope('change'), slopes[2])
              : null,
          },
    explained: shareOf(variance - dot(residuals, residuals)),
    warnings: [
      ...warnings,
      ...solution.warnings,
      ...(searched ? warnOfHinge(frame, hinge, isChance(slopes[2])) : []),
      ...warnOfLags(
        asked,
        coefficients.filter((own) => !isChance(own)),
      ),
    ],
    contributions: () => contributionsOf(frame, columns, hinge, solution),
  }
}

const isOf = (column: Column, { term, regressor, inSeason }: Coefficient): boolean =>
  column.term === term && column.regressor === regressor && column.inSeason === inSeason

function squaresOfAnomalies({ observations: { seasons } }: Frame, { values }: Solution): number {
  const means = seasonMeans(values, seasons)
  return values.reduce((sum, value, row) => sum + (value - means[seasons[row]]) ** 2, 0)
}

/**
 * The first and last candidate that a likelihood-ratio test does not set below the best. `gains` are what
 * each takes off the squared residuals, and the chosen one's interval gives the noise and the level.
 */
function plausibleAmong(
  gains: ArrayLike<number>,
  weights: Float64Array,
  { ciLow, ciHigh }: Measured,
): [number, number] {
  const reach = ciLow === null || ciHigh === null ? Infinity : (ciHigh - ciLow) / 2
  const least = extent(gains)[1] - reach ** 2 / dot(weights, weights)
  const plausible = Array.from(gains, (gain) => gain >= least)
  return [plausible.indexOf(true), plausible.lastIndexOf(true)]
}

function plausibleHinges(
  frame: Frame,
  others: Float64Array[],
  hinge: Month,
  weights: Float64Array,
  change: Measured,
): Span {
  const [from, to] = plausibleAmong(hingeGains(frame, others), weights, change).map(
    (row) => frame.observations.times[row],
  )
  return { from: Math.min(from, hinge), to: Math.max(to, hinge) }
}

function warnOfHinge(frame: Frame, hinge: Month, isChance: boolean): Warning[] {
  const found = `The best hinge, at ${formatMonth(hinge)},`
  if (isChance) {
    return [
      hingeByChance(
        `${found} is no better than a search would find by chance, so its month and the slopes on either side should not be read as a change.`,
      ),
    ]
  }
  return hingeRows(frame).some((row) => frame.observations.times[row] === hinge)
    ? [
        hingeAtLimit(
          `${found} is as near an end as the search goes. The change may be a step or an extreme there.`,
        ),
      ]
    : []
}

function warnOfLags({ regressors }: TrendModel, significant: Coefficient[]): Warning[] {
  return regressors.flatMap((own, index) => {
    const { lag } = significant.find(({ regressor }) => regressor === index) ?? {}
    if (!isSearched(own) || !lag || !own.lags.includes(lag)) return []
    return lagAtLimit(
      `The best lag of "${own.name}", ${lag} months, is at the limit of the ${own.lags.join(' to ')} that were tried.`,
      say`Give it a wider range in ${option('regress')}.`,
    )
  })
}
