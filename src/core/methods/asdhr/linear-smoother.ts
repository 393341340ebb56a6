import type { Pass } from './filter'
import { zeros } from './kernels'

/** A fit as a linear operator: its gains applied to other values, with no covariances to update. */
export class LinearSmoother {
  private readonly pass: Pass
  private readonly state: number[]
  private readonly score: number[]
  private readonly estimate: number[]

  constructor(pass: Pass) {
    this.pass = pass
    this.state = zeros(pass.model.size)
    this.score = zeros(pass.model.unknowns)
    this.estimate = zeros(pass.model.unknowns)
  }

  /** Replaces each value by its residual over its noise variance, or by zero if its row is missing. */
  toResiduals(values: Float64Array): void {
    this.state.fill(0)
    this.score.fill(0)
    this.forward(values, null)
    this.backward(values, null)
  }

  /**
   * The weights on the values that give `trendWeights · trend`. The posterior covariance is
   * symmetric, so they are the fit to zeros when the weights push on the trend as forces.
   * `unknownWeights` adds a weighted sum of the unknowns.
   */
  transposeTrend(trendWeights: Float64Array, unknownWeights: number[] = []): Float64Array {
    const { dynamics, model } = this.pass
    const { times, firstRow } = model.sample
    const early = zeros(model.size)
    for (let row = 0; row < firstRow; row++) {
      early[0] += trendWeights[row]
      dynamics.setStep(times[row] - times[row + 1])
      dynamics.retreat(early)
    }
    const forces = (row: number, state: number): number =>
      (state === 0 ? trendWeights[row] : 0) + (row === firstRow ? early[state] : 0)
    const weights = new Float64Array(times.length)
    this.state.fill(0)
    this.score.fill(0)
    unknownWeights.forEach((weight, j) => (this.score[j] = weight))
    this.forward(weights, forces)
    this.backward(weights, forces)
    return weights.map((residual) => 0 - residual)
  }

  /** Turns values into innovations, and estimates the unknowns. */
  private forward(values: Float64Array, forces: Forces | null): void {
    const { state, score } = this
    const { dynamics, model, history } = this.pass
    const { size, unknowns, loadings } = model
    const { times, firstRow } = model.sample
    const { gains, innovations, precisions, moments } = history
    values.fill(0, 0, firstRow)
    for (let row = firstRow; row < times.length; row++) {
      if (row > firstRow) {
        dynamics.setStep(times[row] - times[row - 1])
        dynamics.advance(state)
      }
      let surprise = precisions[row] === 0 ? 0 : values[row]
      for (let i = 0; i < size; i++) surprise -= loadings[row * size + i] * state[i]
      for (let i = 0; i < size; i++) state[i] += gains[row * size + i] * surprise
      for (let j = 0; j < unknowns; j++) {
        score[j] -= innovations[row * (unknowns + 1) + j] * surprise * precisions[row]
      }
      values[row] = surprise
      if (!forces) continue
      for (let i = 0; i < size; i++) {
        const force = forces(row, i)
        if (force === 0) continue
        const at = row * size * (size + unknowns + 1) + i
        for (let j = 0; j < size; j++) state[j] += force * moments[at + j * size]
        for (let j = 0; j < unknowns; j++) score[j] += force * moments[at + (size + j) * size]
      }
    }
    this.pass.unknowns.solve(score, this.estimate)
  }

  /** Turns innovations into weighted residuals. */
  private backward(values: Float64Array, forces: Forces | null): void {
    const { state: pull, estimate } = this
    const { dynamics, model, history } = this.pass
    const { size, unknowns, loadings } = model
    const { times, firstRow } = model.sample
    const { gains, innovations, precisions } = history
    pull.fill(0)
    for (let row = times.length - 1; row >= firstRow; row--) {
      if (forces) for (let i = 0; i < size; i++) pull[i] += forces(row, i)
      let error = values[row]
      for (let j = 0; j < unknowns; j++)
        error += innovations[row * (unknowns + 1) + j] * estimate[j]
      error *= precisions[row]
      for (let i = 0; i < size; i++) error -= gains[row * size + i] * pull[i]
      for (let i = 0; i < size; i++) pull[i] += loadings[row * size + i] * error
      values[row] = error
      if (row === firstRow) break
      dynamics.setStep(times[row] - times[row - 1])
      dynamics.retreat(pull)
    }
  }
}

type Forces = (row: number, state: number) => number
