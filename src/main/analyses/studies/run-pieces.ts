import { shardRange, type Piece, type Shard } from '@core/simulation/outcomes'
import { findStudy } from '@core/simulation/studies/table'
import { count } from '@shared/reports/wording'
import { fanOut } from '../../calls/fan-out'
import type { MainContext } from '../../calls/implementation'
import type { PieceOrder, studyPiece } from './piece'
import type { StudyPlan } from './plan'
import { Schedule } from './schedule'

const REPORT_MS = 400
/** Reports space themselves out, so that making them never takes more than this share of the time. */
const MOST_REPORTING = 0.05

/** Keeps every worker busy with a shard's runs. `partialOf` makes the result so far. */
export async function runPieces(
  { outline, materials }: StudyPlan,
  shard: Shard,
  context: MainContext<{ studyPiece: typeof studyPiece }>,
  partialOf?: (pieces: Piece[][]) => unknown,
): Promise<Piece[][]> {
  const { name, study, options, settings } = outline
  const ranges = settings.map(({ runs }) => shardRange(runs, shard))
  const schedule = new Schedule(ranges, findStudy(study).slow ? 1 : undefined)
  let nextReport = 0

  function reportProgress(): void {
    const began = performance.now()
    if (began < nextReport) return
    const { done, total, pieces } = schedule
    const left = schedule.msLeft()
    const time = left === undefined ? '' : `, ${describeTimeLeft(left / context.workspace.workers)}`
    context.report({
      message: `${done.toLocaleString('en-GB')} of ${count(total, 'run')}${time}`,
      fraction: total && done / total,
      partial: partialOf?.(pieces),
    })
    nextReport = began + Math.max(REPORT_MS, (performance.now() - began) / MOST_REPORTING)
  }

  function* orders(): Iterable<PieceOrder> {
    for (let next = schedule.take(); next; next = schedule.take()) {
      yield { name, study, options, materials, ...next }
    }
  }

  reportProgress()
  await fanOut(context, 'studyPiece', orders(), (_, { piece, elapsedMs }, order) => {
    schedule.finish(order, piece, elapsedMs)
    reportProgress()
  })
  return schedule.pieces
}

function describeTimeLeft(ms: number): string {
  const seconds = ms / 1000
  if (seconds < 55) return `about ${5 * Math.max(1, Math.round(seconds / 5))} s left`
  if (seconds < 5400) return `about ${Math.round(seconds / 60)} min left`
  return `about ${Math.round(seconds / 3600)} h left`
}
