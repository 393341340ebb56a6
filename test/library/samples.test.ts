import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { SAMPLE_LEVELS, SAMPLE_STATIONS } from '@core/samples/sample-stations'
import { SAMPLE_GROUP, SAMPLE_NETWORK, sampleNetwork } from '@core/samples/sample-network'
import { onMonths } from '@core/series/monthly'
import { findGaps } from '@core/series/series'
import { mean } from '@core/statistics'
import { saveGroup, stationsOfGroup } from '@main/analyses/groups'
import { eventsOf } from '@main/library/events'
import { availabilityOf } from '@main/library/availability'
import { openLibrary } from '@main/library/library'
import { readStationMeans } from '@main/library/station-means'
import { listStations } from '@main/library/stations'
import { listUserSeries } from '@main/library/user-series'
import { expectClose } from '../support/close'
import { aloftInProcess } from '../support/in-process'
import { copySamples } from '../support/samples'
import { scratchFolder } from '../support/scratch'
import { scratchLibrary } from './scratch-library'

test('the sample stations are marked, gappy, and show the trends that were put in', async () => {
  const path = join(scratchFolder(), 'library.sqlite')
  const { rows, warnings } = await copySamples(path)
  const library = openLibrary(path)
  onTestFinished(() => library.close())
  expect(warnings).toEqual([])
  expect(rows).toMatchObject([
    ...Array(5).fill({ status: 'imported', simulated: true }),
    { status: 'imported', simulated: false, summary: expect.stringContaining('Mauna Loa CO2') },
    ...Array(4).fill({ status: 'imported', simulated: true }),
  ])
  expect(listUserSeries(library)).toMatchObject([
    { unit: 'ppm', simulated: false, credit: expect.stringContaining('Scripps') },
  ])
  expect(listStations(library)).toMatchObject(Array(11).fill({ simulated: true, listed: null }))
  expect(stationsOfGroup(library, 'Antarctica')).toHaveLength(2)
  for (const { id, trends, step, closures } of SAMPLE_STATIONS) {
    expect(availabilityOf(library, id)).toHaveLength(7)
    expect(eventsOf(library, id)).toHaveLength(step ? 1 : 0)
    const { from, levels } = readStationMeans(library, {
      station: id,
      variable: 'temperature',
      hour: 0,
      minSoundings: 1,
    })
    expect(levels.map(({ level }) => level)).toEqual(['surface', ...SAMPLE_LEVELS])
    const longest = Math.max(...findGaps(levels[4].series.values).map(({ length }) => length))
    expect(longest >= 12).toBe(closures.length > 0)
    expect(mean(levels[16].soundings)).toBeLessThan(0.7 * mean(levels[4].soundings))
    levels.slice(1).forEach(({ level, series }, i) => {
      const bias = (row) =>
        step && from + row >= step.month ? step.size * Math.min(1, 100 / level) : 0
      const values = series.values.map((value, row) => value - bias(row))
      const change = mean(values.slice(240).map((late, row) => late - values[row]))
      // Monthly weather of up to 1.8 K, over some 210 pairs 20 years apart: a standard error
      // of up to 0.09 K per decade.
      expect(Math.abs(change / 2 - trends[i]), `${id} at ${level} hPa`).toBeLessThan(0.27)
    })
  }
})

test('the sample network loads alone, as generated, and leaves a user’s group of its name', async () => {
  const { library, record } = scratchLibrary()
  const load = () => aloftInProcess(library.path)('demo', '--network')
  const members = () => stationsOfGroup(library, SAMPLE_GROUP).map(({ id }) => id)
  expect((await load()).status).toBe(0)
  const ids = SAMPLE_NETWORK.map(({ id }) => id)
  expect(members()).toEqual(ids)
  expect(listStations(library)).toHaveLength(8)

  const { stations, levels, span } = sampleNetwork().network
  stations.forEach(({ history }, i) =>
    expect(eventsOf(library, ids[i]).map(({ year, month }) => [year, month])).toEqual(
      history.map(({ from, to }) => [Math.floor(from / 12), to > from ? null : (from % 12) + 1]),
    ),
  )
  // A normal cancels from one year to the next, and the files round to 0.1 K.
  const changes = (values) => values.slice(12).map((value, row) => value - values[row])
  const held = record({ station: ids[1], hour: 12 }).levels.find(({ level }) => level === 100)
  const generated = stations[1].hours[1].levels[levels.indexOf(100)]
  expectClose(changes(onMonths(held.series, span).values), changes(generated), 0.1001)

  saveGroup(library, SAMPLE_GROUP, ids.slice(0, 2))
  expect((await load()).stdout.match(/,unchanged,/g)).toHaveLength(4)
  expect(members()).toEqual(ids.slice(0, 2))
})
