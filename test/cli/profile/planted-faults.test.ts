// Simulated records, each with one planted fault that must not pass in silence.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'

import { ID, mean2, range, sounding2 } from '../../library/igra-text'
import { normal, springDays, springLaunches } from '../../library/spring-launches'
import { scratchFolder, sharedScratchFolder } from '../../support/scratch'
import { A, B, importInto, LATE, means, run } from './support'

/** Runs command lines on a library of these files, made once for the tests of a block. */
function libraryOf(files) {
  const library = join(sharedScratchFolder(), 'library.aloft')
  beforeAll(() => importInto(library, files()))
  return (line) => run(library, ...line.split(' '))
}

const trendOf = ({ rows }) => Number(rows[0].trend_per_decade ?? rows[0].trendPerDecade)
const monthly = (text) => ({ 'temp_00z-mly.txt': text })

describe('a July that is 30 K too warm', () => {
  const signal = ({ decades, year, month }) => 0.2 * decades + (year === 2020 && month === 7) * 30
  const aloft = libraryOf(() => monthly(means(A, [500], signal)))

  test.each([
    `profile ${A}`,
    `profile ${A} --season JJA`,
    `profile ${A} --show steps`,
    `compare ${A} --level 500 --method bayes`,
    'stations --colour trend --level 500',
  ])('is named, with the trend without it, by %s', async (line) => {
    const { rows } = await aloft(line)
    const [, without] = /2020-07 .*Without it the trend is \+([\d.]+)/.exec(rows[0].warning)
    expect(Math.abs(without - 0.2)).toBeLessThan(0.08)
  })

  test('is named by decompose, which keeps it', async () => {
    const { rows, stderr } = await aloft(`decompose ${A} --level 500`)
    expect(stderr).toMatch(/2020-07 .* is a gross outlier/)
    expect(Number(rows.find(({ time }) => time === '2020-07').observed)).toBeGreaterThan(-20)
  })

  test('moves a season’s trend by its leverage, unless the fit is robust', async () => {
    // 10 K in the last of 30 years adds 10 × 14.5 / 2247.5 K a year.
    expect(trendOf(await aloft(`profile ${A} --season JJA`))).toBeCloseTo(0.2 + 0.645, 1)
    for (const more of ['--season JJA', '--season Jul --method asdhr', '--show steps']) {
      const result = await aloft(`profile ${A} ${more} --robust --json`)
      expect(Math.abs(trendOf(result) - 0.2)).toBeLessThan(0.1)
      expect(result.provenance.methods).toContain('biweight')
      expect(result.provenance.command).toContain('--robust')
    }
  })

  test.each(['--season JJA', '--show months', '--show steps', '--show anomalies'])(
    'a method’s option that %s cannot use is warned of, and not recorded',
    async (more) => {
      const { stderr, provenance } = await aloft(`profile ${A} ${more} --trend-window 41 --json`)
      expect(stderr).toContain('--trend-window has no effect')
      expect(provenance.command).not.toContain('--trend-window')
    },
  )
})

describe('an outlier that a mean dilutes', () => {
  // The same seed gives the stations the same weather, so their mean is as noisy as each.
  const signal = ({ year, month, level }) => (year === 2020 && month === 7 && level === 70) * 10
  const levels = [100, 70, 50]
  const aloft = libraryOf(() =>
    monthly(
      [A, B, LATE]
        .map((id) => means(id, levels, id === B ? signal : () => 0, { noise: 1 }))
        .join(''),
    ),
  )

  test('is named with its station, in the seasons that it is in', async () => {
    const { rows } = await aloft(
      `profile ${A} ${B} ${LATE} --group-mean --levels 70 --season all,JJA,DJF`,
    )
    const named = rows.map(({ warning }) => warning.includes(`${B}: The value of 2020-07`))
    expect(named).toEqual([true, true, false])
  })

  test('is named with its level in a layer', async () => {
    const { rows } = await aloft(`profile ${B} --show layers`)
    expect(rows[2].warning).toContain('70 hPa: The value of 2020-07')
  })
})

