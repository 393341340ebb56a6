import type {
  CustomSeriesOption,
  LegendComponentOption,
  LineSeriesOption,
  ScatterSeriesOption,
} from 'echarts'
import { findGaps } from '@core/series/series'
import { plotTime, type TimeAxis } from '@core/series/time-axis'
import type { FigureStyle } from './style'

export interface Timeline {
  axis: TimeAxis
  times: Float64Array
}

/** A missing value stays in as NaN, so that a line breaks there. */
export function timePoints({ axis, times }: Timeline, values: ArrayLike<number>): number[][] {
  return Array.from(times, (time, row) => [plotTime(axis, time), values[row]])
}

export function line(
  name: string,
  data: number[][],
  colour: string,
  width = 1.5,
): LineSeriesOption {
  return {
    type: 'line',
    name,
    data,
    color: colour,
    showSymbol: false,
    symbol: 'none',
    lineStyle: { width },
    emphasis: { disabled: true },
  }
}

export function dots(
  name: string,
  data: number[][],
  colour: string,
  size = 3,
): ScatterSeriesOption {
  return {
    type: 'scatter',
    name,
    data: data.filter(([, value]) => !Number.isNaN(value)),
    color: colour,
    symbolSize: size,
    emphasis: { disabled: true },
  }
}

/** Values from other records, as open diamonds that no line joins to the observations. */
export function borrowedMarks(
  style: FigureStyle,
  timeline: Timeline,
  values: Float64Array,
  name = 'Borrowed',
): ScatterSeriesOption {
  const itemStyle = {
    color: style.paper,
    borderColor: style.palette[2],
    borderWidth: 1.1,
    opacity: 1,
  }
  return {
    ...dots(name, timePoints(timeline, values), style.palette[2], 6.5),
    symbol: 'diamond',
    itemStyle,
    z: 5,
  }
}

/** Observations as a line that breaks at gaps. One with no neighbour would vanish, so it is a dot. */
export function brokenLine(
  name: string,
  data: number[][],
  colour: string,
): [LineSeriesOption, ScatterSeriesOption] {
  const missing = (row: number): boolean => Number.isNaN(data[row]?.[1] ?? NaN)
  const alone = data.filter((_, row) => missing(row - 1) && missing(row + 1))
  return [line(name, data, colour, 0.9), dots('', alone, colour)]
}

/** One outline round all the gaps: a shape for each would take longer to draw than the data. */
export function gapShading(
  style: FigureStyle,
  { axis, times }: Timeline,
  observed: Float64Array,
): CustomSeriesOption {
  const edgeBefore = (row: number): number =>
    plotTime(axis, (times[Math.max(0, row - 1)] + times[Math.min(times.length - 1, row)]) / 2)
  const gaps = findGaps(observed).map(({ start, length }) =>
    [start, start + length].map(edgeBefore),
  )
  return {
    type: 'custom',
    silent: true,
    clip: true,
    z: 0,
    tooltip: { show: false },
    data: gaps.length > 0 ? [[edgeBefore(0), edgeBefore(times.length)]] : [],
    encode: { x: [0, 1], y: -1 },
    renderItem: ({ coordSys }, { coord }) => {
      const { y: top, height } = coordSys as typeof coordSys & { y: number; height: number }
      const points = gaps.flatMap((gap) => {
        const [from, to] = gap.map((edge) => coord([edge, 0])[0])
        return [
          [from, top + height],
          [from, top],
          [to, top],
          [to, top + height],
        ]
      })
      return { type: 'polygon', shape: { points }, style: { fill: style.shade } }
    },
  }
}

export function legend(
  style: FigureStyle,
  data?: LegendComponentOption['data'],
): LegendComponentOption {
  return {
    top: 4,
    left: 'center',
    data,
    itemWidth: 18,
    itemHeight: 9,
    selectedMode: style.interactive,
    textStyle: { color: style.ink, fontSize: 11 },
  }
}

const LEGEND_LINE = 20

/** A little too much room for the names, which cannot be measured here. */
export function legendHeight(names: string[], width: number): number {
  if (names.length === 0) return 0
  let [lines, used] = [1, 0]
  for (const name of names) {
    const length = 44 + 6 * name.length
    if (used > 0 && used + length > width - 10) [lines, used] = [lines + 1, 0]
    used += length
  }
  return 4 + lines * LEGEND_LINE
}
