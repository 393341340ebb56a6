// A profile's panels for a record with no levels: each curve is a dot with its interval.
import type { EChartsOption, SeriesOption } from 'echarts'
import { groupBy } from '../../collections'
import { valueAxis } from '../axes'
import { namedAxis } from '../compare/frames'
import { rules } from '../compare/marks'
import { dots, line } from '../marks'
import type { FigureStyle } from '../style'
import type { ProfilePanel } from './profiles'

const ROW_HEIGHT = 26
const AXIS_HEIGHT = 52
const TOP = 10
const RIGHT = 22

/** Panels with one axis make one plot. */
function plotsOf(panels: ProfilePanel[]): ProfilePanel[][] {
  return groupBy(panels, ({ axis }) => JSON.stringify(axis ?? null)).map(([, same]) => same)
}

export function intervalPanelsHeight(panels: ProfilePanel[]): number {
  const rows = panels.flatMap(({ curves }) => curves).length
  return TOP + ROW_HEIGHT * rows + AXIS_HEIGHT * plotsOf(panels).length
}

/** `nameless` labels a dot that nothing else names. */
export function drawIntervalPanels(
  style: FigureStyle,
  panels: ProfilePanel[],
  axisName: string,
  nameless: string,
): EChartsOption {
  const plots = plotsOf(panels).map((same) => ({
    name: same[0].axis?.name ?? axisName,
    rows: same.flatMap(({ title, curves }) =>
      curves.map(({ name, label, points: [point] }) => ({
        ...point,
        label: label ?? ([title, name].filter(Boolean).join(' · ') || nameless),
      })),
    ),
  }))
  const all = plots.flatMap(({ rows }) => rows)
  const longest = Math.max(...all.map(({ label }) => label.length))
  const left = Math.min(22 + 6 * longest, 0.45 * style.width)
  const pitch = Math.max(4, (style.height - TOP - AXIS_HEIGHT * plots.length) / all.length)
  const [colour] = style.palette
  const series = plots.flatMap(({ rows }, index) =>
    [
      ...rows.flatMap(({ label, value, low, high, text }, place) => [
        {
          ...line(
            '',
            [low, high].map((end) => [end ?? NaN, place]),
            colour,
            2,
          ),
          silent: true,
        },
        {
          ...dots(label, value === null ? [] : [[value, place]], colour, 9),
          itemStyle: { opacity: 1 },
          tooltip: { formatter: () => `${label}\n${text.trim()}` },
        },
      ]),
      // Its one point, which draws nothing, keeps the rule inside the axis.
      { ...line('', [[0, 0]], style.ink), silent: true, markLine: rules(style, 'xAxis', [0]) },
    ].map((mark) => ({ ...mark, xAxisIndex: index, yAxisIndex: index })),
  )
  return {
    grid: plots.map(({ rows }, index) => ({
      ...{ left, right: RIGHT, height: pitch * rows.length, outerBoundsMode: 'none' },
      top: TOP + pitch * all.indexOf(rows[0]) + AXIS_HEIGHT * index,
    })),
    xAxis: plots.map(({ name }, gridIndex) => ({
      ...valueAxis(style, name),
      gridIndex,
      splitNumber: Math.max(2, Math.round((style.width - left) / 90)),
    })),
    yAxis: plots.map(({ rows }, gridIndex) => {
      const axis = namedAxis(
        style,
        '',
        rows.map(({ label }) => label),
      )
      const wrapped = { color: style.ink, width: left - 12, overflow: 'break', lineHeight: 11 }
      return { ...axis, gridIndex, inverse: true, axisLabel: { ...axis.axisLabel, ...wrapped } }
    }),
    series: series as SeriesOption[],
    tooltip: { trigger: 'item' },
  } as EChartsOption
}
