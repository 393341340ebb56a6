import { CancelledError, UsageError } from '@core/errors'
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

/**
 * The library is open only for as long as a task needs it. Between tasks it is one whole file with
 * no log beside it, which the user may copy, replace or remove.
 */
export async function withContext<Result>(
  { libraryPath, mustExist, paths }: Order,
  job: Job,
  work: (context: TaskContext) => Result,
): Promise<Awaited<Result>> {
  let library: Library | undefined
  let ended = false
  try {
    return await work({
      ...job,
      libraryPath,
      library() {
        if (library) return library
        // Work that its task has left behind would open a connection that nobody closes.
        if (ended) throw new CancelledError()
        library = openLibrary(libraryPath, { create: !mustExist, job })
        catchUp(library, job)
        return library
      },
      pathOf(handle) {
        if (Object.hasOwn(paths, handle)) return paths[handle]
        throw lostFile()
      },
    })
  } finally {
    ended = true
    library?.close()
  }
}
