import { beforeAll, describe, expect, test } from 'vitest'
import { wordsOf } from '../../support/aloft'
import { sharedScratchFolder } from '../../support/scratch'
import { csv, isLost, model, months, NORTH, REANALYSIS, sonde, SOUTH, workbench } from './support'

const folder = sharedScratchFolder()
let [aloft, keep, json] = []

const oneSite = (header, valueOf, { levels = [500, 100], lead = [] } = {}) =>
  csv(
    header,
    months().flatMap(({ t, time }) =>
      levels.map((level) => [...lead, time, level, valueOf(t, level)]),
    ),
  )

beforeAll(async () => {
  ;({ aloft, keep, json } = await workbench(folder))
  await keep('re', REANALYSIS)
  await keep(
    'wind',
    oneSite('time,pressure,u wind (m/s)', (t) => t / 100),
  )
  await keep(
    'far',
    oneSite('latitude,longitude,time,pressure,temperature (degC)', sonde, { lead: [-60.5, 8.25] }),
  )
  await keep('high', oneSite('time,pressure,temperature (degC)', sonde, { levels: [30, 10] }))
  const years = months().filter(({ t }) => t % 12 === 0)
  await keep(
    'yearly, wide',
    csv(
      'year,T500 (degC),T100 (degC)',
      years.map(({ t }) => [1991 + t / 12, -20 + t / 120, -60 - t / 60]),
    ),
  )
})

const slopes = (rows) =>
  rows.map((row) => [row.dataset, row.pressureHpa, Number(row.trendPerDecade?.toFixed(2))])
const codes = ({ warningDetails }) => warningDetails.map(({ code }) => code)

describe('a station in another dataset', () => {
  test('has that dataset’s values, in °C, by any of its names', async () => {
    for (const name of [SOUTH, '89998', 'south']) {
      const { rows } = await aloft('series', name, '--dataset', 're', '--level', '50')
      expect(rows).toHaveLength(480)
      expect(rows[130].time).toBe('1991-11')
      expect(Number(rows[130].value)).toBeCloseTo(model(10, 50, 3), 8)
    }
  })

  test('is overlaid over the years that both have, each at its own levels', async () => {
    const result = await json('profile', SOUTH, '--dataset', 'igra,re')
    expect(slopes(result.rows)).toEqual([
      ['igra', 850, 12],
      ['igra', 500, 12],
      ['igra', 100, 12],
      ['re', 500, 9],
      ['re', 100, 9],
      ['re', 50, 9],
    ])
    expect(new Set(result.rows.map(({ from, to }) => `${from} ${to}`))).toEqual(
      new Set(['1991-01 2020-12']),
    )
    expect(result.warnings.join()).toMatch(/Only IGRA has 850 hPa\. Only re has 50 hPa/)
    expect(result.provenance.methods).toMatch(
      /For IGRA, the data were not homogenised\..*For re, values were converted from K to °C/,
    )
    expect(result.provenance.sources.map(({ name }) => name)).toEqual([
      'temp_00z-mly.txt',
      're.csv',
    ])
  })

  test('is sampled in the station’s months on request, which is offered where they differ', async () => {
    const words = ['profile', NORTH, '--dataset', 'igra,re']
    const unfair = await json(...words)
    expect(unfair.warnings.join()).toMatch(
      /IGRA lacks up to 20% of the months that re has.*--same-months/,
    )
    const fair = await json(...words, '--same-months')
    expect(codes(fair)).not.toContain('months-differ')
    expect(codes(fair)).toContain('hour-unknown')
    const observed = fair.rows
      .filter(({ dataset }) => dataset === 're')
      .map((row) => [row.pressureHpa, row.monthsObserved])
    expect(observed).toEqual([
      [500, 360],
      [100, 288],
    ])
    expect(codes(await json('profile', SOUTH, '--dataset', 'igra,re'))).not.toContain(
      'months-differ',
    )
  })

  test('less another is the difference in the months and levels that both have', async () => {
    const { rows } = await aloft(
      'series',
      NORTH,
      '--minus',
      're',
      '--level',
      '100',
      '--from',
      '1991',
    )
    for (const { t } of months()) {
      if (isLost(NORTH, t, 100)) expect(rows[t].value).toBe('')
      else expect(Number(rows[t].value)).toBeCloseTo((2 * t) / 120, 8)
    }
    const result = await json('profile', NORTH, SOUTH, '--minus', 're')
    expect(slopes(result.rows)).toEqual(
      [2, 2, 3, 3].map((slope, i) => ['igra minus re', i % 2 ? 100 : 500, slope]),
    )
    expect(codes(result)).toContain('levels-differ')
    const mean = await json(
      'profile',
      NORTH,
      SOUTH,
      '--minus',
      're',
      '--group-mean',
      '--levels',
      '500',
    )
    expect(mean.rows).toMatchObject([
      { name: 'Mean of 2 stations', trendPerDecade: expect.closeTo(2.5, 2) },
    ])
  })

  test.each(
    [
      ['profile', NORTH, '--dataset', 'igra,re', '--same-months', '--season', 'DJF'],
      ['profile', NORTH, '--dataset', 'igra,yearly, wide'],
      ['profile', 're', '--station', SOUTH, '--minus', 'igra'],
      ['profile', 're', '--group-mean'],
      ['profile', NORTH, '--dataset', `re:${SOUTH}`],
      ['series', 'north', '--dataset', 're', '--same-months', '--level', '100'],
      ['decompose', 're', '--station', NORTH, '--level', '50', '--from', '2001'],
      ['gaps', NORTH, '--minus', 're'],
    ].map((words) => [words.join(' '), words]),
  )('%s is repeated by its recorded command', async (_, words) => {
    const first = await json(...words)
    const again = await json(...wordsOf(first.provenance.command))
    expect(first.rows.length).toBeGreaterThan(0)
    expect(again.rows).toEqual(first.rows)
  })
})

