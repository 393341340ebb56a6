import type { DiagnosticName } from '@core/diagnostics/diagnose'
import { findMethod } from '@core/methods/table'
import { warningKind } from '@core/warnings'
import type { DiagnosedSeries } from '../../api/methods'
import { methodColour } from '../../figures/method-colour'
import { aboutMethods } from '../compare/about'
import type { Report } from '../report'
import { amplitudes, interventions, periodScan } from './asdhr'
import { abic, outliers } from './bayes'
import { endSmoothness, frequencyResponse, revisions } from './ends'
import { forecast } from './forecast'
import type { Presenter } from './presentation'
import { autocorrelation, distribution, trendDiagnostic } from './remainder'
import { cycleSubseries, seasonalDiagnostic } from './season'

type Entry<Name extends DiagnosticName> = { title: string; group: string; present: Presenter<Name> }

const [FIT, ENDS, MODEL] = ['The fit', 'Ends and filters', 'This model']

export const DIAGNOSTIC_FIGURES: { [Name in DiagnosticName]: Entry<Name> } = {
  'trend-diagnostic': { title: 'Trend against the data', group: FIT, present: trendDiagnostic },
  'cycle-subseries': { title: 'Cycle subseries', group: FIT, present: cycleSubseries },
  'seasonal-diagnostic': {
    title: 'Season against the data',
    group: FIT,
    present: seasonalDiagnostic,
  },
  autocorrelation: { title: 'Remainder’s autocorrelation', group: FIT, present: autocorrelation },
  distribution: { title: 'Remainder’s distribution', group: FIT, present: distribution },
  revisions: { title: 'Revisions', group: ENDS, present: revisions },
  'end-smoothness': { title: 'Smoothness at the ends', group: ENDS, present: endSmoothness },
  'frequency-response': { title: 'Frequency response', group: ENDS, present: frequencyResponse },
  abic: { title: 'Choice of smoothness (ABIC)', group: MODEL, present: abic },
  outliers: { title: 'Outliers', group: MODEL, present: outliers },
  'period-scan': { title: 'Period scan', group: MODEL, present: periodScan },
  amplitudes: { title: 'Amplitudes', group: MODEL, present: amplitudes },
  interventions: { title: 'Interventions', group: MODEL, present: interventions },
  forecast: { title: 'Forecast', group: MODEL, present: forecast },
}

/** Those that show a method's own standard errors, where it has any. */
const WITH_ERRORS: DiagnosticName[] = [
  'trend-diagnostic',
  'outliers',
  'amplitudes',
  'interventions',
  'forecast',
]

const NARROW_BANDS = warningKind({
  code: 'diagnostic-without-adjustments',
  severity: 'caution',
  scope: 'row',
  brief: 'bands leave out the adjustments’ error',
})('The bands and standard errors of this diagnostic leave out the error of the adjustments.')

const DENSE_ROWS = 2000

export function diagnosticReport({ loaded, diagnosis }: DiagnosedSeries): Report {
  const { name, method, fit } = diagnosis
  const { title, present } = DIAGNOSTIC_FIGURES[name] as Entry<DiagnosticName>
  const { caption, table, draw, diagnostics, warnings = [] } = present(diagnosis, loaded)
  const about = aboutMethods(loaded, [method], ['--show', name])
  const narrow = loaded.adjusted && WITH_ERRORS.includes(name) && fit.trendSe?.some(Number.isFinite)
  return {
    ...about,
    subtitle: `${about.subtitle} · ${findMethod(method.name).label}`,
    parameters: { ...about.parameters, method: method.name, ...fit.parameters },
    diagnostics: { ...fit.diagnostics, ...diagnostics },
    warnings: [...warnings, ...about.warnings, ...fit.warnings, ...(narrow ? [NARROW_BANDS] : [])],
    exhibits: [
      {
        name,
        title,
        caption,
        table,
        figure: {
          draw: (style) => draw(style, methodColour(style, method.name)),
          printHeight: (width) => Math.max(380, 0.55 * width),
          dense: fit.times.length > DENSE_ROWS,
        },
      },
    ],
  }
}
