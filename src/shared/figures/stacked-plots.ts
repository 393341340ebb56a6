// Plots above one another on one horizontal axis, under one legend.
import type { EChartsOption, SeriesOption } from 'echarts'
import { formatTime } from '@core/series/time-axis'
import { formatNumber } from '../reports/wording'
import { fittedAxis, timeAxis } from './axes'
import { legend, legendHeight, timePoints, type Timeline } from './marks'
import type { FigureStyle } from './style'

interface Plot {
  /** Its vertical axis, for the height that it gets. */
  yAxis(height: number): object
  /** Those with names are in the legend. */
  marks: SeriesOption[]
  /** Its share of the height; 1 by default. */
  weight?: number
  /** Left free above it, beside what all plots get. */
  headroom?: number
}

export interface Panel extends Omit<Plot, 'yAxis'> {
  /** Of its value axis, with the unit. */
  name: string
  /** Where its axis is not to fit its own values. */
  range?: { min: number; max: number }
}

const [LEFT, RIGHT, TOP, BOTTOM, GAP] = [68, 22, 8, 44, 12]
/** About the width of a letter. */
const LETTER = 6.2

/** ECharts spends as long on an empty mark as on a short line. */
function isSeen({ name, data, markLine }: SeriesOption): boolean {
  return Boolean(name || markLine) || !Array.isArray(data) || data.length > 0
}

/** ECharts copies each pair of a line several times, and takes a typed array as it is. */
function packed(mark: SeriesOption): SeriesOption {
  if (mark.type !== 'line' || !mark.data?.length || !mark.data.every(Array.isArray)) return mark
  const data = new Float64Array(2 * mark.data.length)
  mark.data.forEach((point, row) => data.set(point, 2 * row))
  return { ...mark, data: data as unknown as number[], dimensions: ['x', 'y'] }
}

/** `headroom` is left free above each plot. */
export function stackPlots(
  style: FigureStyle,
  xAxis: object,
  plots: Plot[],
  { headroom = 0, right = RIGHT } = {},
): EChartsOption {
  const series = plots.flatMap(({ marks }, index) =>
    marks.filter(isSeen).map((mark) => ({ ...packed(mark), xAxisIndex: index, yAxisIndex: index })),
  ) as SeriesOption[]
  const types = new Map(series.flatMap(({ name, type }) => (name ? [[String(name), type]] : [])))
  // A line's key would otherwise have a dot that hides its dashes.
  const keys = [...types].map(([name, type]) =>
    type === 'line' ? { name, itemStyle: { opacity: 0 } } : name,
  )
  const top = TOP + legendHeight([...types.keys()], style.width) + headroom
  const gap = GAP + headroom
  const weightOf = (some: Plot[]): number => some.reduce((sum, { weight = 1 }) => sum + weight, 0)
  const roomOf = (some: Plot[]): number => some.reduce((sum, own) => sum + (own.headroom ?? 0), 0)
  const free = style.height - top - BOTTOM - gap * (plots.length - 1) - roomOf(plots)
  const unit = free / weightOf(plots)
  return {
    grid: plots.map(({ weight = 1 }, index) => ({
      left: LEFT,
      right,
      top:
        top +
        unit * weightOf(plots.slice(0, index)) +
        gap * index +
        roomOf(plots.slice(0, index + 1)),
      height: unit * weight,
      outerBoundsMode: 'none',
    })),
    xAxis: plots.map((_, gridIndex) => ({
      splitNumber: Math.max(3, Math.round(style.width / 130)),
      ...xAxis,
      gridIndex,
      ...(gridIndex < plots.length - 1 && { name: '', axisLabel: { show: false } }),
    })),
    yAxis: plots.map(({ yAxis, weight = 1 }, gridIndex) => ({
      nameMoveOverlap: false,
      ...yAxis(unit * weight),
      gridIndex,
    })),
    series,
    legend: { ...legend(style, keys), itemWidth: 24, selectedMode: false },
  }
}

/** Before its unit, or where the rest is still too long, before its last word. */
function wrapName(name: string, letters: number): string {
  if (name.length <= letters) return name
  const long = name.split(' (')[0].length > letters
  const early = long ? name.replace(/ (?=[^ (]+ \()/, '\n') : name
  return early === name ? name.replace(' (', '\n(') : early
}

function panelAxis(style: FigureStyle, name: string, height: number): object {
  const axis = fittedAxis(style, name)
  const wrapped = wrapName(name, height / LETTER)
  return {
    ...axis,
    name: wrapped,
    nameGap: LEFT - (wrapped === name ? 20 : 32),
    nameTextStyle: { ...axis.nameTextStyle, lineHeight: 14 },
    splitNumber: Math.max(3, Math.round(height / 45)),
  }
}

/**
 * Panels on one time axis. The wheel zooms them together and dragging pans them, and each value
 * axis fits what is in view. The tooltip lists `readout`.
 */
export function timePanels(
  style: FigureStyle,
  timeline: Timeline,
  readout: Record<string, Float64Array>,
  panels: Panel[],
): EChartsOption {
  const positions = timePoints(timeline, timeline.times).map(([position]) => position)
  const describe = (position: number): string => {
    const distance = (row: number): number => Math.abs(positions[row] - position)
    const row = positions.reduce((best, _, at) => (distance(at) < distance(best) ? at : best), 0)
    const values = Object.entries(readout)
      .filter(([, column]) => !Number.isNaN(column[row]))
      .map(([name, column]) => `${name}  ${formatNumber(column[row])}`)
    return [formatTime(timeline.axis, timeline.times[row]), ...values].join('\n')
  }
  const plots = panels.map(({ name, range, ...panel }) => ({
    ...panel,
    yAxis: (height: number) => ({ ...panelAxis(style, name, height), ...range }),
  }))
  return {
    ...stackPlots(style, timeAxis(style, timeline.axis, timeline.times), plots),
    dataZoom: style.interactive
      ? [{ type: 'inside', xAxisIndex: 'all', filterMode: 'weakFilter' }]
      : [],
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    tooltip: {
      trigger: 'axis',
      formatter: (points) => describe(([points].flat()[0].value as number[])[0]),
    },
  }
}