describe('what does not match', () => {
  test.each(['--dataset=igra,wind', '--minus=wind'])(
    'another quantity is refused with %s',
    async (flag) => {
      const { status, stderr } = await aloft('profile', NORTH, flag)
      expect(status).toBe(1)
      expect(stderr).toMatch(
        /IGRA has temperature in °C, and wind has eastward wind in m\/s.*--variable u-wind/,
      )
    },
  )

  test('a held station is not swapped for a dataset’s station of the same word', async () => {
    await keep('named', REANALYSIS.replaceAll(NORTH, 'North'))
    const { rows } = await json('profile', 'North', '--dataset', 'igra,named')
    expect(slopes(rows).slice(0, 3)).toEqual([850, 500, 100].map((level) => ['igra', level, 12]))
    expect(rows.at(-1)).toMatchObject({
      dataset: 'named',
      trendPerDecade: null,
      warning: expect.stringContaining('"named:North"'),
    })
    expect(slopes((await json('profile', 'North', '--minus', 'named:North')).rows)[0][2]).toBe(2)
    expect((await aloft('profile', 're', '--minus', 're')).stderr).toContain(
      'difference would be zero',
    )
  })

  test('a station is found by the WMO number in its ID, and the other way round', async () => {
    await keep('numbered', REANALYSIS.replaceAll(NORTH, '89997'))
    for (const [dataset, station] of [
      ['numbered', NORTH],
      ['re', '89997'],
    ]) {
      const { rows } = await json('profile', dataset, '--station', station, '--minus', 'igra')
      expect(slopes(rows)[0][2]).toBe(-2)
    }
  })

  test('a table of one level is a series, until its level is named as advised', async () => {
    const table = oneSite('time,pressure,temperature (degC)', sonde, { levels: [500] })
    await keep('lone', table)
    const words = ['profile', NORTH, '--dataset', 'igra,lone']
    expect((await aloft(...words)).stderr).toContain('import it again with --level-column')
    await keep('lone', table, '--level-column', 'pressure', '--replace')
    expect(slopes((await json(...words)).rows).at(-1)).toEqual(['lone', 500, 12])
  })

  test('two quantities with one unit do not share a profile', async () => {
    await keep(
      'northward',
      oneSite('time,pressure,v wind (m/s)', (t) => t / 100),
    )
    expect((await aloft('profile', 'wind', 'northward')).stderr).toMatch(
      /eastward wind, and northward has northward wind/,
    )
  })

  test('a dataset’s station that the library lacks fails no other', async () => {
    await keep('wider', REANALYSIS.replaceAll(SOUTH, 'Elsewhere'))
    const { rows } = await json('profile', 'wider', '--minus', 'igra', '--levels', '500')
    expect(rows).toMatchObject([
      { station: NORTH, trendPerDecade: expect.closeTo(-2, 2) },
      {
        station: 'Elsewhere',
        trendPerDecade: null,
        warning: expect.stringContaining('is no station whose'),
      },
    ])
  })

  test('a mean of stations that launch at different hours says so', async () => {
    const rows = [
      ['a', 0],
      ['b', 12],
    ].flatMap(([id, hour]) => months().map(({ t, time }) => [id, hour, time, 500, sonde(t, 500)]))
    await keep('hours', csv('station,hour,time,pressure,temperature (degC)', rows))
    expect((await json('profile', 'hours')).rows.map(({ hour }) => hour)).toEqual(['00', '12'])
    expect(codes(await json('profile', 'hours', '--group-mean'))).toContain('mixed-hours')
  })

  test('a variable that the dataset lacks is refused', async () => {
    const { status, stderr } = await aloft('profile', 'wind', '--variable', 'height')
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/holds eastward wind, and no geopotential height/),
    ])
  })

  test('a dataset of another place says how far away that is', async () => {
    // Ten degrees of latitude.
    const { rows } = await json('profile', NORTH, '--dataset', 'far')
    for (const row of rows) expect(row.warning).toContain('1,112 km from NORTH CAMP')
  })

  test('a difference needs a level in common, and months on both sides', async () => {
    expect((await aloft('profile', NORTH, '--minus', 'high')).stderr).toMatch(
      /no level with values in both.*30 and 10 hPa/,
    )
    expect((await aloft('profile', NORTH, '--minus', 'yearly, wide')).stderr).toMatch(
      /yearly, wide is not monthly/,
    )
  })

  test('a level, station or dataset that is not there is named, with what is', async () => {
    const refusal = async (...words) => (await aloft('series', ...words)).stderr
    expect(await refusal(NORTH, '--dataset', 're', '--level', '850')).toMatch(
      /no values at 850 hPa. It has 500, 100 and 50 hPa/,
    )
    expect(await refusal(NORTH, '--dataset', 'era', '--level', '500')).toMatch(
      /no dataset "era". It has "igra", .*"re"/,
    )
    expect(await refusal('re', '--level', '500')).toMatch(
      /2 stations or regions.*--station AYM00089997/,
    )
    expect(await refusal('re', '--level', '500', '--station', 'x')).toMatch(/re has no station "x"/)
    expect(await refusal('wind')).toMatch(
      /has 500 and 100 hPa. Choose a level, as with --level 500/,
    )
  })

  test('an option with no effect is said to have none, and is not recorded', async () => {
    const { warnings, provenance } = await json('profile', 'wind', '--hour', '12', '--same-months')
    expect(warnings.join()).toMatch(/--hour has no effect.*--same-months has no effect/)
    expect(provenance.command).not.toMatch(/--hour|--same-months/)
  })
})
