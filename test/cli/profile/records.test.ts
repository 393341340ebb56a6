// Profiles of what is not a station. Expected trends are those planted in the simulated tables.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { seededRandom } from '@core/random'
import { formatMonth } from '@core/series/month'
import { listed, range } from '../../library/igra-text'
import { wordsOf } from '../../support/aloft'
import { expectClose } from '../../support/close'
import { numbers } from '../../support/csv'
import { aloftInProcess } from '../../support/in-process'
import { scratchFolder } from '../../support/scratch'
import { A, importInto, means, run } from './support'

const slopes = (rows) => numbers(rows, 'trend_per_decade')

function workspace() {
  const folder = scratchFolder()
  const library = join(folder, 'library.sqlite')
  const table = (name, rows, header = 'time,temperature (°C)') => {
    writeFileSync(join(folder, name), [header, ...rows.map((row) => row.join())].join('\n'))
    return join(folder, name)
  }
  return { folder, library, table, aloft: (...words) => run(library, ...words) }
}

/** 1991 to 2020. It warms by `rate` K per decade in June to August, and not at all otherwise. */
function winters(rate = 1, seed = 1) {
  const random = seededRandom(seed)
  return range(0, 359).map((row) => {
    const warming = [5, 6, 7].includes(row % 12) ? (rate * row) / 120 : 0
    const value = 8 * Math.cos((Math.PI * row) / 6) + warming + 0.1 * random.normal()
    return [formatMonth(1991 * 12 + row), value.toFixed(3)]
  })
}

test('a table file is one row, with seasons, and needs no library', async () => {
  const { aloft, table, library } = workspace()
  const path = table('hut.csv', winters())
  const { rows } = await aloft('profile', path, '--season', 'all,JJA,DJF')
  expectClose(slopes(rows), [0.25, 1, 0], 0.04)
  expect(rows[0]).toMatchObject({
    ...{ station: 'hut.csv', hour: '', pressure_hpa: '', from: '1991-01', to: '2020-12' },
    unit: 'K per decade',
  })
  const [compared] = (await aloft('compare', path, '--method', 'auto')).rows
  expect([rows[0].ci_low, rows[0].ci_high]).toEqual([compared.ci_low, compared.ci_high])
  expect(existsSync(library)).toBe(false)
})

test.each([
  '--season JJA --from 1995 --compare-periods 2001:2020',
  '--method auto,bayes --data-lines 2-301',
  '--show seasons',
  '--show months',
  '--show anomalies --base 1991:2000',
  '--show bounds --method loess-stl',
  '--show steps',
  '--show series --season DJF',
])('a file’s figure is drawn, and its command repeats it: %s', async (line) => {
  const { aloft, table, folder } = workspace()
  const figure = join(folder, 'figure.svg')
  const path = table('hut.csv', winters().toSpliced(100, 5))
  const { rows, provenance } = await aloft(
    'profile',
    path,
    ...line.split(' '),
    '--json',
    '--out',
    figure,
  )
  expect(rows.length).toBeGreaterThan(0)
  expect((await aloft(...wordsOf(provenance.command), '--json')).rows).toEqual(rows)
  expect(readFileSync(figure, 'utf8')).not.toMatch(/NaN|undefined|object Object|IGRA|homogenised/)
})

test('a period beyond a table’s rows counts as missing, as for a station', async () => {
  const { aloft, table } = workspace()
  const [row] = (await aloft('profile', table('hut.csv', winters()), '--from', '1951')).rows
  expect(row).toMatchObject({ trend_per_decade: '', months_missing: '480' })
  expect(row.warning).toContain('no data in the first tenth')
})

test('days are averaged for a season, with a warning, and years are refused one', async () => {
  const { aloft, table, folder } = workspace()
  const random = seededRandom(2)
  const noisy = (value) => (value + 0.05 * random.normal()).toFixed(3)
  const days = range(0, 782).map((week) => [
    new Date(Date.UTC(2001, 0, 1 + 7 * week)).toISOString().slice(0, 10),
    noisy((0.5 * 7 * week) / 3652.425),
  ])
  const { rows } = await aloft('profile', table('weeks.csv', days), '--season', 'JJA')
  expectClose(slopes(rows), [0.5], 0.03)
  expect(rows[0].warning).toContain('averaged by month')

  const years = table(
    'years.csv',
    range(1961, 2020).map((year) => [year, noisy(0.02 * (year - 1961))]),
  )
  const yearly = (await aloft('profile', years, '--from', '1901')).rows
  expectClose(slopes(yearly), [0.2], 0.02)
  expect(yearly[0]).toMatchObject({
    from: '1961-01',
    to: '2020-12',
    warning: expect.stringContaining('cover only 1961-01 to 2020-12'),
  })
  const { methods } = (await aloft('profile', years, '--compare-periods', '1901:2000', '--json'))
    .provenance
  expect(methods).toContain('over 1961-01 to 2020-12 and 1961-01 to 2000-12.')
  expect(methods).toContain('extracted by dynamic harmonic regression')
  expect(methods).not.toMatch(/kriging|STL/)
  await aloft(
    'profile',
    years,
    table('hut.csv', winters()),
    '--from',
    '1991',
    '--out',
    join(folder, 'both.svg'),
  )
  await expect(aloft('profile', years, '--season', 'JJA')).rejects.toThrow('at least once a month')
})

