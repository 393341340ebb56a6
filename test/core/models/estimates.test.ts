// The expected numbers are statsmodels': see test/fixtures/models/generate.py.
import { expect, test } from 'vitest'
import { chanceAfterSearch, halfWidthAfterSearch } from '@core/models/searched-error'
import { trendTriangle } from '@core/models/triangle'
import { parseSeason } from '@core/series/season'
import { dot } from '@core/statistics'
import { estimateSeasonTrend } from '@core/trends/season-trend'
import { estimateTrendWithSteps } from '@core/trends/stepped-trend'
import { expectClose } from '../../support/close'
import { cycle, record, settings, START } from '../trends/records'
import { cases, complete, fast, fit, FULL, gappy, regressor, said, slow } from './support'

const valuesOf = ({ slopes, coefficients }) => [
  ...slopes.map(({ slope }) => slope),
  ...coefficients.map(({ value }) => value),
]
const inOrder = ({ trend, change, slow, fast, step }) => [
  trend,
  trend + change,
  change,
  slow,
  fast,
  step,
]
const reachOf = ({ ciLow, ciHigh }) => (ciHigh - ciLow) / 2

test('a hinge, a step and lagged regressors, with and without those', () => {
  const result = fit(gappy, FULL)
  expectClose(valuesOf(result), inOrder(cases.full), 1e-9)
  const plain = result.slopes.map(({ withoutTerms }) => withoutTerms.value)
  expectClose(plain, inOrder(cases.withoutTerms).slice(0, 3), 1e-9)
  const { all, slow, fast, step } = cases.explained
  const shares = [result.explained, ...result.coefficients.map(({ explained }) => explained)]
  expectClose(shares, [all, slow, fast, step], 1e-9)
  expect(result.slopes[2]).toMatchObject({
    term: 'change',
    monthsObserved: 360 - cases.missing.length,
    monthsMissing: cases.missing.length,
  })
})

test('Santer’s interval scales every term’s textbook error alike', () => {
  const { slopes, coefficients } = fit(gappy, FULL, { interval: 'santer' })
  const ratios = [slopes[0], slopes[2], ...coefficients].map(
    (term, i) => reachOf(term) / Object.values(cases.whiteNoiseSe)[i],
  )
  expectClose(
    ratios,
    ratios.map(() => ratios[0]),
    1e-6,
  )
  expect(ratios[0]).toBeGreaterThan(1.96)
})

test('a coefficient for each season', () => {
  const { coefficients } = fit(gappy, { regressors: [{ ...fast, seasonal: true }] })
  expect(coefficients.map(({ inSeason }) => inSeason)).toEqual(['DJF', 'MAM', 'JJA', 'SON'])
  for (const { inSeason, value } of coefficients)
    expect(value).toBeCloseTo(cases.seasonal[inSeason], 9)
})

test('a robust model resists an outlier, which a plain one names', () => {
  const values = gappy.values.with(cases.outlier, gappy.values[cases.outlier] + 30)
  expectClose(
    valuesOf(fit({ ...gappy, values }, FULL, { robust: true })),
    inOrder(cases.robust),
    1e-6,
  )
  expect(said(fit({ ...gappy, values }, FULL))).toHaveProperty('outliers-move-trend')
})

test('a robust search is not drawn to an outlier', () => {
  const values = gappy.values.with(cases.outlier, gappy.values[cases.outlier] + 300)
  const [plain, robust] = [false, true].map(
    (robust) => fit({ ...gappy, values }, { ...FULL, hinge: 'best' }, { robust }).hinge.month,
  )
  expect(plain).not.toBe(cases.best.hinge)
  expect(robust).toBe(cases.best.hinge)
})

test('a season is its yearly means, with the regressors and a step averaged over its months', () => {
  expectClose(valuesOf(fit(complete, FULL, { season: 'SOND' })), inOrder(cases.SOND), 1e-9)
  // Its first January and its last November and December are no whole season.
  const values = complete.values.map((value, row) => (row === 0 || row >= 358 ? NaN : value))
  expectClose(
    valuesOf(fit({ ...complete, values }, FULL, { season: 'NDJ' })),
    inOrder(cases.NDJ),
    1e-9,
  )
})

