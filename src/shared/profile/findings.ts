// What topics take from a record, beyond a trend at each level.
import { findMethod } from '@core/methods/table'
import { unionOf } from '@core/series/monthly'
import { restrictToPeriod } from '@core/series/restrict'
import type { Span } from '@core/series/selection'
import type { Series } from '@core/series/series'
import { anomaliesOf } from '@core/trends/anomalies'

import { errorBounds } from '@core/trends/error-bounds'
import { fittedLine } from '@core/trends/fitted-line'
import { yearlyMeans } from '@core/trends/season-trend'

import { estimateTrendWithSteps } from '@core/trends/stepped-trend'
import { filledSeries } from '@core/witnesses/filled-fits'
import { warnOfBand } from '../records/adjusted'
import type { ClimateRecord, SuspectedStep } from '../records/record'
import { isStepWarning } from '../records/steps'

import { levelWarnings } from '../reports/warnings'
import { fitLevel } from './model-rows'
import type { ProfileRequest } from './request'
import { REGRESSIONS, type Findings } from './results'
import {
  byMonth,
  estimatorsOf,
  monthlyEstimator,
  rowOf,
  trendRows,
  type TrendSettings,
} from './trend-rows'

/** One overlay of one record, to be analysed. */
export interface Analysis {
  record: ClimateRecord
  /** The period to show. The record may reach beyond it. */
  period: Span | null
  request: ProfileRequest
  settings: TrendSettings
}

export function anomalySection({ record, period }: Analysis, base?: Span): Partial<Findings> {
  if (record.lack) return {}
  const found = record.levels.map(({ level, series, warnings }) => {
    const monthly = byMonth(series)
    const anomalies = anomaliesOf(monthly.series, base)
    return {
      level,
      basis: anomalies.basis,
      series: restrictToPeriod(anomalies.series, period ?? {}),
      warnings: [...anomalies.warnings, ...monthly.warnings, ...warnings],
    }
  })
  const warnings = levelWarnings(found)
  const levels = found.map(({ level, series }) => ({ level, series }))
  const basis = unionOf(found.map((own) => own.basis))
  const { dataset, hours } = record
  return { sections: [{ dataset, hours, period, levels, basis, steps: [] }], warnings }
}

export function boundedTrends({ record, request, settings }: Analysis): Partial<Findings> {
  const rows = estimatorsOf(['all'], settings).flatMap((estimator) =>
    record.levels.map((level) => {
      const estimate = estimator.estimate(level)
      const bounds =
        estimate.decomposition &&
        errorBounds(estimate.decomposition, findMethod(estimator.method), request.curvature)
      return { ...rowOf(record, level, estimator, estimate), bounds: bounds ?? undefined }
    }),
  )
  return { rows }
}

/** Each level's trend as it stands, and again with the record's suspected steps fitted. */
export function steppedTrends(analysis: Analysis): Partial<Findings> {
  const { record, settings } = analysis
  const { steps, events } = record
  const { trend, robust } = settings
  const rowsWith = (method: string, fitted: SuspectedStep[], of: ClimateRecord): Findings['rows'] =>
    trendRows(of, [
      monthlyEstimator('all', method, [], (series, hidden) =>
        estimateTrendWithSteps(
          series,
          fitted.map(({ month }) => month),
          { ...trend, robust, ...hidden },
          fitted.at(0)?.bends,
        ),
      ),
    ])
  const rows = rowsWith(REGRESSIONS.withoutSteps, [], record)
  // A member's step is small in a mean, and a free step for each would take the trend with it.
  const own = steps.filter(({ seenIn }) => seenIn.id === record.id)
  if (own.length > 0) {
    const warnings = record.warnings.filter((warning) => !isStepWarning(warning))
    rows.push(...rowsWith(REGRESSIONS.withSteps, own, { ...record, warnings }))
  }
  // The rows already carry their levels' warnings.
  const plain = { ...record, levels: record.levels.map((level) => ({ ...level, warnings: [] })) }
  const { sections = [], warnings } = anomalySection({ ...analysis, record: plain })
  return { rows, sections: sections.map((section) => ({ ...section, steps })), events, warnings }
}

export function levelDetail({ record, request, settings }: Analysis): Partial<Findings> {
  const [level] = record.levels
  if (settings.model) {
    const { rows, fit } = fitLevel(record, level, request.season[0], settings.model, settings)
    return { rows, contributions: fit.contributions() }
  }
  const [estimator] = estimatorsOf(request.season, settings)
  const estimate = estimator.estimate(level)
  const { decomposition } = estimate
  const { season } = estimator
  const robust = season !== 'all' && settings.robust
  const shown = (own: Series): Series =>
    season === 'all' ? own : yearlyMeans(byMonth(own).series, season, robust)
  const series = shown(level.series)
  const filled = level.filled && !decomposition ? shown(filledSeries(level)) : undefined
  const fitted = decomposition
    ? { ...decomposition, values: decomposition.trend }
    : (filled ?? series)
  const warnings = [...estimate.warnings, ...warnOfBand(level, decomposition)]
  return {
    rows: [rowOf(record, level, estimator, { ...estimate, warnings })],
    detail: { series, filled, decomposition, line: fittedLine(fitted, estimate, robust) },
  }
}
