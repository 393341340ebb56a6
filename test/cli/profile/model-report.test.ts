// What a profile reports under a trend model. The terms are planted in simulated series.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { mean } from '@core/statistics'
import { inPlaceEngine } from '@main/engine/in-place'
import { Workstation } from '@main/workstation/workstation'
import { coefficientsReport } from '@shared/reports/profile/report'
import { shownColumns } from '@shared/reports/table'
import { expectClose } from '../../support/close'
import { numbers } from '../../support/csv'
import { monthsOf, noise, workspace } from './model-support'
import { A, importInto, means } from './support'

const MONTHS = monthsOf(1991, 2020)
const [wind, sea, weather] = [noise(1), noise(2), noise(3)]
const bent = (month) => (-0.6 * (month - MONTHS[0]) + 0.9 * Math.max(0, month - 12 * 2003)) / 120
const headerOf = ({ stdout }) => stdout.split('\n')[0]
const textOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/<text[^>]*>([^<]*)/g)].map((own) => own[1]).join(' ')

async function planted(valueAt) {
  const space = workspace()
  const speeds = space.table('wind', monthsOf(1975, 2024), wind, { header: 'wind (m/s)' })
  await space.aloft('import', speeds)
  const path = space.table('hut', MONTHS, (month) => 250 + valueAt(month))
  return { ...space, profile: (...words) => space.aloft('profile', path, ...words) }
}

test('coefficients come back by term, lag and season, each with its unit', async () => {
  const inSummer = (month) => [5, 6, 7].includes(month % 12)
  const { profile, index, folder } = await planted(
    (month) => 0.5 * wind(month - 3) + 2 * inSummer(month) * sea(month) - (month >= 12 * 2010),
  )
  await index('sea', sea)
  const words = [
    '--regress',
    'wind:0-6,sea:seasonal',
    '--steps',
    '2010-01',
    '--show',
    'coefficients',
  ]
  const result = await profile(...words)
  expect(headerOf(result)).toMatch(
    /^station,hour,season,pressure_hpa,term,lag,coefficient,ci_low,ci_high,p_value,variance_explained,in_season,unit,/,
  )
  expect(result.rows.map(({ term, lag, in_season, unit }) => [term, lag, in_season, unit])).toEqual(
    [
      ['wind', '3', '', 'K per m/s'],
      ...['DJF', 'MAM', 'JJA', 'SON'].map((season) => ['sea', '0', season, 'K per unit']),
      ['2010-01', '', '', 'K'],
    ],
  )
  expectClose(numbers(result.rows, 'coefficient'), [0.5, 0, 0, 2, 0, -1], 1e-8)

  const figure = join(folder, 'coefficients.svg')
  await profile(...words, '--out', figure)
  for (const text of [
    '(K per m/s)',
    'wind · lag 3',
    'sea · JJA',
    'Step 2010-01',
    'Variance explained (%)',
  ])
    expect(textOf(figure)).toContain(text)
})

test('a refused fit keeps its coefficients’ rows, empty and with the reason', async () => {
  const { aloft, library, index } = workspace()
  const signal = ({ level, year }) => (level === 100 && year > 1995 ? NaN : 0)
  await importInto(library, { 'temp_00z-mly.txt': means(A, [500, 100], signal) })
  await index('sea', sea)
  const { rows } = await aloft(
    'profile',
    A,
    '--regress',
    'sea:2',
    '--hinge',
    '2003-01',
    '--show',
    'coefficients',
  )
  expect(rows.map((row) => [row.pressure_hpa, row.term, row.lag, row.coefficient !== ''])).toEqual([
    ['500', 'sea', '2', true],
    ['100', 'sea', '2', false],
  ])
  expect(rows[1].warning).toMatch(/observed/)
})

test('the coefficients of a profile already analysed come with a command that repeats them', async () => {
  const { aloft, library, index } = workspace()
  await importInto(library, { 'temp_00z-mly.txt': means(A, [100, 70, 50], () => 0) })
  await index('sea', sea)
  const workstation = new Workstation(inPlaceEngine(), library)
  onTestFinished(() => workstation.close())
  for (const [show, rows] of [
    ['seasons', 12],
    ['layers', 3],
  ]) {
    const profile = await workstation.call('profile', {
      ...{ records: [{ kind: 'station', name: A }], methodOptions: {}, trend: {}, show },
      ...{ ownPeriods: false, regress: [{ name: 'sea', lags: [0, 0], seasonal: false }] },
    })
    const { command, exhibits } = coefficientsReport(profile)
    const shown = exhibits[0].table().rows.map(({ coefficient }) => String(coefficient ?? ''))
    expect(shown).toHaveLength(rows)
    expect(shown.some(Boolean)).toBe(true)
    expect((await aloft(...command)).rows.map(({ coefficient }) => coefficient)).toEqual(shown)
  }
})

