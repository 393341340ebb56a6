// Figures with a named row for each station or event, against time.
import type { EChartsOption, SeriesOption, YAXisComponentOption } from 'echarts'
import type { Span } from '@core/series/selection'
import { legend, legendHeight } from '../marks'
import type { FigureStyle } from '../style'
import { spanAxis } from './break-marks'

interface Rows {
  /** From the top down. */
  names: string[]
  span: Span
  /** The most height that the legend is expected to take. */
  keyRoom: number
  keys: { name: string; icon?: string; itemStyle?: object }[]
  /** Their values are a decimal year and a row's index. */
  series: SeriesOption[]
}

const [TOP, RIGHT, BOTTOM] = [8, 16, 42]
const ROW_HEIGHT = 18
/** What a journal's page has room for. */
const TALLEST = 800
const SMALLEST_LABEL = 8
const LETTER = 0.68

export function rowsHeight(rows: number, keyRoom: number): number {
  return TOP + keyRoom + BOTTOM + Math.min(TALLEST, Math.max(50, ROW_HEIGHT * rows))
}

export function rowPitch(style: FigureStyle, rows: number, keyRoom: number): number {
  return (style.height - TOP - keyRoom - BOTTOM) / rows
}

/** The axis of the names, and the margin that it needs. Where rows are too low, only some are named. */
export function nameAxis(
  style: FigureStyle,
  names: string[],
  pitch: number,
): { left: number; yAxis: YAXisComponentOption } {
  const fontSize = Math.max(SMALLEST_LABEL, Math.min(11, Math.floor(pitch) - 1))
  const letters = Math.max(...names.map(({ length }) => length))
  const width = Math.min(0.5 * style.width, 4 + LETTER * fontSize * letters)
  return {
    left: width + 16,
    yAxis: {
      type: 'category',
      data: names,
      inverse: true,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: {
        ...{ color: style.ink, fontSize, width, overflow: 'truncate', ellipsis: '…' },
        interval: pitch >= SMALLEST_LABEL ? 0 : 'auto',
      },
    },
  }
}

export function drawRows(
  style: FigureStyle,
  { names, span, keyRoom, keys, series }: Rows,
): EChartsOption {
  const pitch = rowPitch(style, names.length, keyRoom)
  const { left, yAxis } = nameAxis(style, names, pitch)
  const keyNames = keys.map(({ name }) => name)
  const top = TOP + 1.15 * legendHeight(keyNames, style.width + 60)
  const crowded = style.interactive && pitch < SMALLEST_LABEL
  return {
    grid: { left, top, right: RIGHT, bottom: BOTTOM, outerBoundsMode: 'none' },
    xAxis: {
      ...spanAxis(style, span),
      splitLine: {
        show: true,
        showMinLine: false,
        showMaxLine: false,
        lineStyle: { color: style.grid },
      },
    },
    yAxis,
    series,
    legend: { ...legend(style, keys), itemWidth: 16, itemHeight: 16, selectedMode: false },
    dataZoom: crowded ? [{ type: 'inside', yAxisIndex: 0, filterMode: 'weakFilter' }] : [],
    tooltip: { trigger: 'item' },
  }
}

/** A level line in its row through each span's months. */
export function spanBars(
  bars: { span: Span; row: number }[],
  look: { stroke: string; lineWidth: number; lineDash?: number[] },
): SeriesOption {
  return {
    type: 'custom',
    silent: true,
    clip: true,
    progressive: 0,
    encode: { x: [0, 1], y: 2 },
    data: bars.map(({ span, row }) => [span.from / 12, (span.to + 1) / 12, row]),
    renderItem: (_, { coord, value }) => {
      const [[x1, y1], [x2, y2]] = [0, 1].map((end) => coord([value(end), value(2)]))
      return { type: 'line', shape: { x1, y1, x2, y2 }, style: look }
    },
  }
}
