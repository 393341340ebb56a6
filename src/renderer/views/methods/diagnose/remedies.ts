// What a diagnostic lets the user do about what it shows, as changes to the method's options.
import { isRefused } from '@core/attempt'
import type { Diagnosis, DiagnosticName } from '@core/diagnostics/diagnose'
import type { JsonObject } from '@core/json'
import { observedRows } from '@core/numerics/columns'
import { formatTime, plotTime, TIME_UNITS } from '@core/series/time-axis'
import { formatNumber } from '@shared/reports/wording'

interface Remedy {
  label: string
  changes: JsonObject
}

interface Remedies {
  buttons: Remedy[]
  hint?: string
  /** What a click at this place on the horizontal axis changes. */
  atClick?(position: number): JsonObject
}

/** A click this near a peak, as a ratio of periods, means the peak. */
const NEAR = 1.06
/** Four digits of a period would let its phase slide over a long record. */
const PERIOD_DIGITS = 5

function nearest<Item>(items: Item[], distance: (item: Item) => number): Item {
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best))
}

function periodRemedies({ record, fit, finding }: Diagnosis<'period-scan'>): Remedies {
  const used = fit.parameters.periods as number[]
  const span = record.times[record.times.length - 1] - record.times[0]
  // Waves that drift apart by less than half a cycle over the record cannot be told apart.
  const isUsed = (period: number): boolean =>
    used.some((other) => Math.abs(span / period - span / other) < 0.5)
  const adding = (period: number): JsonObject =>
    isUsed(period) ? {} : { periods: [...used, Number(period.toPrecision(PERIOD_DIGITS))] }
  const peaks = (finding.left ?? finding.whole).peaks.map(({ period }) => period)
  const unit = `${TIME_UNITS[record.axis].name}s`
  return {
    hint: `Click a peak to fit its period (${unit}).`,
    buttons: [
      ...peaks
        .filter((period) => !isUsed(period))
        .map((period) => ({ label: `Add ${formatNumber(period)}`, changes: adding(period) })),
      ...used.map((period) => ({
        label: `Remove ${formatNumber(period)}`,
        changes: { periods: used.filter((other) => other !== period) },
      })),
    ],
    atClick(position) {
      const distance = (period: number): number => Math.abs(Math.log(period / position))
      const near = peaks.filter((period) => distance(period) < Math.log(NEAR))
      return adding(near.length > 0 ? nearest(near, distance) : position)
    },
  }
}

function interventionRemedies({
  record,
  fit,
  finding: search,
}: Diagnosis<'interventions'>): Remedies {
  const { axis, times, values } = record
  // Those that a search found become the user's own, or the search would add as many again.
  const placed = fit.parameters.interventions as string[]
  const placing = (interventions: string[]): JsonObject => ({
    interventions: interventions.length > 0 ? [...new Set(interventions)] : undefined,
    findSteps: undefined,
  })
  const best = isRefused(search) ? [] : [formatTime(axis, search.times[search.best])]
  return {
    hint: 'Click the figure to place an intervention.',
    buttons: [
      ...best.map((time) => ({
        label: `Add the likeliest step, ${time}`,
        changes: placing([...placed, time]),
      })),
      ...placed.map((time) => ({
        label: `Remove ${time}`,
        changes: placing(placed.filter((other) => other !== time)),
      })),
    ],
    atClick(position) {
      const row = nearest(observedRows(values).slice(1), (at) =>
        Math.abs(plotTime(axis, times[at]) - position),
      )
      return placing([...placed, formatTime(axis, times[row])])
    },
  }
}

function outlierRemedies({ fit: { parameters, diagnostics } }: Diagnosis<'outliers'>): Remedies {
  if (parameters.dropOutliers)
    return { buttons: [{ label: 'Put them back', changes: { dropOutliers: undefined } }] }
  return {
    buttons: diagnostics.outliers
      ? [{ label: 'Refit without them', changes: { dropOutliers: true } }]
      : [],
  }
}

export function remediesOf(diagnosis: Diagnosis): Remedies {
  const is = <Name extends DiagnosticName>(
    name: Name,
    given: Diagnosis,
  ): given is Diagnosis<Name> => given.name === name
  if (is('period-scan', diagnosis)) return periodRemedies(diagnosis)
  if (is('interventions', diagnosis)) return interventionRemedies(diagnosis)
  return is('outliers', diagnosis) ? outlierRemedies(diagnosis) : { buttons: [] }
}

/** The options that are offered beneath a diagnostic, of those that its method takes. */
export const NEARBY_OPTIONS: Partial<Record<DiagnosticName, string[]>> = {
  'trend-diagnostic': ['trendWindow', 'smoothness', 'trendCutoff', 'trendWidth'],
  'seasonal-diagnostic': ['seasonalWindow', 'seasonalRigidity', 'harmonicCutoff', 'seasonalWidth'],
  revisions: ['ends'],
  'end-smoothness': ['trendWindow', 'ends'],
  'frequency-response': ['trendWindow', 'kernel'],
  abic: ['order', 'smoothness'],
  outliers: ['outlierThreshold'],
  amplitudes: ['harmonicCutoff'],
  forecast: ['forecast', 'forecastStep', 'at'],
}
