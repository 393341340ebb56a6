import { randomUUID } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { UsageError } from '@core/errors'
import type { ChosenFile } from '@shared/api/housekeeping'
import { lostFile } from '../engine/task'

export interface Staged {
  path: string
  /** Why it may be saved only under a new name, if that is so. */
  mustNotReplace?: string
}

/** Stands between the window and the disk: a call can only reach a file that has a handle. */
export class FileHandles {
  private readonly entries = new Map<string, Staged & { staged: boolean }>()
  private folder?: Promise<string>

  /** For a path that the user chose. */
  admit(path: string): ChosenFile {
    return this.register(path, false)
  }

  /** A fresh path in the temporary folder, for an upload or a file on its way out. */
  async stage(name: string): Promise<ChosenFile & { path: string }> {
    this.folder ??= mkdtemp(join(tmpdir(), 'aloft-'))
    const path = join(await mkdtemp(join(await this.folder, 'file-')), safeFileName(name))
    return { ...this.admitStaged(path), path }
  }

  /** For a file that was written beside a staged one. */
  admitStaged(path: string, mustNotReplace?: string): ChosenFile {
    return this.register(path, true, mustNotReplace)
  }

  pathOf(handle: string): string {
    const entry = this.entries.get(handle)
    if (!entry) throw lostFile()
    return entry.path
  }

  /** The paths behind the handles anywhere in a call's input, which are all that its tasks may open. */
  pathsIn(input: unknown): Record<string, string> {
    if (typeof input === 'string')
      return this.entries.has(input) ? { [input]: this.pathOf(input) } : {}
    const paths = {}
    for (const part of Object.values(input ?? {})) Object.assign(paths, this.pathsIn(part))
    return paths
  }

  /** Only staged files may leave, so that the window cannot have any other file copied. */
  stagedFileOf(handle: string): Staged {
    const entry = this.entries.get(handle)
    if (entry?.staged) return entry
    throw new UsageError('That export is no longer at hand. Export it again.')
  }

  async close(): Promise<void> {
    if (this.folder) await rm(await this.folder, { recursive: true, force: true })
  }

  private register(path: string, staged: boolean, mustNotReplace?: string): ChosenFile {
    const handle = randomUUID()
    this.entries.set(handle, { path, staged, mustNotReplace })
    return { handle, name: basename(path) }
  }
}

/** Keeps the end of a long name, since the extension tells the format. */
function safeFileName(name: string): string {
  const plain = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_').replace(/^\.+/, '')
  let characters = [...plain]
  while (Buffer.byteLength(characters.join('')) > 200) characters = characters.slice(-200).slice(1)
  return characters.join('') || 'file'
}
