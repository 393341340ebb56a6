// The HDF5 library, made safe for files that may be damaged. On those it can print an error and go on,
// wreck its own memory, or loop for ever. So every call is watched, and no instance outlives a failure.
import { createContext, Script } from 'node:vm'
import { damaged, NetcdfFault } from '@core/formats/netcdf/faults'
import { count } from '@core/wording'
import type { Hdf5Module } from '#hdf5-module'

/** An instance never gives memory back, so a larger one is not kept for the next file. */
const MOST_KEPT_BYTES = 64 * 2 ** 20

/** Only a timeout can stop WebAssembly in its own thread. */
const watched = { script: new Script('work()'), context: createContext({}) }

let idle: Hdf5Instance | undefined

export class Hdf5Instance {
  private isSound = true

  private constructor(
    readonly module: Hdf5Module,
    private readonly printed: string[],
  ) {}

  /** For the caller alone, until it calls `release`. */
  static async take(): Promise<Hdf5Instance> {
    const kept = idle
    idle = undefined
    if (kept) return kept
    const printed: string[] = []
    const print = (text: string): void => void (printed.length < 1000 && printed.push(text))
    const { default: createModule } = await import('#hdf5-module')
    const module = await createModule({ noInitialRun: true, print, printErr: print })
    // HDF5 prints straight to the process's standard error. It only reads here, so that is all it writes.
    module.FS.write = (_, heap, offset, length) => {
      print(Buffer.from(heap.buffer, offset, length).toString())
      return length
    }
    return new Hdf5Instance(module, printed)
  }

  /** `close` runs only on a sound instance. Otherwise the system's files are closed from outside it. */
  release(close: () => void): void {
    try {
      if (this.isSound) this.run(10, close)
    } catch {
      // Nothing was written, so a failure to close loses nothing.
    }
    const { FS, HEAPU8 } = this.module
    if (!this.isSound) {
      // The first three are the process's own.
      for (const stream of FS.streams.slice(3)) if (stream) FS.close(stream)
    } else if (HEAPU8.length <= MOST_KEPT_BYTES) Hdf5Instance.keep(this)
  }

  private static keep(instance: Hdf5Instance): void {
    idle = instance
  }

  run<Result>(seconds: number, work: (module: Hdf5Module) => Result): Result {
    const { script, context } = watched
    let result: Result
    try {
      context.work = () => work(this.module)
      result = script.runInContext(context, { timeout: 1000 * seconds })
    } catch (error) {
      if (error instanceof NetcdfFault && this.printed.length === 0) throw error
      const isStuck =
        (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      throw this.fail(isStuck ? `HDF5 got no further in ${count(seconds, 'second')}` : undefined)
    } finally {
      context.work = undefined
    }
    if (this.printed.length > 0) throw this.fail()
    return result
  }

  private fail(cause?: string): NetcdfFault {
    this.isSound = false
    const log = this.printed.join('')
    const [, size, stated] = /truncated file: eof = (\d+).*stored_eof = (\d+)/.exec(log) ?? []
    const bytes = (digits: string): string => count(Number(digits), 'byte')
    if (size) return damaged(`its header describes ${bytes(stated)}, and it has ${bytes(size)}`)
    if (/already open for write/.test(log)) {
      return new NetcdfFault(
        'a program is still writing it, or ended while it was. Wait for that, or write it again.',
      )
    }
    const innermost = [...log.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1]
    return damaged(
      cause ??
        (innermost ? `HDF5 says "${innermost.slice(0, 100)}"` : 'HDF5 cannot follow its structure'),
    )
  }
}
