// Changes of instrument at simulated stations, and what their histories say of them.
import type { Random } from '../../random'
import { calendarMonthOf, type Month } from '../../series/month'
import type { Span } from '../../series/selection'
import type { NetworkAssumptions } from './assumptions'
import { fieldInHeight } from './fields'

/** Later less earlier, for each level. */
export interface Sizes {
  anyHour: number[]
  /** What a sun overhead adds. */
  sunlit: number[]
}

export interface TrueBreak extends Sizes {
  /** The first month after it. */
  month: Month
  national: boolean
  documented: boolean
}

/** In months. */
const ROLLOUT = 18
/** The share of a national break's variance that is each station's own. */
const OWN_SHARE = 0.05
/** In log pressure. */
const SHAPE_DEPTH = 1.5
/** Thin air carries less of the sun's heat away, so the sunlit part grows faster with height. */
const SUNLIT_GROWTH = 0.2
/** In months. */
const LARGEST_SLIP = 4

/** Each month but the first has the same chance. */
function randomMonths({ from, to }: Span, perYear: number, random: Random): Month[] {
  const months = Array.from({ length: to - from }, (_, row) => from + row + 1)
  return months.filter(() => random.uniform() < perYear / 12)
}

export function drawSizes(assumptions: NetworkAssumptions, random: Random): Sizes {
  const { levels, breakSize, sunlitSize, breakGrowth, breakShape } = assumptions
  const wander = fieldInHeight(levels, SHAPE_DEPTH)
  const profile = (size: number, growth: number): number[] => {
    const whole = Math.sqrt(1 - breakShape) * random.normal()
    return Array.from(
      wander(random),
      (own, at) => size * (100 / levels[at]) ** growth * (whole + Math.sqrt(breakShape) * own),
    )
  }
  return {
    anyHour: profile(breakSize, breakGrowth),
    sunlit: profile(sunlitSize, breakGrowth + SUNLIT_GROWTH),
  }
}

/** By station, in order of time. */
export function simulateBreaks(
  assumptions: NetworkAssumptions,
  countries: number[][],
  span: Span,
  random: Random,
): TrueBreak[][] {
  const { stations, levels, breakYears, breakBias, breakGrowth, national } = assumptions
  const breaks = Array.from({ length: stations }, (): TrueBreak[] => [])
  if (breakYears === 0) return breaks
  const add = (station: number, month: Month, common: Sizes | null): void => {
    const own = drawSizes(assumptions, random)
    const part = (name: keyof Sizes, size: number, growth: number): number[] =>
      own[name].map(
        (value, at) =>
          breakBias * size * (100 / levels[at]) ** growth +
          (common
            ? Math.sqrt(1 - OWN_SHARE) * common[name][at] + Math.sqrt(OWN_SHARE) * value
            : value),
      )
    breaks[station].push({
      month,
      anyHour: part('anyHour', assumptions.breakSize, breakGrowth),
      sunlit: part('sunlit', assumptions.sunlitSize, breakGrowth + SUNLIT_GROWTH),
      national: common !== null,
      documented: random.uniform() < assumptions.documented,
    })
  }
  for (const country of countries) {
    const starts = { from: span.from - ROLLOUT + 1, to: span.to }
    for (const start of randomMonths(starts, national / breakYears, random)) {
      const common = drawSizes(assumptions, random)
      for (const station of country) {
        const month = start + random.below(ROLLOUT)
        if (month > span.from && month <= span.to) add(station, month, common)
      }
    }
    for (const station of country) {
      for (const month of randomMonths(span, (1 - national) / breakYears, random))
        add(station, month, null)
    }
  }
  return breaks.map((own) => own.sort((one, other) => one.month - other.month))
}

export function simulateHistory(
  { vagueDates, idleEvents }: NetworkAssumptions,
  breaks: TrueBreak[],
  span: Span,
  random: Random,
): Span[] {
  const listed = breaks.filter(({ documented }) => documented).map(({ month }) => month)
  return [...listed, ...randomMonths(span, idleEvents / 10, random)]
    .map((month) => {
      if (random.uniform() >= vagueDates) return { from: month, to: month }
      const january = month - calendarMonthOf(month)
      if (random.uniform() < 0.5) return { from: january, to: january + 11 }
      const slip = (1 + random.below(LARGEST_SLIP)) * (random.uniform() < 0.5 ? -1 : 1)
      return { from: month + slip, to: month + slip }
    })
    .sort((one, other) => one.from - other.from)
}

/** What the older instruments add to each month. The newest is taken to be right. */
export function biasOf(
  breaks: (Sizes & { month: Month })[],
  at: number,
  heating: number[],
  { from, to }: Span,
): Float64Array {
  const bias = new Float64Array(to - from + 1)
  for (const { month, anyHour, sunlit } of breaks) {
    for (let row = 0; row < month - from; row++)
      bias[row] -= anyHour[at] + sunlit[at] * heating[calendarMonthOf(from + row)]
  }
  return bias
}
