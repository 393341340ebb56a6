// For a window, which asks every few seconds whether its library is still the same file.
import { stat } from 'node:fs/promises'
import type { FileNews, SeenFile } from '@shared/api/library'
import { realPathOf } from '../files'
import { sight, sightingOf } from './file-watch'
import { follows, stampOfFile } from './stamp'

/** Needs no SQLite, and so may be asked in the main process. */
export async function looksUnchanged(path: string, seen: SeenFile): Promise<boolean> {
  const now = await stat(path, { bigint: true }).then(sightingOf, () => undefined)
  return now?.signature === seen.signature
}

export function newsOfFile(path: string, before: SeenFile): FileNews {
  const now = sight(path)
  if (!now) {
    const seen = { ...before, signature: undefined }
    return { seen, change: before.identity === undefined ? 'none' : 'removed' }
  }
  const stamp = stampOfFile(realPathOf(path)) ?? before.stamp
  const strayed = stamp && before.stamp && !follows(stamp, before.stamp)
  const moved = before.identity !== undefined && before.identity !== now.identity
  return { seen: { ...now, stamp }, change: strayed || moved ? 'replaced' : 'written' }
}
