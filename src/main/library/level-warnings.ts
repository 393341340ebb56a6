// What is known against the single values behind a level's monthly means.
import { dayExcesses, meanDays } from '@core/series/daily-normals'
import { formatMonth, type Month } from '@core/series/month'
import type { Tally } from '@core/series/monthly-means'
import type { Span } from '@core/series/selection'
import { monthlySeries } from '@core/series/series'
import {
  definitionOf,
  variableInfo,
  type Variable,
  type VariableDefinition,
} from '@core/series/variables'
import { dayDriftWarnings } from '@core/trends/day-drift'
import { warningKind, type Warning } from '@core/warnings'
import { count, formatNumber, listSome } from '@core/wording'
import { distinct } from '@shared/collections'
import type { MeansQuery } from '@shared/holdings'
import type { HeldLevel } from './held-means'

const impossibleValues = warningKind({
  code: 'impossible-values',
  severity: 'serious',
  scope: 'level',
  brief: 'impossible values in the means',
})

/** What must be known of a quantity to judge its values. `scale` tallied units make one `unit`. */
export interface Measure extends Pick<VariableDefinition, 'possible' | 'scale' | 'unit'> {
  changeUnit: string
}

export function measureOfVariable(variable: Variable): Measure {
  return { ...definitionOf(variable), ...variableInfo(variable) }
}

/** Of those in months that count. They stay in, so that the means are those of the file. */
export function impossibleWarnings(
  { hours, means }: Pick<HeldLevel, 'hours' | 'means'>,
  first: Month,
  { from, to }: Span,
  { possible, scale, unit }: Measure,
): Warning[] {
  const [least, greatest] = possible ?? []
  const found = hours
    .flatMap(({ impossible }) => impossible)
    .filter(({ row }) => first + row >= from && first + row <= to && !Number.isNaN(means[row]))
    .map(({ row, value }) => ({ month: first + row, value: value / scale }))
    .sort((one, other) => one.month - other.month)
  if (found.length === 0 || least === undefined || greatest === undefined) return []
  const excess = ({ value }: { value: number }): number => Math.max(least - value, value - greatest)
  const worst = found.reduce((one, other) => (excess(other) > excess(one) ? other : one))
  const size = `${formatNumber(worst.value)}${unit === '%' ? '' : ' '}${unit}`
  const months = listSome(distinct(found.map(({ month }) => formatMonth(month))), 3)
  return [
    impossibleValues(
      found.length === 1
        ? `An impossible value, ${size}, is in the mean of ${months}.`
        : `${count(found.length, 'impossible value')} are in the means of ${months}. The worst is ${size}, in ${formatMonth(worst.month)}.`,
      'Nothing was removed: check the source.',
    ),
  ]
}

export function launchDayWarnings(
  { tally, hours, means }: HeldLevel,
  first: Month,
  { from, to }: Span,
  {
    minSoundings,
    examine,
    dailyAnomalies,
  }: Pick<MeansQuery, 'minSoundings' | 'examine' | 'dailyAnomalies'>,
  { scale, changeUnit }: Measure,
): Warning[] {
  if (!examine || dailyAnomalies || !tally.days.some(Boolean)) return []
  const inPeriod = means
    .slice()
    .fill(NaN, 0, Math.max(0, from - first))
    .fill(NaN, Math.max(0, to - first + 1))
  // One hour's days can change while another hour still covers every day.
  const overHours = (columnOf: (hour: Tally) => Float64Array): Float64Array => {
    const columns = hours.map(columnOf)
    if (columns.length === 1) return columns[0]
    return means.map((_, row) => {
      const counts = hours.map((hour) => hour.counts[row])
      const total = counts.reduce((sum, own) => sum + own)
      return counts.reduce((sum, own, i) => sum + (own && (own / total) * columns[i][row]), 0)
    })
  }
  return dayDriftWarnings(
    monthlySeries(first, inPeriod),
    overHours((hour) => meanDays(hour, first)),
    () =>
      overHours((hour) => dayExcesses(hour, first, minSoundings)).map((excess) => excess / scale),
    changeUnit,
  )
}
