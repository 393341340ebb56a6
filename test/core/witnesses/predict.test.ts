import { describe, expect, it } from 'vitest'
import { mean } from '@core/statistics'
import { predictFromWitnesses } from '@core/witnesses/predict'
import { rms, sharingWeather } from './support'

const network = (noises, seed = 1) => sharingWeather(noises, 2400, seed)

describe('predicting a series from witnesses', () => {
  it('finds the weights and errors of the algebra, with whoever is present', () => {
    const [own, close, far] = network([0.3, 0.5, 1])
    close.fill(NaN, 0, 800)
    const { anomalies, predicted, errors, blends } = predictFromWitnesses(own, [close, far])
    // Precisions 1, 4 and 1: weights 4/6 and 1/6, variance 1/6; or with the far one alone 1/2 and 1/2.
    const [alone, both] = blends
    expect(alone.weights[0]).toBe(0)
    expect(alone.weights[1]).toBeCloseTo(1 / 2, 1)
    expect(both.weights[0]).toBeCloseTo(4 / 6, 1)
    expect(both.weights[1]).toBeCloseTo(1 / 6, 1)
    expect(errors[0]).toBeCloseTo(Math.sqrt(0.09 + 1 / 2), 1)
    expect(errors[900]).toBeCloseTo(Math.sqrt(0.09 + 1 / 6), 1)
    const missed = anomalies.map((value, row) => value - predicted[row])
    expect(rms(missed.subarray(800))).toBeCloseTo(Math.sqrt(0.09 + 1 / 6), 1)
  })

  it('leaves a break in the difference, and out of the error', () => {
    const [own, witness] = network([0.1, 0.1])
    const stepped = own.map((value, row) => value + (row < 1200 ? 0 : 2))
    const { anomalies, predicted, errors } = predictFromWitnesses(stepped, [witness])
    const missed = anomalies.map((value, row) => value - predicted[row])
    expect(mean(missed.subarray(1200)) - mean(missed.subarray(0, 1200))).toBeCloseTo(2, 1)
    expect(errors[0]).toBeLessThan(0.2)
  })

  it('uses no witness that is unrelated, short, constant or empty, and takes copies', () => {
    const [own, short] = network([0.3, 0.1])
    const useless = [network([0], 2)[0], short.fill(NaN, 24), own.map(() => 5), own.map(() => NaN)]
    const none = predictFromWitnesses(own, useless)
    expect(none.shares).toEqual([0, 0, 0, 0])
    expect(none.predicted.every(Number.isNaN)).toBe(true)
    const { anomalies, predicted } = predictFromWitnesses(own, [...useless, own, own])
    expect(predicted[7]).toBeCloseTo(anomalies[7], 4)
  })
})