test('series in the library are profiled, averaged and saved, and a file is not saved', async () => {
  const { aloft, table } = workspace()
  const path = table('one.csv', winters(1))
  await aloft('import', path, table('two.csv', winters(3, 2)))
  const words = ['one', 'two', '--group-mean', '--season', 'JJA']
  const saved = await aloft('profile', ...words, '--save', 'Huts')
  expectClose(slopes(saved.rows), [2], 0.04)
  expect(saved.rows[0].name).toBe('Mean of 2 series')
  expect(await aloft('profile', '--open', 'Huts')).toMatchObject({
    stdout: saved.stdout,
    stderr: '',
  })

  await aloft('import', table('two.csv', winters(2, 2)), '--replace')
  expect((await aloft('profile', '--open', 'Huts')).stderr).toContain('have changed')
  await expect(aloft('profile', path, '--save', 'File')).rejects.toThrow('Import the file first')
})

test('a note on the import comes after the fit’s own warnings', async () => {
  const { aloft, table } = workspace()
  const coded = winters().map(([time, value], row) => [
    time,
    row >= 100 && row < 124 ? -999.9 : value,
  ])
  await aloft('import', table('hut.csv', coded))
  const { rows, warnings } = await aloft('compare', 'hut', '--method', 'linear-stl', '--json')
  expect(warnings.at(-1)).toMatch(/^On importing hut.csv: -999.9/)
  expect(rows[0].warning).toMatch(/gap of 24 months.*On importing/)
})

test('files of one name are told apart by their paths', async () => {
  const paths = [workspace().table('hut.csv', winters()), workspace().table('hut.csv', winters(2))]
  const { rows } = await workspace().aloft('profile', ...paths)
  expect(rows.map(({ name }) => name)).toEqual(paths)
})

test('an option for stations has no effect on a series, and stays out of its command', async () => {
  const { aloft, table } = workspace()
  const words = [table('hut.csv', winters()), '--hour', '00,12', '--levels', '500', '--json']
  const { rows, warnings, provenance } = await aloft('profile', ...words)
  expect(rows).toHaveLength(1)
  expect(warnings).toEqual(['--hour', '--levels'].map((flag) => expect.stringContaining(flag)))
  expect(provenance.command + provenance.methods).not.toMatch(/--hour|--levels|--variable/)
})

test('a held station keeps its name against a series and a stray file', async () => {
  const { aloft, table, library, folder } = workspace()
  await importInto(library, {
    'temp_00z-mly.txt': means(A, [500], ({ decades }) => -decades),
    'list.txt': listed(A, 'ALPHA'),
  })
  await aloft('import', table('alpha', winters()), '--name', 'alpha')
  const station = await aloftInProcess(library, { cwd: folder })('profile', 'alpha')
  expectClose(slopes(station.rows), [-1], 0.06)
  expect(station.stderr).toContain('For the series, write "series:alpha"')

  const series = await aloft('profile', 'series:alpha', '--json')
  expectClose([series.rows[0].trendPerDecade], [0.25], 0.04)
  expect((await aloft(...wordsOf(series.provenance.command), '--json')).rows).toEqual(series.rows)
})

test('a pressure between two levels has the trend between theirs, in log pressure', async () => {
  const { aloft, library } = workspace()
  const signal = ({ decades, level }) => (level === 700 ? decades : 0)
  await importInto(library, { 'temp_00z-mly.txt': means(A, [700, 500], signal) })
  const { rows } = await aloft('profile', A, '--levels', '500,600,700', '--method', 'stl')
  const [under, between, over] = slopes(rows)
  const share = Math.log(700 / 600) / Math.log(700 / 500)
  expectClose([between], [under + share * (over - under)], 1e-6)
  expect(rows[1].warning).toContain('not a standard level')
  for (const command of ['series', 'decompose', 'gaps', 'stations']) {
    expect((await aloft(command, A, '--level', '600')).rows.length).toBeGreaterThan(0)
  }
})

test.each([
  ['--show layers', 2, 'has no levels'],
  ['--show level-500', 2, 'Use --show series'],
  ['--difference', 2, 'has no launch hours'],
  ['rain.csv', 1, 'Profile them apart'],
  ['--from 2050', 1, 'no rows in that period'],
])('a series is refused %s', async (line, status, cause) => {
  const { aloft, table } = workspace()
  const rain = table('rain.csv', winters(), 'time,rain (mm)')
  const words = line === 'rain.csv' ? [rain] : line.split(' ')
  await expect(aloft('profile', table('hut.csv', winters()), ...words)).rejects.toMatchObject({
    status,
    message: expect.stringContaining(cause),
  })
})
