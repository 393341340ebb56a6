import type { JsonObject } from '@core/json'
import { option, say } from '@core/message'
import { FEWEST_RUNS } from '@core/simulation/few-runs'
import { findStudy } from '@core/simulation/studies/table'
import { warningKind, type Warning } from '@core/warnings'
import type { KeptStudy, StudyResult } from '../../api/studies'
import { VERSION } from '../../version'
import { flagWords } from '../command'
import { listReport, type Report } from '../report'
import { failedRuns } from '../warnings'
import { count } from '../wording'
import { coveragePresentation } from './coverage'
import { customPresentation } from './custom'
import { homogenisationPresentation } from './homogenisation'
import { loessStlPresentation } from './loess-stl'
import { modelsPresentation } from './models'
import { answered, column, tableOfRows, type Presentation } from './presentation'
import { realGapsPresentation } from './real-gaps'
import { seasonalBiasPresentation } from './seasonal-bias'

const PRESENTATIONS: Record<string, Presentation<unknown>> = {
  'loess-stl': loessStlPresentation,
  'seasonal-bias': seasonalBiasPresentation,
  coverage: coveragePresentation,
  'real-gaps': realGapsPresentation,
  custom: customPresentation,
  homogenisation: homogenisationPresentation,
  models: modelsPresentation,
}

const fewRuns = warningKind({
  code: 'few-runs',
  severity: 'serious',
  scope: 'row',
  brief: 'too few runs',
})
const notKept = warningKind({
  code: 'not-kept',
  severity: 'serious',
  scope: 'request',
  brief: 'not in the library',
})
const otherRelease = warningKind({
  code: 'other-release',
  severity: 'note',
  scope: 'request',
  brief: 'run by another release',
})

export function exhibitNames(study: string): { name: string; title: string }[] {
  return PRESENTATIONS[study].exhibits
}

export function studyReport(result: StudyResult): Report & { finding: string } {
  const { name, study, options, inputs, rows, settings } = result
  const { label } = findStudy(study)
  const presentation = PRESENTATIONS[study]
  const total = (counts: number[]): number => counts.reduce((sum, part) => sum + part, 0)
  const [runs, planned] = [rows, settings].map((some) => total(some.map((one) => one.runs)))
  const failed = total(rows.map((row) => row.failed))
  const extent = `${runs < planned ? `Unfinished: ${runs.toLocaleString('en-GB')} of ` : ''}${count(planned, 'run')}`
  const seed = options.seed === undefined ? '' : `, seed ${options.seed}`
  const drawnOn = inputs
    .map(({ description }) => description)
    .concat(presentation.conditions?.(result) ?? [])
  const finding = presentation.finding(result)
  // A study with no number of runs tries every case that it has, and nothing is left to chance.
  const few =
    'runs' in options ? rows.filter((row) => answered(row) > 0 && answered(row) < FEWEST_RUNS) : []
  const warnings = [
    few.length > 0 &&
      fewRuns(
        `${few.length === rows.length ? 'Every row rests' : `${few.length} of the ${rows.length} rows rest`} on fewer than ${FEWEST_RUNS} runs, so chance may decide those shares and means.`,
        runs < planned ? 'Let the study finish.' : say`Raise ${option('runs')}.`,
      ),
    failed > 0 &&
      failedRuns(
        `${failed.toLocaleString('en-GB')} of ${count(runs, 'run')} gave no answer, as where gaps left too little to fill from. The table counts them as failed.`,
      ),
    result.notKept &&
      notKept(say`The study is not in the library, so export it now. ${result.notKept}`),
    result.version !== VERSION &&
      otherRelease(
        `Aloft ${result.version} ran this study. Its command may give other numbers in this release.`,
      ),
    ...inputs.flatMap((input) => input.warnings),
  ]
  return {
    title: label,
    subtitle: [extent + seed, ...drawnOn].join(' · '),
    finding,
    exhibits: presentation.exhibits.map(({ table, figure, ...about }) => ({
      ...about,
      table: () => table(result),
      figure: figure?.(result),
    })),
    command: ['simulate', study, ...inputs.flatMap((i) => i.commandWords), ...flagWords(options)],
    parameters: inputs.reduce<JsonObject>((all, { parameters }) => ({ ...all, ...parameters }), {
      study,
      ...options,
    }),
    diagnostics: { name, runs, failed, finding },
    warnings: warnings.filter((warning): warning is Warning => Boolean(warning)),
    sources: inputs.flatMap(({ sources }) => sources),
    simulated: presentation.simulated || inputs.some(({ simulated }) => simulated),
    notes: [
      ...(runs < planned ? [`${extent}.`] : []),
      ...inputs.flatMap(({ simulated, description, notes }) =>
        simulated ? [`From ${description}.`, ...notes] : notes,
      ),
    ],
    methods: `${presentation.methods(result)} The study ran in Aloft ${result.version} (${[extent + seed, ...drawnOn].join('; ')}).`,
    citations: presentation.citations,
  }
}

export function keptStudiesReport(kept: KeptStudy[]): Report {
  const keys = ['name', 'study', 'runs', 'savedAt', 'description'] as const
  const columns = keys.map((key) => column<KeptStudy>(key, key, (study) => study[key]))
  return listReport('Studies', ['simulate', 'list'], tableOfRows(kept, columns))
}
