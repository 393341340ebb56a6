import { expect, test } from 'vitest'
import { fromJson, packDraws, toJson, unpackDraws } from '@main/library/packed-adjustments'

test('draws take two bytes each, and keep 15 bits of their term’s largest', () => {
  const largest = [900, 0, 0.002]
  const errors = largest.map((size, i) => ({
    ...{ sunlit: i === 2, shape: [1, 0.5], months: [24000] },
    steps: Float32Array.from({ length: 65 }, (_, k) => size * Math.cos(k)),
  }))
  const sunlight = Float32Array.from({ length: 288 }, (_, k) => k / 288)
  const packed = packDraws({ sunlight, errors })
  expect(packed.draws).toHaveLength(4 * 288 + 2 * 3 * 65)
  const read = unpackDraws(packed)
  expect(read.sunlight).toEqual(sunlight)
  errors.forEach(({ steps, ...term }, i) => {
    expect(read.errors[i]).toMatchObject(term)
    const worst = Math.max(...steps.map((step, k) => Math.abs(step - read.errors[i].steps[k])))
    expect(worst).toBeLessThanOrEqual(largest[i] / 2 ** 15)
  })
})

test('an error that is infinite or unknown stays so', () => {
  const findings = { errors: [Infinity, NaN, 0.1], smallestStep: null, name: 'notFinite' }
  expect(fromJson(toJson(findings))).toEqual(findings)
})
