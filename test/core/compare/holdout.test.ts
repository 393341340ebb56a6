import { describe, expect, test } from 'vitest'
import { planHoldout, rowsToHide, runHoldout, STRETCHES } from '@core/compare/holdout'
import { observedPartOf } from '@core/compare/parts'
import { rankMethods } from '@core/compare/ranking'
import { seededRandom } from '@core/random'
import { findGaps } from '@core/series/series'
import { lacksSharedData } from '../../support/shared-data'
import { maunaLoa } from '../../support/real-series'
import { fitOf, plain, simulated, without } from './support'

function rank(series, methods, runs) {
  const plan = planHoldout(observedPartOf(series), methods, 1)
  return rankMethods(Array.from({ length: runs }, (_, run) => runHoldout(plan, run)))
}

function lengthsHidden(series, run) {
  const record = observedPartOf(series)
  const hidden = rowsToHide(record, seededRandom(run))
  expect([...hidden].some((row) => Number.isNaN(record.values[row]))).toBe(false)
  expect(hidden.has(0) || hidden.has(record.times.length - 1)).toBe(false)
  expect(hidden.size).toBeGreaterThanOrEqual(0.1 * record.values.filter(Number.isFinite).length)
  return findGaps(record.times.map((_, row) => (hidden.has(row) ? NaN : 0))).map(
    (gap) => gap.length,
  )
}

const commonest = (items) =>
  items.toSorted(
    (a, b) => items.filter((x) => x === b).length - items.filter((x) => x === a).length,
  )[0]

describe('what is hidden', () => {
  const overRuns = (series) =>
    Array.from({ length: 30 }, (_, run) => lengthsHidden(series, run)).flat()

  test('has the length of the record’s own gaps', () => {
    expect(commonest(overRuns(without(simulated(), (row) => row >= 100 && row < 107)))).toBe(7)
  })

  test('is single values where nothing is missing', () => {
    expect(commonest(overRuns(simulated()))).toBe(1)
  })

  test('follows the long spacings of uneven times', () => {
    const times = Float64Array.from(
      { length: 240 },
      (_, i) => i + 0.1 * Math.sin(i) + (i > 99 ? 5 : 0),
    )
    expect(commonest(overRuns({ ...simulated(), axis: 'number', times }))).toBe(5)
  })
})

describe('the ranking', () => {
  const column = (values) => Float64Array.from({ length: STRETCHES }, (_, i) => values[i] ?? 0)
  const score = (squares) => ({ squares: column(squares), trendChange: 4 })
  const runWith = (...scores) => ({ hidden: column([1, 1, 1, 1, 1]), scores })
  const best = score([4, 4, 4, 4, 4])
  const [worse, alike] = [score([5, 6, 4.5, 7, 5.5]), score([5, 2, 4.5, 7, 2.5])]

  // With one value in each stretch it is a paired t test. R: t.test(c(1, 2, 0.5, 3, 1.5))$conf.int
  // and t.test(c(1, -2, 0.5, 3, -1.5))$conf.int.
  test.each([1, 50])(
    'has R’s interval, which %i repeats of the same run do not narrow',
    (repeats) => {
      const { methods } = rankMethods(Array(repeats).fill(runWith(worse, best, alike)))
      const [third, first, second] = methods.map(({ standing }) => standing)
      expect(first).toMatchObject({ rank: 1, rmse: 2, trendChange: 2 })
      expect(second).toMatchObject({ rank: 2, tiedWithBest: true })
      expect(second.rmseLow ** 2 - 4).toBeCloseTo(-2.30650107701435, 9)
      expect(third).toMatchObject({ rank: 3, tiedWithBest: false, tiedWithPrevious: true })
      expect(third.rmseLow ** 2 - 4).toBeCloseTo(0.40580580595001, 9)
      expect(third.rmseHigh ** 2 - 4).toBeCloseTo(2.79419419404999, 9)
    },
  )

  test('scores all methods on the same runs, and leaves out one that mostly fails', () => {
    const never = { refusal: 'Never.' }
    const whole = runWith(best, worse, never)
    const ranking = rankMethods([whole, runWith(score([900]), { refusal: 'Once.' }, never), whole])
    expect(ranking).toMatchObject({ runsScored: 2, valuesHidden: 10 })
    expect(ranking.methods).toMatchObject([
      { standing: { rank: 1, rmse: 2 }, runsFailed: 0 },
      { standing: { rank: 2 }, runsFailed: 1, failure: 'Once.' },
      { standing: null, runsFailed: 3 },
    ])
    expect(() => rankMethods([runWith(never)])).toThrow(/cannot be ranked.*Never/)
  })

  test('does not let a method see the hidden values', () => {
    // No method can restore independent noise of 1, though this one passes through what it is shown.
    const { methods } = rank(simulated({ noise: 1 }), [plain('stl', { trendWindow: 5 })], 10)
    expect(methods[0].standing.rmse).toBeGreaterThan(1)
  })

  test('needs enough observations', () => {
    expect(() =>
      rank(
        without(simulated(), (row) => row > 10),
        [plain('auto')],
        5,
      ),
    ).toThrow(/needs 20/)
  })
})

describe.each([
  { name: 'a simulated series', load: simulated, skip: false },
  { name: 'Mauna Loa', load: maunaLoa, skip: lacksSharedData },
])('$name with 60% of the months removed', ({ load, skip }) => {
  test.skipIf(skip)('linear filling flattens the season, and is ranked last', () => {
    const random = seededRandom(1)
    const sparse = without(load(), () => random.uniform() < 0.6)
    const names = ['linear-stl', 'bayes', 'asdhr']
    const full = fitOf(load(), 'stl').numbers.seasonalSd
    const [linear, ...others] = names.map((name) => fitOf(sparse, name).numbers.seasonalSd / full)
    expect(linear).toBeLessThan(0.85)
    for (const kept of others) expect(Math.abs(kept - 1)).toBeLessThan(0.03)

    const { methods } = rank(
      sparse,
      names.map((name) => plain(name)),
      8,
    )
    expect(methods[0].standing).toMatchObject({ rank: 3, tiedWithPrevious: false })
  })
})