describe('launches on days 1 to 12 in the springs before 2000', () => {
  const aloft = libraryOf(() => ({ 'data.txt': springLaunches() }))
  const twoHours = libraryOf(() => ({
    'midnight.txt': springLaunches(() => true),
    'noon.txt': springLaunches(undefined, '12'),
  }))
  const atRandom = libraryOf(() => ({
    'data.txt': springLaunches((_, random) => random.uniform() < 0.5),
  }))

  test('make a trend, and a warning gives its size in the seasons concerned', async () => {
    const { rows } = await aloft(`profile ${ID} --season Oct,SON,all,MAM`)
    expect(Number(rows[0].p_value)).toBeLessThan(0.001)
    const warning =
      /In October their mean day is 6\.5 in 1985–1999 and 16\.0 in 2000–2014.*adds \+([\d.]+) K per decade.*--daily-anomalies/
    expect(rows.map((row) => warning.test(row.warning))).toEqual([true, true, true, false])
    // A step of 9.5 days of 0.39 K, in the middle of three decades.
    expect(Math.abs(warning.exec(rows[0].warning)[1] - (1.5 * 9.5 * 0.39) / 3)).toBeLessThan(0.15)
  })

  test.each(['00', 'all'])('make none in means of daily anomalies at hour %s', async (hour) => {
    const line = `profile ${ID} --season Sep,Oct,Nov,all --hour ${hour} --daily-anomalies --json`
    const { rows, stderr, provenance } = await aloft(line)
    // The standard error of a month's trend is about 0.1.
    for (const row of rows) expect(Math.abs(row.trendPerDecade)).toBeLessThan(0.25)
    expect(stderr).not.toContain('mean day')
    expect(provenance.command).toContain('--daily-anomalies')
    expect(provenance.methods).toContain('an anomaly from an annual cycle')
  })

  test('leave complete months as they are, and bring the others to the month’s normal', async () => {
    const valuesOf = async (more) => {
      const { rows } = await aloft(`series ${ID} --level 50${more}`)
      return rows.filter(({ time }) => time.endsWith('-10')).map(({ value }) => Number(value))
    }
    const [plain, daily] = [await valuesOf(''), await valuesOf(' --daily-anomalies')]
    expect(daily.slice(15)).toEqual(plain.slice(15))
    const meanOver = (days) =>
      range(1, days).reduce((sum, day) => sum + normal(Date.UTC(1990, 9, day)), 0) / days
    expect(Math.abs(daily[5] - plain[5] - (meanOver(31) - meanOver(12)))).toBeLessThan(0.15)
  })

  test('are seen at one of two hours, in their mean and in their difference', async () => {
    const mean = await twoHours(`profile ${ID} --hour all --season Oct`)
    const [, size] = /adds \+([\d.]+)/.exec(mean.rows[0].warning)
    expect(Math.abs(size - trendOf(mean))).toBeLessThan(0.25)
    const { rows } = await twoHours(`profile ${ID} --difference --season Oct`)
    expect(rows[0].warning).toContain('At 12 UTC alone: The days')
  })

  test('are seen in a table of days, whose advice works too', async () => {
    const path = join(scratchFolder(), 'days.csv')
    writeFileSync(path, ['date,value', ...springDays()].join('\n'))
    const { rows } = await aloft(`profile ${path} --season Oct,Apr`)
    expect(rows.map(({ warning }) => warning.includes('--daily-anomalies'))).toEqual([true, false])
    const station = await aloft(`profile ${ID} --season Oct --daily-anomalies`)
    const table = await aloft(`profile ${path} --season Oct --daily-anomalies --json`)
    expect(trendOf(table)).toBeCloseTo(trendOf(station), 6)
    expect(table.provenance.command).toContain('--daily-anomalies')
    const series = await aloft(`series ${path} --daily-anomalies --json`)
    expect(series.rows).toHaveLength(360)
    expect(series.provenance.command).toContain('--daily-anomalies')
  })

  test.each(['series', 'profile'])(
    'have no effect on a table of months, in %s',
    async (command) => {
      const line = `${command} test/fixtures/reference/gappy.csv --daily-anomalies --json`
      const { stderr, provenance } = await aloft(line)
      expect(stderr).toContain('--daily-anomalies has no effect')
      expect(provenance.command).not.toContain('--daily-anomalies')
    },
  )

  test('are refused by gaps, which only counts', async () => {
    await expect(aloft(`gaps ${ID} --daily-anomalies`)).rejects.toMatchObject({ status: 2 })
  })

  test('are kept with a saved analysis', async () => {
    const saved = await aloft(`profile ${ID} --season Oct --daily-anomalies --save spring`)
    expect(trendOf(await aloft('profile --open spring'))).toBe(trendOf(saved))
  })

  test('are not seen in days that are missed at random', async () => {
    expect((await atRandom(`profile ${ID} --show months`)).stderr).not.toContain('mean day')
  })
})

describe('a cooling that reverses in 2001', () => {
  const ozone = ({ year, month, level }) =>
    level <= 150 ? 0.15 * Math.abs(year + month / 12 - 2001) : 0
  const levels = [500, 300, 200, 150, 100, 70, 50, 30]
  const aloft = libraryOf(() =>
    monthly(means(A, levels, ozone, { years: [1979, 2020], noise: 0.8 })),
  )

  test('is no step, so the trend stays as it is', async () => {
    const { rows, stderr } = await aloft(`profile ${A} --show steps`)
    expect(rows.map(({ method }) => method)).toEqual(levels.map(() => 'without-steps'))
    expect(stderr).not.toContain('step is suspected')
  })

  test('leaves an empty table of breaks, which says what could have been missed', async () => {
    const { rows, stderr, provenance } = await aloft(`profile ${A} --show breaks --json`)
    expect(rows).toEqual([])
    for (const text of [stderr, provenance.methods])
      expect(text).toMatch(/step of up to [\d.]+ K at all levels could have been missed/)
    const short = await aloft(`profile ${A} --show breaks --from 2018`)
    expect(short.stderr).toContain('A step of any size could have been missed')
  })

  test('has layers that name the chosen levels as the cause of no trend, and a remedy that works', async () => {
    const { rows } = await aloft(`profile ${A} --show layers --levels 500,100,70,50`)
    expect(rows[1].warning).toContain('needs 300, 250, 200 and 150 hPa, which --levels leaves out')
    expect(rows.map(({ warning }) => warning).join()).not.toContain('no data')
    const [remedy] = /--levels \d[\d,]+/.exec(rows[1].warning)
    const again = await aloft(`profile ${A} --show layers ${remedy}`)
    expect(again.rows.map((row) => row.trend_per_decade !== '')).toEqual([false, true, true])
    expect(again.rows[0].warning).toContain('No month has levels that stand for 80%')
  })
})

