import { Option as Flag, type Command } from 'commander'
import { levelsReport } from '@shared/reports/levels'
import type { Report } from '@shared/reports/report'
import { decompositionReport, seriesReport } from '@shared/reports/series'
import { addMethodFlags, methodChoiceOf } from '../flags/method-flags'
import { levelsOf } from '../flags/selection-flags'
import {
  addFillFlags,
  addSourceFlags,
  fillOf,
  givenSelectionOf,
  referenceOf,
  sourceOf,
} from '../flags/source-flags'
import { addOutputFlags, emit } from '../output'
import { withSession, type Session } from '../session'

export function addSeriesCommands(program: Command): void {
  const levels = new Flag(
    '--levels <list>',
    'Pressures in hPa or surface, such as 850,500, or all: a long table with pressure_hpa.',
  )
  const series = program
    .command('series')
    .description('print a record’s values at one level, or at several')
    .addOption(levels.conflicts('level').helpGroup('Selection:'))
  addOutputFlags(addFillFlags(addSourceFlags(series)), () => true).action(() =>
    withSession(series, async (session) => emit(series, await reportOf(series, session))),
  )

  const decompose = program
    .command('decompose')
    .description('split a series into trend, seasonal and remainder')
  addMethodFlags(addOutputFlags(addFillFlags(addSourceFlags(decompose)), () => true)).action(() =>
    withSession(decompose, async (session) => {
      const method = methodChoiceOf(decompose)
      const result = await session.call('decompose', {
        source: sourceOf(decompose, session),
        method,
      })
      await emit(decompose, decompositionReport(result, method))
    }),
  )
}

async function reportOf(command: Command, session: Session): Promise<Report> {
  const { levels: given } = command.opts<{ levels?: string }>()
  if (given === undefined)
    return seriesReport(await session.call('series', { source: sourceOf(command, session) }))

  // Every record has all its levels, even one with none, so the word says nothing of the source.
  if (given.trim().toLowerCase() === 'all') command.setOptionValue('levels', undefined)
  const { levels } = levelsOf(command)
  const named = referenceOf(command, session)
  const reference = named.kind === 'series' ? { ...named, kind: 'name' as const } : named
  const source = { reference, ...givenSelectionOf(command), ...fillOf(command), levels }
  return levelsReport(await session.call('levelSeries', { source }), levels?.length === 1)
}
