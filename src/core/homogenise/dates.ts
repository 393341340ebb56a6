// Where in a station's record a break may lie, and how likely each month is before the data are seen.
import type { Span } from '../series/selection'
import type { Search } from './search-state'
import type { StationTestimony } from './witnesses'

export interface Dates {
  /** The observed months before each row. */
  observedBefore: number[]
  /** For each row, the chance of a break that the history does not have. */
  unrecorded: Float64Array
  /** For each row, the chance of one that it has. */
  recorded: Float64Array
  /** For each row, whether neighbours or a reference witness to both sides of it. */
  witnessed: boolean[]
  /** The same of the other hour. */
  contrasted: boolean[]
}

/** Of an event's chance, at 0, 1, 2 … months from its date: histories are often a little out. */
const AROUND_EVENT = [0.45, 0.11, 0.08, 0.05, 0.02, 0.01, 0.005]

export function nearEvents(history: Span[], first: number, months: number): Float64Array {
  const near = new Float64Array(months)
  for (const { from, to } of history) {
    for (let month = from; month <= to; month++) {
      for (let apart = 1 - AROUND_EVENT.length; apart < AROUND_EVENT.length; apart++) {
        const row = month + apart - first
        if (row > 0 && row < months) near[row] += AROUND_EVENT[Math.abs(apart)] / (to - from + 1)
      }
    }
  }
  return near
}

/** Observed months on each side of a date, of which half must have a witness. */
const WITNESSED_SPAN = 24

function onBothSides(observed: boolean[], before: number[], holds: boolean[]): boolean[] {
  const counts = [0]
  observed.forEach((seen, t) => seen && counts.push(counts[counts.length - 1] + (holds[t] ? 1 : 0)))
  const mostly = (from: number, to: number): boolean =>
    to > from && 2 * (counts[to] - counts[from]) >= to - from
  return observed.map(
    (_, t) =>
      mostly(Math.max(0, before[t] - WITNESSED_SPAN), before[t]) &&
      mostly(before[t], Math.min(counts.length - 1, before[t] + WITNESSED_SPAN)),
  )
}

/** A country changes its stations' sondes within about this many months of each other. */
const NATIONAL_SPAN = 12
/** Of the breaks, those taken to come with others'. */
export const NATIONAL_SHARE = 0.4
/** In km. */
const COUNTRY = 1500

/** How much likelier than usual each month is, for the breaks that other stations have then. */
function amongOthers({ stations, distances, months }: Search, node: number): Float64Array {
  const density = new Float64Array(months)
  stations.forEach(({ steps }, other) => {
    if (other === node) return
    const near = distances
      ? 0.2 + Math.exp(-distances[node * stations.length + other] / COUNTRY)
      : 1
    for (const { row } of steps) {
      const last = Math.min(months - 1, row + NATIONAL_SPAN)
      for (let t = Math.max(0, row - NATIONAL_SPAN); t <= last; t++) {
        density[t] += near * (1 - Math.abs(t - row) / (NATIONAL_SPAN + 1))
      }
    }
  })
  const squares = density.map((own) => own * own)
  const usual = squares.reduce((sum, own) => sum + own / months, 0.5)
  return squares.map((own) => 1 - NATIONAL_SHARE + (NATIONAL_SHARE * (own + 0.5)) / usual)
}

/** A reference has a break about every 20 years. */
const REFERENCE_RATE = 1 / 240

/** None where most stations' histories have an event: a step then is theirs. */
function referenceRates({ stations, network, months }: Search): Float64Array {
  const events = stations.map(({ source }) => nearEvents(source.history, network.span.from, months))
  return events[0].map((_, row) => {
    const recorded = events.filter((own) => own[row] > 0).length
    return recorded > 1 && recorded > (2 * stations.length) / 3 ? 0 : REFERENCE_RATE
  })
}

export function datesOf(search: Search, node: number, testimony: StationTestimony): Dates {
  const { network, months, rates } = search
  const { observed } = testimony
  const observedBefore = [0]
  for (const seen of observed)
    observedBefore.push(observedBefore[observedBefore.length - 1] + (seen ? 1 : 0))
  const station = search.stations.at(node)
  const events = nearEvents(station?.source.history ?? [], network.span.from, months)
  return {
    observedBefore,
    unrecorded: station
      ? amongOthers(search, node).map((share) => share * rates.unrecorded)
      : referenceRates(search),
    recorded: events.map((share) => (share * rates.recorded) / (1 - rates.recorded)),
    witnessed: onBothSides(observed, observedBefore, testimony.witnessed),
    contrasted: onBothSides(observed, observedBefore, testimony.contrasted),
  }
}
