// What the witnesses say of each station, once its breaks so far are taken out.
import { product } from '../numerics/dense'
import { calendarMeans } from '../series/calendar-means'
import { dot, mean } from '../statistics'
import { contrastsOf, longRunVariance, meanSquare, noisySpells } from './contrasts'
import { krigeLevel, levelPrecision, spikesOf, type KrigedLevel } from './level-kriging'
import { modesOf, partialProfiles, verticalNoise, type Mode, type PartialProfile } from './modes'
import type { Search } from './search-state'
import { fitPrecision, seasonalVariances, type ModeSeries, type Precision } from './precision'
import { adjustedAnomalies, type Anomalies, type Station } from './station'
import { curveOf } from './track'

/** What is learned of the weather. It changes little from round to round. */
export interface Noise {
  modes: Mode[]
  precisions: Precision[]

  partial(observed: number[]): PartialProfile
}

/** The likelihood of a change in the sunlit bias, month by month. */
export interface HourEvidence {
  weights: Float64Array
  scores: Float64Array
}

export interface Testimony {
  noise: Noise
  /** For each mode. */
  series: ModeSeries[]
  /** For each station. */
  stations: StationTestimony[]
}

export interface StationTestimony {
  /** For each mode. */
  hours: HourEvidence[]
  sun: Float64Array
  /** For each month, whether it has a value, and whether others predict that well enough to witness. */
  observed: boolean[]
  witnessed: boolean[]
  /** Whether it has two hours that differ in sunlight. */
  contrasted: boolean[]
}

/** Of a station's month-to-month variance, what witnesses must explain: a correlation of 0.6. */
const LEAST_EXPLAINED = 0.35
/** Of the variance that is expected of a station with no other present. */
const NEARLY_ALONE = 0.85
/** The least difference in sunlight between two hours, over the year, that is worth a comparison. */
const LEAST_CONTRAST = 0.1

function withoutReferenceSteps({ reference, months }: Search, anomalies: Anomalies[]): void {
  if (!reference?.steps.length) return
  const rows = reference.steps.map(({ row }) => row)
  anomalies[0].mean.forEach((_, level) => {
    const bias = curveOf(
      months,
      rows,
      reference.steps.map((step) => step.mean[level]),
    )
    const centre = mean(bias)
    for (const own of anomalies) {
      for (let t = 0; t < months; t++) own.mean[level][t] -= bias[t] - centre
    }
  })
}

function krigeWithoutSpikes(series: Float64Array[], precision: Float64Array): KrigedLevel {
  const kriged = krigeLevel(series, precision)
  const spikes = kriged.residuals.map(spikesOf)
  if (spikes.every(({ length }) => length === 0)) return kriged
  spikes.forEach((rows, s) => rows.forEach((row) => (series[s][row] = NaN)))
  return krigeLevel(series, precision)
}

function predictionsOf(completed: Float64Array, residuals: Float64Array): Float64Array {
  const predictions = completed.slice()
  for (let t = 0; t < predictions.length; t++) predictions[t] -= residuals[t] || 0
  return predictions
}

/** The amount of each mode in profiles that may lack levels. `rest` is added, with no gaps. */
function inModes(
  { modes, partial }: Pick<Noise, 'modes' | 'partial'>,
  profiles: Float64Array[],
  rest?: Float64Array[],
): { values: Float64Array[]; information: Float64Array[] } {
  const months = profiles[0].length
  const [values, information] = [0, 1].map(() => modes.map(() => new Float64Array(months)))
  const [now, observed] = [new Float64Array(profiles.length), [] as number[]]
  for (let t = 0; t < months; t++) {
    observed.length = 0
    for (let level = 0; level < profiles.length; level++) {
      if (!Number.isNaN(profiles[level][t])) now[observed.push(level) - 1] = profiles[level][t]
    }
    const part = observed.length < profiles.length ? partial(observed) : null
    for (let c = 0; c < modes.length; c++) {
      values[c][t] = product(part ? part.weights[c] : modes[c].weights, 0, now, 0, observed.length)
      information[c][t] = part ? part.information[c] : 1
    }
  }
  rest?.forEach((own, level) =>
    modes.forEach(({ weights }, c) => {
      for (let t = 0; t < months; t++) values[c][t] += weights[level] * own[t]
    }),
  )
  return { values, information }
}

