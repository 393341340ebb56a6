import { attempt } from '../attempt'
import type { MethodChoice } from '../compare/method-fit'
import { atTimes, partsAt, type Parts } from '../compare/parts'
import { DataError, UsageError } from '../errors'
import { option, say, setting } from '../message'
import { asdhrOptions } from '../methods/asdhr/options'
import { scanPeriods, type PeriodScan } from '../methods/asdhr/period-scan'
import { searchSteps } from '../methods/asdhr/step-search'
import { abicGrid } from '../methods/bayes/abic-grid'
import { decompose, type Decomposition } from '../methods/decompose'
import { stlResponses } from '../methods/ends/frequency-response'
import { trendRevisions } from '../methods/ends/revisions'
import { relativeSmoothness } from '../methods/ends/smoothness'
import type { StlSettings } from '../methods/stl/settings'
import { findMethod, METHODS } from '../methods/table'
import { x11 } from '../methods/x11/x11'
import type { PreparedSeries } from '../series/prepare'
import type { Series } from '../series/series'
import { phasesOf, seasonOf, type Phases } from './phases'
import { remainderAutocorrelation, remainderDistribution } from './remainder'

/** One method's fit to a record. */
export interface Examined {
  record: PreparedSeries
  method: MethodChoice
  fit: Decomposition
  /** On the rows of `record`. */
  parts: Parts
}

interface Diagnostic<Finding> {
  /** An option that a method must take for this to apply to it. */
  needs?: string
  examine(examined: Examined): Finding
}

const LAGS = 36
/** Steps ahead, where the user has asked for no forecast. */
const USUAL_FORECAST = 24

const diagnostic = <Finding>(
  examine: (examined: Examined) => Finding,
  needs?: string,
): Diagnostic<Finding> => ({ examine, needs })

/** By the name that users type. */
const DIAGNOSTICS = {
  'trend-diagnostic': diagnostic(() => null),
  'cycle-subseries': diagnostic(seasonPhases),
  'seasonal-diagnostic': diagnostic(seasonPhases),
  autocorrelation: diagnostic(({ record, parts }) =>
    remainderAutocorrelation(record, parts.remainder, Math.min(LAGS, record.times.length - 1)),
  ),
  distribution: diagnostic(({ parts }) => remainderDistribution(parts.remainder)),
  revisions: diagnostic(({ record, method, fit: { parameters } }) => ({
    own: trendRevisions(record, findMethod(method.name), method.options),
    yardstick:
      method.name === x11.name
        ? null
        : attempt(() =>
            trendRevisions(record, x11, { period: parameters.period, log: parameters.log }),
          ),
  })),
  'end-smoothness': diagnostic((examined) => {
    const { trendWindow, kernel } = stlSettingsOf(examined)
    return relativeSmoothness(trendWindow, kernel)
  }, 'trendWindow'),
  'frequency-response': diagnostic(
    (examined) => stlResponses(stlSettingsOf(examined)),
    'trendWindow',
  ),
  abic: diagnostic(
    ({ record, fit }) =>
      abicGrid(screened(record, fit), fit.parameters as Parameters<typeof abicGrid>[1]),
    'smoothness',
  ),
  outliers: diagnostic(() => null, 'dropOutliers'),
  'period-scan': diagnostic(scanForCycles, 'scanPeriods'),
  amplitudes: diagnostic(seasonPhases, 'harmonicNvr'),
  interventions: diagnostic(
    ({ record, fit }) =>
      attempt(() => searchSteps(asFitted(record, fit), { ...fit.parameters, log: undefined })),
    'interventions',
  ),
  forecast: diagnostic(
    ({ record, method, fit }) =>
      fit.times.length > record.times.length
        ? fit
        : decompose(record, findMethod(method.name), {
            ...fit.parameters,
            forecast: USUAL_FORECAST,
          }),
    'forecast',
  ),
}

export type DiagnosticName = keyof typeof DIAGNOSTICS
export type FindingOf<Name extends DiagnosticName> = ReturnType<
  (typeof DIAGNOSTICS)[Name]['examine']
>

/** Plain data. */
export interface Diagnosis<Name extends DiagnosticName = DiagnosticName> extends Examined {
  name: Name
  finding: FindingOf<Name>
}

export const DIAGNOSTIC_NAMES = Object.keys(DIAGNOSTICS) as DiagnosticName[]

export function appliesTo(name: DiagnosticName, method: string): boolean {
  const { needs } = DIAGNOSTICS[name]
  return needs === undefined || needs in findMethod(method).options
}

/** The first of `methods` that a diagnostic applies to. */
export function firstDiagnosable(name: DiagnosticName, methods: MethodChoice[]): MethodChoice {
  const method = methods.find((candidate) => appliesTo(name, candidate.name))
  if (method) return method
  const takers = METHODS.map((known) => known.name).filter((known) => appliesTo(name, known))
  throw new UsageError(
    say`${setting({ show: name })} needs one of these as ${option('method')}: ${takers.join(', ')}.`,
  )
}

export function diagnose<Name extends DiagnosticName>(
  record: PreparedSeries,
  choice: MethodChoice,
  name: Name,
): Diagnosis<Name> {
  const method = firstDiagnosable(name, [choice])
  const fit = decompose(record, findMethod(method.name), method.options)
  const examined = { record, method, fit, parts: partsAt(fit, record.times) }
  return { ...examined, name, finding: DIAGNOSTICS[name].examine(examined) as FindingOf<Name> }
}

function seasonPhases({ record, fit }: Examined): Phases {
  const period = seasonOf(fit)
  if (period !== null) return phasesOf(record, period)
  throw new DataError(
    'This fit is a trend alone, so it has no season or cycle to examine. Give the method a period; the period scan of asdhr suggests some.',
  )
}

/** A strong season dwarfs every other peak, so what the fitted waves leave is scanned too. */
function scanForCycles({ record, method, fit }: Examined): {
  whole: PeriodScan
  left: PeriodScan | null
} {
  const range = asdhrOptions.scanRange.schema.parse(method.options.scanRange)
  const series = asFitted(record, fit)
  const waves = atTimes(
    fit.times,
    fit.parameters.log ? fit.seasonal.map(Math.log) : fit.seasonal,
    record.times,
  )
  const rest = { ...series, values: series.values.map((value, row) => value - waves[row]) }
  return {
    whole: scanPeriods(series, range),
    left: seasonOf(fit) ? scanPeriods(rest, range) : null,
  }
}

function stlSettingsOf({
  record: { step },
  fit: { parameters, diagnostics },
}: Examined): StlSettings {
  if (step === null || parameters.trendWindow === undefined) {
    throw new DataError(`This describes STL’s filters, and STL was not run. ${diagnostics.reason}`)
  }
  const settings = parameters as unknown as StlSettings
  return { ...settings, period: Math.round(settings.period / step) }
}

/** On the scale that the method saw. */
function asFitted(record: Series, { parameters }: Decomposition): Series {
  return parameters.log ? { ...record, values: record.values.map(Math.log) } : record
}

/** Without the outliers that the fit dropped. */
function screened(record: Series, { parameters, columns }: Decomposition): Series {
  if (!parameters.dropOutliers) return record
  return {
    ...record,
    values: record.values.map((value, row) => (columns.outlier[row] ? NaN : value)),
  }
}
