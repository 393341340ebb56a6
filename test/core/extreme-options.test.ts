import { describe, expect, test } from 'vitest'
import { attempt, isRefused } from '@core/attempt'
import { fitMethod } from '@core/compare/method-fit'
import { decompose, optionsOf } from '@core/methods/decompose'
import { findMethod, METHODS } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { simulatedPatterns, simulatedPool } from '@core/simulation/built-in'
import { runPiece, summarisePieces } from '@core/simulation/outcomes'
import { STUDIES } from '@core/simulation/studies/table'
import { trendOptions } from '@core/trends/estimate-trend'
import { withFlags } from '@shared/reports/command'
import { expectClose } from '../support/close'
import { refusal } from '../support/messages'
import { simulated, without } from './compare/support'

const SIZES = [5e-324, 1e-300, 1e-100, 1e-9, 1e9, 1e100, 1e300, Number.MAX_VALUE]

/** Each numeric option at its own limits and at sizes across all that a number can hold. */
function extremesOf(options) {
  return Object.entries(options).flatMap(([key, { kind, min, max }]) => {
    if (kind !== 'number' && kind !== 'numbers') return []
    // The longest forecast is long work, and no extreme of arithmetic.
    const limits = [min, key === 'forecast' ? 2000 : max].filter((end) => end !== undefined)
    return [...new Set([0, -1, NaN, Infinity, ...SIZES, ...limits])].flatMap((value) =>
      key === 'scanRange'
        ? [{ [key]: [value, 40] }, { [key]: [3, value] }]
        : [{ ...COMPANIONS[key], [key]: value }],
    )
  })
}

/** What an option needs beside it to have any effect. */
const COMPANIONS = {
  forecastStep: { forecast: 3 },
  polynomialDegree: { trendEstimator: 'polynomial' },
  stretchTrend: { stretches: '1995-06' },
  stretchHarmonic: { stretches: '1995-06' },
  stretchNoise: { stretches: '1995-06' },
}

const RAW = /NaN|Infinity|undefined|null|\[object/

/** What is wrong with the outcome of `work`: a raw error, a garbled message, or a number that is none. */
function faultOf(given, work) {
  const label = JSON.stringify(given, (_, value) =>
    typeof value === 'number' ? `${value}` : value,
  )
  try {
    const outcome = attempt(work)
    if (!isRefused(outcome)) {
      const { numbers, said } = outcome
      if (RAW.test(said)) return `${label}: ${said}`
      return numbers.every((one) => one === null || Number.isFinite(one))
        ? []
        : `${label}: ${numbers.slice(-12)}`
    }
    const text = withFlags(outcome.refusal)
    return RAW.test(text.replace(/, not ".*"/, '')) ? `${label}: ${text}` : []
  } catch (error) {
    return `${label}: ${error}`
  }
}

const monthly = without(simulated(), (row) => row >= 126 || row % 11 === 4)
const gappy = {
  ...monthly,
  times: monthly.times.slice(0, 126),
  values: monthly.values.slice(0, 126),
}
const uneven = {
  ...gappy,
  axis: 'date',
  times: gappy.times.map((month, row) => 30.4375 * (month - 12 * 1970) + 9 * Math.sin(row * row)),
}
const usualTrend = resolveOptions(trendOptions, {}, 'a trend')

describe.each(METHODS)('$name ends in a result or a clear error', (method) => {
  test.each([
    ['months', gappy],
    ['uneven dates', uneven],
  ])('at extreme options, on %s', (_, series) => {
    const faults = extremesOf(optionsOf(method)).flatMap((options) =>
      faultOf(options, () => {
        const fit = fitMethod(series, { name: method.name, options }, usualTrend)
        // A comparison keeps the refusal to itself.
        const { trend, seasonal, trendSe } = fit.decomposition ?? decompose(series, method, options)
        const { slope, ciLow, ciHigh, pValue } = fit.numbers
        return {
          numbers: [...trend, ...seasonal, ...(trendSe ?? []), slope, ciLow, ciHigh, pValue],
          said: [...fit.warnings, fit.reason].map((one) => (one ? withFlags(one.text) : '')).join(),
        }
      }),
    )
    expect(faults).toEqual([])
  })
})

test('asdhr’s time unit changes no estimate, or else is refused', () => {
  const trendOf = (timeUnit) =>
    decompose(gappy, findMethod('asdhr'), { timeUnit, trendOrder: 2 }).trend
  for (const unit of [1e-19, 1e19]) expectClose(trendOf(unit), trendOf(1), 1e-8)
  for (const unit of [1e-300, 1e-60, 1e60])
    expect(refusal(() => trendOf(unit))).toContain('or leave --time-unit out')
})

// A slow study has too many options to try one by one, and its own tests try their limits.
test.each(STUDIES.filter(({ slow }) => !slow))(
  'the study $name ends in a result or a clear error at extreme options',
  (study) => {
    const pool = simulatedPool()
    const record = study.needs.includes('mauna-loa') ? simulated() : undefined
    const materials = { pool, patterns: simulatedPatterns(), record }
    const quick = 'methods' in study.options ? { methods: 'loess-stl' } : {}
    const faults = extremesOf(study.options).flatMap((given) =>
      faultOf(given, () => {
        const options = resolveOptions(study.options, { ...quick, ...given }, study.name)
        const settings = study.settings(options, materials)
        const rows = [settings[0], settings.at(-1)].map((setting) =>
          summarisePieces(study, [runPiece(study, setting, { from: 0, to: 2 })]),
        )
        const numbers = []
        JSON.stringify([rows, study.details?.(options, materials)], (_, value) => {
          if (typeof value === 'number') numbers.push(value)
          return value
        })
        return { numbers, said: '' }
      }),
    )
    expect(faults).toEqual([])
  },
)