test('a season’s missing months do not bring a regressor’s own season into its coefficient', () => {
  const values = gappy.values.map(
    (value, row) => 0 * value + cycle(row) + 2 * cases.fast[row + cases.lead],
  )
  const result = fit({ ...gappy, values }, { regressors: [fast] }, { season: 'FMAMJ' })
  expectClose(valuesOf(result), [0, 2], 1e-9)
})

test.each([0, 0.5])('a yearly record dated at %d of its years', (share) => {
  const times = Float64Array.from({ length: 30 }, (_, year) => 1970 + year + share)
  const values = times.map(
    (_, year) => complete.values.slice(12 * year, 12 * year + 12).reduce((a, b) => a + b) / 12,
  )
  const result = fit({ axis: 'year', times, values }, FULL)
  expectClose(valuesOf(result), inOrder(cases.years), 1e-9)
  expect(result.slopes[0]).toMatchObject({ monthsObserved: 30, monthsMissing: 0 })
})

test('the trend of a model has the interval that any regression has', () => {
  const numbers = ({ slope, ciLow, ciHigh, pValue }) => [slope, ciLow, ciHigh, pValue]
  const stepped = estimateTrendWithSteps(gappy, [cases.step], settings())
  expectClose(numbers(fit(gappy, { steps: [cases.step] }).slopes[0]), numbers(stepped), 1e-9)
  const season = estimateSeasonTrend(gappy, 'ONDJ', settings())
  expectClose(numbers(fit(gappy, {}, { season: 'ONDJ' }).slopes[0]), numbers(season), 1e-9)
})

test('the search finds the hinge and the lag that trying every pair finds, and pays for it', () => {
  const found = fit(gappy, {
    ...FULL,
    hinge: 'best',
    regressors: [{ ...slow, lags: [0, 12] }, fast],
  })
  const { hinge, lag } = cases.best
  expect([found.hinge.month, found.coefficients[0].lag]).toEqual([hinge, lag])
  expect(found.hinge.plausible.from).toBeLessThan(cases.hinge)
  expect(found.hinge.plausible.to).toBeGreaterThan(cases.hinge)

  const given = fit(gappy, { ...FULL, hinge, regressors: [{ ...slow, lags: [lag, lag] }, fast] })
  expectClose(valuesOf(found), valuesOf(given), 1e-12)
  expect(reachOf(found.slopes[2])).toBeGreaterThan(1.1 * reachOf(given.slopes[2]))
  expect(found.slopes[2].pValue).toBeGreaterThan(2 * given.slopes[2].pValue)
  expect(found.coefficients[0].pValue).toBeGreaterThan(2 * given.coefficients[0].pValue)
})

/** Two waves a quarter cycle apart, whose phase wanders as the QBO's does. */
const waves = [Math.sin, Math.cos].map((wave, i) =>
  regressor(
    `wave${i}`,
    cases.slow.map((_, row) => wave(row / 4.5 + Math.sin(row / 23))),
    { lags: [0, 12] },
  ),
)
const lagged = ({ series }, row, lag) => series.values[row + cases.lead - lag]

test.each([
  [3, 8],
  [10, 1],
  [7, 12],
])('two waves that could make up for each other are found at lags %d and %d', (one, other) => {
  const series = record(
    360,
    (row) => cycle(row) + lagged(waves[0], row, one) + lagged(waves[1], row, other),
  )
  expect(fit(series, { regressors: waves }).coefficients.map(({ lag }) => lag)).toEqual([
    one,
    other,
  ])
})

test('a coefficient that hangs on another’s doubtful lag says so', () => {
  const [searched, given] = [waves[0], { ...waves[1], lags: [0, 0] }]
  const under = (noise) =>
    record(
      360,
      (row) => lagged(searched, row, 3) + lagged(given, row, 0) + noise * Math.sin(row ** 2),
    )
  expect(said(fit(under(4), { regressors: [searched, given] }))['swayed-by-lag']).toContain(
    '"wave1"',
  )
  expect(said(fit(under(0.01), { regressors: [searched, given] }))).not.toHaveProperty(
    'swayed-by-lag',
  )
})

