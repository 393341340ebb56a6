import { describe, expect, test } from 'vitest'
import { observedPartOf } from '@core/compare/parts'
import { appliesTo, diagnose, DIAGNOSTIC_NAMES } from '@core/diagnostics/diagnose'
import { figureSvg } from '@shared/export/figure-svg'
import { comparisonReport } from '@shared/reports/compare/comparison'
import { methodListWords, parseMethodList } from '@shared/reports/compare/method-list'
import { diagnosticReport } from '@shared/reports/diagnostics/diagnostic-report'
import { fitOf, plain, simulated, without } from '../core/compare/support'
import { expectClose } from '../support/close'

const series = without(simulated(), (row) => row >= 100 && row < 107)
const loaded = {
  ...{ series, title: 'Simulated', subtitle: '', label: 'Value', unit: 'm', changeUnit: 'm' },
  intervalLimits: [],
  subject: { record: { history: [] } },
  ...{ simulated: true, notes: [], sources: [], commandWords: ['x'], parameters: {}, warnings: [] },
}

function expectDrawn(report, exhibit) {
  const svg = figureSvg(report, exhibit, { figureWidth: 89 }, '')
  expect(svg, exhibit.name).toContain('<path')
  expect(svg, exhibit.name).not.toMatch(/NaN|undefined/)
  expect(exhibit.table().rows.length, exhibit.name).toBeGreaterThan(0)
}

describe('a list of methods', () => {
  test('keeps commas and colons inside settings, and reads back what it writes', () => {
    const text = 'auto,asdhr:periods=12,6:at=1995-06-21T12:30,1996-01:log,asdhr:periods=none'
    const methods = parseMethodList(text, {})
    expect(methods).toEqual([
      plain('auto'),
      plain('asdhr', { periods: '12,6', at: '1995-06-21T12:30,1996-01', log: true }),
      plain('asdhr', { periods: 'none' }),
    ])
    expect(methodListWords(methods)).toEqual(['--method', text])
  })

  test('gives a plain flag to those that take it, unless they set it themselves', () => {
    expect(parseMethodList('stl,bayes,stl:robust=false', { robust: true })).toEqual([
      plain('stl', { robust: true }),
      plain('bayes'),
      plain('stl', { robust: false }),
    ])
  })

  test.each([
    ['auto,baeys', {}, /no method "baeys"/],
    ['bayes:robust', {}, /not a setting of bayes/],
    ['bayes:order', {}, /needs a value/],
    ['stl:trend-window=20', {}, /odd number/],
    ['bayes,asdhr', { robust: true }, /not an option of any method/],
  ])('refuses %s', (text, shared, sentence) => {
    expect(() => parseMethodList(text, shared)).toThrow(sentence)
  })
})

test('a comparison draws around a failure, a forecast and a multiplicative fit', () => {
  const fits = [
    fitOf(series, 'stl', { period: 500 }),
    fitOf(series, 'bayes', { forecast: 3 }),
    fitOf(series, 'stl', { log: true }),
  ]
  const ends = [undefined, undefined, { start: 2, end: 3 }]
  const report = comparisonReport(
    { loaded, record: observedPartOf(series), fits },
    { trend: {}, reference: 0, ends },
  )
  for (const exhibit of report.exhibits) expectDrawn(report, exhibit)
  expect(report.parameters.reference).toBe(2)

  const { rows } = report.exhibits[1].table()
  const [bayes, stl] = ['bayes', 'stl'].map((name) => rows.filter(({ method }) => method === name))
  expect([bayes.length, stl.length]).toEqual([243, 240])
  const differences = fits[2].decomposition.trend.map(
    (value, i) => value - fits[1].decomposition.trend[i],
  )
  expectClose(
    stl.map((row) => row.trendDifference),
    differences,
    0,
  )
  expect([...stl.keys()].filter((row) => stl[row].provisional)).toEqual([0, 1, 237, 238, 239])
})

test.each(DIAGNOSTIC_NAMES)('%s has a figure and a table', (name) => {
  const method = ['loess-stl', 'asdhr', 'bayes'].find((candidate) => appliesTo(name, candidate))
  const report = diagnosticReport({
    loaded,
    diagnosis: diagnose(observedPartOf(series), plain(method), name),
  })
  expectDrawn(report, report.exhibits[0])
})

test.each([false, true])('a forecast’s band is that of the simulated noise, with log %s', (log) => {
  const diagnosis = diagnose(
    observedPartOf(series),
    plain('asdhr', { log, at: '2010-06' }),
    'forecast',
  )
  const { rows } = diagnosticReport({ loaded, diagnosis }).exhibits[0].table()
  const truth = 50 + 0.01 * 243 + 5 * Math.cos((2 * Math.PI * 5) / 12)
  expect(rows.map(({ time }) => time)).toEqual(['2010-06'])
  expectClose([rows[0].forecastLow, rows[0].forecastHigh], [truth - 0.59, truth + 0.59], 0.2)
})
