import { joinMessages, type Message } from '@core/message'
import type { ErrorBound } from '@core/trends/error-bounds'
import { fullText } from '@core/warnings'
import { groupBy } from '../../collections'
import type { Profile, TrendRow } from '../../profile/results'
import type { Curve } from '../../figures/profile/profiles'
import type { Table } from '../table'
import { describePlace, formatNumber } from '../wording'
import { curveNamer, quantityOf } from './labels'
import { datasetColumn, keyCells, keyColumns } from './trend-table'
import { profileFigure, recordPanels, whyNoFigure } from './panels'
import type { Content } from './trends'

const BOUNDS = {
  theorem: 'Theorem 1',
  exact: 'Exact factor',
  curvature: 'Curvature (smoothing bias only)',
}

const boundOf = (row: TrendRow, name: string): ErrorBound | undefined =>
  row.bounds?.bounds.find((bound) => bound.name === name)

export function explainBounds({ reason, bounds }: TrendRow): Message[] {
  const lack = reason ? fullText(reason) : bounds?.reason
  return lack ? [lack] : (bounds?.bounds.map(({ explanation }) => explanation) ?? [])
}

export function boundsExhibit(profile: Profile): Content {
  const { request, records } = profile
  // On the log scale the errors are those of the logarithm.
  const unit = request.methodOptions.log ? 'log units' : quantityOf(profile).changeUnit
  const nameOf = curveNamer(records.flatMap(({ rows }) => rows))
  const curvesOf = (rows: TrendRow[]): Curve[] =>
    groupBy(rows, nameOf).flatMap(([overlay, curve]) =>
      Object.entries(BOUNDS)
        .filter(([name]) => name !== 'curvature' || curve.some((row) => boundOf(row, name)))
        .map(([name, label]) => ({
          name: overlay ? `${label}: ${overlay}` : label,
          method: curve[0].method,
          points: curve.map((row) => {
            const value = Math.sqrt(boundOf(row, name)?.bound ?? NaN)
            const text = `${describePlace(row.place)}\n${formatNumber(value)} ${unit}`
            return {
              place: row.place,
              value: Number.isNaN(value) ? null : value,
              low: null,
              high: null,
              text,
            }
          }),
        })),
    )
  return {
    caption:
      'How far filling the gaps can have moved the trend curve, as a root mean square. The filling error behind the bounds is an estimate, and they are not intervals for the slope.',
    table: () => boundsTable(profile, unit),
    whyNoFigure: whyNoFigure(profile),
    figure: profileFigure(
      profile,
      recordPanels(records, curvesOf),
      `Bound on the trend’s error (${unit})`,
    ),
  }
}

function boundsTable({ records }: Profile, unit: string): Table {
  const rows = records.flatMap((record) =>
    record.rows.map((row) => {
      const [theorem, exact, curvature] = Object.keys(BOUNDS).map((name) => boundOf(row, name))
      return {
        ...keyCells(record, row),
        monthsMissing: row.monthsMissing,
        fillingMse: theorem?.fillingError,
        theoremFactor: theorem?.factor,
        theoremBound: theorem?.bound,
        exactFactor: exact?.factor,
        exactBound: exact?.bound,
        curvatureBound: curvature?.bound,
        explanation: joinMessages(explainBounds(row)),
      }
    }),
  )
  const squared = /^\w$/.test(unit) ? `${unit}²` : `${unit} squared`
  return {
    columns: [
      ...keyColumns(rows, ['station', 'hour', 'pressureHpa', 'method', 'from', 'to']),
      { key: 'monthsMissing', label: 'Months missing' },
      { key: 'fillingMse', label: `Filling error (${squared})`, digits: 3 },
      { key: 'theoremFactor', label: 'Theorem’s factor' },
      { key: 'theoremBound', label: `Theorem’s bound (${squared})`, digits: 3 },
      { key: 'exactFactor', label: 'Exact factor', digits: 3 },
      { key: 'exactBound', label: `Exact bound (${squared})`, digits: 3 },
      { key: 'curvatureBound', label: `Curvature bound (${squared})` },
      { key: 'explanation', label: 'Explanation', exportOnly: true },
      datasetColumn(rows),
    ],
    rows,
  }
}
