// One station's edits, with what undo and redo would make of them.
import { NEAR } from '@core/homogenise/edits'
import type { Edit } from '@core/homogenise/network'
import type { Month } from '@core/series/month'

export interface EditHistory {
  edits: Edit[]
  /** Earlier lists, as far as this window knows them. Beyond them, undo takes the last edit off. */
  past: Edit[][]
  future: Edit[][]
}

export type Change =
  | Edit
  | { action: 'restore'; station: string; month: Month }
  | { action: 'undo' | 'redo'; station: string }

export const canUndo = ({ edits, past }: EditHistory): boolean => edits.length + past.length > 0

/** The place of the edit that rejected a break, which is listed where the search had put it. */
function rejectionOf(edits: Edit[], found: Month): number {
  const distances = edits.map(({ action, month }, at) => {
    if (action !== 'reject') return Infinity
    const origin = edits.slice(0, at).reduceRight((then, earlier) => {
      if (earlier.action === 'move' && Math.abs(earlier.to - then) <= NEAR) return earlier.month
      return earlier.action === 'add' && earlier.month === then ? Infinity : then
    }, month)
    return Math.min(Math.abs(origin - found), Math.abs(month - found) + NEAR)
  })
  const least = Math.min(...distances)
  return least < Infinity ? distances.lastIndexOf(least) : -1
}

export function applyChange(history: EditHistory, change: Change): EditHistory {
  const { edits, past, future } = history
  const edited = (now: Edit[]): EditHistory => ({ edits: now, past: [...past, edits], future: [] })
  switch (change.action) {
    case 'undo': {
      if (!canUndo(history)) return history
      const before = past.at(-1) ?? edits.slice(0, -1)
      return { edits: before, past: past.slice(0, -1), future: [edits, ...future] }
    }
    case 'redo':
      return future.length > 0 ? { ...edited(future[0]), future: future.slice(1) } : history
    case 'restore':
      return edited(edits.filter((_, at) => at !== rejectionOf(edits, change.month)))
    default:
      return edited([...edits, change])
  }
}
