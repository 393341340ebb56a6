import { run } from './processes'

/** A contender prints lines of a name and its numbers, such as `seconds 0.0004`. */
export type Answer = Record<string, number[]>

export function readAnswer(stdout: string): Answer {
  const lines = stdout.trim().split('\n')
  const words = lines.map((line) => line.trim().split(/\s+/))
  return Object.fromEntries(words.map(([name, ...numbers]) => [name, numbers.map(Number)]))
}

export interface Peer {
  /** With its version. */
  name: string
  /** Runs a script of bench/peers. `seconds` is for the whole process. */
  ask(script: string, ...words: string[]): Promise<{ answer: Answer; seconds: number }>
}

/** The peers' small matrices gain nothing from threads, and a study in R is to use one core. */
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' }

export function findR(): Promise<Peer> {
  const probe = ['-e', 'cat("R", format(getRversion()))']
  return findPeer(
    ['Rscript'],
    probe,
    'R is missing. Install it with "apt install r-base-core", or from r-project.org.',
  )
}

/** The first Python that has `module`. Debian's own is often not the first on the path. */
export function findPython(module: 'statsmodels' | 'pandas' | 'netCDF4'): Promise<Peer> {
  const probe = ['-c', `import ${module}; print("${module}", ${module}.__version__)`]
  return findPeer(
    ['python3', '/usr/bin/python3', 'python'],
    probe,
    `No Python here has ${module}. Install it with "apt install python3-${module.toLowerCase()}" or "pip install ${module}".`,
  )
}

export async function findUnzip(): Promise<void> {
  await findPeer(['unzip'], ['-v'], 'unzip is missing. Install it with "apt install unzip".')
}

async function findPeer(programs: string[], probe: string[], lack: string): Promise<Peer> {
  for (const program of programs) {
    const found = await run(program, probe).catch(() => undefined)
    if (!found) continue
    return {
      name: found.stdout.trim(),
      async ask(script, ...words) {
        const { stdout, seconds } = await run(program, [`bench/peers/${script}`, ...words], {
          env: ONE_THREAD,
        })
        return { answer: readAnswer(stdout), seconds }
      },
    }
  }
  throw new Error(lack)
}

/** The largest difference between two answers. Throws if that is over `tolerance`, or NaN. */
export function checkAgreement(
  what: string,
  ours: number[],
  theirs: number[],
  tolerance: number,
): number {
  if (ours.length === 0 || ours.length !== theirs.length) {
    throw new Error(`${what}: Aloft gives ${ours.length} values and its peer ${theirs.length}.`)
  }
  const largest = Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])))
  if (largest <= tolerance) return largest
  throw new Error(`${what}: Aloft and its peer differ by ${largest}, and may by ${tolerance}.`)
}
