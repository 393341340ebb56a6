import { isRefused } from '@core/attempt'
import type { MethodFit } from '@core/compare/method-fit'
import type { Slope } from '@core/compare/without-steps'
import type { JsonObject } from '@core/json'
import { resolveOptions } from '@core/options'
import { trendOptions } from '@core/trends/estimate-trend'
import { warningKind, withReason } from '@core/warnings'
import type { Comparison, MeasuredEnds } from '../../api/methods'
import type { LoadedSeries } from '../../api/series'
import { drawIntervals, type IntervalRow } from '../../figures/compare/interval-figure'
import { onAdjustments } from '../../records/adjusted-history'
import { slopeUnitOf } from '../../records/record'
import { flagWords } from '../command'
import type { Exhibit, Report } from '../report'
import { fillSentence } from '../series'
import type { Table } from '../table'
import { warningCell } from '../warnings'
import { withoutStepsCells, withoutStepsColumns } from '../without-steps'
import { formatNumber, withUnit } from '../wording'
import { aboutMethods, attributed, METHOD_COLUMN, methodCells, SETTINGS_COLUMN } from './about'
import { componentExhibits } from './components'
import { meanSeasonExhibits } from './mean-season'
import { identify, settingsText } from './method-list'

interface ComparisonView {
  /** The options of slope and interval, as given. */
  trend: JsonObject
  /** The method that differences are taken from. If it failed, the first that did not stands in. */
  reference: number
  /** For each method, where they have been measured. */
  ends: (MeasuredEnds | undefined)[]
}

const endsUnmeasured = warningKind({
  code: 'ends-unmeasured',
  severity: 'note',
  scope: 'row',
  brief: 'provisional ends not measured',
})

const STEPS_SENTENCE =
  ' Where a trend has fitted steps, its slope is given both with them and without; the second interval allows for their sizes being estimated.'

export function slopeUnit({ changeUnit, series }: LoadedSeries): string {
  return slopeUnitOf(changeUnit, series.axis)
}

export function comparisonReport(comparison: Comparison, view: ComparisonView): Report {
  const { loaded, fits } = comparison
  const methods = fits.map(({ method }) => method)
  const trend = resolveOptions(trendOptions, view.trend, 'a trend')
  const reference = fits[view.reference].decomposition
    ? view.reference
    : Math.max(
        0,
        fits.findIndex(({ decomposition }) => decomposition),
      )
  const flags = flagWords({ ...view.trend, reference: view.reference > 0 && view.reference + 1 })
  const about = aboutMethods(loaded, methods, flags)
  const ofFits = fits.map((fit, index) => {
    const ends = view.ends[index]
    return fit.decomposition && isRefused(ends)
      ? [...withReason(fit), endsUnmeasured(ends.refusal)]
      : withReason(fit)
  })
  const ofEach = (part: 'parameters' | 'diagnostics'): JsonObject[] =>
    fits.map(({ method, decomposition }) => ({ name: method.name, ...decomposition?.[part] }))
  const confidence = `${formatNumber(100 * trend.confidence)}%`
  const names = [...new Set(methods.map(({ name }) => name))].join(', ')
  return {
    ...about,
    parameters: {
      ...about.parameters,
      ...trend,
      reference: reference + 1,
      methods: ofEach('parameters'),
    },
    diagnostics: { methods: ofEach('diagnostics') },
    warnings: [...about.warnings, ...attributed(methods, ofFits)],
    methods:
      `The series (${about.title}; ${about.subtitle}) was split into trend, seasonal and remainder by these methods of Aloft: ${names}. Each slope is that of a least-squares line through the method’s trend, with a ${confidence} ${trend.interval} interval.${hasSteps(fits) ? STEPS_SENTENCE : ''}${onAdjustments(loaded.subject.record)}${fillSentence(loaded)} ${loaded.intervalLimits.join(' ')}`.trim(),
    exhibits: [
      summaryExhibit(comparison, confidence),
      ...componentExhibits(comparison, reference, view.ends),
      ...meanSeasonExhibits(comparison),
    ],
  }
}

function summaryExhibit(comparison: Comparison, confidence: string): Exhibit {
  const { loaded, fits } = comparison
  const identities = identify(fits.map(({ method }) => method))
  const rows = fits.flatMap(({ numbers }, index) => {
    const rowOf = (slope: Slope | null, ending: string): IntervalRow => ({
      identity: { ...identities[index], label: identities[index].label + ending },
      value: slope?.slope ?? NaN,
      low: slope?.ciLow ?? NaN,
      high: slope?.ciHigh ?? NaN,
    })
    return numbers?.withoutSteps
      ? [rowOf(numbers, ', with steps'), rowOf(numbers.withoutSteps, ', without steps')]
      : [rowOf(numbers, '')]
  })
  return {
    name: 'summary',
    title: 'Slopes',
    caption:
      `Slopes with ${confidence} intervals. If the dots differ by little beside the bars, the choice of method hardly matters. ${loaded.intervalLimits.join(' ')}`.trim(),
    table: () => summaryTable(comparison),
    figure: {
      draw: (style) => drawIntervals(style, rows, `Trend (${slopeUnit(loaded)})`, 0),
      printHeight: () => 90 + 30 * rows.length,
    },
  }
}

export const hasSteps = (fits: MethodFit[]): boolean =>
  fits.some(({ numbers }) => numbers?.withoutSteps)

function summaryTable({ loaded, fits }: Comparison): Table {
  return {
    columns: [
      METHOD_COLUMN,
      {
        key: 'trendPerDecade',
        label: `Trend (${slopeUnit(loaded)})`,
      },
      { key: 'ciLow', label: 'Low' },
      { key: 'ciHigh', label: 'High' },
      { key: 'pValue', label: 'p', exportOnly: true },
      { key: 'seasonalSd', label: withUnit('Seasonal SD', loaded.changeUnit) },
      { key: 'remainderSd', label: withUnit('Remainder SD', loaded.changeUnit) },
      { key: 'remainderAutocorrelation', label: 'Lag-1 correlation', digits: 2 },
      { ...SETTINGS_COLUMN, exportOnly: true },
      { key: 'parameters', label: 'Parameters' },
      { key: 'warning', label: 'Warning' },
      ...withoutStepsColumns(fits.map(({ numbers }) => numbers?.withoutSteps)),
    ],
    rows: fits.map((fit) => {
      const { withoutSteps, ...numbers } = fit.numbers ?? {}
      return {
        ...methodCells(fit.method),
        ...numbers,
        trendPerDecade: fit.numbers?.slope,
        parameters: settingsText(fit.decomposition?.parameters ?? {}),
        warning: warningCell([...loaded.warnings, ...withReason(fit)]) ?? '',
        ...withoutStepsCells(withoutSteps),
      }
    }),
  }
}
