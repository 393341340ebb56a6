// From a model as it was asked for to its columns on a series: searched, checked and ready to solve.
import { DataError } from '../errors'
import { observedRows } from '../numerics/columns'
import type { Month } from '../series/month'
import type { Season } from '../series/season'
import type { Series } from '../series/series'
import { pseudoObservations } from '../trends/biweight'
import type { Warning } from '../warnings'
import { checkHinge, checkRegressors, checkSize, checkSteps } from './checks'
import { hingeColumn, regressorColumns, seasonsOf, stepColumn, type Column } from './columns'
import { coveredBy, withinCover } from './coverage'
import { frameOf, type Frame } from './frame'
import { isSearched, type Regressor, type TrendModel } from './model'
import { search } from './search'

/** A model with nothing left to search for. */
export interface SettledModel extends TrendModel {
  hinge?: Month
}

export function frameFor(
  series: Series,
  season: Season,
  { regressors }: TrendModel,
  robust?: boolean,
): Frame {
  return frameOf(withinCover(series, regressors), season, coveredBy(regressors), robust)
}

/** In months. Only while lags are compared, a regressor's gaps up to this long are bridged. */
const LONGEST_BRIDGE = 12
/** Each draws the outliers in about the last choice, and searches again. */
const ROBUST_ROUNDS = 2

/** Or each missing month would cost the comparison one for every lag. */
function bridged(own: Regressor): Regressor {
  if (!isSearched(own)) return own
  const values = own.series.values.slice()
  const rows = observedRows(values)
  rows.slice(1).forEach((end, i) => {
    const [start, length] = [rows[i], end - rows[i]]
    for (let row = 1; row < length && length <= LONGEST_BRIDGE + 1; row++) {
      values[start + row] = values[start] + ((values[end] - values[start]) * row) / length
    }
  })
  return { ...own, series: { ...own.series, values } }
}

/** Lags are compared on the months that all of them have. The one chosen then gets all of its own. */
export function settle(
  series: Series,
  season: Season,
  asked: TrendModel,
  robust: boolean = false,
): SettledModel {
  const hinge = asked.hinge === 'best' ? undefined : asked.hinge
  if (asked.hinge !== 'best' && !asked.regressors.some(isSearched)) return { ...asked, hinge }
  const model = { ...asked, regressors: asked.regressors.map(bridged) }
  const { regressors, steps } = model
  const frame = frameFor(series, season, model, robust)
  const searched = regressors.filter(isSearched).flatMap((own) => seasonsOf(own, frame.yearly))
  const { columns } = columnsOf(
    frame,
    { hinge, steps, regressors: regressors.filter((own) => !isSearched(own)) },
    searched.length + Number(model.hinge === 'best'),
  )
  const given = columns.map(({ values }) => values)
  if (hinge !== undefined) given.push(hingeColumn(frame, hinge))
  let choice = search(frame, model, given)
  // Outliers are judged beside the searched terms, or an eruption would pass for some.
  for (let round = 0; robust && round < ROBUST_ROUNDS; round++) {
    const observations = pseudoObservations(frame.observations, [...given, ...choice.columns])
    choice = search({ ...frame, observations }, model, given)
  }
  return {
    hinge: choice.hinge ?? hinge,
    steps,
    regressors: asked.regressors.map((own, i) => ({
      ...own,
      lags: [choice.lags[i], choice.lags[i]],
    })),
  }
}

/** Those of the regressors and then of the steps. `more` counts any terms that are still to come. */
export function columnsOf(
  frame: Frame,
  { hinge, regressors, steps: asked }: SettledModel,
  more: number = 0,
): { columns: Column[]; warnings: Warning[] } {
  if (frame.observations.times.length < 2) throw new DataError('One value gives no slope.')
  const { steps, warnings } = checkSteps(frame, asked)
  const columns = [
    ...regressors.flatMap((own, i) => regressorColumns(frame, own, i, own.lags[0])),
    ...steps.map((step) => stepColumn(frame, step)),
  ]
  const hinges = hinge === undefined ? [] : [hinge]
  return {
    columns,
    warnings: [
      ...hinges.flatMap((month) => checkHinge(frame, month)),
      ...checkSize(frame, 1 + hinges.length + columns.length + more),
      ...checkRegressors(
        frame,
        columns,
        hinges.map((month) => hingeColumn(frame, month)),
      ),
      ...warnings,
    ],
  }
}
