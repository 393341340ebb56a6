import { expect, test } from 'vitest'
import { mean2, range } from '../library/igra-text'
import { workplace } from './library/support'

/** Stations with monthly means over the given years. */
async function libraryOf(...spans) {
  const { aloft, write } = workplace()
  const ids = spans.map((_, i) => `AYM0009900${i}`)
  const lines = spans.flatMap(([first, last], i) =>
    range(12 * first, 12 * last + 11).map((month) =>
      mean2(Math.floor(month / 12), (month % 12) + 1, 500, (month * 7) % 11, 28, ids[i]),
    ),
  )
  await aloft('import', write('temp_00z-mly.txt', lines.join('')))
  return { aloft, ids }
}

const withTrend = ({ rows }) => rows.map((row) => row.trend_per_decade !== '')
const advised = ({ stderr }) => /try (--from \S+ --to [\d-]+)/.exec(stderr)[1].split(' ')

test('a year of one station leaves another’s trend on the map', async () => {
  const { aloft } = await libraryOf([1961, 2010], [2016, 2016])
  const map = await aloft('stations', '--colour', 'trend')
  expect(withTrend(map)).toEqual([true, false])
  expect(map.rows[0]).toMatchObject({ trend_from: '1961-01', trend_to: '2010-12' })
  expect(map.stderr).not.toContain('try --from')
})

test('the map and a profile offer the period that serves most, and it does', async () => {
  const { aloft, ids } = await libraryOf(
    [1957, 1975],
    [1961, 2010],
    [1980, 2020],
    [1985, 2024],
    [2016, 2016],
  )
  for (const words of [
    ['stations', '--colour', 'trend'],
    ['profile', ...ids],
  ]) {
    const first = await aloft(...words, '--from', '1961-01', '--to', '2010-12')
    expect(withTrend(first)).toEqual([false, true, false, false, false])
    expect(first.stderr).toMatch(/1985-01 to 2010-12 has enough data for 3 of the 5/)
    const second = await aloft(...words, ...advised(first))
    expect(withTrend(second)).toEqual([false, true, true, true, false])
    expect(second.stderr).not.toContain('try --from')
  }
})
