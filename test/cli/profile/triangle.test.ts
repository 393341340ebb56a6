// Trend triangles of simulated series.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { mean } from '@core/statistics'
import { screenStyle } from '@shared/figures/style'
import { periodAt, triangleFigure } from '@shared/reports/profile/triangle'
import { expectClose } from '../../support/close'
import { numbers } from '../../support/csv'
import { monthsOf, noise, workspace } from './model-support'
import { A, importInto, means } from './support'

const [weather, sea] = [noise(1), noise(2)]
const warming = (month) => 250 + 8 * Math.cos((Math.PI * month) / 6) + (0.4 * month) / 120 - 80
const TRIANGLE = ['--show', 'triangle']
const yearsOf = (row) => [Number(row.first_year), Number(row.last_year)]

/** Least squares with a mean for each calendar month is least squares on departures from those means. */
function slopeOf(months, valueAt) {
  let [products, squares] = [0, 0]
  for (const month of months) {
    const time = month - mean(months.filter((other) => other % 12 === month % 12))
    products += time * valueAt(month)
    squares += time ** 2
  }
  return (120 * products) / squares
}

test('each cell is the regression of its own years, and has their outliers', async () => {
  const { aloft, table } = workspace()
  const months = monthsOf(1991, 2004).filter((month) => month % 17 !== 3)
  const valueAt = (month) => warming(month) + 0.5 * weather(month) + 9 * (month === 12 * 1992)
  const { rows, stdout, stderr } = await aloft(
    'profile',
    table('hut', months, valueAt),
    ...TRIANGLE,
  )
  expect(stdout.split('\n')[0]).toBe(
    'station,hour,season,pressure_hpa,first_year,last_year,trend_per_decade,ci_low,ci_high,p_value,significant,unit,dataset,adjustment_se,warning',
  )
  expect(rows).toHaveLength(4 + 3 + 2 + 1)
  const within = (row) => monthsOf(...yearsOf(row)).filter((month) => months.includes(month))
  const expected = rows.map((row) => slopeOf(within(row), valueAt))
  expectClose(numbers(rows, 'trend_per_decade'), expected, 1e-8)
  for (const row of rows) {
    expect(row.significant).toBe(String(row.ci_low * row.ci_high > 0))
    expect(row.warning.includes('1992-01')).toBe(row.first_year <= 1992)
  }
  expect(stderr.match(/gross outlier/g)).toHaveLength(1)
  expect(stderr).toContain('In 7 of 10 periods')
})

test('a searched lag and a step are taken out of every cell', async () => {
  const { aloft, table, index } = workspace()
  await index('sea', sea)
  const valueAt = (month) => warming(month) + 2 * sea(month - 4) + 3 * (month >= 12 * 1993)
  const path = table('hut', monthsOf(1991, 2004), valueAt)
  const terms = ['--regress', 'sea:best', '--steps', '1993-01']
  const { rows } = await aloft('profile', path, ...TRIANGLE, ...terms)
  expectClose(numbers(rows, 'trend_per_decade'), Array(10).fill(0.4), 1e-8)
  const { diagnostics, provenance } = await aloft('profile', path, ...TRIANGLE, ...terms, '--json')
  expect(diagnostics.series[0].lags).toEqual([{ term: 'sea', lag: 4 }])
  expect(provenance.methods).toMatch(/1 regressor and 1 step.*each was tested alone/)
})

test('a period too sparse for a slope still has the cells that are not', async () => {
  const { aloft, table } = workspace()
  const months = [...monthsOf(1981, 1991), ...monthsOf(2005, 2005)]
  const path = table('hut', months, (month) => warming(month) + weather(month))
  const { rows, warningDetails } = await aloft('profile', path, ...TRIANGLE, '--json')
  const cell = (first, last) => rows.find((row) => row.firstYear === first && row.lastYear === last)
  expect(cell(1981, 1991).trendPerDecade).toBeTypeOf('number')
  expect(cell(1981, 1991).warning ?? '').not.toMatch(/observed/)
  expect(cell(1981, 2005)).toMatchObject({ trendPerDecade: null, significant: null })
  expect(cell(1981, 2005).warning).toContain('a slope needs half')
  expect(warningDetails.map(({ code }) => code)).toContain('periods-without-slope')
  expect(warningDetails.map(({ severity }) => severity)).not.toContain('refusal')
})

test('a record too short for a triangle has one row that says so', async () => {
  const { aloft, table } = workspace()
  const path = table('hut', monthsOf(1991, 2000), weather)
  const { rows, stderr } = await aloft('profile', path, ...TRIANGLE)
  expect(rows).toMatchObject([{ first_year: '', warning: expect.stringContaining('10 apart') }])
  expect(stderr).toContain('10 apart')
})

test('layers have triangles too, and too many have no figure', async () => {
  const { aloft, library, folder } = workspace()
  const levels = [850, 700, 500, 400, 300, 250, 200]
  const text = means(A, levels, ({ decades }) => decades, { years: [1991, 2002], noise: 0.1 })
  await importInto(library, { 'temp_00z-mly.txt': text })
  const { rows } = await aloft('profile', A, '--show', 'layer-triangle')
  const lower = rows.filter((row) => row.pressure_hpa === '850-300')
  expectClose(numbers(lower, 'trend_per_decade'), [1, 1, 1], 0.05)
  await expect(aloft('profile', A, ...TRIANGLE, '--out', join(folder, 'all.svg'))).rejects.toThrow(
    'Choose one level',
  )
})

test('a point of the figure is a period, whose cell has a tooltip and can be outlined', () => {
  const measured = { value: 0.5, ciLow: 0.2, ciHigh: 0.8, pValue: 0.01, warnings: [] }
  const cells = [
    { firstYear: 1991, lastYear: 2001, ...measured },
    { firstYear: 1991, lastYear: 2002, ...measured },
    { firstYear: 1992, lastYear: 2002, ...measured },
  ]
  const whole = { place: 100, season: 'all', hours: [], period: null, method: 'regression' }
  const record = { axis: 'month', quantity: { changeUnit: 'K' }, triangles: [{ whole, cells }] }
  const profile = { request: { trend: {} }, records: [record] }
  expect(periodAt(profile, 1991.4, 2001.6)).toEqual({ firstYear: 1991, lastYear: 2002 })
  expect(periodAt(profile, 1992, 2001)).toBeNull()

  const drawn = (chosen) =>
    triangleFigure(profile, chosen).draw(screenStyle(600, 400, false)).series
  expect(drawn()[0].tooltip.formatter({ dataIndex: 0 })).toBe(
    '1991 to 2001\n+0.50 ± 0.30 K per decade',
  )
  const corners = drawn({ firstYear: 1992, lastYear: 2002 }).at(-1).data
  expect(new Set(corners.map(String))).toEqual(
    new Set(['1991.5,2001.5', '1992.5,2001.5', '1992.5,2002.5', '1991.5,2002.5']),
  )
})
