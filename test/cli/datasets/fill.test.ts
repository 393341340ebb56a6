import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { formatMonth } from '@core/series/month'
import { rms, sharingWeather } from '../../core/witnesses/support'
import { mean2 } from '../../library/igra-text'
import { wordsOf } from '../../support/aloft'
import { aloftInProcess } from '../../support/in-process'
import { scratchFolder, sharedScratchFolder } from '../../support/scratch'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { csv, workbench } from './support'

const [FIRST, MONTHS] = [12 * 2001, 180]
const [HERE, NEAR, FAR, FAKE] = ['AYM00099001', 'AYM00099002', 'GLM00099003', 'ZZXSIM00009']
const LATITUDES = { [HERE]: -70, [NEAR]: -72, [FAR]: 70, [FAKE]: -70.5 }
const [own, noon, near, exact, model] = sharingWeather([0.2, 0.2, 0.2, 0, 0.2], MONTHS).map(
  (values) => values.map((value) => Math.round(10 * value - 400) / 10),
)
const [unrelated] = sharingWeather([0], MONTHS, 2)
const time = (row) => formatMonth(FIRST + row)
/** The station lacks its first months and 2006. Its noon launches go on for half of that year. */
const inGap = (row) => row >= 60 && row < 72

const means = (id, values, lost = undefined) =>
  [...values.keys()]
    .filter((row) => !lost?.(row))
    .map((row) =>
      mean2(2001 + Math.floor(row / 12), (row % 12) + 1, 500, Math.round(10 * values[row]), 28, id),
    )
    .join('')
const atStation = (values) =>
  csv(
    'station,time,pressure,temperature (degC)',
    [...values].map((value, row) => [HERE, time(row), 500, value]),
  )

const folder = sharedScratchFolder()
let [aloft, keep, json, write] = []
const FILL = ['--fill-from', 'neighbours']
const HOLDOUT = ['--show', 'holdout', '--runs', '5', '--workers', '1']
const SERIES = [HERE, '--level', '500']

beforeAll(async () => {
  ;({ aloft, keep, json, write } = await workbench(folder, { stations: false }))
  const list = Object.entries(LATITUDES).map(
    ([id, latitude], i) =>
      `${id} ${latitude.toFixed(4).padStart(8)}   10.0000   10.0    ${['HERE', 'NEAR', 'FAR', 'FAKE'][i].padEnd(30)} 2001 2015   1000\n`,
  )
  await aloft(
    'import',
    write('igra2-station-list.txt', list.join('')),
    write(
      'temp_00z-mly.txt',
      means(HERE, own, (row) => row < 3 || inGap(row)) +
        means(NEAR, near, (row) => row === 71) +
        means(FAR, exact) +
        means(FAKE, exact),
    ),
    write(
      'temp_12z-mly.txt',
      means(HERE, noon, (row) => row >= 66 && row < 72),
    ),
  )
  await keep('model', atStation(model), '--level-column', 'pressure')
  await keep('noise', atStation(unrelated), '--level-column', 'pressure')
})

const borrowedIn = (rows) => rows.filter((row) => row.filled_from)
const errorOf = (rows, column) =>
  rms(rows.map((row) => row[column] - own[[...own.keys()].find((at) => time(at) === row.time)]))

