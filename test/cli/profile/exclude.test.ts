// Leaving months out must equal deleting them from the simulated source.
import { beforeAll, describe, expect, test } from 'vitest'
import { formatMonth } from '@core/series/month'
import { ID, month2, range } from '../../library/igra-text'
import { wordsOf } from '../../support/aloft'
import { sharedScratchFolder } from '../../support/scratch'
import { noise } from './model-support'
import { bench, monthly, MONTHS } from './regressor-bench'
import { A, B, importInto, means } from './support'

const [whole, cut] = [bench(sharedScratchFolder()), bench(sharedScratchFolder())]
const EXCLUDE = ['--exclude', '2002-09:2002-11,2010']
const isOut = (time) => /^(2002-(09|10|11)|2010|2002$)/.test(time)
const wobble = noise(1)

const TABLES = {
  'months.csv': ['time,value', monthly(wobble)],
  'years.csv': ['year,value', range(1986, 2010).map((year) => [year, wobble(12 * year)])],
  'yearly-levels.csv': [
    'year,500 hPa,300 hPa',
    range(1986, 2010).map((year) => [year, wobble(12 * year), wobble(12 * year + 1)]),
  ],
  'days.csv': [
    'date,value',
    range(0, 7304 / 8).map((i) => [
      new Date(Date.UTC(1991, 0, 1 + 8 * i)).toISOString().slice(0, 10),
      Math.sin(i * i).toFixed(2),
    ]),
  ],
}

TABLES['daily-levels.csv'] = [
  'date,500 hPa,300 hPa',
  TABLES['days.csv'][1].map(([day, value]) => [day, value, -value]),
]

beforeAll(async () => {
  for (const own of [whole, cut]) {
    for (const [name, [header, rows]] of Object.entries(TABLES))
      own.write(name, header, own === cut ? rows.filter(([time]) => !isOut(time)) : rows)
    const station = (id, seed, hour) =>
      means(
        id,
        [300, 250, 200],
        ({ year, month }) => {
          const at = 12 * year + month - 1
          // One hour is far off in those months, which would shift the hours' offset.
          if (isOut(formatMonth(at))) return own === cut ? NaN : hour
          return wobble(at)
        },
        { years: [1991, 2010], noise: 0, seed },
      )
    const soundings = MONTHS.filter((month) => own === whole || !isOut(formatMonth(month))).map(
      (month) => month2(formatMonth(month), 0, [15], Math.round(10 * wobble(month)) - 300),
    )
    await importInto(own.library, {
      'data.txt': soundings.join(''),
      'temp_00z-mly.txt': station(A, 1, 0) + station(B, 2, 5),
      'temp_12z-mly.txt': station(A, 3, 12),
    })
  }
})

describe('leaving out months equals deleting them', () => {
  test.each([
    'months.csv --season all,SON',
    'months.csv --show anomalies',
    'years.csv',
    'yearly-levels.csv --hinge 1998-01',
    'days.csv --season DJF',
    'days.csv --daily-anomalies',
    'daily-levels.csv --min-soundings 3 --season SON',
    `${ID} --min-soundings 1 --hinge 2000-01`,
    `${A} --hour all --levels 300`,
    `${A} --show steps`,
    `${A} --show layers --season SON`,
    `${A} ${B} --group-mean --levels 300`,
  ])('%s', async (words) => {
    const args = ['profile', ...words.split(' ')]
    const { rows } = await whole.aloft(...args, ...EXCLUDE)
    expect(rows).toEqual((await cut.aloft(...args)).rows)
    expect(rows).not.toEqual((await whole.aloft(...args)).rows)
  })
})

test('months left out are not filled back from a dataset that has them', async () => {
  await whole.keep(
    'twin',
    'time,value',
    monthly((month) => wobble(month) + 0.1 * Math.sin(month ** 2)),
  )
  await whole.keep(
    'gappy',
    'time,value',
    monthly(wobble).filter(([time]) => time !== '1995-05'),
  )
  const { stderr } = await whole.aloft('profile', 'gappy', '--fill-from', 'twin', ...EXCLUDE)
  expect(stderr).toContain('Values for 1 missing month were borrowed')
  expect(stderr).not.toContain('no value was borrowed')
})

test('the default period shrinks, and the report says what was left out', async () => {
  const report = await whole.json('profile', 'months.csv', ...EXCLUDE)
  expect(report.command).toContain('--to 2009-12')
  expect(report.stderr).not.toContain('no effect')
  const text = JSON.stringify(report)
  expect(text).toContain('The values of 2002-09 to 2002-11 and 2010-01 to 2010-12 were left out')
  expect((await whole.json(...wordsOf(report.command))).command).toBe(report.command)
})

test('a span outside the period has no effect', async () => {
  const { command, stderr } = await whole.json('profile', 'months.csv', '--exclude', '1950-03')
  expect(stderr).toContain('--exclude has no effect: 1950-03 lies outside the period.')
  expect(command).not.toContain('--exclude')
})

test.each([A, 'months.csv', 'yearly-levels.csv', `${A} --from 1995 --to 1999`])(
  'leaving out all of %s is named as the cause',
  async (words) => {
    const { status, stderr } = await whole.aloft(
      'profile',
      ...words.split(' '),
      '--exclude',
      '1980:2010',
    )
    expect(status).toBe(1)
    expect(stderr).toContain('--exclude leaves out all that')
  },
)
