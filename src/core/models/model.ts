// A trend model is least squares on the observed months: a mean for each calendar month, a line, and
// the terms declared here. Nothing is filled.
import type { Month } from '../series/month'
import type { Season } from '../series/season'
import type { Span } from '../series/selection'
import type { Series } from '../series/series'
import type { Outlier } from '../trends/outliers'
import type { TrendEstimate } from '../trends/trend-estimate'

export interface TrendModel {
  /** The month from which the line has another slope, or `best` to search for it. */
  hinge?: Month | 'best'
  /** The first months of new levels. */
  steps: Month[]
  regressors: Regressor[]
}

export interface Regressor {
  name: string
  /** A row for each month, NaN where it has no value. It may reach beyond the period. */
  series: Series
  /** By how many months it leads. Where the two differ, the best between them is searched for. */
  lags: [least: number, most: number]
  /** It has a coefficient for each of the four seasons. */
  seasonal: boolean
}

/** `after` is `before` plus `change`. */
export type SlopeTerm = 'trend' | 'before' | 'after' | 'change'

export function slopeTermsOf({ hinge }: Pick<TrendModel, 'hinge'>): SlopeTerm[] {
  return hinge === undefined ? ['trend'] : ['before', 'after', 'change']
}

/** Each once, and the earliest first, as a fit needs them. */
export function stepsInOrder({ steps }: Pick<TrendModel, 'steps'>): Month[] {
  return [...new Set(steps)].sort((one, other) => one - other)
}

export const isSearched = ({ lags }: Pick<Regressor, 'lags'>): boolean => lags[0] < lags[1]

/** Null where there is none, and the warnings then say why. After a search, all allow for it. */
export interface Measured {
  value: number | null
  ciLow: number | null
  ciHigh: number | null
  pValue: number | null
  adjustmentSe?: number
}

export const UNMEASURED: Measured = { value: null, ciLow: null, ciHigh: null, pValue: null }

/** In the values' unit: of a step, later less earlier; of a regressor, for each unit of its own. */
export interface Coefficient extends Measured {
  /** The regressor's name, or the step's month as YYYY-MM. */
  term: string
  /** Its place among the model's regressors, since one may come at two lags. Null for a step. */
  regressor: number | null
  /** As given or as found. Null for a step, and where a search had no result. */
  lag: number | null
  /** Where the coefficient varies with the season: the one that this is of. */
  inSeason: Season | null
  /** The share of the anomalies' variance that is lost when this alone is left out. */
  explained: number | null
}

/** What a fit found beside its slopes. */
export interface ModelFindings {
  /** `plausible`, after a search, spans the months that fit about as well, at the confidence asked for. */
  hinge: { month: Month; plausible: Span | null } | null
  /** The regressors' in their order, and then the steps'. */
  coefficients: Coefficient[]
  /** The share of the anomalies' variance that the line and all terms explain. */
  explained: number | null
  /** The months fitted, where a regressor makes them notably fewer than the period's. */
  cutTo: Span | null
}

export interface ModelSlope extends TrendEstimate {
  term: SlopeTerm
  /** The same slope from the same months, with no regressor or step. Null where the model has none. */
  withoutTerms: Measured | null
}

export interface ModelFit extends ModelFindings {
  /** One for each of `slopeTermsOf`. Each has all of the fit's warnings. */
  slopes: ModelSlope[]
  /** Among the months fitted, once the terms are taken out. */
  outliers: Outlier[]
  /** Null where there is no fit. */
  contributions(): Contributions | null
}

/**
 * A fit taken apart, with a row for each month, or for each year of a season or a yearly record:
 * `anomalies = line + Σ terms + residuals`. Each part is about its own mean, and NaN where nothing was fitted.
 */
export interface Contributions {
  /** From the model's own means of the calendar months. */
  anomalies: Series
  /** Bent at any hinge. It runs through the gaps. */
  line: Float64Array
  /** One for each regressor, and one named `steps` for all steps. */
  terms: { name: string; regressor: number | null; lag: number | null; values: Float64Array }[]
  residuals: Float64Array
}
