import type { Slope } from '@core/compare/without-steps'
import type { JsonObject } from '@core/json'
import type { Message } from '@core/message'
import type { Decomposition } from '@core/methods/decompose'
import type { Contributions, Measured, ModelFindings, SlopeTerm } from '@core/models/model'
import type { TriangleCell } from '@core/models/triangle'
import type { Hour, Level, Place, Span } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { ErrorBounds } from '@core/trends/error-bounds'
import type { RecordSpan } from '@core/trends/common-period'
import type { TrendEstimate } from '@core/trends/estimate-trend'
import type { Warning } from '@core/warnings'
import type { StationEvent } from '../holdings'
import type { Member, RecordLabel, SuspectedStep } from '../records/record'
import type { HeldRegressor } from './model'
import type { YearPart } from './options'
import type { ProfileRequest } from './request'

/** What stands in a row's `method` where the slope comes from a plain regression. */
export const REGRESSIONS = {
  season: 'yearly-means',
  withoutSteps: 'without-steps',
  withSteps: 'with-steps',
  model: 'regression',
}

/** Which of a record's overlays is meant. */
export interface Overlay {
  dataset: string
  /** One hour, the two of a difference, or none. */
  hours: Hour[]
  period: Span | null
}

export interface TrendRow extends Overlay, Omit<TrendEstimate, 'decomposition' | 'span'> {
  /** Of the record in this overlay. A mean's members may differ from one to the next. */
  name: string
  place: Place
  season: YearPart
  method: string
  term: SlopeTerm
  /** Under a trend model. Only the first of a fit's rows has its coefficients. */
  model?: ModelFindings & { withoutTerms: Measured | null }
  /** What the method resolved and found for this series. */
  fit: { parameters: JsonObject; diagnostics: JsonObject } | null
  /** Where the method fitted steps, which `slope` counts as change. */
  withoutSteps?: Slope | null
  /** Those in which it, or any member or level that it is made of, was filled from other records. */
  monthsBorrowed?: number
  bounds?: ErrorBounds
  /** Those of the whole record that bear on this row. `warnings` are its level's and its fit's. */
  recordWarnings: Warning[]
}

/** Anomalies at every level, and the suspected steps if the topic shows them. */
export interface Section extends Overlay {
  levels: { level: Level; series: Series }[]
  /** From the first month that the normals rest on to the last. */
  basis: Span | null
  steps: SuspectedStep[]
}

export interface LevelDetail {
  /** The values, or a season's yearly mean anomalies. */
  series: Series
  /** The same with borrowed months, where there is no decomposition to show those. */
  filled?: Series
  decomposition: Decomposition | null
  /** The fitted line, on the rows of the decomposition if there is one. NaN where there is none. */
  line: Float64Array
}

export interface Triangle {
  /** What it is of, with no numbers. Its warnings, and its record's, hold for every cell. */
  whole: TrendRow
  /** By first year and then last. None where `whole` says why. */
  cells: TriangleCell[]
  /** Of each regressor, as given or as found for the whole period. */
  lags: number[]
}

/** What a topic found in a record. */
export interface Findings {
  rows: TrendRow[]
  sections: Section[]
  events: StationEvent[]
  detail?: LevelDetail
  /** In place of `detail` under a trend model. Null where there is no fit. */
  contributions?: Contributions | null
  triangles?: Triangle[]
  /** Of the record as a whole. Rows carry their own. */
  warnings: Warning[]
}

/** One station or series, or the mean of several, in all its overlays. `period` is the main one. */
export interface ProfiledRecord extends RecordLabel, Findings {
  levels: Level[]
  /** From its first observed month to its last. Null for a mean. */
  observed: RecordSpan | null
  /** Why there was nothing at all to analyse. */
  lack: Message | null
}

export interface Profile {
  /** With a group's stations listed, and with the period filled in where all records share one. */
  request: ProfileRequest
  /** All that the request names, whether or not they contribute. */
  named: Member[]
  records: ProfiledRecord[]
  /** Those of the request that its topic takes, in order. */
  regressors: HeldRegressor[]
  /** About the request itself. */
  warnings: Warning[]
}
