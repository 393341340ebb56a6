import { option, say, setting } from '../message'
import { observedRows } from '../numerics/columns'
import type { PreparedSeries } from '../series/prepare'
import { formatTime, TIME_UNITS } from '../series/time-axis'
import { warningKind, type Warning } from '../warnings'

/** What the rule "enough data" says of a series over its period. */
interface Sufficiency {
  /** Why it should get no slope, and the period that would work. */
  objection: Warning | null
  warnings: Warning[]
}

export const FEWEST_YEARS = 10
export const LEAST_SHARE = 0.5
const COMFORTABLE_SHARE = 0.7
/** Uneven times have no rows to miss, so their period is cut into this many stretches. */
const STRETCHES = 20

/** The period in equal cells, each with the rows of its first and last observation, if any. */
interface Cells {
  name: string
  rows: ([first: number, last: number] | undefined)[]
  /** How many of them make ten years; 0 where times are plain numbers. */
  fewest: number
}

const tooFewData = warningKind({
  code: 'too-few-data',
  severity: 'refusal',
  scope: 'period',
  brief: 'too few data',
})
const sparseSlope = warningKind({
  code: 'sparse-slope',
  severity: 'serious',
  scope: 'period',
  brief: 'slope from too few data',
})
const manyMissing = warningKind({
  code: 'many-missing',
  severity: 'caution',
  scope: 'period',
  brief: 'many values missing',
})

export function judgeSufficiency(series: PreparedSeries): Sufficiency {
  const cells = cellsOf(series)
  const count = cells.rows.length
  const share = cells.rows.filter(Boolean).length / count
  const observed = `Only ${Math.floor(100 * share)}% of the ${cells.name} are observed`
  const tenth = Math.ceil(count / 10)
  const emptyEnds = [
    !cells.rows.slice(0, tenth).some(Boolean) && 'first',
    !cells.rows.slice(-tenth).some(Boolean) && 'last',
  ].filter(Boolean)
  const faults = [
    count < cells.fewest && `The period is shorter than ${FEWEST_YEARS} years.`,
    share < LEAST_SHARE && `${observed}, and a slope needs half.`,
    emptyEnds.length > 0 &&
      `There are no data in the ${emptyEnds.join(' or ')} tenth of the period.`,
  ].filter(Boolean)

  if (faults.length === 0) {
    return {
      objection: null,
      warnings: share < COMFORTABLE_SHARE ? [manyMissing(`${observed}.`)] : [],
    }
  }
  const working = longestWorkingPeriod(cells)?.map((row) =>
    formatTime(series.axis, series.times[row]),
  )
  const text = faults.join(' ')
  const override = say`${setting({ allowSparse: true })} overrides this rule.`
  return {
    objection: working
      ? tooFewData(text, say`The period ${working[0]} to ${working[1]} would work. ${override}`)
      : tooFewData(`${text} No part of this period has enough data.`, override),
    warnings: [
      sparseSlope(say`${text} The slope is given only because of ${option('allowSparse')}.`),
    ],
  }
}

function cellsOf({ axis, times, values, step }: PreparedSeries): Cells {
  const year = TIME_UNITS[axis].year ?? 0
  const month = year / 12
  const span = times[times.length - 1] - times[0]
  const spacing = step ?? (span / Math.max(1, times.length - 1) || month || 1)
  const natural = step ?? (span + spacing) / Math.min(STRETCHES, times.length)
  // Daily and weekly rows are judged by month, as soundings are. Times may be rounded in print.
  const monthly = natural < 1.02 * month
  const width = natural < 0.98 * month ? month : natural
  const cellOf = (row: number): number =>
    width === step ? row : Math.floor((times[row] - times[0] + spacing / 2) / width)

  const rows: Cells['rows'] = new Array(cellOf(times.length - 1) + 1).fill(undefined)
  for (const row of observedRows(values)) rows[cellOf(row)] = [rows[cellOf(row)]?.[0] ?? row, row]
  const steps = Math.abs(width - year) < 0.02 * year ? 'years' : 'time steps'
  const name = monthly ? 'months' : step === null ? 'equal stretches of the period' : steps
  return { name, rows, fewest: (FEWEST_YEARS * year) / width - 0.05 }
}

/** The longest stretch between two observations in which half of the cells are observed. */
function longestWorkingPeriod({ rows, fewest }: Cells): [number, number] | null {
  const observed = rows.flatMap((cell, index) => (cell ? [{ index, cell }] : []))
  // From the i-th observed cell to the j-th, the share suffices if surplus[j] + 1 ≥ surplus[i].
  const surplus = observed.map(({ index }, rank) => rank / LEAST_SHARE - index)
  const bestAhead = surplus.slice()
  for (let j = surplus.length - 2; j >= 0; j--)
    bestAhead[j] = Math.max(surplus[j], bestAhead[j + 1])

  let best: [number, number] | null = null
  let longest = Math.max(1, Math.ceil(fewest) - 1)
  for (let i = 0, j = 0; i < observed.length; i++) {
    while (j + 1 < observed.length && bestAhead[j + 1] + 1 >= surplus[i]) j++
    const length = observed[j].index - observed[i].index + 1
    if (length > longest) [longest, best] = [length, [observed[i].cell[0], observed[j].cell[1]]]
  }
  return best
}
