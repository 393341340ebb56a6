import type { EChartsOption, SeriesOption } from 'echarts'
import { formatMonth } from '@core/series/month'
import type { Period } from '@core/series/selection'
import type { StationEvent } from '../../holdings'
import { timeAxis, valueAxis, type ValueAxis } from '../axes'
import { cellGrid } from '../cell-grid'
import { COLOUR_BAR_ROOM, colourBar, sequentialScale } from '../colour-scale'
import { legend } from '../marks'
import type { FigureStyle } from '../style'
import { eventMarks, EVENTS, periodVeil } from './time-marks'

/** Equal steps along an axis, each with a name. Step `i` runs from `i` to `i + 1`. */
interface Steps {
  name: string
  labels: string[]
}

/** Columns of `months` months each, from the month `first`, on an axis of decimal years. */
export interface TimeColumns {
  first: number
  months: number
  count: number
  period: Period
  events: StationEvent[]
}

export interface HeatMap {
  columns: TimeColumns | Steps
  /** From the bottom up. */
  rows: Steps
  /** Framed on screen. */
  chosenRows?: number[]
  /** The colour bar's name, and the value at its top. Without one, values are only there or not. */
  scale?: { name: string; max: number }
  /** NaN leaves the cell bare. */
  valueOf(column: number, row: number): number
  /** Cells that stand out, and what the legend calls them. */
  flagged?: { name: string; at(column: number, row: number): boolean }
  describe(column: number, row: number): string
}

const MARGINS = { left: 66, right: COLOUR_BAR_ROOM, top: 10, bottom: 40 }
const LEGEND_ROOM = 22
/** Puts a value of 1 in the scale's upper middle. */
const PLAIN_TOP = 1.5
const FLAG = { fill: '#f5a04c', dot: '#5c2400' }

export function drawHeatMap(style: FigureStyle, map: HeatMap): EChartsOption {
  const { columns, rows, flagged, valueOf, describe } = map
  const timed = 'first' in columns
  const xEdges = timed
    ? edges(columns.count).map((column) => (columns.first + column * columns.months) / 12)
    : edges(columns.labels.length)
  const span = [xEdges[0], xEdges[xEdges.length - 1]]
  const scale = sequentialScale(style, 0, map.scale?.max ?? PLAIN_TOP)
  const events = timed ? eventMarks(style, columns.events, span, rows.labels.length) : []
  const keys = [
    ...(flagged ? [{ name: flagged.name, icon: 'rect' }] : []),
    ...events.map(() => ({ name: EVENTS })),
  ]
  const top = MARGINS.top + (keys.length > 0 ? LEGEND_ROOM : 0)
  const mostRows = (style.height - top - MARGINS.bottom) / LABEL_HEIGHT
  const bare = style.interactive ? style.paper : undefined
  const cells = cellGrid(style, {
    xEdges,
    yEdges: edges(rows.labels.length),
    colourOf: (column, row) => {
      if (flagged?.at(column, row)) return FLAG.fill
      return Number.isNaN(valueOf(column, row)) ? bare : scale.colourOf(valueOf(column, row))
    },
    markOf: flagged && ((column, row) => (flagged.at(column, row) ? FLAG.dot : undefined)),
    describe,
  })
  return {
    grid: { ...MARGINS, top, right: map.scale ? MARGINS.right : 16, outerBoundsMode: 'none' },
    xAxis: timed ? yearAxis(style, xEdges) : stepAxis(style, columns),
    yAxis: { ...stepAxis(style, rows, mostRows), nameGap: MARGINS.left - 22 },
    legend: { ...legend(style, keys), top: 0, itemWidth: 10, selectedMode: false },
    graphic:
      map.scale &&
      colourBar(style, scale, map.scale.name, {
        top,
        height: style.height - top - MARGINS.bottom,
      }),
    tooltip: { trigger: 'item' },
    series: [
      ...cells,
      ...events,
      ...(flagged ? [flagKey(flagged.name)] : []),
      ...(timed ? [periodVeil(style, columns.period, span)] : []),
      ...(style.interactive ? [rowFrames(style, map.chosenRows ?? [])] : []),
    ],
  }
}

function edges(count: number): number[] {
  return Array.from({ length: count + 1 }, (_, edge) => edge)
}

/** A short record is labelled with months, since it may not hold two New Years. */
function yearAxis(style: FigureStyle, edgesInYears: number[]): ValueAxis {
  const axis = { ...timeAxis(style, 'year', edgesInYears), nameGap: 24, minInterval: 1 }
  if (edgesInYears[edgesInYears.length - 1] - edgesInYears[0] > 3) return axis
  const customValues = edgesInYears.slice(0, -1)
  const formatter = (year: number): string => formatMonth(Math.round(12 * year))
  return {
    ...axis,
    name: 'Month',
    axisTick: { ...axis.axisTick, customValues },
    axisLabel: { ...axis.axisLabel, showMinLabel: true, customValues, formatter },
  }
}

/** Closer than this, the names of rows run together. */
const LABEL_HEIGHT = 9

/** Of more steps than `most`, only every second or third is named. */
function stepAxis(style: FigureStyle, { name, labels }: Steps, most = Infinity): ValueAxis {
  const axis = valueAxis(style, name)
  const stride = Math.max(1, Math.ceil(labels.length / Math.max(1, most)))
  const customValues = labels.flatMap((_, step) => (step % stride === 0 ? step + 0.5 : []))
  return {
    ...axis,
    min: 0,
    max: labels.length,
    nameGap: 24,
    splitLine: { show: false },
    axisTick: { ...axis.axisTick, length: 3, customValues },
    axisLabel: {
      ...axis.axisLabel,
      margin: 6,
      fontSize: 10,
      textMargin: [0, 2],
      customValues,
      formatter: (value: number) => labels[Math.floor(value)],
    },
  }
}

/** Draws nothing but its entry in the legend. */
function flagKey(name: string): SeriesOption {
  return { type: 'scatter', name, data: [], itemStyle: { color: FLAG.fill, opacity: 1 } }
}

function rowFrames(style: FigureStyle, rows: number[]): SeriesOption {
  return {
    type: 'line',
    data: [],
    markArea: {
      silent: true,
      z: 6,
      itemStyle: { color: 'transparent', borderColor: style.palette[3], borderWidth: 2 },
      data: rows.filter((row) => row >= 0).map((row) => [{ yAxis: row }, { yAxis: row + 1 }]),
    },
  }
}
