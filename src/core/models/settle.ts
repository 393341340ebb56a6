// From a model as it was asked for to its columns on a series: searched, checked and ready to solve.
import { DataError } from '../errors'
import type { Month } from '../series/month'
import type { Season } from '../series/season'
import type { Series } from '../series/series'
import { pseudoObservations } from '../trends/biweight'
import type { Warning } from '../warnings'
import { checkHinge, checkRegressors, checkSize, checkSteps } from './checks'
import { hingeColumn, regressorColumns, seasonsOf, stepColumn, type Column } from './columns'
import { coveredBy, withinCover } from './coverage'
import { frameOf, type Frame } from './frame'
import { isSearched, type TrendModel } from './model'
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

function hasSearch({ hinge, regressors }: TrendModel): boolean {
  return hinge === 'best' || regressors.some(isSearched)
}

/** `frame` is that of `frameFor`, and so has only the months that every lag has. */
export function settle(frame: Frame, model: TrendModel, robust: boolean = false): SettledModel {
  const { regressors } = model
  const hinge = model.hinge === 'best' ? undefined : model.hinge
  if (!hasSearch(model)) return { ...model, hinge }
  const searched = regressors.filter(isSearched).flatMap((own) => seasonsOf(own, frame.yearly))
  const { columns } = columnsOf(
    frame,
    { hinge, steps: model.steps, regressors: regressors.filter((own) => !isSearched(own)) },
    searched.length + Number(model.hinge === 'best'),
  )
  const given = columns.map(({ values }) => values)
  if (hinge !== undefined) given.push(hingeColumn(frame, hinge))
  // Or the search would bend toward an outlier that the fit then ignores.
  const observations = robust ? pseudoObservations(frame.observations, given) : frame.observations
  const choice = search({ ...frame, observations }, model, given)
  return {
    hinge: choice.hinge,
    steps: model.steps,
    regressors: regressors.map((own, i) => ({ ...own, lags: [choice.lags[i], choice.lags[i]] })),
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
