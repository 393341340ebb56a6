// Flips single bits of a library, and sees what its readers and its check make of each.
import { readFileSync, writeFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { DataError } from '@core/errors'
import { unwatchedJob } from '@core/progress'
import { toMonth } from '@core/series/month'
import { openAdjusted, readAdjustment, readPatch } from '@main/library/adjusted'
import { availabilityOf } from '@main/library/availability'
import { soundingsInMonth } from '@main/library/browse-soundings'
import { listDatasets, openDataset } from '@main/library/datasets'
import { listDocuments, readDocument } from '@main/library/documents'
import { eventsOf } from '@main/library/events'
import { listHoldings } from '@main/library/holdings'
import { listImports } from '@main/library/imports'
import { checkIntegrity } from '@main/library/integrity'
import { openLibrary } from '@main/library/library'
import { launchesByYear, readSounding } from '@main/library/soundings'
import { readStationMeans } from '@main/library/station-means'
import { findStation, listStations } from '@main/library/stations'
import { listUserSeries, readUserSeries } from '@main/library/user-series'
import { ID } from './igra-text'

const PAGE = 16384

const means = (query) => (library) =>
  readStationMeans(library, { station: ID, hour: 0, minSoundings: 1, ...query })

const READERS = {
  temperature: means({ variable: 'temperature' }),
  interpolated: means({ variable: 'temperature', levels: [600], hour: 'all' }),
  wind: means({ variable: 'u-wind', hour: 12 }),
  water: means({ variable: 'precipitable-water' }),
  availability: (library) => availabilityOf(library, ID),
  launches: (library) => launchesByYear(library, ID),
  month: (library) => soundingsInMonth(library, '89999', toMonth(2000, 1)),
  sounding: (library) => readSounding(library, ID, { date: '2000-01-01', hour: 0, slot: 0 }),
  station: (library) => findStation(library, ID),
  events: (library) => eventsOf(library, ID),
  series: (library) => readUserSeries(library, 'Mine'),
  groups: (library) => listDocuments(library, 'group'),
  group: (library) => readDocument(library, 'group', 'Polar'),
  dataset(library) {
    const { summary, valuesAt, plain } = openDataset(library, 'Simulated pair')
    return [summary, summary.sites.map(valuesAt), plain()]
  },
  adjusted(library) {
    const kept = openAdjusted(library, 'Simulated adjusted')
    const stations = kept.request.stations.map((id) => readAdjustment(library, kept, id))
    return [kept, stations, readPatch(library, kept.key, 1)]
  },
  ...{ listDatasets, listStations, listHoldings, listImports, listUserSeries },
}

const TOLD = 'told of damage'

function tellingOfDamage(read) {
  try {
    const found = read()
    return found.warnings?.some(({ code }) => code === 'damaged-soundings') ? TOLD : found
  } catch (error) {
    return error instanceof DataError && /damaged/.test(error.message) ? TOLD : String(error)
  }
}

async function readAll(path) {
  const library = tellingOfDamage(() => openLibrary(path))
  if (typeof library === 'string') return { found: { opening: library }, problems: [library] }
  try {
    const found = Object.entries(READERS).map(([name, read]) => [
      name,
      tellingOfDamage(() => read(library)),
    ])
    const { problems } = await checkIntegrity(library, unwatchedJob())
    return { found: Object.fromEntries(found), problems }
  } finally {
    library.close()
  }
}

/** For each page, the places in it that hold something: those that are not amid zeros. */
export function placesInUse(path) {
  const bytes = readFileSync(path)
  return Array.from({ length: bytes.length / PAGE }, (_, page) =>
    Array.from({ length: PAGE }, (_, i) => page * PAGE + i).filter((at) =>
      bytes.subarray(Math.max(0, at - 2), at + 3).some(Boolean),
    ),
  )
}

/** `faults` are the flips that changed a reading in silence, or that the check missed. */
export async function flipBits(path, flips) {
  const sound = readFileSync(path)
  const { found: expected, problems } = await readAll(path)
  if (problems.length > 0 || Object.values(expected).some((one) => typeof one === 'string')) {
    throw new Error(`The library is not sound to begin with: ${JSON.stringify(expected)}`)
  }
  const outcome = { harmless: 0, told: 0, faults: [] }
  for (const [at, bit] of flips) {
    const bytes = Buffer.from(sound)
    bytes[at] ^= 1 << bit
    writeFileSync(path, bytes)
    const { found, problems } = await readAll(path)
    const changed = Object.keys(found).filter(
      (name) => !isDeepStrictEqual(found[name], expected[name]),
    )
    const silent = changed.filter((name) => found[name] !== TOLD)
    if (silent.length > 0) outcome.faults.push({ at, bit, silent, found: found[silent[0]] })
    else if (changed.length === 0) outcome.harmless++
    else if (problems.length === 0) outcome.faults.push({ at, bit, missedByCheck: changed })
    else outcome.told++
  }
  return outcome
}
