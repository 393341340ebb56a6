import { CancelledError, explanationOf, UsageError } from '@core/errors'
import type { studyCalls, StudyResult } from '@shared/api/studies'
import { keepStudy, keptStudies, listStudies } from '../analyses/studies/kept'
import { studyPiece } from '../analyses/studies/piece'
import { planStudy } from '../analyses/studies/plan'
import { summariser } from '../analyses/studies/result'
import { runPieces } from '../analyses/studies/run-pieces'
import { mergeShards, shardText } from '../analyses/studies/shards'
import { inMain, type Implementations, type MainContext } from './implementation'

const tasks = { planStudy, studyPiece, keepStudy, shardText, mergeShards }

/** A library that is busy or read-only must not cost the user a long study. */
async function keep(result: StudyResult, { run }: MainContext<typeof tasks>): Promise<StudyResult> {
  try {
    await run('keepStudy', result)
    return result
  } catch (error) {
    if (error instanceof CancelledError) throw error
    return { ...result, notKept: explanationOf(error) }
  }
}

export const studies: Implementations<typeof studyCalls> = {
  runStudy: inMain(tasks, async (request, context) => {
    const plan = await context.run('planStudy', request)
    const resultOf = summariser(plan.outline)
    return keep(resultOf(await runPieces(plan, { index: 1, count: 1 }, context, resultOf)), context)
  }),

  runShard: inMain(tasks, async ({ shard, ...request }, context) => {
    if (shard.index > shard.count) {
      throw new UsageError(`There is no shard ${shard.index} of ${shard.count}. Count from 1 to N.`)
    }
    const plan = await context.run('planStudy', request)
    const pieces = await runPieces(plan, shard, context)
    return context.run('shardText', { outline: plan.outline, shard, pieces })
  }),

  mergeShards: inMain(tasks, async ({ files }, context) =>
    keep(await context.run('mergeShards', files), context),
  ),

  listStudies: (_, { library }) => listStudies(library()),
  openStudy: ({ name }, { library }) => keptStudies.open(library(), name).body,
  removeStudy: ({ name }, { library }) => keptStudies.remove(library(), name),
}
