import { DataError } from '../../errors'
import { joinMessages, option, say, setting } from '../../message'
import type { Model, Nvrs } from './model'
import { runFilter, type Filtered } from './run-filter'

export const IMPRECISE = say`The NVRs are so large, for these gaps and this time unit, that the fit would lose its precision. Lower them or the walk order, lengthen the cut-offs, or use ${setting({ method: 'eckner' })}.`

/** Runs the filter for smoothing, or says why the model cannot be fitted. */
export function solve(model: Model, nvrs: Nvrs, { mayCollapse = false } = {}): Filtered {
  const filtered = runFilter(model, nvrs, { keep: true, mayCollapse })
  const { fault } = filtered
  if (fault === null) return filtered
  if (fault === 'imprecise') throw new DataError(IMPRECISE)

  const remedies = [
    model.jumps.length > 0 && 'leave more observations around each intervention',
    model.periods.length > 0 && say`list fewer ${option('periods')} (none fits a trend alone)`,
    model.trend.order > 0 && say`lower ${option('trendOrder')}`,
  ]
  const cause =
    fault === 'too few'
      ? `The series is too short: it has ${model.sample.observedTimes.length} values, and this model needs ${model.unknowns + 1}`
      : "The observed times cannot tell this model's terms apart, as when calendar months are never observed, periods are too alike, or nothing is observed between interventions"
  throw new DataError(
    say`${cause}. With ${setting({ method: 'asdhr' })}, ${joinMessages(remedies, ', or ')}.`,
  )
}
