import { expect, test } from 'vitest'
import { applyChange } from '@renderer/stores/edit-history'

const station = 'A'
const [reject, add] = [
  { action: 'reject', station, month: 100 },
  { action: 'add', station, month: 200 },
]
const [undo, redo] = ['undo', 'redo'].map((action) => ({ action, station }))
const restore = { action: 'restore', station, month: 102 }

test.each([
  ['stored edits are undone from the last', [undo], [reject]],
  ['undo stops at none, and redo at all', [undo, undo, undo, redo, redo, redo], [reject, add]],
  ['restoring takes out the rejection alone', [restore], [add]],
  ['a restoring is undone like an edit', [restore, undo], [reject, add]],
  ['a new edit leaves nothing to redo', [undo, restore, redo], []],
])('%s', (_, changes, edits) => {
  const stored = { edits: [reject, add], past: [], future: [] }
  expect(changes.reduce(applyChange, stored).edits).toEqual(edits)
})

test('restoring finds the rejection of a break that had been moved beside another', () => {
  const moved = { action: 'move', station, month: 100, to: 300 }
  const [own, other] = [300, 130].map((month) => ({ action: 'reject', station, month }))
  const stored = { edits: [moved, own, other], past: [], future: [] }
  expect(applyChange(stored, restore).edits).toEqual([moved, other])
})
