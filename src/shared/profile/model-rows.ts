// A record's rows under a trend model.
import { DataError } from '@core/errors'
import { option, say } from '@core/message'
import { estimateModel } from '@core/models/estimate-model'
import { hasOneRowAYear, resolvesMonths } from '@core/series/monthly'
import type { ModelFit, TrendModel } from '@core/models/model'
import type { Place } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { RegressionOptions } from '@core/trends/trend-estimate'
import type { Warning } from '@core/warnings'
import type { ClimateRecord, RecordLevel } from '../records/record'
import type { YearPart } from './options'
import { REGRESSIONS, type TrendRow } from './results'
import {
  byMonth,
  estimatorsOf,
  hiddenErrorsOf,
  rowOf,
  trendRows,
  type TrendSettings,
} from './trend-rows'

/** What a regression takes of a level. The whole year can also be fitted to yearly values. */
export function regressionInput(
  level: RecordLevel<Place>,
  season: YearPart,
  { trend, robust }: TrendSettings,
): { series: Series; warnings: Warning[]; options: RegressionOptions } {
  const yearly = season === 'all' && hasOneRowAYear(level.series)
  if (season === 'all' && !yearly && !resolvesMonths(level.series)) {
    throw new DataError(
      say`A trend model or triangle needs dated values that are yearly, or come at least once a month, and this series has neither. If its times are years or months, say so with ${option('timeKind')}.`,
    )
  }
  return {
    ...(yearly ? { series: level.series, warnings: [] } : byMonth(level.series)),
    options: { ...trend, robust, ...hiddenErrorsOf(level) },
  }
}

/** A row for each of its slopes. The first has the coefficients. */
export function fitLevel(
  record: ClimateRecord<Place>,
  level: RecordLevel<Place>,
  season: YearPart,
  model: TrendModel,
  settings: TrendSettings,
): { rows: TrendRow[]; fit: ModelFit } {
  const { series, warnings, options } = regressionInput(level, season, settings)
  const fit = estimateModel(series, season, model, options)
  const { hinge, coefficients, explained, cutTo } = fit
  const rows = fit.slopes.map(({ term, withoutTerms, ...estimate }, index) => ({
    ...rowOf(
      record,
      level,
      { season, method: REGRESSIONS.model },
      { ...estimate, warnings: [...estimate.warnings, ...warnings] },
    ),
    term,
    model: { hinge, explained, cutTo, withoutTerms, coefficients: index === 0 ? coefficients : [] },
  }))
  return { rows, fit }
}

/** By the settings' model if they have one, and otherwise by their methods. Each curve's levels are together. */
export function slopeRows(
  record: ClimateRecord<Place>,
  seasons: readonly YearPart[],
  settings: TrendSettings,
): TrendRow[] {
  const { model } = settings
  if (!model) return trendRows(record, estimatorsOf(seasons, settings))
  return seasons.flatMap((season) => {
    const levels = record.levels.map(
      (level) => fitLevel(record, level, season, model, settings).rows,
    )
    return (levels.at(0) ?? []).flatMap((_, term) => levels.map((rows) => rows[term]))
  })
}
