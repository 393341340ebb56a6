import { describe, expect, it } from 'vitest'
import { seededRandom } from '@core/random'
import { monthlySeries } from '@core/series/series'
import { countPresent, mean } from '@core/statistics'
import { borrowMonths } from '@core/witnesses/borrow'
import { borrowHidden, chanceOfSharedGap } from '@core/witnesses/witnessed'
import { rms, sharingWeather } from './support'

const MONTHS = 480
const without = (values, from, to) => values.slice().fill(NaN, from, to)
const missed = (borrowed, truth) => borrowed.map((value, row) => value - truth[row])

describe('borrowing months', () => {
  it('fills inside the record only, with the error of the algebra', () => {
    const [truth, witness] = sharingWeather([0.2, 0.2], 1200)
    const own = truth.map((value, row) => (row < 5 || row > 1190 || row % 5 === 2 ? NaN : value))
    const { values, errors } = borrowMonths(own, [witness])
    expect([...values.keys()].filter((row) => !Number.isNaN(values[row]))).toEqual(
      [...own.keys()].filter((row) => row >= 5 && row <= 1190 && row % 5 === 2),
    )
    const expected = Math.sqrt(0.04 + 0.04 / 1.04)
    expect(rms(missed(values, truth))).toBeCloseTo(expected, 1)
    expect(mean(errors)).toBeCloseTo(expected, 1)
  })

  it('takes the level from the record, whatever breaks and trends lie elsewhere', () => {
    const [own, near, far] = sharingWeather([0.1, 0.1, 0.1], MONTHS)
    const truth = own.map((value, row) => value + (row < 300 ? 0 : 2))
    const witnesses = [
      near.map((value, row) => value + (row < 150 ? 0 : -3)),
      without(far, 60, 160).map((value, row) => value + row / 200),
    ]
    for (const from of [100, 200, 340]) {
      const { values } = borrowMonths(without(truth, from, from + 12), witnesses)
      expect(countPresent(values)).toBe(12)
      expect(Math.abs(mean(missed(values, truth)))).toBeLessThan(0.2)
    }
  })

  it('borrows nothing from a weak witness, nor a witness’s gross error', () => {
    const [truth, weak, good] = sharingWeather([0.2, 2.5, 0.2], MONTHS)
    const own = without(truth, 100, 103)
    expect(countPresent(borrowMonths(own, [weak]).values)).toBe(0)
    good[101] += 50
    const { values } = borrowMonths(own, [good])
    expect([...values.subarray(100, 103)].map(Number.isNaN)).toEqual([false, true, false])
  })
})

describe('borrowing hidden months', () => {
  const [truth, other] = sharingWeather([0.1, 0.1], MONTHS)
  const own = without(truth, 50, 60)
  const hidden = new Set([200, 201, 202, 300])
  const borrowed = (values, kind, witness) =>
    borrowHidden(
      { series: monthlySeries(0, values), witnesses: [{ kind, values: witness }] },
      hidden,
      seededRandom(1),
    ).values

  it('learns nothing from them', () => {
    const changed = own.map((value, row) => (hidden.has(row) ? value + 1 : value))
    expect(countPresent(borrowed(own, 'neighbour', other))).toBe(14)
    expect(borrowed(changed, 'neighbour', other)).toEqual(borrowed(own, 'neighbour', other))
  })

  it('hides the other hour as often as real gaps take it', () => {
    expect(chanceOfSharedGap(own, without(other, 50, 54))).toBeCloseTo(0.4, 12)
    expect(borrowed(own, 'hour', other)[300]).not.toBeNaN()
    expect(borrowed(own, 'hour', without(other, 50, 60))[300]).toBeNaN()
    expect(borrowed(truth, 'hour', other)[300]).toBeNaN()
    expect(borrowed(truth, 'dataset', other)[300]).not.toBeNaN()
  })
})
