import { UsageError } from '@core/errors'
import type { Job } from '@core/progress'
import { catchUp } from '../library/catch-up'
import { openLibrary, type Library } from '../library/library'
import type { Order } from './engine'

export interface TaskContext extends Job {
  libraryPath: string
  /** Opens the library on first use, so that a task that needs none creates none. */
  library(): Library
  /** The path behind a file's handle in the call's input. */
  pathOf(handle: string): string
}

/** Work for a worker. Its input and output cross a process boundary, so they are plain data. */
export type Task<Input = never, Output = unknown> = (
  input: Input,
  context: TaskContext,
) => Output | Promise<Output>

export function lostFile(): UsageError {
  return new UsageError('That file is no longer at hand. Choose it again.')
}

/** Keeps one library open between tasks. */
export class LibraryKeeper {
  private kept?: { path: string; library: Library }

  contextFor({ libraryPath, paths }: Order, job: Job): TaskContext {
    let library: Library | undefined
    return {
      ...job,
      libraryPath,
      library: () => (library ??= this.upToDate(libraryPath, job)),
      pathOf(handle) {
        if (Object.hasOwn(paths, handle)) return paths[handle]
        throw lostFile()
      },
    }
  }

  close(): void {
    this.kept?.library.close()
    this.kept = undefined
  }

  private upToDate(path: string, job: Job): Library {
    if (this.kept?.path !== path) this.close()
    this.kept ??= { path, library: openLibrary(path) }
    catchUp(this.kept.library, job)
    return this.kept.library
  }
}
