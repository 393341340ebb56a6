import type { EChartsOption, SeriesOption } from 'echarts'
import type { Identity } from '../../reports/compare/method-list'
import { formatNumber } from '../../reports/wording'
import { valueAxis } from '../axes'
import { dots, line } from '../marks'
import { methodColour } from '../method-colour'
import type { FigureStyle } from '../style'
import { namedAxis } from './frames'
import { rules } from './marks'

export interface IntervalRow {
  identity: Identity
  /** NaN where the method gave none. */
  value: number
  low: number
  high: number
}

/** A dot with its interval for each method, from the top down, and a rule at `mark`. */
export function drawIntervals(
  style: FigureStyle,
  rows: IntervalRow[],
  name: string,
  mark: number,
): EChartsOption {
  const labels = rows.map(({ identity }) => identity.label)
  const methods = namedAxis(style, '', labels)
  const marks = rows.flatMap(({ identity, value, low, high }, place): SeriesOption[] => {
    const colour = methodColour(style, identity.name)
    const dot = dots(identity.label, Number.isNaN(value) ? [] : [[value, place]], colour, 9)
    const bar = [low, high].map((end) => [end, place])
    return [line('', bar, colour, 2), { ...dot, itemStyle: { opacity: 1 } }]
  })
  // Its one point, which draws nothing, keeps the rule inside the axis.
  const rule = { ...line('', [[mark, 0]], style.ink), markLine: rules(style, 'xAxis', [mark]) }
  const left = 22 + 6 * Math.max(...labels.map(({ length }) => length))
  return {
    grid: [{ left, right: 22, top: 10, bottom: 46, outerBoundsMode: 'none' }],
    xAxis: {
      ...valueAxis(style, name),
      splitNumber: Math.max(2, Math.round((style.width - left) / 90)),
    },
    yAxis: { ...methods, inverse: true, axisLabel: { ...methods.axisLabel, color: style.ink } },
    series: [...marks, rule],
    tooltip: {
      trigger: 'item',
      formatter: (point) => {
        const { identity, value, low, high } = rows[([point].flat()[0].value as number[])[1]]
        return `${identity.label}\n${formatNumber(value)} (${formatNumber(low)} to ${formatNumber(high)})`
      },
    },
  }
}
