import { attempt } from '@core/attempt'
import { holdoutOptions, planHoldout, runHoldout, type HoldoutPlan } from '@core/compare/holdout'
import { fitMethod } from '@core/compare/method-fit'
import { observedPartOf } from '@core/compare/parts'
import { rankMethods } from '@core/compare/ranking'
import { diagnose } from '@core/diagnostics/diagnose'
import { UsageError } from '@core/errors'
import { option, say } from '@core/message'
import { provisionalEnds } from '@core/methods/ends/provisional'
import { counting } from '@core/methods/method'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import type { Job } from '@core/progress'
import { outlierWarnings, trendOptions } from '@core/trends/estimate-trend'
import { decomposeFilled, filledSeries } from '@core/witnesses/filled-fits'

import type { MethodChoice } from '@shared/api/fields'
import type { methodCalls, MethodsRequest } from '@shared/api/methods'
import type { seriesCalls } from '@shared/api/series'
import { hiddenErrorsOf } from '@shared/profile/trend-rows'
import { warnOfBand } from '@shared/records/adjusted'
import { OBSERVED_ONLY } from '@shared/reports/no-effect'
import { loadLevels } from '../analyses/load-levels'
import { loadForTrends, loadSeries } from '../analyses/load-series'
import type { TaskContext } from '../engine/task'
import { fanOut } from './fan-out'
import { inMain, type Implementations } from './implementation'

const REPORT_INTERVAL_MS = 200

/** Says which method is at work, and gives a function for its passes, whose number is not known ahead. */
function reporterOf(
  job: Job,
  methods: MethodChoice[],
  place: number,
  doing: string = 'Fitting',
): (passes: number) => void {
  const several = methods.length > 1
  const what = `${doing} ${methods[place].name}${several ? ` (${place + 1} of ${methods.length})` : ''}`
  let reportedAt = Date.now()
  job.report({ message: what })
  return (passes) => {
    if (Date.now() - reportedAt < REPORT_INTERVAL_MS) return
    reportedAt = Date.now()
    job.report({ message: `${what}, pass ${passes}` })
  }
}

export const methods: Implementations<typeof seriesCalls & typeof methodCalls> = {
  series: ({ source }, context) => loadSeries(source, context),
  levelSeries: ({ source }, context) => loadLevels(source, context),

  async decompose({ source, method }, context) {
    const chosen = findMethod(method.name)
    const { loaded, level } = await loadForTrends(source, context, { methods: [method] })
    const watched = counting(chosen, reporterOf(context, [method], 0))
    const decomposition = decomposeFilled(loaded, watched, method.options)
    decomposition.warnings.push(
      ...outlierWarnings(loaded.series, decomposition),
      ...warnOfBand(level, decomposition),
    )
    return { loaded, decomposition }
  },

  async compare({ source, methods, trend }, context) {
    const options = resolveOptions(trendOptions, trend, 'a trend')
    const { loaded, level } = await loadForTrends(source, context, { methods })
    const own = { ...options, ...hiddenErrorsOf(level) }
    const fits = methods.map((method, place) => {
      const fit = fitMethod(
        loaded.series,
        method,
        own,
        reporterOf(context, methods, place),
        loaded.filled,
      )
      return { ...fit, warnings: [...fit.warnings, ...warnOfBand(level, fit.decomposition)] }
    })
    return { loaded, record: observedPartOf(loaded.series), fits }
  },

  async diagnose({ source, method, name }, context) {
    const loaded = await loadSeries({ ...source, fillFrom: undefined }, context, {
      methods: [method],
    })
    if (source.fillFrom !== undefined) loaded.warnings.push(OBSERVED_ONLY)
    return { loaded, diagnosis: diagnose(observedPartOf(loaded.series), method, name) }
  },

  provisionalEnds: inMain(
    {
      async measure({ source, methods }: MethodsRequest, context: TaskContext) {
        const loaded = await loadSeries(source, context, { methods, examine: false })
        const record = observedPartOf(loaded.series)
        const rows = { ...record, ...filledSeries({ series: record, filled: loaded.filled }) }
        return methods.map(({ name, options }, place) => {
          const report = reporterOf(context, methods, place, 'Testing the ends of')
          return attempt(() => provisionalEnds(rows, counting(findMethod(name), report), options))
        })
      },
    },
    (request, { run }) => run('measure', request, { background: true }),
  ),

  holdout: inMain(
    {
      async plan(
        { source, methods, seed }: MethodsRequest & { seed: number },
        context: TaskContext,
      ) {
        if (source.fillFrom !== undefined && source.minus !== undefined) {
          throw new UsageError(
            say`The test cannot rank ${option('fillFrom')} on a difference. Leave out ${option('minus')}.`,
          )
        }
        const { loaded, level } = await loadForTrends(source, context, {
          methods,
          keepWitnesses: true,
        })
        const witnessed = level.witnessed?.witnesses.length ? level.witnessed : undefined
        return {
          loaded,
          plan: planHoldout(observedPartOf(loaded.series), methods, seed, witnessed),
        }
      },
      refit: ({ plan, run }: { plan: HoldoutPlan; run: number }) => runHoldout(plan, run),
    },
    async ({ source, methods, test }, context) => {
      const { runs, seed } = resolveOptions(holdoutOptions, test, 'the test')
      const request = { source, methods, seed }
      const { loaded, plan } = await context.run('plan', request, { background: true })
      const inputs = Array.from({ length: runs }, (_, run) => ({ plan, run }))
      const results = await fanOut(context, 'refit', inputs, (done) =>
        context.report({ message: 'Hiding values and refitting', fraction: done / runs }),
      )
      return { loaded, methods, runs, seed, ranking: rankMethods(results) }
    },
  ),
}