describe('filling from other records', () => {
  test('marks borrowed months, names what served, and leaves the ends and what nobody saw', async () => {
    const { rows, stderr } = await aloft('series', ...SERIES, '--from', '2001', ...FILL)
    expect(Object.keys(rows[0]).at(-1)).toBe('filled_from')
    expect(borrowedIn(rows).map((row) => row.time)).toEqual(
      [...Array(11).keys()].map((i) => time(60 + i)),
    )
    expect([rows[0].value, rows[71].value]).toEqual(['', ''])
    expect(errorOf(borrowedIn(rows), 'value')).toBeLessThan(0.45)
    expect(stderr).toMatch(
      /11 missing months were borrowed from NEAR \(\d+%\) and its own 12 UTC launches/,
    )
    expect(stderr).toContain('For 1 missing month no value was borrowed')
    expect(stderr).not.toMatch(/FAR|FAKE/)
  })

  test('learns from the whole record, whatever the period', async () => {
    const [whole, part] = await Promise.all(
      [[], ['--from', '2006', '--to', '2007']].map((period) =>
        aloft('series', HERE, '--levels', '500', ...period, '--fill-from', 'model'),
      ),
    )
    expect(borrowedIn(part.rows)).toHaveLength(12)
    expect(borrowedIn(part.rows)).toEqual(borrowedIn(whole.rows))
  })

  test('gives the method the borrowed months, and shows them as not observed', async () => {
    const { rows } = await aloft('decompose', ...SERIES, ...FILL)
    const alone = (await aloft('decompose', ...SERIES)).rows.filter((_, i) => rows[i].filled_from)
    expect(borrowedIn(rows).map((row) => row.observed + row.remainder)).toEqual(Array(11).fill(''))
    expect(errorOf(borrowedIn(rows), 'filled')).toBeLessThan(0.5 * errorOf(alone, 'filled'))
    await aloft('decompose', ...SERIES, ...FILL, '--out', 'parts.svg')
    expect(readFileSync(join(folder, 'parts.svg'), 'utf8')).toMatch(
      />Borrowed<[^]*Gaps filled from neighbours/,
    )
  })

  test('does not blame a method for gaps that it was spared', async () => {
    const { diagnostics } = await json('decompose', ...SERIES, '--fill-from', 'model')
    expect(diagnostics.reason).toBe('The borrowed months left no gap to fill.')
    for (const command of [
      ['decompose', ...SERIES],
      ['profile', HERE],
    ]) {
      const said = async (...more) =>
        (await aloft(...command, '--method', 'linear-stl', ...more)).stderr
      expect(await said()).toMatch(/gap of 12 months/)
      expect(await said('--fill-from', 'model')).not.toMatch(/gap of|Straight lines/)
    }
    // Plain STL takes no gaps, so the default method gauges the interval, and must stay silent.
    const stood = await aloft('profile', HERE, '--method', 'stl', '--fill-from', 'model')
    expect([stood.status, stood.stderr]).toEqual([0, expect.not.stringContaining('bridges')])
  })

  test('a mean counts the months in which any member borrowed', async () => {
    const borrowed = async (...words) =>
      (await json('profile', ...words, '--fill-from', 'neighbours')).rows.map(
        (row) => row.monthsBorrowed,
      )
    // Neither has December 2006, and the mean has the other months from NEAR alone.
    expect(await borrowed(HERE, NEAR, '--group-mean')).toEqual([11])
    expect(await borrowed(HERE, NEAR, '--group-mean', '--season', 'JJA')).toEqual([3])
    expect(await borrowed(HERE, NEAR, '--group-mean', '--to', '2006-04', '--from', '2001')).toEqual(
      [4],
    )
  })

  test('warns where an exported table is read again', async () => {
    await aloft('series', ...SERIES, ...FILL, '--out', 'filled.csv')
    expect((await aloft('series', 'filled.csv')).stderr).toContain('they count as observed')
  })

  test('keeps borrowed values apart in NetCDF', async () => {
    await aloft('series', ...SERIES, ...FILL, '--out', 'filled.nc')
    const count = async (...field) =>
      (await aloft('series', './filled.nc', ...field)).rows.filter((row) => row.value !== '').length
    expect([await count(), await count('--field', 'filled')]).toEqual([165, 176])
  })

  test('a profile counts the observed months, agrees with compare, and is repeated by its command', async () => {
    const { rows, provenance } = await json('profile', HERE, ...FILL)
    expect(rows[0]).toMatchObject({ monthsObserved: 165, monthsMissing: 12, monthsBorrowed: 11 })
    expect(JSON.stringify(provenance)).toContain('Borrowed months were not counted as observed')
    expect((await json(...wordsOf(provenance.command))).rows).toEqual(rows)
    await aloft('profile', HERE, ...FILL, '--save', 'Filled')
    expect((await json('profile', '--open', 'Filled')).rows).toEqual(rows)
    const [fit] = (await json('compare', ...SERIES, '--method', 'auto', ...FILL)).rows
    expect([fit.trendPerDecade, fit.ciLow]).toEqual([rows[0].trendPerDecade, rows[0].ciLow])
    expect((await json('profile', HERE)).rows[0].trendPerDecade).not.toBe(fit.trendPerDecade)
  })

  test('the test on hidden values ranks it beside the methods alone', async () => {
    const { rows } = await aloft('compare', ...SERIES, ...FILL, '--method', 'loess-stl', ...HOLDOUT)
    expect(rows.map(({ method }) => method)).toEqual(['neighbours+loess-stl', 'loess-stl'])
    // Two noises of 0.2 cannot give much less, unless the hidden values leak in.
    expect(Number(rows[0].rmse)).toBeGreaterThan(0.2)
    expect(Number(rows[0].rmse)).toBeLessThan(0.5 * rows[1].rmse)
  })

  test('says when nothing was filled, and why', async () => {
    const weak = await aloft('series', ...SERIES, '--fill-from', 'noise')
    expect(borrowedIn(weak.rows)).toEqual([])
    expect(weak.stderr).toContain('too weakly correlated')
    expect((await aloft('series', ...SERIES, '--fill-from', 'igra')).stderr).toContain(
      'the same gaps',
    )
    const unknown = await aloft('series', ...SERIES, '--fill-from', 'era6')
    expect([unknown.status, unknown.stderr]).toEqual([
      1,
      expect.stringContaining('no dataset "era6"'),
    ])
    const { provenance, warnings } = await json('profile', HERE, '--show', 'anomalies', ...FILL)
    expect(warnings.join()).toContain('--fill-from has no effect')
    expect(provenance.command).not.toContain('--fill-from')
  })

  test('reads neighbours from the record’s own dataset, or the one that the command names', async () => {
    const filled = (from, ...words) => aloft('series', ...SERIES, ...words, '--fill-from', from)
    const before = await filled('neighbours')
    await aloft('homogenise', HERE, '--name', 'one')
    expect((await filled('neighbours', '--dataset', 'one')).stderr).toMatch(/borrowed from NEAR \(/)
    await aloft('homogenise', HERE, NEAR, '--add', `${NEAR}:2006-07`)
    expect(await filled('neighbours')).toEqual(before)

    for (const [from, words, name, note] of [
      ['neighbours', [], 'NEAR (', 'IGRA'],
      ['Neighbors:adjusted', [], 'NEAR as adjusted (', 'adjusted'],
      ['neighbours', ['--dataset', 'adjusted'], 'NEAR as adjusted (', 'adjusted'],
      ['neighbours:igra', ['--dataset', 'adjusted'], 'NEAR (', 'IGRA'],
    ]) {
      expect((await filled(from, ...words, '--out', 'near.svg')).stderr).toContain(name)
      const text = readFileSync(join(folder, 'near.svg'), 'utf8').replace(/(<[^>]*>|\s)+/g, ' ')
      expect(text).toContain(`Gaps filled from neighbours in “${note}”`)
    }
    expect((await filled('neighbours:model')).stderr).toContain('model is no adjusted version')
    expect(await filled('neighbours:absent')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no dataset "absent"'),
    })

    const named = await json(
      'profile',
      HERE,
      '--fill-from',
      'neighbours:adjusted',
      '--save',
      'Near',
    )
    expect(named.provenance.command).toContain('--fill-from neighbours:adjusted')
    await aloft('library', 'rename', 'adjusted', 'mended')
    expect((await json('profile', '--open', 'Near')).rows).toEqual(named.rows)
  })

  test('finds the neighbours in a table with no positions, whose missing rows are left out', async () => {
    const table = Object.entries({ a: own, b: unrelated, c: near }).flatMap(([id, values]) =>
      [...values].flatMap((value, row) =>
        id === 'a' && inGap(row) ? [] : [[id, time(row), value]],
      ),
    )
    const file = write('sites.csv', csv('station,time,temperature (degC)', table))
    const { rows, stderr } = await aloft('series', file, '--station', 'a', ...FILL)
    expect(borrowedIn(rows)).toHaveLength(12)
    expect(stderr).toContain('borrowed from c,')
  })
})

test.skipIf(lacksSharedData)(
  'in a polar network, neighbours leave at most 0.7 of the error of filling alone',
  async () => {
    const polar = aloftInProcess(join(scratchFolder(), 'library.sqlite'))
    await polar('import', sharedData('networks/polar-1/with-breaks.zip'))
    const { rows } = await polar(
      'compare',
      'ZZXSIM80000',
      '--level',
      '100',
      ...FILL,
      '--method',
      'auto',
      ...HOLDOUT,
    )
    const errors = Object.fromEntries(rows.map(({ method, rmse }) => [method, Number(rmse)]))
    expect(errors['neighbours+auto']).toBeLessThan(0.7 * errors.auto)
  },
)
