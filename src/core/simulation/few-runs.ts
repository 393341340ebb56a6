/** From fewer runs, a share is uncertain by more than 17 points either way. */
export const FEWEST_RUNS = 30

const NORMAL_95 = 1.959964

/** The 95% interval for a chance that came up in this share of the runs (Wilson 1927). */
export function chanceInterval(share: number, runs: number): [low: number, high: number] {
  const extra = NORMAL_95 ** 2 / runs
  const reach = Math.sqrt(extra * (share * (1 - share) + extra / 4))
  const end = (sign: number): number => (share + extra / 2 + sign * reach) / (1 + extra)
  return [Math.max(0, end(-1)), Math.min(1, end(1))]
}
