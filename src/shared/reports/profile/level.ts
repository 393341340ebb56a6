import { decompositionArrays } from '../../export/cf/series'
import { drawLevel } from '../../figures/profile/level'
import type { LevelDetail, Profile, TrendRow } from '../../profile/results'
import { intervalLimits } from '../../records/history'
import { valuesOf, type Quantity } from '../../records/record'
import type { Exhibit } from '../report'
import { decompositionTable, timeColumn } from '../series'
import { tableOfColumns, type Table } from '../table'
import { describePlace, formatSigned, withUnit } from '../wording'
import { contributionsExhibit } from './contributions'
import { decimalsOf, describeEstimate, trendUnit } from './labels'
import { verdictOf } from './level-words'

export function levelExhibit(profile: Profile): Omit<Exhibit, 'name'> {
  const [record] = profile.records
  const [row] = record.rows
  const { detail } = record
  if (!detail) return contributionsExhibit(profile)
  const { decomposition } = detail
  const yearly = row.season !== 'all'
  const quantity = valuesOf(yearly ? { ...record, change: `${row.season} anomaly` } : record)
  return {
    title: ['Series and trend', describePlace(row.place)].filter(Boolean).join(', '),
    caption: inWords(profile, row),
    table: () => levelTable(detail, quantity, profile.request.fillFrom),
    arrays: decomposition
      ? () => decompositionArrays({ record, level: row.place }, decomposition, detail.line)
      : undefined,
    figure: { draw: (style) => drawLevel(style, detail, quantity, yearly) },
  }
}

function inWords(profile: Profile, row: TrendRow): string {
  const { records } = profile
  const steps = records[0].axis === 'month' ? 'months' : 'times'
  const { monthsObserved, monthsMissing, theilSen, reason, fit } = row
  const months = `${monthsObserved} of ${monthsObserved + monthsMissing} ${steps} are observed${row.monthsBorrowed ? `, and values were borrowed in ${row.monthsBorrowed}` : ''}.`
  if (reason) return `No trend is given; the warning says why. ${months}`
  const verdict = verdictOf(profile, row)
  const check =
    theilSen === null
      ? ''
      : ` Theil–Sen, as a cross-check, gives ${formatSigned(theilSen, decimalsOf(row))}.`
  const choice = typeof fit?.diagnostics.reason === 'string' ? ` ${fit.diagnostics.reason}` : ''
  const rest = row.withoutSteps
    ? ` That includes the fitted steps; without them it is ${describeEstimate({ ...row, ...row.withoutSteps }, trendUnit(profile))}.`
    : ''
  return `The trend is ${describeEstimate(row, trendUnit(profile))}${verdict}.${rest}${check} ${months}${choice} ${intervalLimits(records).join(' ')}`.trim()
}

function levelTable(
  { series, filled, decomposition, line }: LevelDetail,
  quantity: Quantity,
  fillFrom?: string,
): Table {
  const fitted = { key: 'line', label: 'Fitted line' }
  if (!decomposition) {
    const observed = {
      key: 'observed',
      label: withUnit(quantity.label, quantity.unit),
      cells: series.values,
    }
    const more = filled
      ? [{ key: 'filled', label: 'With borrowed months', cells: filled.values }]
      : []
    return tableOfColumns([timeColumn(series), observed, { ...fitted, cells: line }, ...more])
  }
  const { columns, rows } = decompositionTable(decomposition, quantity, fillFrom)
  return {
    columns: columns.toSpliced(fillFrom === undefined ? columns.length : -1, 0, fitted),
    rows: rows.map((row, index) => ({ ...row, line: line[index] })),
  }
}