test('an eruption is no outlier to a model that has it, nor to its robust search', () => {
  const veil = regressor(
    'veil',
    cases.slow.map((_, row) => Math.max(0, row - 200) * Math.exp((200 - row) / 4) || 0),
  )
  const series = record(
    360,
    (row) => cycle(row) + 4 * lagged(veil, row, 6) + Math.sin(row ** 2) / 10,
  )
  expect(fit(series, {}).outliers.length).toBeGreaterThan(3)
  const result = fit(series, { regressors: [{ ...veil, lags: [0, 12] }] }, { robust: true })
  expect([result.outliers, result.coefficients[0].lag]).toEqual([[], 6])
  expect(result.coefficients[0].value).toBeCloseTo(4, 1)
})

test('a searched hinge can lie in a gap', () => {
  const series = record(360, (row) =>
    row >= 150 && row < 210 ? NaN : cycle(row) + Math.max(0, row - 179) / 120,
  )
  const result = fit(series, { hinge: 'best' })
  expect(result.hinge.month - START).toBe(179)
  expectClose(valuesOf(result), [0, 1, 1], 1e-9)
})

test('a search for one term widens the interval of another that it moves', () => {
  const arch = regressor(
    'arch',
    cases.slow.map((_, row) => Math.sin(row / 110)),
  )
  const found = fit(gappy, { hinge: 'best', regressors: [arch] })
  const given = fit(gappy, { hinge: found.hinge.month, regressors: [arch] })
  expect(reachOf(found.coefficients[0])).toBeGreaterThan(1.1 * reachOf(given.coefficients[0]))
})

test('a regressor’s scattered gaps cost a search no more months than they cost its lag', () => {
  const holed = regressor(
    'holed',
    cases.slow.map((value, row) => (row % 13 === 6 ? NaN : value)),
  )
  const [found, given] = [
    [0, 12],
    [5, 5],
  ].map((lags) => fit(complete, { ...FULL, regressors: [{ ...holed, lags }, fast] }))
  expectClose(valuesOf(found), valuesOf(given), 1e-12)
  expect(said(found)).toEqual(said(given))
})

test('a chosen lag gets the months that only other lags lack', () => {
  const late = regressor(
    'late',
    cases.slow.map((value, row) => (row < cases.lead ? NaN : value)),
  )
  const [found] = fit(complete, { ...FULL, regressors: [{ ...late, lags: [0, 12] }, fast] }).slopes
  expect(found.monthsObserved).toBe(360 - 5)
})

test('the allowance for a search has its known limits', () => {
  const normal = { scale: 1, degreesOfFreedom: 1e7, bias: 0 }
  const tail = 0.0026997961
  // Two unrelated tests: Φ(3) (1 − Φ(3)) for each sign.
  expect(chanceAfterSearch(normal, [[Math.PI / 2]], 3)).toBeCloseTo(tail + tail * (1 - tail / 2), 6)
  // A smooth path of length 2: Davies's 2 exp(−9/2) / π.
  const smooth = [new Array(1000).fill(0.002)]
  expect(chanceAfterSearch(normal, smooth, 3)).toBeCloseTo(tail + (2 * Math.exp(-4.5)) / Math.PI, 6)
  expect(chanceAfterSearch(normal, smooth, halfWidthAfterSearch(normal, smooth, 0.9))).toBeCloseTo(
    0.1,
    6,
  )
})

test.each(['all', 'JJA'])('an adjustment’s error reaches every term, for %s', (season) => {
  // An error in the shape of the step, of 3 K, is all in the step's size.
  const adjustmentError = ({ times, values }) =>
    Math.abs(
      3 *
        dot(
          values,
          times.map((time) => Number(time >= cases.step)),
        ),
    )
  const [raw, adjusted] = [undefined, adjustmentError].map((own) =>
    fit(complete, FULL, { season, adjustmentError: own }),
  )
  const errors = [...adjusted.slopes, ...adjusted.coefficients].map(
    ({ adjustmentSe }) => adjustmentSe,
  )
  expectClose(errors, [0, 0, 0, 0, 0, 3], 1e-9)
  expect(reachOf(adjusted.coefficients[2])).toBeGreaterThan(
    Math.max(1.96 * 3, reachOf(raw.coefficients[2])),
  )
})

