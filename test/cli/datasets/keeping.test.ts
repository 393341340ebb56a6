import Database from 'better-sqlite3'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/scratch'
import { csv, months, NORTH, REANALYSIS, workbench } from './support'

const SERIES = csv(
  'time,value',
  months().map(({ t, time }) => [time, t === 7 ? -999 : t % 7]),
)
const held = async (aloft) => (await aloft('library')).rows.filter(({ kind }) => kind !== 'station')

test('a dataset is listed, is not imported twice, and is replaced only on request', async () => {
  const { aloft, keep, write } = await workbench(scratchFolder(), { stations: false })
  expect(await keep('re', REANALYSIS)).toMatchObject([{ status: 'imported', added: '2880' }])
  expect(await held(aloft)).toMatchObject([
    { kind: 'dataset', name: 're', from: '1981-01', to: '2020-12', values: '2880', unit: '°C' },
  ])
  expect(await keep('re', REANALYSIS)).toMatchObject([{ status: 'unchanged' }])
  const other = ['import', write('other.csv', SERIES), '--name', 're']
  expect((await aloft(...other)).stderr).toMatch(/different dataset named "re".*--replace/)
  expect(await held(aloft)).toMatchObject([{ kind: 'dataset' }])
  await aloft(...other, '--replace')
  expect(await held(aloft)).toMatchObject([{ kind: 'series', name: 're' }])
  await keep('re', REANALYSIS, '--replace')
  expect(await held(aloft)).toMatchObject([{ kind: 'dataset', name: 're' }])
  expect((await aloft('import', 're.csv', '--name', 'IGRA')).stderr).toMatch(/stations’ own data/)
  await aloft('library', 'remove', 'dataset', 're', '--yes')
  expect(await held(aloft)).toEqual([])
  expect((await aloft('library', 'check')).status).toBe(0)
})

test('a new name takes saved analyses and the warnings of the import along', async () => {
  const { aloft, keep } = await workbench(scratchFolder())
  await keep('re', REANALYSIS)
  await keep('hut', SERIES)
  const analyses = [
    [NORTH, '--dataset', 'igra,re'],
    [NORTH, '--minus', `re:${NORTH}`],
    ['re'],
    ['hut'],
  ]
  const before = []
  for (const [i, words] of analyses.entries())
    before.push((await aloft('profile', ...words, '--save', `a${i}`)).rows)
  await aloft('library', 'rename', 're', 'ERA; "x"')
  await aloft('library', 'rename', 'hut', 'cabin')
  for (const [i, rows] of before.entries()) {
    const opened = await aloft('profile', '--open', `a${i}`)
    expect(opened.rows.map((row) => row.trend_per_decade)).toEqual(
      rows.map((row) => row.trend_per_decade),
    )
    expect(opened.stderr).not.toContain('have changed')
  }
  expect((await aloft('series', 'cabin')).stderr).toContain('-999')
  for (const name of ['cabin', 'igra', 'x.csv', ' ']) {
    expect((await aloft('library', 'rename', 'ERA; "x"', name)).status).not.toBe(0)
  }
  expect((await held(aloft)).map(({ name }) => name)).toEqual(['cabin', 'ERA; "x"'])
  expect((await aloft('library', 'check')).status).toBe(0)
})

test('a saved analysis says when its dataset has been replaced', async () => {
  const { aloft, keep } = await workbench(scratchFolder())
  await keep('re', REANALYSIS)
  await aloft('profile', NORTH, '--dataset', 'igra,re', '--save', 'both')
  await keep('re', REANALYSIS.replace(/(2001-05,500),.*/, '$1,230'), '--replace')
  expect((await aloft('profile', '--open', 'both')).stderr).toMatch(
    /source data of NORTH CAMP have changed/,
  )
})

test.each([
  'UPDATE dataset_values SET cells = CAST(zeroblob(8) || substr(cells, 9) AS BLOB) WHERE site = 0',
  'DELETE FROM dataset_values WHERE site = 0',
  "UPDATE datasets SET about = replace(about, '°C', '°F')",
])('damage is refused, named by the check, and can be removed: %s', async (damage) => {
  const { aloft, keep, library } = await workbench(scratchFolder(), { stations: false })
  await keep('re', REANALYSIS)
  new Database(library).exec(damage).close()
  const read = await aloft('series', 're', '--station', NORTH, '--level', '500')
  expect([read.status, read.stderr]).toEqual([1, expect.stringContaining('damaged')])
  expect((await aloft('library', 'check')).stderr).toMatch(
    /Dataset "re": .* is not as it was stored. Remove it/,
  )
  expect((await aloft('library', 'remove', 'dataset', 're', '--yes')).status).toBe(0)
  expect((await aloft('library', 'check')).status).toBe(0)
})

test('a name may end as a NetCDF file’s does, and a file that is absent is still said to be', async () => {
  const { aloft, keep } = await workbench(scratchFolder(), { stations: false })
  await keep('model.nc', 'time,value\n2000-01,1\n2000-02,2\n')
  await aloft('library', 'rename', 'model.nc', 'model.nc4')
  expect((await aloft('series', 'model.nc4')).rows).toMatchObject([{ value: '1' }, { value: '2' }])
  for (const words of [['series'], ['profile'], ['series', '--field', 't']])
    expect((await aloft(...words, 'absent.nc')).stderr).toContain('There is no file')
})
