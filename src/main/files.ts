import {
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  type BigIntStats,
} from 'node:fs'
import { open } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { DataError, messageOf } from '@core/errors'
import { withDraft } from './drafts'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of the path is not a folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Choose another place, or change its permissions',
  EPERM: 'permission is denied. Close any program that has it open, or choose another place',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
}

/** Turns the system's error about a file into a sentence. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): DataError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
  return new DataError(`Cannot ${action} ${path}: ${cause}.`)
}

/** With its parents. Node's recursive form never returns where a system refuses as /proc does. */
export function makeFolder(path: string): void {
  if (existsSync(path)) return
  if (dirname(path) !== path) makeFolder(dirname(path))
  try {
    mkdirSync(path)
  } catch (error) {
    // Another process may have been first.
    if (!existsSync(path)) throw error
  }
}

/** Undefined where there is no file, or it cannot be reached. */
export function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export const sizeOf = (path: string): number => Number(statsOf(path)?.size ?? 0)

/** Stays with a file when it is renamed or written to. */
export function identityOf(path: string): string | undefined {
  const found = statsOf(path)
  return found && `${found.dev}:${found.ino}`
}

/** Whether both paths lead to one existing file, also by a link or in another case. */
export function isSameFile(one: string, other: string): boolean {
  const own = identityOf(one)
  return own !== undefined && own === identityOf(other)
}

/** Where a path's links lead, even if no file is there now: one put there must not replace the link. */
export function realPathOf(path: string): string {
  try {
    return realpathSync(path)
  } catch (error) {
    const dangling = (error as NodeJS.ErrnoException).code === 'ENOENT'
    if (!dangling || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path
    return realPathOf(resolve(realpathSync(dirname(path)), readlinkSync(path)))
  }
}

/** Waits until a file is on the disk. */
export async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+')
  await file.sync().finally(() => file.close())
}

/** The same for the names in a file's folder, where the system can. */
export async function flushFolderOf(path: string): Promise<void> {
  const folder = await open(dirname(path)).catch(() => undefined)
  await folder?.sync().catch(() => {})
  await folder?.close()
}

type Filler = (draft: string) => Promise<unknown>

/** Gives `place` a draft that `write` has filled, and the path that it is meant for. */
async function withFilledDraft(
  path: string,
  write: Filler,
  place: (draft: string, target: string) => unknown,
): Promise<void> {
  const target = realPathOf(path)
  try {
    await withDraft(target, async (draft) => {
      await write(draft)
      await flush(draft)
      await place(draft, target)
    })
  } catch (error) {
    throw error instanceof DataError ? error : fileError('write', path, error)
  }
}

/** Lets `write` fill a draft, which then replaces `path` whole: a failure leaves the old file. */
export function writeAtomically(path: string, write: Filler): Promise<void> {
  return withFilledDraft(path, write, renameSync)
}

/**
 * For a file and a sidecar that describes it. Two files cannot be replaced at once, so the old
 * sidecar goes first: a kill may leave a file without its sidecar, but never with another's.
 */
export function writeWithSidecar(
  path: string,
  write: Filler,
  sidecar: string,
  writeSidecar: Filler,
): Promise<void> {
  return withFilledDraft(path, write, (draft, target) =>
    withFilledDraft(sidecar, writeSidecar, (sidecarDraft, sidecarTarget) =>
      withDraft(sidecarTarget, async (aside) => {
        // No pause between these, so that Ctrl-C comes before them or after.
        const hadSidecar = statsOf(sidecarTarget)?.isFile()
        if (statsOf(sidecarTarget)?.isDirectory())
          throw fileError('write', sidecar, { code: 'EISDIR' })
        if (hadSidecar) renameSync(sidecarTarget, aside)
        try {
          renameSync(draft, target)
        } catch (error) {
          if (hadSidecar) renameSync(aside, sidecarTarget)
          throw fileError('write', path, error)
        }
        renameSync(sidecarDraft, sidecarTarget)
      }),
    ),
  )
}