test('values with no noise give their terms back, and no p-value', () => {
  const series = record(
    360,
    (row) => cycle(row) + Math.max(0, row - 200) / 120 - 3 * cases.slow[row + cases.lead - 7],
  )
  const result = fit(series, { hinge: 'best', regressors: [{ ...slow, lags: [0, 12] }] })
  expect([result.hinge.month - START, result.coefficients[0].lag]).toEqual([200, 7])
  expectClose(valuesOf(result), [0, 1, 1, -3], 1e-9)
  expect([result.slopes[0].pValue, result.coefficients[0].pValue]).toEqual([null, null])
})

test('contributions add up to the values less one normal for each calendar month', () => {
  const { anomalies, line, terms, residuals } = fit(gappy, FULL).contributions()
  expect(terms.map(({ name }) => name)).toEqual(['slow', 'fast', 'steps'])
  const sums = residuals.map((residual, row) =>
    terms.reduce((sum, { values }) => sum + values[row], residual + line[row]),
  )
  expectClose(sums, anomalies.values, 1e-9)
  const normals = gappy.values.map((value, row) => value - anomalies.values[row])
  const distinct = new Set(
    Array.from(normals, (normal, row) =>
      Number.isNaN(normal) ? null : `${row % 12} ${normal.toFixed(6)}`,
    ),
  )
  expect(distinct.size).toBe(12 + 1)
  const steps = terms[2].values.filter((value) => !Number.isNaN(value))
  expect(steps.at(-1) - steps[0]).toBeCloseTo(cases.full.step, 9)
})

test('a rising regressor’s contribution rises within each year too', () => {
  const rising = regressor(
    'rising',
    cases.slow.map((_, row) => (row / 100) ** 2),
  )
  const series = record(360, (row) => cycle(row) + rising.series.values[row + cases.lead])
  const [{ values }] = fit(series, { regressors: [rising] }).contributions().terms
  const rises = values.slice(1).map((value, row) => value - values[row])
  expectClose(
    rises,
    rises.map((_, row) => (2 * (row + cases.lead) + 1) / 1e4),
    2e-3,
  )
})

test('the triangle has every pair of years ten apart, each a fit of its own', () => {
  const cells = trendTriangle(gappy, 'all', FULL, settings())
  expect(cells).toHaveLength((20 * 21) / 2)
  const cell = cells.find(({ firstYear, lastYear }) => firstYear === 1975 && lastYear === 1990)
  expect(cell.value).toBeCloseTo(cases.from1975to1990.trend, 9)
  const empty = cells.find(({ firstYear, lastYear }) => firstYear === 1976 && lastYear === 1986)
  expect(empty).toMatchObject({ value: null, warnings: [{ code: 'too-few-data' }] })
})

test.each([
  ['Oct-Jan', 'ONDJ'],
  ['ondj', 'ONDJ'],
  ['december – February', 'DJF'],
  ['11-3', 'NDJFM'],
  ['Jul-Jul', 'Jul'],
  ['Jul-Jun', 'JASONDJFMAMJ'],
  ['may', 'May'],
  ['MA', 'MA'],
  ...['J', 'OD', 'Oct-', '13', 'Oct-Nov-Dec', 'JFMAMJJASONDJ', ''].map((text) => [text, undefined]),
])('the season "%s" is %s', (text, season) => expect(parseSeason(text)).toBe(season))

test('a run of months needs two thirds of them', () => {
  // Each October to January lacks its first so many months.
  const lacking = (months) =>
    record(360, (row) => ((row + 3) % 12 < months ? NaN : cycle(row) + row / 120))
  expect(estimateSeasonTrend(lacking(1), 'ONDJ', settings()).slope).toBeCloseTo(1, 9)
  expect(estimateSeasonTrend(lacking(2), 'ONDJ', settings()).slope).toBeNull()
})