function hourEvidenceOf(
  noise: Pick<Noise, 'modes' | 'partial'>,
  { launches, firstMonth }: Station,
  { hourDifferences, sun }: Anomalies,
  adjusted: boolean,
): HourEvidence[] {
  const evidence = noise.modes.map(() => ({ weights: sun.map(() => 0), scores: sun.map(() => 0) }))
  hourDifferences.forEach((profiles, other) => {
    const contrast = launches[other + 1].sun.map((own, month) => own - launches[0].sun[month])
    if (Math.sqrt(dot(contrast, contrast) / 12) < LEAST_CONTRAST) return
    const { values, information } = inModes(noise, profiles)
    evidence.forEach(({ weights, scores }, c) => {
      const scaled = values[c].map((value, t) => value / Math.sqrt(information[c][t]))
      for (const row of spikesOf(scaled)) scaled[row] = NaN
      const seasons = seasonalVariances([scaled], firstMonth).map((own) => (1 + 2 * own) / 3)
      const spells = noisySpells(scaled)
      const evened = scaled.map((value, t) => value / Math.sqrt(spells[t]))
      // Every further hour is set against the same first one, whose noise they share.
      const variance = (longRunVariance([evened], adjusted).value * launches.length) / 2
      if (!(variance > 0)) return
      scaled.forEach((value, t) => {
        if (Number.isNaN(value)) return
        const month = (t + firstMonth) % 12
        const weight = contrast[month] / (variance * seasons[month] * spells[t])
        weights[t] += weight * contrast[month] * information[c][t]
        scores[t] += weight * values[c][t]
      })
    })
  })
  return evidence
}

/** In each month, the share of a station's variance that the others explain, averaged over its levels. */
function explainedShares(
  { variances, launches }: Station,
  s: number,
  levels: KrigedLevel[],
): Float64Array {
  const months = levels[0].residuals[s].length
  const [sums, counts] = [new Float64Array(months), new Float64Array(months)]
  levels.forEach((level, at) => {
    const expected = level.variances[s]
    // A station with good neighbours must not keep their credit in the years before them.
    const most = launches.some(({ reference }) => reference[at])
      ? Infinity
      : NEARLY_ALONE * level.alone[s]
    const scaled = level.residuals[s].map((value, t) => value / Math.sqrt(expected[t]))
    const left = meanSquare(contrastsOf(scaled, 1)).value / variances[at]
    for (let t = 0; t < months; t++) {
      if (Number.isNaN(left * expected[t])) continue
      if (expected[t] < most) sums[t] += Math.max(0, 1 - left * expected[t])
      counts[t]++
    }
  })
  return sums.map((sum, t) => sum / counts[t])
}

/** Half the way, as its neighbours move too. */
function moveTowardNeighbours(station: Station, s: number, levels: KrigedLevel[]): void {
  levels.forEach(({ residuals }, level) => {
    calendarMeans(residuals[s], station.firstMonth).forEach((left, month) => {
      station.offsets[level][month] += left / 2 || 0
    })
  })
}

/** `noise` is what is known of it, or else the most modes to learn it in. */
export function hearWitnesses(search: Search, noise: Noise | number, adjusted: boolean): Testimony {
  const known = typeof noise === 'number' ? null : noise
  const { stations, months, distances, network, reference } = search
  const anomalies = stations.map((station) => adjustedAnomalies(station, months))
  withoutReferenceSteps(search, anomalies)
  const atLevel = network.levels.map((_, level) => anomalies.map((own) => own.mean[level]))
  const byLevel = (search.levelPrecisions ??= atLevel.map((series) =>
    levelPrecision(series, distances),
  ))
  const levels = atLevel.map((series, level) => krigeWithoutSpikes(series, byLevel[level]))
  stations.forEach((station, s) => moveTowardNeighbours(station, s, levels))

  const learnModes = (most: number): Pick<Noise, 'modes' | 'partial'> => {
    const covariance = verticalNoise(levels.map(({ residuals }) => residuals))
    const modes = modesOf({ noise: covariance, ...search.sizes }, levels.length, most)
    return { modes, partial: partialProfiles(modes, covariance) }
  }
  const vertical = typeof noise === 'number' ? learnModes(noise) : noise
  const ofStations = stations.map((_, s) =>
    inModes(
      vertical,
      levels.map(({ residuals }) => residuals[s]),
      levels.map(({ completed, residuals }) => predictionsOf(completed[s], residuals[s])),
    ),
  )
  const series = vertical.modes.map((_, c) => ({
    values: ofStations.map(({ values }) => values[c]),
    information: ofStations.map(({ information }) => information[c]),
  }))
  const setting = {
    distances,
    adjusted,
    anchored: search.anchored,
    withReference: reference !== null,
    firstMonth: stations[0].firstMonth,
  }
  const precisions = known?.precisions ?? series.map((own) => fitPrecision(own, setting))
  return {
    noise: { ...vertical, precisions },
    series,
    stations: stations.map((station, s) => {
      const hours = hourEvidenceOf(vertical, station, anomalies[s], adjusted)
      const explained = Array.from(explainedShares(station, s, levels))
      return {
        hours,
        sun: anomalies[s].sun,
        observed: explained.map((_, t) =>
          levels.some(({ residuals }) => !Number.isNaN(residuals[s][t])),
        ),
        witnessed: explained.map((share) => share >= LEAST_EXPLAINED),
        contrasted: explained.map((_, t) => hours[0].weights[t] > 0),
      }
    }),
  }
}
