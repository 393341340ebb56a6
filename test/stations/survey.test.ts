import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { saveGroup, stationsOfGroup } from '@main/analyses/groups'
import { importPaths } from '@main/import/import-paths'
import { openLibrary } from '@main/library/library'
import { stations as stationCalls } from '@main/calls/stations'
import { resolveFilters, resolveMap } from '@shared/stations/options'
import { filterStations, surveyStations } from '@shared/stations/survey'
import { sounding2 } from '../library/igra-text'
import { scratchFolder } from '../support/scratch'

const station = (id, country, latitude, firstYear, lastYear, held = null) => ({
  id,
  country,
  latitude,
  listed: { firstYear, lastYear },
  held,
})

const surveyed = surveyStations(
  [
    station('AY1', 'Antarctica', -70, 1960, 1999, { from: 12 * 1990, to: 12 * 2009 }),
    station('NI2', 'Nigeria', 9, 1980, 2020, { from: 12 * 1980, to: 12 * 2020 }),
    station('NG3', 'Niger', 0, 2000, 2009),
    station('ZZ4', null, null, 1950, 1950),
  ],
  [{ station: 'AY1', from: 1, to: 100, monthsObserved: 57 }],
)

describe('filters', () => {
  it.each([
    [{}, 'AY1 NI2 NG3 ZZ4'],
    [{ country: 'niger' }, 'NG3'],
    [{ country: 'ni' }, 'NI2'],
    [{ held: true }, 'AY1 NI2'],
    [{ minLatitude: 0 }, 'NI2 NG3'],
    [{ maxLatitude: 0 }, 'AY1 NG3'],
    [{ startsBy: 1980, lastsTo: 2009 }, 'AY1 NI2'],
    [{ minYears: 50 }, 'AY1'],
    [{ minCompleteness: 57 }, 'AY1'],
    [{ minCompleteness: 0 }, 'AY1 NI2'],
  ])('%o leaves %s', (given, ids) => {
    expect(
      filterStations(surveyed, resolveFilters(given), [])
        .map(({ id }) => id)
        .join(' '),
    ).toBe(ids)
  })

  it('refuses what cannot be', () => {
    expect(() => resolveFilters({ minLatitude: 10, maxLatitude: 0 })).toThrow('Swap them')
    expect(() => resolveMap({ centre: '-35,140' })).toThrow('a longitude and a latitude')
  })
})

describe('trends on a map', () => {
  it('are significant only after allowing for the number of tests', async () => {
    // R: p.adjust(c(0.01, 0.04, 0.5), "BH") is 0.03, 0.06, 0.5.
    const pValues = { a: 0.01, b: 0.04, c: 0.5, d: null }
    const run = async (task, input) =>
      task === 'stationSpans' ? [] : { trend: { pValue: pValues[input.station] }, sources: [] }
    const marks = async (trend) => {
      const context = { ...unwatchedJob(), run, workspace: { workers: 2 } }
      const found = await stationCalls.stationTrends.main(
        { stations: Object.keys(pValues), trend },
        context,
      )
      return found.trends.map(({ significant }) => significant)
    }
    expect(await marks({})).toEqual([true, false, false, false])
    expect(await marks({ confidence: 0.9 })).toEqual([true, true, false, false])
  })
})

it('keeps simulated stations in Antarctica only until a real one is held', async () => {
  const folder = scratchFolder()
  const library = openLibrary(join(folder, 'library.sqlite'))
  onTestFinished(() => library.close())
  const hold = async (id) => {
    writeFileSync(join(folder, id), sounding2('2000-01-01 00', [{ t: -300 }], { id }))
    await importPaths(library, [join(folder, id)], { skipBadLines: false }, unwatchedJob())
    return stationsOfGroup(library, 'antarctica').map((member) => member.id)
  }
  expect(await hold('ZZXSIM00009')).toEqual(['ZZXSIM00009'])
  expect(await hold('AYM00099001')).toEqual(['AYM00099001'])
  expect(() => saveGroup(library, 'Mine', ['nowhere'])).toThrow('No station matches')
  expect(() => saveGroup(library, ' ', ['99001'])).toThrow('A name must be')
})