describe('a step of 3 K that ASDHR is told of', () => {
  const aloft = libraryOf(() =>
    monthly(means(A, [500], ({ decades, year }) => 0.2 * decades + (year >= 2006) * 3)),
  )

  test('leaves a profile with both slopes', async () => {
    const { rows } = await aloft(`profile ${A} --method asdhr --interventions 2006-01`)
    // A step in the middle adds 1.5 times its size over the three decades.
    expect(Math.abs(rows[0].trend_per_decade - 1.7)).toBeLessThan(0.1)
    expect(Math.abs(rows[0].trend_without_steps_per_decade - 0.2)).toBeLessThan(0.1)
    expect(rows[0].warning).toContain('includes the step')
  })
})

describe('a group whose station was removed', () => {
  const aloft = libraryOf(() =>
    monthly([A, B, LATE].map((id) => means(id, [500], () => 0)).join('')),
  )

  test('says which, in the methods paragraph too', async () => {
    await aloft(`groups save three ${A} ${B} ${LATE}`)
    await aloft(`library remove station ${B} --yes`)
    const { provenance } = await aloft('profile --group three --group-mean --json')
    expect(provenance.methods).toContain(
      `lacks 1 station of the group "three" that the library no longer has: ${B}`,
    )
  })
})

describe('anomalies', () => {
  const aloft = libraryOf(() => monthly(means(A, [500], () => 0, { years: [1970, 2009] })))

  test('name the part of the base period that the record has', async () => {
    const { stderr, provenance } = await aloft(
      `profile ${A} --show anomalies --base 1991-01:2020-12 --json`,
    )
    expect(provenance.methods).toContain(
      'mean over 1991-01 to 2009-12, the part of 1991-01 to 2020-12',
    )
    expect(stderr).toMatch(/Of the 30 years .* rests on only 19 years/)
  })

  test('of eleven months are missing and warned of, not zero', async () => {
    const path = join(scratchFolder(), 'short.csv')
    const lines = range(1, 11).map(
      (month) => `2016-${String(month).padStart(2, '0')},${month ** 2}`,
    )
    writeFileSync(path, ['time,value', ...lines].join('\n'))
    const { rows, stderr } = await aloft(`profile ${path} --show anomalies`)
    expect(rows.map(({ anomaly }) => anomaly)).toEqual(Array(11).fill(''))
    expect(stderr).toContain('observed in only one year')
  })
})

describe('impossible values', () => {
  const launch = (month, day, values) => sounding2(`2000-0${month}-${10 + day} 00`, [values])
  const aloft = libraryOf(() => ({
    'data.txt': [
      ...range(1, 10).map((day) => launch(1, day, { rh: day === 1 ? 1320 : 500, dpd: 20 })),
      ...range(1, 10).map((day) => launch(2, day, { rh: 1000, dpd: day < 3 ? -15 * day : 0 })),
      launch(2, 11, { hPa: 300, rh: 100 }),
    ].join(''),
    ...monthly(mean2(2000, 1, 500, 2531, 28, ID)),
  }))

  test('stay in the mean, and are named with their month', async () => {
    const { rows, stderr } = await aloft(`series ${ID} --level 500 --variable relative-humidity`)
    expect(rows.map(({ value }) => Number(value))).toEqual([58.2, 100])
    expect(stderr).toContain('An impossible value, 132%, is in the mean of 2000-01.')
  })

  test('are found in other variables and in monthly files, and only within the period', async () => {
    const said = async (more) => (await aloft(`series ${ID} --level 500 ${more}`)).stderr
    expect(await said('--variable dewpoint-depression')).toMatch(/2 impossible values .* −3 K/)
    expect(await said('--variable temperature')).toContain('253.1 °C')
    expect(await said('--variable relative-humidity --from 2000-02')).not.toContain('impossible')
  })

  test('a level with too few soundings does not say that it has no data', async () => {
    const { rows } = await aloft(`profile ${ID} --variable relative-humidity --levels 500,300`)
    expect(rows[1].warning).toContain('no month has enough of them at this level')
  })
})
