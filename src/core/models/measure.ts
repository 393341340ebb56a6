// The numbers of a settled model: its slopes and coefficients, with any search allowed for.
import { option, say } from '../message'
import { formatMonth, type Month } from '../series/month'
import type { Span } from '../series/selection'
import { dot } from '../statistics'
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
import { hingeGains, hingePath, hingeRows, lagPath, turnsOf } from './search'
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
    return {
      ...solution.measure(weights, { turns }),
      santerHalfWidth: path.length > 0 ? null : solution.santerOf(weights),
      withoutTerms: plain && plain.measure(plain.weightsOfSlope(term), { turns: plainTurns }),
    }
  })

  const variance = squaresOfAnomalies(frame, solution)
  const shareOf = (squares: number): number | null => (variance > 0 ? squares / variance : null)
  const lagTurns = asked.regressors.map((own, index) => {
    if (!isSearched(own)) return []
    const others = columns.flatMap((column) => (column.regressor === index ? [] : [column.values]))
    if (hinge !== undefined) others.push(hingeColumn(frame, hinge))
    const lagged = lagPath(frame, own, settled.regressors[index].lags[0])
    return turnsOf(frame, lagged, others, solution.covariance)
  })
  const coefficients = unmeasuredCoefficients(settled, frame.yearly).map((own): Coefficient => {
    const weights = solution.weights[columns.findIndex((column) => isOf(column, own))]
    if (!weights) return own
    const how = own.regressor === null ? {} : { paced: true, turns: lagTurns[own.regressor] }
    const explained = shareOf(dot(weights, solution.values) ** 2 / dot(weights, weights))
    return { ...own, ...solution.measure(weights, how), explained }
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
            plausible: searched ? plausibleHinges(frame, values, hinge, solution) : null,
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

/** Those that a likelihood-ratio test does not reject, with the noise measured as for the change. */
function plausibleHinges(
  frame: Frame,
  others: Float64Array[],
  hinge: Month,
  solution: Solution,
): Span | null {
  const weights = solution.weightsOfSlope('change')
  const { ciLow, ciHigh } = solution.measure(weights)
  if (ciLow === null || ciHigh === null) return null
  const allowance = ((ciHigh - ciLow) / 2) ** 2 / dot(weights, weights)
  const { times } = frame.observations
  const gains = hingeGains(
    { ...frame, observations: { ...frame.observations, values: solution.values } },
    others,
  )
  const best = gains.reduce((most, gain) => (gain > most ? gain : most), 0)
  const months = times.filter((time, row) => time === hinge || gains[row] >= best - allowance)
  return { from: months[0], to: months[months.length - 1] }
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
