// Reads the series that a request regresses on.
import { onMonths, spanOf } from '@core/series/monthly'
import type { Span } from '@core/series/selection'
import type { Warning } from '@core/warnings'
import type { HeldRegressor } from '@shared/profile/model'
import type { AskedRegressor } from '@shared/profile/model-options'
import { labelOf } from '@shared/records/record'
import type { TaskContext } from '../../engine/task'
import { requireRecord } from '../../records/resolve'

export async function readRegressors(
  asked: AskedRegressor[],
  context: TaskContext,
): Promise<{ regressors: HeldRegressor[]; warnings: Warning[] }> {
  const regressors: HeldRegressor[] = []
  for (const { name, lags, seasonal } of asked) {
    const record = await requireRecord({ kind: 'series', name }, { oneSeries: true }, context)
    const [{ series }] = record.levels
    regressors.push({
      ...{ name, lags, seasonal, title: record.title, unit: record.quantity.unit },
      series: onMonths(series, spanOf(series) as Span),
      label: labelOf(record),
    })
  }
  return { regressors, warnings: [] }
}
