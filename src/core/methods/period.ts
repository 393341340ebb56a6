import { DataError, UsageError } from '../errors'
import { option, say, setting, type Message } from '../message'
import { numberOption } from '../options'
import type { PreparedSeries } from '../series/prepare'
import { formatTime, TIME_UNITS } from '../series/time-axis'
import { warningKind, type Warning } from '../warnings'

/** Beyond any record, and far from where counting its rows would overflow. */
export const LONGEST_PERIOD = 1e100

export const periodOption = numberOption({
  label: 'Period',
  help: "Length of the season in the series' own time unit; a year by default.",
  above: 0,
  max: LONGEST_PERIOD,
  advanced: true,
})

const roundedPeriod = warningKind({
  code: 'rounded-period',
  severity: 'caution',
  scope: 'row',
  brief: 'period rounded to whole rows',
})

/** The season's length in the series' time unit. */
export function resolvePeriod({ axis }: PreparedSeries, given: number | undefined): number {
  const period = given ?? TIME_UNITS[axis].year
  if (period !== undefined) return period
  throw new UsageError(
    say`The times are plain numbers, so the length of the season is unknown. Give it with ${option('period')}, in the same unit as the times.`,
  )
}

export interface GridPeriod {
  /** In the series' time unit. */
  period: number
  /** In rows. */
  steps: number
  warnings: Warning[]
}

/** The season of a method that needs evenly spaced rows and a whole number of them in a period. */
export function resolveGridPeriod(
  series: PreparedSeries,
  given: number | undefined,
  method: string,
): GridPeriod {
  const { axis, times, step } = series
  if (step === null) throw new DataError(describeUneven(series, method))

  const period = resolvePeriod(series, given)
  const exact = period / step
  const steps = Math.round(exact)
  const inUnits = (time: number): string =>
    `${round(time)} ${TIME_UNITS[axis].name}${round(time) === 1 ? '' : 's'}`
  if (steps < 2) {
    throw new DataError(
      say`The rows are ${inUnits(step)} apart, too far to show a season of ${inUnits(period)}. Give a longer ${option('period')}, or use ${setting({ method: 'asdhr', periods: 'none' })} for a trend alone.`,
    )
  }

  // How far, in periods, the true season slides against the rounded one over the record.
  const drift = (Math.abs(exact - steps) / exact) * (times.length / steps)
  if (drift < 0.02) return { period, steps, warnings: [] }
  const mismatch = `A period of ${inUnits(period)} is ${round(exact)} rows, but ${method} needs a whole number`
  if (Math.abs(exact - steps) > 0.005 * exact) {
    throw new DataError(
      say`${mismatch}. Use ${setting({ method: 'asdhr' })} or eckner, which take any period.`,
    )
  }
  const warning = roundedPeriod(
    `${mismatch}, so it used ${steps}. The season slides by ${Math.round(drift * 100)}% of a period over the record; asdhr and eckner take the exact period.`,
  )
  return { period, steps, warnings: [warning] }
}

function describeUneven({ axis, times }: PreparedSeries, method: string): Message {
  const repeated = times.find((time, i) => time === times[i + 1])
  const cause =
    repeated === undefined
      ? 'The times are unevenly spaced'
      : `The time ${formatTime(axis, repeated)} occurs more than once`
  return say`${cause}, and ${method} needs one value at each step of a regular grid. Use ${setting({ method: 'asdhr' })} or eckner, which take any times.`
}

function round(value: number): number {
  return Number(value.toPrecision(6))
}
