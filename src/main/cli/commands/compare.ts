import { Option as Flag, type Command } from 'commander'
import { holdoutOptions } from '@core/compare/holdout'
import { DIAGNOSTIC_NAMES, firstDiagnosable } from '@core/diagnostics/diagnose'
import { DataError, UsageError } from '@core/errors'
import { say } from '@core/message'
import { METHOD_NAMES } from '@core/methods/table'
import { resolveOptions, textOption } from '@core/options'
import { trendOptions } from '@core/trends/estimate-trend'
import { fullText } from '@core/warnings'
import type { MethodChoice } from '@shared/api/fields'
import { USUAL_METHODS } from '@shared/api/methods'
import { flagOf } from '@shared/reports/command'
import { comparisonReport } from '@shared/reports/compare/comparison'
import { COMPONENT_FIGURES } from '@shared/reports/compare/components'
import { HOLDOUT, holdoutReport, verdictOf } from '@shared/reports/compare/holdout'
import { findReference, parseMethodList } from '@shared/reports/compare/method-list'
import { DIAGNOSTIC_FIGURES, diagnosticReport } from '@shared/reports/diagnostics/diagnostic-report'
import { addMethodOptionFlags, givenMethodOptions } from '../flags/method-flags'
import { addOptionFlags, givenOptions, joinRepeats } from '../flags/option-flags'
import { addFillFlags, addSourceFlags, sourceOf } from '../flags/source-flags'
import { workerOptions, workersOf } from '../flags/worker-flags'
import { addOutputFlags, emit, findExhibit, listExhibits } from '../output'
import { withSession, type Session } from '../session'
import { tell } from '../terminal'

const SHOWN: Record<string, { title: string }> = {
  summary: { title: 'Slopes' },
  ...COMPONENT_FIGURES,
  'mean-season': { title: 'Mean season' },
  [HOLDOUT.name]: HOLDOUT,
  ...DIAGNOSTIC_FIGURES,
}

const slopeOptions = {
  ...trendOptions,
  reference: textOption({
    label: 'Reference',
    help: 'The method that trends are differenced from, by name or place; the first by default.',
  }),
}

const testOptions = { ...holdoutOptions, ...workerOptions }

export function addCompareCommand(program: Command): void {
  const list = new Flag(
    '--method <list>',
    `some of ${METHOD_NAMES.join(', ')}, with commas or repeated (default: ${USUAL_METHODS.join(',')}). A method's own settings follow colons, as in bayes,bayes:order=1:drop-outliers. A plain flag applies to each method that takes it.`,
  ).argParser(joinRepeats)
  const command = program
    .command('compare')
    .description('compare, test and diagnose methods on one series')
    .addOption(list)
  addOutputFlags(addFillFlags(addSourceFlags(command)), (show = '') =>
    Object.hasOwn(COMPONENT_FIGURES, show),
  )
  addOptionFlags(command, 'Slope and interval', slopeOptions)
  addOptionFlags(command, `The test (--show ${HOLDOUT.name})`, testOptions)
  addMethodOptionFlags(command).action(() => compare(command))
}

async function compare(command: Command): Promise<void> {
  const { show = 'summary', method = USUAL_METHODS.join(',') } = command.opts<{
    show?: string
    method?: string
  }>()
  const names = Object.entries(SHOWN).map(([name, { title }]) => ({ name, title }))
  if (show === 'list') return listExhibits(names)
  findExhibit(names, show)
  const methods = parseMethodList(method, givenMethodOptions(command))
  const name = DIAGNOSTIC_NAMES.find((candidate) => candidate === show)
  const testing = show === HOLDOUT.name
  const [stray] = Object.keys(
    givenOptions(command, { ...(!testing && testOptions), ...((testing || name) && slopeOptions) }),
  )
  if (stray) {
    const remedy = stray in testOptions ? `Add --show ${HOLDOUT.name}.` : 'Leave it out.'
    throw new UsageError(`${flagOf(stray)} has no effect on the ${show}. ${remedy}`)
  }
  if (testing) return test(command, methods)

  return withSession(command, async (session) => {
    if (!name) return compareFits(command, session, methods, show)
    const diagnosed = firstDiagnosable(name, methods)
    if (methods.length > 1)
      tell(`Diagnosing ${diagnosed.name}. For another, name it alone with --method.`)
    const source = sourceOf(command, session)
    await emit(
      command,
      diagnosticReport(await session.call('diagnose', { source, method: diagnosed, name })),
    )
  })
}

async function compareFits(
  command: Command,
  session: Session,
  methods: MethodChoice[],
  show: string,
): Promise<void> {
  const reference = findReference(methods, command.opts<{ reference?: string }>().reference ?? '1')
  const trend = givenOptions(command, trendOptions)
  const source = sourceOf(command, session)
  const comparison = await session.call('compare', { source, methods, trend })
  const ends =
    show in COMPONENT_FIGURES ? await session.call('provisionalEnds', { source, methods }) : []
  const report = comparisonReport(comparison, { trend, reference, ends })
  const fitted = comparison.fits.some(({ decomposition }) => decomposition)
  if (fitted && !report.exhibits.some(({ name }) => name === show)) {
    throw new DataError(
      'No method fitted a season to this series. Give a period, or leave --show out.',
    )
  }
  if (fitted || show === 'summary') await emit(command, report)
  const [{ reason }] = comparison.fits
  if (!fitted && reason)
    throw new DataError(say`No method could fit this series. ${fullText(reason)}`)
}

function test(command: Command, methods: MethodChoice[]): Promise<void> {
  const settings = resolveOptions(holdoutOptions, givenOptions(command, holdoutOptions), 'the test')
  return withSession(
    command,
    async (session) => {
      const result = await session.call('holdout', {
        source: sourceOf(command, session),
        methods,
        test: settings,
      })
      await emit(command, holdoutReport(result))
      tell(verdictOf(result))
    },
    workersOf(command),
  )
}
