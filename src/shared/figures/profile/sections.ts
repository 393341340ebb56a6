import type { EChartsOption, SeriesOption, XAXisComponentOption } from 'echarts'
import { formatMonth, MONTH_NAMES, type Month } from '@core/series/month'
import { describeLevel, type Level } from '@core/series/selection'
import { findGaps } from '@core/series/series'
import { present } from '@core/statistics'
import type { Section } from '../../profile/results'
import { formatSigned } from '../../reports/wording'
import { timeAxis, valueAxis } from '../axes'
import { cellGrid, pressureEdges } from '../cell-grid'
import { COLOUR_BAR_ROOM, colourBar, divergingScale, type ColourScale } from '../colour-scale'
import { line } from '../marks'
import type { FigureStyle } from '../style'
import { heightsOf } from './heights'

export interface HistoryMarks {
  events: Month[]
}

interface Field {
  levels: Level[]
  xEdges: number[]
  xAxis: XAXisComponentOption
  /** A row for each level. */
  values: Float64Array[]
  /** The share of the values that the colours must tell apart. The rest take the end colours. */
  share: number
  /** For values that are not departures from zero. */
  scale?: ColourScale
  /** Of the colour bar, with the unit. */
  name: string
  describe(column: number, row: number): string
  isMarked?(column: number, row: number): boolean
  overlay?(yEdges: number[]): SeriesOption[]
}

const MARGINS = { left: 56, top: 16, bottom: 42 }

export function drawMonths(
  style: FigureStyle,
  levels: Level[],
  cellOf: (month: number, level: number) => { value: number; marked: boolean; text: string },
  name: string,
): EChartsOption {
  const { axisLabel, ...axis } = valueAxis(style, 'Month')
  const middles = MONTH_NAMES.map((_, month) => month + 0.5)
  const formatter = (middle: number): string =>
    MONTH_NAMES[Math.floor(middle)].slice(0, style.width < 520 ? 1 : 3)
  return drawField(style, {
    levels,
    xEdges: Array.from({ length: 13 }, (_, month) => month),
    xAxis: { ...axis, interval: 1, axisLabel: { ...axisLabel, customValues: middles, formatter } },
    values: levels.map((_, level) =>
      Float64Array.from(middles, (_, month) => cellOf(month, level).value),
    ),
    share: 1,
    name,
    describe: (month, level) => cellOf(month, level).text,
    isMarked: (month, level) => cellOf(month, level).marked,
  })
}

export function drawAnomalies(
  style: FigureStyle,
  { levels, steps }: Section,
  unit: string,
  marks?: HistoryMarks,
): EChartsOption {
  const { times } = levels[0].series
  const values = levels.map(({ series }) => series.values)
  const overlay = (yEdges: number[]): SeriesOption[] => {
    const bars = steps.flatMap((suspect) =>
      suspect.levels.flatMap(({ level }) => {
        const row = levels.findIndex((other) => other.level === level)
        if (row < 0) return []
        return [yEdges[row], yEdges[row + 1], NaN].map((edge) => [suspect.month / 12, edge])
      }),
    )
    const events = (marks?.events ?? []).filter((month) => times.includes(month))
    return [
      { ...line('Halo', bars, style.paper, 6), silent: true, z: 5 },
      { ...line('Step', bars, style.ink, 2.5), silent: true, z: 6 },
      {
        type: 'scatter',
        data: events.map((month) => [(month + 0.5) / 12, yEdges[levels.length]]),
        clip: false,
        silent: true,
        symbol: 'triangle',
        symbolRotate: 180,
        symbolSize: 8,
        symbolOffset: [0, -6],
        itemStyle: { color: style.ink, opacity: 1 },
      },
    ]
  }
  return drawField(style, {
    levels: levels.map(({ level }) => level),
    xEdges: [...times, times[times.length - 1] + 1].map((month) => month / 12),
    xAxis: timeAxis(style, 'month', times),
    values,
    share: 0.98,
    name: `Anomaly (${unit})`,
    describe: (column, row) =>
      `${formatMonth(times[column])}, ${describeLevel(levels[row].level)}\n${formatSigned(values[row][column])} ${unit}`,
    overlay,
  })
}

export function drawField(style: FigureStyle, field: Field): EChartsOption {
  const { levels, xEdges, values, isMarked } = field
  const sizes = present(values.flatMap((row) => [...row]))
    .map(Math.abs)
    .sort()
  const reach = sizes[Math.floor(field.share * (sizes.length - 1))] || 1
  const scale = field.scale ?? divergingScale(style, reach)
  const heights = heightsOf(levels)
  const yEdges = pressureEdges(levels.map(heights.positionOf))
  const height = style.height - MARGINS.top - MARGINS.bottom
  const strong = (value: number): boolean => Math.abs(value) > 0.55 * reach
  const cells = cellGrid(style, {
    xEdges,
    yEdges,
    colourOf: (column, row) =>
      Number.isNaN(values[row][column]) ? undefined : scale.colourOf(values[row][column]),
    markOf: (column, row) =>
      isMarked?.(column, row) ? (strong(values[row][column]) ? style.paper : style.ink) : undefined,
    describe: field.describe,
  })
  return {
    grid: { ...MARGINS, right: COLOUR_BAR_ROOM, outerBoundsMode: 'none' },
    xAxis: {
      ...field.xAxis,
      min: xEdges[0],
      max: xEdges[xEdges.length - 1],
      splitLine: { show: false },
    },
    yAxis: heights.axis(style, height, { min: yEdges[levels.length], max: yEdges[0] }),
    series: [
      ...cells,
      ...(style.interactive || field.scale ? [] : [hatchNegatives(style, field, yEdges)]),
      ...(field.overlay?.(yEdges) ?? []),
    ],
    graphic: colourBar(style, scale, field.name, { top: MARGINS.top, height }),
    tooltip: { trigger: 'item' },
  } as EChartsOption
}

/** In grey, a diverging scale shows size and not sign, so negative cells are hatched. */
function hatchNegatives(
  style: FigureStyle,
  { xEdges, values }: Field,
  yEdges: number[],
): SeriesOption {
  // Each stroke is two points, as shares of the width and height. Thin cells have no room for a slant.
  const slanted = xEdges.length < style.width / 12
  const strokes = slanted
    ? [
        [0, 0.5, 0.5, 1],
        [0.5, 0, 1, 0.5],
      ]
    : [[0, 0.5, 1, 0.5]]
  const data = values.flatMap((row, level) => {
    const negative = row.map((value) => (value < 0 ? NaN : 0))
    const runs = slanted
      ? [...row.keys()].filter((column) => row[column] < 0).map((start) => ({ start, length: 1 }))
      : findGaps(negative)
    return runs.flatMap(({ start, length }) => {
      const point = (across: number, up: number): number[] => [
        xEdges[start] + across * (xEdges[start + length] - xEdges[start]),
        yEdges[level] * (yEdges[level + 1] / yEdges[level]) ** up,
      ]
      return strokes.flatMap(([x0, y0, x1, y1]) => [point(x0, y0), point(x1, y1), [NaN, NaN]])
    })
  })
  return { ...line('Negative', data, style.paper, slanted ? 0.8 : 1.2), silent: true }
}
