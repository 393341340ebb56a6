// A station's months, in panels on one scale: by pressure in colour, or as lines where there is one level.
import type { EChartsOption, GraphicComponentOption, SeriesOption } from 'echarts'
import type { MonthsByLevel } from '@core/homogenise/evidence'
import { formatMonth } from '@core/series/month'
import { describeLevel, type Level, type Span } from '@core/series/selection'
import { present } from '@core/statistics'
import type { StationEvent } from '../../holdings'
import { formatSigned, withUnit } from '../../reports/wording'
import { fittedAxis } from '../axes'
import { cellGrid, pressureEdges } from '../cell-grid'
import { COLOUR_BAR_ROOM, colourBar, divergingScale } from '../colour-scale'
import { eventMarks } from '../gaps/time-marks'
import { brokenLine, line } from '../marks'
import { heightsOf } from '../profile/heights'
import { stackPlots } from '../stacked-plots'
import type { FigureStyle } from '../style'
import { breakLines, spanAxis, type BreakMark } from './break-marks'

export interface EvidencePanel {
  title: string
  values: MonthsByLevel
  /** Drawn faintly behind a line of smoothed values. */
  monthly?: MonthsByLevel
}

export interface Panels {
  levels: Level[]
  span: Span
  panels: EvidencePanel[]
  label: string
  unit: string
  breaks: BreakMark[]
  events: StationEvent[]
}

/** How values are drawn in any of the panels. */
interface Drawing {
  yAxis(height: number): object
  marksOf(panel: EvidencePanel): SeriesOption[]
  /** The value at the top of the plot. */
  ceiling: number
  key?(box: { top: number; height: number }): GraphicComponentOption[]
}

/** A legend stretches the plain diamond to its box, and keeps the shape of a path. */
const DIAMOND = { symbol: 'path://M5 0L10 5L5 10L0 5Z' }
/** Above each panel, for its title and the marks of events. */
const HEADROOM = 28
/** The share of the values that the colours tell apart. The rest take the end colours. */
const COLOURED = 0.99

export function panelsHeight({ levels, panels }: Panels, width: number): number {
  const plot = Math.max(130, (levels.length > 1 ? 0.23 : 0.18) * width)
  return 80 + (plot + HEADROOM) * (panels.length > 1 ? panels.length : 1.3)
}

const allOf = (some: MonthsByLevel[]): Float64Array =>
  Float64Array.from(present(some.flat().flatMap((row) => [...row])))

function asSections(style: FigureStyle, { levels, span, panels, label, unit }: Panels): Drawing {
  const sizes = allOf(panels.map(({ values }) => values))
    .map(Math.abs)
    .sort()
  const reach = sizes[Math.floor(COLOURED * (sizes.length - 1))] || sizes.at(-1) || 1
  const scale = divergingScale(style, reach)
  const heights = heightsOf(levels)
  const yEdges = pressureEdges(levels.map(heights.positionOf))
  const xEdges = Array.from({ length: span.to - span.from + 2 }, (_, at) => (span.from + at) / 12)
  const ceiling = yEdges[levels.length]
  return {
    ceiling,
    yAxis: (height) => heights.axis(style, height, { min: ceiling, max: yEdges[0] }),
    marksOf: ({ values }) =>
      cellGrid(style, {
        ...{ xEdges, yEdges },
        colourOf: (column, row) =>
          Number.isNaN(values[row][column]) ? undefined : scale.colourOf(values[row][column]),
        describe: (column, row) =>
          `${formatMonth(span.from + column)}, ${describeLevel(levels[row])}\n${formatSigned(values[row][column])} ${unit}`,
      }),
    key: (box) => colourBar(style, scale, withUnit(label, unit), box),
  }
}

function asLines(style: FigureStyle, { span, panels, label, unit }: Panels): Drawing {
  const all = allOf(panels.map(({ values, monthly }) => monthly ?? values)).sort()
  const [low, high] = [Math.min(0, all.at(0) ?? 0), Math.max(0, all.at(-1) ?? 0)]
  const margin = 0.06 * (high - low) || 1
  const points = ([values]: MonthsByLevel): number[][] =>
    Array.from(values, (value, at) => [(span.from + at + 0.5) / 12, value])
  const zero = [span.from, span.to + 1].map((month) => [month / 12, 0])
  return {
    ceiling: high + margin,
    yAxis: (height) => ({
      ...fittedAxis(style, withUnit(label, unit)),
      ...{ min: low - margin, max: high + margin, nameGap: 42 },
      splitNumber: Math.max(3, Math.round(height / 40)),
    }),
    marksOf: ({ values, monthly }) => [
      line('', zero, style.muted, 0.8),
      ...(monthly ? brokenLine('', points(monthly), style.dark ? '#4d586b' : '#b9c0cb') : []),
      line('', points(values), style.palette[0], 1.8),
    ],
  }
}

export function drawPanels(style: FigureStyle, figure: Panels): EChartsOption {
  const { levels, span, panels, breaks, events } = figure
  const drawing = (levels.length > 1 ? asSections : asLines)(style, figure)
  const years = [span.from / 12, (span.to + 1) / 12]
  const stacked = stackPlots(
    style,
    spanAxis(style, span),
    panels.map((panel) => ({
      yAxis: drawing.yAxis,
      marks: [
        ...drawing.marksOf(panel),
        ...breakLines(style, breaks),
        ...eventMarks(style, events, years, drawing.ceiling).map((marks) => ({
          ...marks,
          ...DIAMOND,
        })),
      ],
    })),
    { headroom: HEADROOM, ...(drawing.key && { right: COLOUR_BAR_ROOM }) },
  )
  const boxes = stacked.grid as { left: number; top: number; height: number }[]
  const [{ top }, last] = [boxes[0], boxes[boxes.length - 1]]
  const titles = boxes.map((box, index) => ({
    type: 'text',
    silent: true,
    x: box.left,
    y: box.top - HEADROOM + 3,
    style: { text: panels[index].title, fontFamily: style.font, fontSize: 12, fill: style.ink },
  }))
  return {
    ...stacked,
    legend: { ...stacked.legend, itemGap: 20 },
    graphic: [...titles, ...(drawing.key?.({ top, height: last.top + last.height - top }) ?? [])],
    tooltip: { trigger: 'item' },
  }
}
