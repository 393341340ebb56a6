// One level under a trend model. The series are simulated with no noise, so algebra gives each part.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { mean } from '@core/statistics'
import { range } from '../../library/igra-text'
import { expectClose } from '../../support/close'
import { numbers } from '../../support/csv'
import { monthsOf, noise, workspace } from './model-support'

const MONTHS = monthsOf(1991, 2020)
const [HINGE, STEP] = [12 * 2003, 12 * 2010 + 6]
const [wind, sea] = [noise(1), noise(2)]
const bent = (month) => (-0.6 * (month - MONTHS[0]) + 0.9 * Math.max(0, month - HINGE)) / 120
const cycle = (month) => 250 + 8 * Math.cos((Math.PI * month) / 6)
const centred = (values) => values.map((value) => value - mean(values))
const headerOf = ({ stdout }) => stdout.split('\n')[0].split(',')
const textOf = (path) =>
  [...readFileSync(path, 'utf8').matchAll(/<text[^>]*>([^<]*)/g)].map((own) => own[1]).join(' ')

test('planted terms come back, and the figure and the file say what they are', async () => {
  const { aloft, table, index, folder } = workspace()
  await index('qboA', wind)
  const isGap = (month) => month >= 12 * 1995 && month < 12 * 1996
  const path = table('hut', MONTHS, (month) =>
    isGap(month) ? NaN : cycle(month) + bent(month) + 0.5 * wind(month - 3) - 2 * (month >= STEP),
  )
  const words = ['profile', path, '--show', 'series', '--hinge', '2003-01']
  words.push('--regress', 'qboA:3', '--steps', '2010-07')
  const result = await aloft(...words)
  expect(headerOf(result).join()).toBe('time,anomaly,fitted,line,qboA,steps,residual')

  const months = MONTHS.filter((month) => !isGap(month))
  const rows = result.rows.filter((_, row) => !isGap(MONTHS[row]))
  // The regressor's normals are fitted beside a line.
  const inCalendarMonth = (valueAt, month) =>
    mean(months.filter((other) => other % 12 === month % 12).map(valueAt))
  const elapsed = months.map((month) => month - inCalendarMonth(Number, month))
  const slope =
    mean(months.map((month, i) => elapsed[i] * wind(month - 3))) /
    mean(elapsed.map((own) => own ** 2))
  const normalOf = (month) => inCalendarMonth((other) => wind(other - 3) - slope * other, month)
  const expected = {
    line: centred(months.map(bent)),
    qboA: centred(months.map((month) => 0.5 * (wind(month - 3) - normalOf(month)))),
    steps: centred(months.map((month) => -2 * (month >= STEP))),
    residual: months.map(() => 0),
  }
  for (const [key, values] of Object.entries(expected))
    expectClose(numbers(rows, key), values, 1e-8, key)
  expect(result.rows[50]).toMatchObject({ time: '1995-03', anomaly: '', fitted: '', qboA: '' })

  await aloft(...words, '--out', join(folder, 'parts.svg'))
  const text = textOf(join(folder, 'parts.svg'))
  expect(text).toMatch(/qboA, lag 3 months: \+0\.50* ± 0\.0+ K per unit/)
  expect(text).toMatch(/−0\.60* ± 0\.0+ K per decade before 2003-01 and \+0\.30* ±/)
  expect(text).toMatch(/The change is \+0\.90* ± .* an upward turn/)
  expect(text).toContain('Without the regressor and steps')

  await aloft(...words, '--out', join(folder, 'parts.nc'))
  const read = await aloft('series', join(folder, 'parts.nc'))
  expectClose(numbers(read.rows, headerOf(read)[1]), numbers(result.rows, 'anomaly'), 1e-5)
})

test('the parts of a noisy season add up, and no name takes another’s column', async () => {
  const { aloft, table, index } = workspace()
  await index('line', wind)
  await index('sea', sea)
  const weather = noise(3)
  const path = table('hut', MONTHS, (month) => cycle(month) + sea(month) + weather(month))
  const result = await aloft(
    ...['profile', path, '--show', 'series', '--season', 'JJA', '--regress', 'line,sea,sea:6'],
  )
  const terms = ['line_term', 'sea_lag0', 'sea_lag6']
  expect(headerOf(result)).toEqual(['time', 'anomaly', 'fitted', 'line', ...terms, 'residual'])
  const { rows } = result
  const sumOf = (keys) => rows.map((row) => keys.reduce((sum, key) => sum + Number(row[key]), 0))
  expectClose(sumOf(['line', ...terms]), numbers(rows, 'fitted'), 1e-10)
  expectClose(sumOf(['fitted', 'residual']), numbers(rows, 'anomaly'), 1e-10)
  const summers = range(1991, 2020).map((year) =>
    mean([5, 6, 7].map((month) => sea(12 * year + month) + weather(12 * year + month))),
  )
  expectClose(numbers(rows, 'anomaly'), centred(summers), 1e-8)
})

test('a yearly record keeps its years, also one that is left out', async () => {
  const { aloft, table } = workspace()
  const years = range(1991, 2020)
  const path = table('hut', years, (year) => 250 + bent(12 * year), { write: String })
  const { rows } = await aloft(
    'profile',
    path,
    '--show',
    'series',
    '--hinge',
    '2003-01',
    '--exclude',
    '1995',
  )
  expect(rows.map(({ time }) => time)).toEqual(years.map(String))
  const kept = centred(years.filter((year) => year !== 1995).map((year) => bent(12 * year)))
  expectClose(numbers(rows, 'anomaly'), kept.toSpliced(4, 0, NaN), 1e-8)
})

test('a refused fit has no rows and no figure, and says why', async () => {
  const { aloft, table, folder } = workspace()
  const words = ['profile', table('hut', MONTHS, wind), '--show', 'series', '--hinge', '2020-01']
  const { stdout, stderr } = await aloft(...words)
  expect(stdout.trim()).toBe('time,anomaly,fitted,line,residual')
  expect(stderr).toContain('needs 3 years on either side')
  await expect(aloft(...words, '--out', join(folder, 'none.svg'))).rejects.toThrow(
    'could not be fitted',
  )
})

test('a series with no dates is refused a model, with the way to give it some', async () => {
  const { aloft, table } = workspace()
  const path = table('plain', MONTHS, wind, { write: (month) => month - MONTHS[0] + 1 })
  await expect(aloft('profile', path, '--hinge', 'best')).rejects.toThrow(
    /needs dated values.*time-?kind/i,
  )
})
