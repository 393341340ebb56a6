// What the whole network's fit would make of a step that it lacks.
import { addMultiple } from '../numerics/columns'
import type { Likelihood } from './bayes-factor'
import { overlapsOf, sharedWeights, sumBefore } from './network-fit'

import type { Solution } from './solution'
import { newStepOf } from './track'

export interface Place {
  /** One, or a group of neighbours that would have changed together. */
  nodes: number[]
  row: number
}

export interface NewStep extends Likelihood {
  /** Its weights shared with the fit's unknowns, divided by the fit's factor. */
  pull: Float64Array
}

/** In months: one such step is tried for every stretch of a record. */
export const STRETCH = 36

/** For each candidate and each of the first `modes`, a step at all of its nodes, against the whole network's fit. */
export function stepsAt(
  { fits, evidence }: Solution,
  candidates: Place[],
  modes = fits.length,
): NewStep[][] {
  const byMode = fits.slice(0, modes).map((fit, c) => {
    return candidates.map(({ nodes, row }) => {
      const places = nodes.map((node) => ({ node, row }))
      const pull = new Float64Array(fit.means.length)
      const alone = { weight: 0, score: 0, prior: evidence[nodes[0]].mean[c].prior }
      overlapsOf(fit.precision, places).forEach((overlaps, i) => {
        addMultiple(pull, 1, sharedWeights(fit, places[i], overlaps))
        for (const node of nodes) alone.weight += overlaps.plain[node]
        alone.score += sumBefore(fit.scores[nodes[i]], row)
      })
      return { ...newStepOf(fit, pull, alone), pull }
    })
  })
  return candidates.map((_, i) => byMode.map((steps) => steps[i]))
}
