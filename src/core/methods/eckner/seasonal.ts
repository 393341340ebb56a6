import { DataError } from '../../errors'
import { option, say, setting } from '../../message'
import { chain, SparseMap, type LinearMap } from './linear-map'
import { countUpTo, radiusHolding, tricube, type Nodes } from './nodes'

export interface SeasonSettings {
  period: number
  /** The season is estimated at this many even phases, the first of them at `origin`. */
  phases: number
  origin: number
  reach: number
  /** Of the rolling window; undefined for a fixed season. */
  width: number | undefined
}

/** The interpolated series at one phase, in each period where an observation is within reach. */
interface PhaseSamples {
  times: number[]
  /** The node at or before each sample, and how far toward the next one it lies. */
  nodes: number[]
  shares: number[]
}

const KNOTS_PER_WIDTH = 12
const LEAST_PERIODS = 3
const MOST_ENTRIES = 5e6
/** In phase steps. Times rounded in print still count as on their phase. */
const SNAP = 0.021

/** From rows to the seasonal at `targets`, by averaging at equal phase (the paper's equation 3.7). */
export function seasonalSmoother(
  nodes: Nodes,
  targets: Float64Array,
  season: SeasonSettings,
): LinearMap {
  const { period, phases, width } = season
  const samples = samplesByPhase(nodes.times, season)
  const sampled = samples.flatMap(({ times }, phase) => (times.length > 0 ? [phase] : []))
  const [first, last] = [nodes.times[0], nodes.times[nodes.times.length - 1]]
  const spacing = Math.max(period, (width ?? Infinity) / KNOTS_PER_WIDTH)
  const knots = 1 + Math.ceil((last - first) / spacing)
  checkSize(knots * phases)

  const averages = new SparseMap(nodes.times.length)
  for (let knot = 0; knot < knots; knot++) {
    const centre = first + ((last - first) * knot) / Math.max(1, knots - 1)
    for (const phase of sampled) addAverage(averages, nodes.trust, samples[phase], centre, width)
  }

  const lookUp = new SparseMap(knots * phases)
  for (const time of targets) {
    const along =
      knots === 1 ? 0 : Math.min(1, Math.max(0, (time - first) / (last - first))) * (knots - 1)
    const knot = Math.floor(along)
    const position = positionOf(time, season)
    const [before, share] = [Math.floor(position), position - Math.floor(position)]
    for (let side = 0; side < 2; side++) {
      const column = knot * phases + modulo(before + side, phases)
      const weight = side === 0 ? 1 - share : share
      lookUp.add(column, weight * (1 - along + knot))
      lookUp.add(column + phases, weight * (along - knot))
    }
    lookUp.endRow()
  }
  return chain(
    nodes.merge,
    averages,
    bridge(sampled, phases, knots),
    centring(phases, knots),
    lookUp,
  )
}

function positionOf(time: number, { origin, period, phases }: SeasonSettings): number {
  const position = ((time - origin) / period) * phases
  return Math.abs(position - Math.round(position)) < SNAP ? Math.round(position) : position
}

const modulo = (value: number, base: number): number => ((value % base) + base) % base

function samplesByPhase(times: Float64Array, season: SeasonSettings): PhaseSamples[] {
  const { period, phases, origin } = season
  const samples = Array.from({ length: phases }, (): PhaseSamples => ({
    times: [],
    nodes: [],
    shares: [],
  }))
  const positions = times.map((time) => positionOf(time, season))
  // An observation always reaches its nearest phase, however short the reach.
  const reach = Math.max(0.5, (season.reach / period) * phases) + SNAP
  let count = 0
  positions.forEach((here, node) => {
    const isLast = node === positions.length - 1
    const next = isLast ? Math.floor(here) + 1 : positions[node + 1]
    for (let at = Math.ceil(here); at < next; at++) {
      if (at - here > reach) at = Math.max(at, Math.ceil(next - reach))
      if (at >= next) break
      const phase = samples[modulo(at, phases)]
      phase.times.push(origin + (at * period) / phases)
      phase.nodes.push(node)
      phase.shares.push((at - here) / (next - here))
      checkSize(++count)
    }
  })
  return samples
}

function checkSize(entries: number): void {
  if (entries <= MOST_ENTRIES) return
  throw new DataError(
    say`The record spans too many periods for this season. Give a longer ${option('period')} or ${option('seasonalWidth')}, a shorter ${option('reach')}, or use ${setting({ trendOnly: true })}.`,
  )
}

function addAverage(
  averages: SparseMap,
  trust: Float64Array,
  { times, nodes, shares }: PhaseSamples,
  centre: number,
  width = Infinity,
): void {
  const radius = radiusHolding(times, centre, width / 2, LEAST_PERIODS)
  for (let i = countUpTo(times, centre - radius); times[i] < centre + radius; i++) {
    const weight = tricube((times[i] - centre) / radius)
    averages.add(nodes[i], weight * (1 - shares[i]) * trust[nodes[i]])
    if (shares[i] > 0) averages.add(nodes[i] + 1, weight * shares[i] * trust[nodes[i] + 1])
  }
  averages.endMeanRow()
}

/** From the sampled phases to all of them, by straight lines round the circle. */
function bridge(sampled: number[], phases: number, knots: number): LinearMap {
  const count = sampled.length
  const map = new SparseMap(knots * count)
  for (let row = 0; row < knots * phases; row++) {
    const [start, phase] = [Math.floor(row / phases) * count, row % phases]
    const after = countUpTo(sampled, phase) % count
    const before = modulo(after - 1, count)
    const share =
      modulo(phase - sampled[before], phases) /
      (modulo(sampled[after] - sampled[before], phases) || phases)
    map.add(start + before, 1 - share)
    map.add(start + after, share)
    map.endRow()
  }
  return map
}

/** Takes its mean from each knot's season. It is its own transpose. */
function centring(phases: number, knots: number): LinearMap {
  const centred = new Float64Array(knots * phases)
  const apply = (table: Float64Array): Float64Array => {
    for (let start = 0; start < table.length; start += phases) {
      let sum = 0
      for (let i = start; i < start + phases; i++) sum += table[i]
      for (let i = start; i < start + phases; i++) centred[i] = table[i] - sum / phases
    }
    return centred
  }
  return { apply, transpose: apply }
}
