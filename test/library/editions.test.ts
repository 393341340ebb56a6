import { expect, test } from 'vitest'
import { eventsOf } from '@main/library/events'
import { findStation } from '@main/library/stations'
import { workplace } from '../cli/library/support'
import { derived, event, ID, listed, mean1, mean2, range, sounding1, sounding2 } from './igra-text'
import { contentsOf, scratchLibrary } from './scratch-library'

const value = (query) => (scratch) => scratch.values(query)[0]
const station = ({ library }) => findStation(library, ID)

// Each gives a file with the number n in it, and reads that number back.
test.each([
  ['temp_00z-mly.txt', (n) => mean2(2000, 1, 500, 10 * n, 28), value()],
  ['temp_00z.mly', (n) => mean1(2000, 1, 500, 10 * n, 28), value()],
  ['data.txt', (n) => sounding2('2000-01-01 00', [{ t: 10 * n }]), value()],
  ['no-hour.txt', (n) => sounding2('2000-01-01 99', [{ t: 10 * n }]), value({ hour: 'all' })],
  ['89999.dat', (n) => sounding1('2000-01-01 00', [{ t: 10 * n }]), value()],
  [
    'drvd.txt',
    (n) => derived('2000-01-01 00', [100 * n]),
    value({ variable: 'precipitable-water' }),
  ],
  ['list.txt', (n) => listed(ID, `NAME ${n}`), (scratch) => Number(station(scratch).name.at(-1))],
  [
    'countries.txt',
    (n) => `AY Land${'s'.repeat(n)}\nZZ Ocean\n`,
    (scratch) => station(scratch).country.length - 4,
  ],
  [
    'history.txt',
    (n) => event('2000 02 99 99 1', 'CHANGE SONDE MODEL', 'OLD', n),
    ({ library }) => Number(eventsOf(library, ID)[0].after),
  ],
])('the edition of %s that was imported last stands', async (name, edition, read) => {
  const scratch = scratchLibrary()
  const { add, library } = scratch
  await add(listed(ID, 'TEST'), 'stations.txt')
  for (const n of [1, 2, 1, 2]) {
    expect((await add(edition(n), name)).status).toBe('imported')
    expect(read(scratch)).toBe(n)
  }
  const before = contentsOf(library)
  expect((await add(edition(2), name)).status).toBe('unchanged')
  expect(contentsOf(library)).toBe(before)
})

test('a file that only others have had editions beside is still unchanged', async () => {
  const { add, library, record } = scratchLibrary()
  const month = (month, t) => add(mean2(2000, month, 500, t, 28), 'temp_00z-mly.txt')
  await month(1, 10)
  await add(listed(ID, 'TEST'), 'list.txt')
  for (const n of [1, 2]) {
    await month(2, 20 * n)
    await add(listed('AYM00089998', `OTHER ${n}`), 'list.txt')
  }
  const before = contentsOf(library)
  expect((await month(1, 10)).status).toBe('unchanged')
  expect((await add(listed(ID, 'TEST'), 'list.txt')).status).toBe('unchanged')
  expect(contentsOf(library)).toBe(before)
  expect([...record().levels[0].series.values]).toEqual([1, 4])
})

test('an edition that was imported without its bad lines comes back without them', async () => {
  const { add, values } = scratchLibrary()
  const flawed = mean2(2000, 1, 500, 10, 28) + mean2(2000, 2, 500, '2x', 28)
  await add(flawed, 'temp_00z-mly.txt', { skipBadLines: true })
  await add(mean2(2000, 1, 500, 50, 28), 'temp_00z-mly.txt')
  expect(await add(flawed, 'temp_00z-mly.txt')).toMatchObject({ replaced: 1, skippedLines: 1 })
  expect(values()).toEqual([1])
})

test('an earlier edition of a table is never taken to be there still', async () => {
  const { aloft, write } = workplace()
  const edition = (n, ...flags) =>
    aloft('import', write('own.csv', `date,y\n2000-01,${n}\n2000-02,5\n`), ...flags)
  await edition(1)
  await edition(2, '--replace')
  expect((await edition(1)).stderr).toContain('--replace')
  await edition(1, '--replace')
  expect((await aloft('series', 'own')).rows).toMatchObject([{ value: '1' }, { value: '5' }])
})

test('groups and saved analyses follow an IGRA 1 station to its IGRA 2 ID', async () => {
  const { aloft, write } = workplace()
  const months = range(0, 239).map((i) =>
    mean1(1990 + Math.floor(i / 12), (i % 12) + 1, 500, -300 + ((i * 37) % 23), 28),
  )
  const both = [...months, ...months.map((line) => line.replace('89999', '89998'))]
  await aloft('import', write('temp_00z.mly', both.join('')))
  await aloft('groups', 'save', 'Pair', '89999', '89998')
  const saved = {
    one: await aloft('profile', '89999', '--save', 'one'),
    mean: await aloft('profile', '--group', 'Pair', '--group-mean', '--save', 'mean'),
  }
  await aloft('import', write('list.txt', listed(ID, 'TEST')))

  expect((await aloft('groups')).rows.at(-1)).toMatchObject({ stations: `89998 ${ID}` })
  const { rows } = await aloft('profile', '--group', 'Pair')
  expect(rows.map((row) => row.station)).toEqual(['89998', ID])
  expect((await aloft('stations', '--group', 'Pair')).rows).toHaveLength(2)
  for (const [name, then] of Object.entries(saved)) {
    const now = await aloft('profile', '--open', name)
    expect(now.stderr).not.toContain('have changed')
    expect(now.rows[0].trend_per_decade).toMatch(/\d/)
    expect(now.rows[0].trend_per_decade).toBe(then.rows[0].trend_per_decade)
  }
})
