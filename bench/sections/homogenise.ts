import { join, resolve } from 'node:path'
import { CancelledError } from '@core/errors'
import type { Progress } from '@core/progress'
import { Pool } from '@main/engine/pool'
import { threadsOf } from '@main/engine/threads'
import { Workstation } from '@main/workstation/workstation'
import { ADJUSTED_DATASET, homogeniseRequest } from '@shared/homogenise/request'
import { soundingSelection } from '@shared/selection-options'
import { importDenseNetwork, importGlobalNetwork } from '../inputs/network-library'
import { withScratch } from '../support/files'
import { duration, judgeAtMost, megabytes, rounded, table } from '../support/markdown'
import { runAloft } from '../support/processes'

const SIZES = [250, 1000]
const MOST_SECONDS = { dense: 10, global: 300 }
const MOST_BYTES = 2e9
/** Of the time for each station, from the smallest global network to the largest. It is 1 if linear. */
const MOST_GROWTH = 1.25

interface Measured {
  stations: number
  breaks: number
  seconds: number
  peakBytes: number
}

export async function benchHomogenise(sizes = SIZES): Promise<string> {
  const dense = await withLibrary(importDenseNetwork, measure)
  const global: Measured[] = []
  let cancelling = ''
  for (const size of sizes) {
    console.error(`Making and homogenising ${size} stations…`)
    await withLibrary(
      (library) => importGlobalNetwork(library, size),
      async (library) => {
        if (size === sizes.at(-1)) cancelling = await cancelUnderWay(library)
        global.push(await measure(library))
      },
    )
  }
  const figures = table(
    ['Network', 'Stations', 'Breaks', 'Time', 'A station', 'Peak memory', 'Limits', 'Result'],
    [
      rowOf('Dense', dense, MOST_SECONDS.dense),
      ...global.map((measured) => rowOf('Global', measured, MOST_SECONDS.global)),
    ],
  )
  const [small, large] = [global[0], global[global.length - 1]]
  const growth = large.seconds / large.stations / (small.seconds / small.stations)
  const verdict = judgeAtMost(growth, { floor: MOST_GROWTH })
  return `${figures}\n\nAmong ${rounded(large.stations)}, a station takes ${rounded(growth)} times as long as among ${rounded(small.stations)} (at most ${MOST_GROWTH}: ${verdict}).\n${cancelling}`
}

function withLibrary<Result>(
  fill: (library: string) => Promise<void>,
  work: (library: string) => Promise<Result>,
): Promise<Result> {
  return withScratch(async (folder) => {
    const library = join(folder, 'library.sqlite')
    await fill(library)
    return work(library)
  })
}

async function measure(library: string): Promise<Measured> {
  const { rows: held } = await runAloft(library, 'stations')
  const { rows, seconds, peakBytes } = await runAloft(library, 'homogenise')
  // With a break every nine years, a run that passes many stations by has not done the work.
  const broken = new Set(rows.map(({ station }) => station)).size
  if (broken < 0.75 * held.length)
    throw new Error(`Breaks were found at only ${broken} of ${held.length} stations.`)
  return { stations: held.length, breaks: rows.length, seconds, peakBytes }
}

function rowOf(name: string, measured: Measured, mostSeconds: number): string[] {
  const { stations, breaks, seconds, peakBytes } = measured
  return [
    name,
    ...[stations, breaks].map((count) => count.toLocaleString('en-GB')),
    ...[seconds, seconds / stations].map(duration),
    megabytes(peakBytes),
    `${duration(mostSeconds)}, ${megabytes(MOST_BYTES)}`,
    judgeAtMost(Math.max(seconds / mostSeconds, peakBytes / MOST_BYTES), { floor: 1 }),
  ]
}

/** As the window does it, with the built workers. On the command line, Ctrl-C just ends the process. */
async function cancelUnderWay(library: string): Promise<string> {
  const workstation = new Workstation(new Pool(threadsOf(resolve('out/main/worker.js'))), library)
  const name = ADJUSTED_DATASET
  const request = homogeniseRequest.parse({
    ...soundingSelection({}),
    stations: [],
    name,
    edits: [],
  })
  const cancellation = new AbortController()
  let [last, silence, wishedAt] = [performance.now(), 0, NaN]
  const report = ({ fraction = 0 }: Progress): void => {
    silence = Math.max(silence, performance.now() - last)
    last = performance.now()
    if (fraction < 0.1 || wishedAt > 0) return
    // It falls due while the workers are busy, as a user's wish would.
    wishedAt = last + 200
    setTimeout(() => cancellation.abort(), 200)
  }
  try {
    const outcome = await workstation
      .call('homogenise', request, { signal: cancellation.signal, report })
      .catch((error: unknown) => error)
    const wait = performance.now() - wishedAt
    if (!(outcome instanceof CancelledError))
      throw new Error('Homogenising was not cancelled.', { cause: outcome })
    const job = { signal: new AbortController().signal, report: () => {} }
    if (await workstation.call('openHomogenisation', { name }, job))
      throw new Error('A cancelled run left a dataset.')
    return `A cancel a tenth of the way through takes ${duration(wait / 1000)}, and the longest wait for progress until then is ${duration(silence / 1000)}.`
  } finally {
    await workstation.close()
  }
}
