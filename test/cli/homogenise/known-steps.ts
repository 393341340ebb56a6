// Stands in for the search, so that every adjusted value follows by algebra.
import { UsageError } from '@core/errors'
import { ERROR_DRAWS } from '@core/homogenise/adjustment'

export const BREAK = 12 * 2000
/** Later less earlier, in the dark; and what the sun adds, which is up at 12 UTC. */
export const [DARK, SUNLIT] = [0.5, 2]

/** A test may turn the steps downwards. */
export const steps = { sign: 1 }

/** Every search that was asked for. */
export const searches = []

export function homogenise(network, edits) {
  searches.push({ network, edits })
  const stations = network.stations.map(({ id, hours, position }) => {
    const step = (size) => ({
      sizes: network.levels.map(() => steps.sign * size),
      errors: network.levels.map(() => 0.1),
    })
    const sunlit = network.sunlit && position !== null
    const breakAt = (month, status) => ({
      ...{ month, status, probability: 0.5, dates: { from: month, to: month } },
      ...{ witnesses: ['neighbours'], anyHour: step(DARK), sunlit: sunlit ? step(SUNLIT) : null },
      byHour: hours.map(({ hour }) => ({ hour, ...step(DARK + (hour === 12 ? SUNLIT : 0)) })),
    })
    const breaks = [breakAt(BREAK, 'found')]
    for (const edit of edits.filter(({ station }) => station === id)) {
      const at = breaks.findIndex(({ month }) => month === edit.month)
      if (edit.action === 'add') breaks.push(breakAt(edit.month, 'added'))
      else if (at < 0) throw new UsageError(`${id} has no break then.`)
      else if (edit.action === 'reject') breaks[at].status = 'rejected'
      else breaks[at] = { ...breakAt(edit.to, 'moved'), movedFrom: edit.month }
    }
    const draws = Float32Array.from({ length: ERROR_DRAWS }, (_, i) => (i % 2 ? 0.1 : -0.1))
    return {
      ...{ station: id, levels: network.levels, span: network.span },
      hours: hours.map(({ hour }) => hour),
      breaks: breaks.sort((one, other) => one.month - other.month),
      sunlight: sunlit ? new Float32Array(288).fill(1, 12 * 12, 12 * 13) : null,
      errors: [
        { sunlit: false, shape: network.levels.map(() => 1), months: [BREAK], steps: draws },
      ],
      ...{ witnesses: ['neighbours'], neighbours: [], unwitnessed: [], smallestStep: null },
    }
  })
  return { stations, referenceBreaks: [] }
}