test('the trend without the terms is the plain slope of the same months', async () => {
  const valueAt = (month) => 0.002 * month + 0.5 * wind(month) - 2 * (month >= 12 * 2010)
  const { profile } = await planted(valueAt)
  const result = await profile('--regress', 'wind', '--steps', '2010-01')
  expect(headerOf(result)).toMatch(
    /,dataset,term,adjustment_se,hinge,hinge_from,hinge_to,trend_without_terms,ci_low_without_terms,ci_high_without_terms,p_value_without_terms,variance_explained,fitted_from,fitted_to$/,
  )
  // In whole years, each calendar month's times are centred on the same year.
  const years = MONTHS.map((month) => Math.floor(month / 12) - 2005.5)
  const plain =
    (10 * mean(MONTHS.map((month, row) => years[row] * valueAt(month)))) /
    mean(years.map((year) => year ** 2))
  const [row] = result.rows
  expectClose(
    [+row.trend_per_decade, +row.trend_without_terms, +row.variance_explained],
    [0.24, plain, 1],
    1e-8,
  )
  expect(headerOf(await profile('--season', 'DJF'))).toMatch(/,dataset,term,adjustment_se$/)
})

test('on screen, a column may stand before where it is exported', () => {
  const columns = [
    { key: 'level' },
    { key: 'trend' },
    { key: 'unit', exportOnly: true },
    { key: 'term', shownBefore: 'trend' },
    { key: 'hinge', shownBefore: 'unit' },
  ]
  expect(shownColumns(columns).map(({ key }) => key)).toEqual(['level', 'term', 'trend', 'hinge'])
})

test('by calendar month, a hinge’s terms are tested apart and the change is drawn', async () => {
  const { aloft, library, folder } = workspace()
  // A strong line makes discoveries of 48 rows, which would ease the test of the changes beside them.
  await importInto(library, {
    'temp_00z-mly.txt': means(A, [500, 100], ({ decades }) => 3 * decades),
  })
  const words = ['profile', A, '--hinge', '2005-01', '--show', 'months', '--confidence', '0.7']
  const { rows } = await aloft(...words)
  const marksOf = (some) => {
    const chances = numbers(some, 'p_value').sort((a, b) => a - b)
    const limit = chances.findLast((chance, rank) => chance <= (0.3 * (rank + 1)) / chances.length)
    return some.map((row) => String(+row.p_value <= limit))
  }
  const isChange = (_, index) => rows[index].term === 'change'
  const changes = rows.filter(isChange)
  expect(changes).toHaveLength(24)
  expect(changes.map(({ significant }) => significant)).toEqual(marksOf(changes))
  expect(marksOf(rows).filter(isChange)).not.toEqual(marksOf(changes))

  await aloft(...words, '--out', join(folder, 'months.svg'))
  expect(textOf(join(folder, 'months.svg'))).toContain('Change of trend (K per decade)')
})

test('the methods name what was searched, and the JSON what was found', async () => {
  const { profile } = await planted(
    (month) => 3 * bent(month) + wind(month - 3) + 0.001 * weather(month),
  )
  const searched = await profile('--hinge', 'best', '--regress', 'wind:0-6', '--json')
  const { methods, citations, sources } = searched.provenance
  expect(methods).toContain('on time, a mean for each calendar month, a hinge and a regressor.')
  expect(methods).toContain('at the best lag from 0 to 6 months')
  expect(methods).toContain('found the hinge at 2003-01 and a lag of 3 months for wind.')
  expect(methods).not.toMatch(/STL|trend component/)
  expect(citations.join()).toMatch(/Davies.*Hunter.*Worsley/)
  expect(sources.map(({ name }) => name)).toEqual(['hut.csv', 'wind.csv'])
  expect(searched.parameters.regressors).toMatchObject([
    { name: 'wind', unit: 'm/s', lags: [0, 6] },
  ])
  expect(searched.diagnostics.series).toMatchObject([
    { hinge: '2003-01', lags: [{ term: 'wind', lag: 3 }] },
  ])

  const given = (await profile('--hinge', '2003-01', '--regress', 'wind:3', '--json')).provenance
  expect(given.methods).toMatch(/without a jump at 2003-01.*lagged by 3 months/)
  expect(given.methods + given.citations).not.toMatch(/search|Davies|Hunter|Worsley/)

  const run = (await profile('--season', 'Oct-Jan', '--json')).provenance
  expect(run.methods).toContain('a season needed two thirds of its months')
  expect(run.methods).not.toMatch(/hinge|regressor/)
})

test('the figure tells of the model, of a short regressor once, and of a simulated one', async () => {
  const { aloft, profile, index, library, folder } = await planted(
    (month) => bent(month) + weather(month),
  )
  await index('short', sea, monthsOf(1975, 2012))
  const figure = join(folder, 'trends.svg')
  const words = ['--hinge', '2003-01', '--regress', 'short:2', '--exclude', '2002-09']
  const { stderr } = await profile(...words, '--out', figure)
  const text = textOf(figure)
  for (const part of [
    'hinge at 2003-01',
    'with short (lag 2)',
    'leaving out 2002-09',
    'fitted over 1991-01 to',
    'Change at 2003-01 · Without regressor',
  ])
    expect(text).toContain(part)
  expect(stderr.match(/^Warning: The regressor "short"/gm)).toHaveLength(1)
  expect(text).not.toMatch(/simulated/i)

  const id = 'ZZXSIM00001'
  await importInto(library, { 'temp_00z-mly.txt': means(id, [500], () => 0) })
  await aloft('series', id, '--level', '500', '--out', join(folder, 'twin.csv'))
  await aloft('import', join(folder, 'twin.csv'))
  const result = await profile('--regress', 'twin', '--json')
  expect(result.provenance.simulated).toBe(true)
  expect(result.provenance.notes.join()).toMatch(/The regressor twin is simulated/)
})
