// The sample station Narwhal Sound has a step planted in 2001-07. The other two have none.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { refused } from '@core/warnings'
import { sumUpByName } from '@shared/reports/warnings'
import { listed } from '../../library/igra-text'
import { sampleLibrary } from '../../snapshots/support'
import { scratchFolder } from '../../support/scratch'
import { A, B, importInto, LATE, means, run } from './support'

const samples = sampleLibrary()
const aloft = (line) => run(samples.library, ...line.split(' '))
const STEP = 'A step is suspected around 2001-07'
const NARWHAL = 'ZZXSIM00003'
const WEATHER = 'Intervals allow for weather, not for changes of instrument.'

/** A result as JSON, and the words that are printed on its figure. */
async function withFigure(library, line) {
  const path = join(scratchFolder(), 'figure.svg')
  const result = await run(library, ...line.split(' '), '--json', '--out', path)
  const texts = [...readFileSync(path, 'utf8').matchAll(/<text[^>]*>([^<]*)</g)]
  return { ...result, printed: texts.map(([, text]) => text).join(' ') }
}

describe('a suspected step', () => {
  test.each([
    ['profile narwhal', 16],
    ['profile narwhal --levels 500,50', 2],
    ['profile narwhal --levels 50', 1],
    ['profile narwhal --levels 600,surface', 2],
    ['profile narwhal --levels 50 --show seasons', 4],
    ['profile narwhal --show layers', 3],
    ['profile narwhal --levels 50 --from 1995 --to 2010', 1],
    ['compare narwhal --level 50 --method auto,bayes', 2],
    ['profile fulmar skua narwhal --group-mean --levels 100', 1],
  ])('reaches every row, the figure and the paragraph of %s', async (line, count) => {
    const { rows, printed, provenance, stderr } = await withFigure(samples.library, line)
    expect(rows.map(({ warning }) => warning)).toEqual(
      Array(count).fill(expect.stringContaining(STEP)),
    )
    expect(printed).toContain('step suspected around 2001-07')
    expect(provenance.methods).toContain(STEP)
    expect(stderr).toContain(STEP)
  })

  test.each([
    'decompose narwhal --level 50',
    'profile narwhal --show level-50',
    'profile narwhal --show anomalies --levels 500,50',
  ])('reaches the figure and the paragraph of %s', async (line) => {
    const { printed, provenance } = await withFigure(samples.library, line)
    expect(printed).toContain('step suspected around 2001-07')
    expect(provenance.methods).toContain(STEP)
  })

  test('is data, with its remedy as a flag, and the paragraph leaves the remedy out', async () => {
    const { warningDetails, provenance } = await aloft('profile narwhal --levels 50 --json')
    expect(warningDetails).toMatchObject([
      {
        ...{ code: 'suspected-step', severity: 'serious', scope: 'record' },
        remedy: expect.stringContaining('--show breaks'),
      },
    ])
    expect(provenance.methods).not.toContain('--show')
  })

  test('stays with its station on the map and among several', async () => {
    for (const line of ['stations --colour trend --level 50', 'profile skua narwhal --levels 50']) {
      const { rows } = await aloft(line)
      const warned = rows.filter(({ warning }) => warning.includes(STEP))
      expect(warned.map(({ station }) => station)).toEqual([NARWHAL])
    }
  })

  test('is no concern of a period that lies on one side of it', async () => {
    for (const period of ['--to 2000', '--from 2002']) {
      expect((await aloft(`profile narwhal --levels 50 ${period}`)).stderr).not.toContain(STEP)
    }
  })

  test('is listed under its own station, in a mean too', async () => {
    for (const more of ['', ' --group-mean']) {
      const { rows, printed } = more
        ? await withFigure(samples.library, `profile fulmar skua narwhal --show breaks${more}`)
        : { ...(await aloft('profile fulmar skua narwhal --show breaks --json')), printed: '' }
      expect(rows).toContainEqual(
        expect.objectContaining({
          station: NARWHAL,
          time: '2001-07',
          kind: 'suspected step',
          description: expect.stringContaining('CHANGE SONDE MODEL'),
        }),
      )
      expect(printed).not.toContain('No step shows')
    }
  })

  test('is fitted at one level shown alone, and only the row without it is warned', async () => {
    const { rows } = await aloft('profile narwhal --levels 100 --show steps')
    expect(rows.map(({ method, warning }) => [method, warning.includes(STEP)])).toEqual([
      ['without-steps', true],
      ['with-steps', false],
    ])
    // The planted trend at 100 hPa is −0.30 K per decade.
    expect(Number(rows[1].ci_low)).toBeLessThan(-0.3)
    expect(Number(rows[1].ci_high)).toBeGreaterThan(-0.3)
  })
})

