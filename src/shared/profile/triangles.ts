import { attempt, isRefused } from '@core/attempt'
import { trendTriangle } from '@core/models/triangle'
import { refused } from '@core/warnings'
import type { Analysis } from './findings'
import { fitLevel, regressionInput } from './model-rows'
import type { Findings, TrendRow, Triangle } from './results'

/** Each with the row of its whole period, which carries what is known against the level and the record. */
export function triangles({ record, request, settings }: Analysis): Partial<Findings> {
  const { model = { steps: [], regressors: [] } } = settings
  const found = request.season.flatMap((season) =>
    record.levels.map((level): Triangle => {
      const [whole] = fitLevel(record, level, season, model, settings).rows
      const { series, options } = regressionInput(level, season, settings)
      const cells =
        whole.monthsObserved > 0 ? attempt(() => trendTriangle(series, season, model, options)) : []
      if (!isRefused(cells)) return { whole, cells }
      const row: TrendRow = { ...whole, warnings: [...whole.warnings, refused(cells.refusal)] }
      return { whole: whole.reason ? whole : row, cells: [] }
    }),
  )
  return { rows: found.map(({ whole }) => whole), triangles: found }
}
