import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Site } from '@core/datasets/dataset'
import { CancelledError } from '@core/errors'
import { unwatchedJob } from '@core/progress'
import { seededRandom } from '@core/random'
import { previewNetcdf, readNetcdf } from '@main/netcdf/read-netcdf'
import { right, stationId } from '../inputs/igra-text'
import { withScratch } from '../support/files'
import { duration, judgeAtMost, megabytes, table } from '../support/markdown'
import { checkAgreement, findPython, type Peer } from '../support/peers'
import { fastestOf, runAloft } from '../support/processes'

const FORMATS = { Classic: 'NETCDF3_64BIT_OFFSET', 'NetCDF-4': 'NETCDF4' }
const MOST_MEGABYTES = 400

type Station = Site & { latitude: number; longitude: number }

/** The first lies where the grid wraps round. */
function scatteredStations(): Station[] {
  const random = seededRandom(100)
  return Array.from({ length: 100 }, (_, i) => ({
    id: stationId(i),
    name: '',
    latitude: (random.below(17_000) - 8500) / 100,
    longitude: i === 0 ? -0.4 : (random.below(36_000) - 18_000) / 100,
    elevation: null,
  }))
}

/** One sounding is enough to make a station held, and to give its position. */
function soundingAt({ id, latitude, longitude }: Station): string {
  const place = `${right(latitude * 1e4, 7)} ${right(longitude * 1e4, 8)}`
  const level = '10 -9999  50000  5500  -200 -9999 -9999 -9999 -9999 '
  return `#${id} 2000 01 01 00 9999    1 simulate          ${place}\n${level}\n`
}

export async function benchNetcdf(): Promise<string> {
  const python = await findPython('netCDF4')
  const rows: string[][] = []
  for (const [title, format] of Object.entries(FORMATS)) {
    rows.push([title, ...(await withScratch((folder) => measure(folder, format, python)))])
  }
  const header = ['100 stations', 'File', 'Aloft', 'Peak memory', `At most ${MOST_MEGABYTES} MB`]
  return table([...header, python.name, 'Its memory', 'Longest silence', 'Cancels in'], rows)
}

async function measure(folder: string, format: string, python: Peer): Promise<string[]> {
  const stations = scatteredStations()
  const [grid, soundings] = ['simulated.nc', 'simulated-data.txt'].map((name) => join(folder, name))
  console.error(`Making ${grid}…`)
  await python.ask('grid.py', 'write', grid, format)
  writeFileSync(soundings, stations.map(soundingAt).join(''))

  const places = stations.map(({ latitude, longitude }) => `${latitude},${longitude}`)
  const peer = await fastestOf(2, () => python.ask('grid.py', 'read', grid, ...places))
  const peaks: number[] = []
  const { seconds } = await fastestOf(2, async () => {
    const library = join(folder, `library-${peaks.length}.sqlite`)
    await runAloft(library, 'import', soundings)
    const imported = await runAloft(library, 'import', grid, '--at-stations', '--name', 'grid')
    peaks.push(imported.peakBytes)
    for (const [name, { id }] of Object.entries({ first: stations[0], last: stations[99] })) {
      const { rows } = await runAloft(library, 'series', id, '--dataset', 'grid', '--levels', 'all')
      const byLevel = rows.toSorted((a, b) => Number(b.pressure_hpa) - Number(a.pressure_hpa))
      checkAgreement(
        `The ${name} station`,
        byLevel.map(({ value }) => Number(value)),
        peer.answer[name],
        1e-6,
      )
    }
    return imported
  })
  const peak = Math.max(...peaks)
  const { silence, cancelling } = await cancelHalfway(grid, stations)
  return [
    megabytes(statSync(grid).size),
    duration(seconds),
    megabytes(peak),
    judgeAtMost(peak / 1e6, { floor: MOST_MEGABYTES }),
    duration(peer.seconds),
    megabytes(peer.answer.bytes[0]),
    ...[silence, cancelling].map(duration),
  ]
}

/** In seconds: the longest wait for progress, and the wait from the wish to cancel until it is met. */
async function cancelHalfway(
  grid: string,
  stations: Site[],
): Promise<{ silence: number; cancelling: number }> {
  // The first reading compiles the reader from its sources, which the app does not.
  await previewNetcdf([grid], {}, () => stations, unwatchedJob())
  const cancellation = new AbortController()
  let [last, silence, wishedAt] = [performance.now(), 0, NaN]
  const report = ({ fraction = 0 }): void => {
    silence = Math.max(silence, performance.now() - last)
    last = performance.now()
    if (fraction < 0.5 || wishedAt > 0) return
    // It falls due within the next slice, as a user's wish would.
    wishedAt = last + 2
    setTimeout(() => cancellation.abort(), 2)
  }
  const job = { signal: cancellation.signal, report }
  const outcome = await readNetcdf([grid], { atStations: true }, () => stations, job).catch(
    (error: unknown) => error,
  )
  if (!(outcome instanceof CancelledError))
    throw new Error('The reading was not cancelled.', { cause: outcome })
  return { silence: silence / 1000, cancelling: (performance.now() - wishedAt) / 1000 }
}
