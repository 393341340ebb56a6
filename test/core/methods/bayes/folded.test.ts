import { expect, test } from 'vitest'
import { foldedSize } from '@core/methods/bayes/folded'
import { modelOf } from '@core/methods/bayes/model'
import { decomposeWithFit } from '@core/methods/decompose'
import { counting } from '@core/methods/method'
import { findMethod } from '@core/methods/table'
import { seededRandom } from '@core/random'
import { dot } from '@core/statistics'

// Its numbers are checked against dense algebra in dense.test.ts.
const random = seededRandom(2)
const times = Float64Array.from({ length: 2192 }, (_, day) => day)
const values = times.map((day) =>
  day % 9 === 4 ? NaN : 10 * Math.sin(day / 58.13) + random.normal(),
)
const daily = { axis: 'date', times, values }

test('six years of days are solved with a small front, for every prior that is searched', () => {
  for (const smoothness of [0.1, 2192 ** 2]) {
    for (const stiffness of [0.1, 5 * 2192]) {
      const prior = { order: 2, smoothness, seasonalRigidity: stiffness / smoothness }
      expect(foldedSize(modelOf(values, 365), prior)).toBeLessThan(365 / 10)
    }
  }
})

test('their weights give the trend, and their passes are reported', () => {
  const passes = []
  const { fit } = decomposeWithFit(
    daily,
    counting(findMethod('bayes'), (pass) => passes.push(pass)),
  )
  expect(passes.slice(0, 20)).toEqual(Array.from({ length: 20 }, (_, i) => i + 1))
  const weights = times.map((day) => (day - 1095.5) / 1e6)
  const present = values.map((value) => value || 0)
  expect(dot(fit.transposeTrend(weights), present)).toBeCloseTo(dot(weights, fit.trend), 6)
})