test('warnings come worst first in the cell, under the figure and in the paragraph', async () => {
  // A note on the level, a caution from the filler, and the step.
  const line =
    'profile narwhal --levels 600 --method linear-stl --to 2005 --from 1997 --allow-sparse'
  const { rows, printed, provenance, warningDetails } = await withFigure(samples.library, line)
  const ranks = warningDetails.map(({ severity }) =>
    ['serious', 'caution', 'note'].indexOf(severity),
  )
  expect([ranks[0], ranks.at(-1)]).toEqual([0, 2])
  expect(ranks).toEqual([...ranks].sort())
  expect(rows[0].warning).toMatch(/step is suspected.*not a standard level/)
  expect(provenance.methods).toMatch(/step is suspected.*not a standard level/)
  expect(printed).toMatch(/step suspected.*interpolated/)
})

test.each([
  'profile skua --levels 500',
  'profile skua --levels 500,300 --show months',
  'profile skua --show level-500',
  'compare skua --level 500 --method auto',
])('a raw record’s figure and paragraph say what intervals allow for: %s', async (line) => {
  const { printed, provenance } = await withFigure(samples.library, line)
  expect(printed).toContain(WEATHER)
  expect(provenance.methods).toContain(WEATHER)
})

test('a layer takes no warning from a level that it does not use', async () => {
  const { rows } = await aloft('profile skua --levels 850,700,600,500,400,300 --show layers')
  expect(rows[0]).toMatchObject({ pressure_hpa: '850-300', warning: '' })
})

test('a low figure keeps its height and its worst warning, and counts the others', async () => {
  const line =
    'profile narwhal skua --levels 600,7 --method loess-stl --figure-width 60 --figure-height 50'
  const { printed } = await withFigure(samples.library, line)
  expect(printed).toMatch(/step suspected around 2001-07.*; \d more in the provenance/)
})

test('stations that share a name are counted apart', () => {
  const entries = ['a', 'b', 'c', 'd'].map((id) => ({
    of: { id, name: 'BYRD' },
    warning: refused('No.'),
  }))
  expect(sumUpByName(entries, ['station', 'stations'])).toMatchObject([{ text: '4 stations: No.' }])
})

describe('a group mean', () => {
  const UNHELD = ['AYM00089001', 'AYM00089002', 'AYM00089003', 'AYM00089004']

  async function network(files) {
    const library = join(scratchFolder(), 'library.sqlite')
    const list = [A, B, LATE, ...UNHELD]
      .map((id) => listed(id, UNHELD.includes(id) ? 'NAMESAKE' : `BASE ${id.slice(-3)}`))
      .join('')
    await importInto(library, { 'list.txt': list, ...files })
    return library
  }

  test('counts only the stations that contribute', async () => {
    const library = await network({ 'temp_00z-mly.txt': means(A, [500], () => 0) })
    const line = 'profile --group Antarctica --group-mean'
    const { rows, printed, provenance, diagnostics } = await withFigure(library, line)
    expect(rows).toMatchObject([
      { name: 'Mean of 1 station', warning: expect.stringContaining('6 of the 7 stations') },
    ])
    expect(printed).toContain('Mean of 1 station:')
    expect(provenance.methods).toContain(`at BASE 997 (${A}) were taken`)
    expect(printed).toContain('6 of the 7 stations left out')
    expect(diagnostics.stations).toHaveLength(1)
  })

  test('fits no step that only a member shows, and keeps the warning of it', async () => {
    // The steps cancel in the mean, which has a trend of 0.5.
    const member = (id, size, seed) =>
      means(id, [500, 300, 200], ({ year, decades }) => 0.5 * decades + (year > 2005 ? size : 0), {
        seed,
      })
    const library = await network({ 'temp_00z-mly.txt': member(A, 2, 1) + member(B, -2, 2) })
    const { rows } = await run(library, 'profile', A, B, '--group-mean', '--show', 'steps')
    expect(rows).toMatchObject(
      Array(3).fill({
        method: 'without-steps',
        warning: expect.stringMatching(/997.*2006-01.*998.*2006-01|997 and BASE 998.*2006-01/),
      }),
    )
  })

  test('counts them anew in each hour and period', async () => {
    const library = await network({
      'temp_00z-mly.txt':
        means(A, [500], () => 0) + means(B, [500], () => 0, { years: [2006, 2020], seed: 2 }),
      'temp_12z-mly.txt': means(A, [500], () => 0, { seed: 3 }),
    })
    const words = [A, B, '--group-mean', '--hour', '00,12', '--compare-periods', '1991:2005']
    const { rows } = await run(library, 'profile', ...words)
    expect(rows.map(({ hour, to, name }) => `${hour} ${to} ${name}`)).toEqual([
      '00 2020-12 Mean of 2 stations',
      '00 2005-12 Mean of 1 station',
      '12 2020-12 Mean of 1 station',
      '12 2005-12 Mean of 1 station',
    ])
  })

  test('of no data at all is an error that says so', async () => {
    await expect(run(await network({}), 'profile', A, B, '--group-mean')).rejects.toMatchObject({
      status: 1,
      message: expect.stringContaining('None of the 2 stations has data'),
    })
  })
})
