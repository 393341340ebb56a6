// One station's edits, with what undo and redo would make of them.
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
    case 'restore': {
      // The command line may have named the break by a month near it.
      const distance = ({ month }: Edit): number => Math.abs(month - change.month)
      const [rejection] = edits
        .filter(({ action }) => action === 'reject')
        .sort((one, other) => distance(one) - distance(other))
      return edited(edits.filter((edit) => edit !== rejection))
    }
    default:
      return edited([...edits, change])
  }
}
