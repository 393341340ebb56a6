// Slopes by first and last year. A cell is centred on its two years.
import type { EChartsOption, SeriesOption } from 'echarts'
import { valueAxis } from '../axes'
import { cellGrid } from '../cell-grid'
import { COLOUR_BAR_ROOM, colourBar, divergingScale, type ColourScale } from '../colour-scale'
import { line } from '../marks'
import type { FigureStyle } from '../style'
import { boxesFor, columnsFor, MARGINS, TITLE_HEIGHT } from './layout'

export interface Years {
  firstYear: number
  lastYear: number
}

export interface DrawnCell extends Years {
  value: number | null
  significant: boolean
  describe(): string
}

export interface TrianglePanel {
  title: string
  cells: DrawnCell[]
}

export interface Triangles {
  panels: TrianglePanel[]
  /** The size of slope at which the colours end. */
  reach: number
  /** Of the colour bar, with the unit. */
  name: string
  /** A period to outline. */
  chosen?: Years
}

/** Far from the colour of zero, and from any blue. */
const NO_SLOPE = { light: '#9b9b9b', dark: '#707070' }
const TALLEST_PANEL = 420

const besideBar = (width: number): number => width - COLOUR_BAR_ROOM + MARGINS.right

/** Panels are square, unless one would then fill the page. */
export function triangleHeight(panels: number, width: number): number {
  const [{ width: side }] = boxesFor(panels, besideBar(width), 0, 0)
  const rows = Math.ceil(panels / columnsFor(panels, besideBar(width)))
  const pitch = Math.min(side, TALLEST_PANEL) + (panels > 1 ? 2 * TITLE_HEIGHT : 0)
  return MARGINS.top + rows * pitch + MARGINS.bottom
}

export function drawTriangles(style: FigureStyle, triangles: Triangles): EChartsOption {
  const { panels, reach, name, chosen } = triangles
  const all = panels.flatMap(({ cells }) => cells)
  const xEdges = edgesOf(all.map(({ firstYear }) => firstYear))
  const yEdges = edgesOf(all.map(({ lastYear }) => lastYear))
  const scale = divergingScale(style, reach)
  const boxes = boxesFor(panels.length, besideBar(style.width), style.height, 0)
  const [{ top }, last] = [boxes[0], boxes[boxes.length - 1]]
  const marksOf = ({ cells }: TrianglePanel): SeriesOption[] => [
    ...cellMarks(style, cells, scale, xEdges, yEdges),
    ...(chosen && cells.some((cell) => isOf(cell, chosen)) ? outline(style, chosen) : []),
  ]
  return {
    grid: boxes.map(({ left, top, width, height }) => ({
      ...{ left, top, width, height },
      outerBoundsMode: 'none',
    })),
    xAxis: boxes.map(({ width, lastInColumn }, gridIndex) => ({
      ...yearAxis(style, 'First year', xEdges, width / 50, lastInColumn),
      gridIndex,
    })),
    yAxis: boxes.map(({ height, firstInRow }, gridIndex) => ({
      ...yearAxis(style, 'Last year', yEdges, height / 35, firstInRow),
      ...{ gridIndex, nameGap: 40 },
    })),
    series: panels.flatMap((panel, index) =>
      marksOf(panel).map((mark) => ({ ...mark, xAxisIndex: index, yAxisIndex: index })),
    ),
    title: (panels.length > 1 ? boxes : []).map(({ left, top, width }, index) => ({
      ...{ text: panels[index].title, left, top: top - TITLE_HEIGHT + 3, padding: 0 },
      textStyle: { color: style.ink, fontSize: 12, width, overflow: 'truncate' },
    })),
    graphic: colourBar(style, scale, name, { top, height: last.top + last.height - top }),
    tooltip: { trigger: 'item' },
  } as EChartsOption
}

export const isOf = (one: Years, other: Years): boolean =>
  one.firstYear === other.firstYear && one.lastYear === other.lastYear

function edgesOf(years: number[]): number[] {
  const sorted = Float64Array.from(years).sort()
  const length = sorted[sorted.length - 1] - sorted[0] + 2
  return Array.from({ length }, (_, edge) => sorted[0] - 0.5 + edge)
}

/** With at most about `most` labels, all at whole years. */
function yearAxis(
  style: FigureStyle,
  name: string,
  edges: number[],
  most: number,
  labelled: boolean,
): object {
  const axis = valueAxis(style, labelled ? name : '')
  const years = edges.slice(1).map((edge) => edge - 0.5)
  const step = [1, 2, 5, 10, 20, 50].find((size) => years.length / size <= Math.max(2, most)) ?? 100
  const customValues = years.filter((year) => year % step === 0)
  return {
    ...axis,
    min: edges[0],
    max: edges[edges.length - 1],
    nameMoveOverlap: false,
    axisTick: { ...axis.axisTick, customValues },
    axisLabel: { ...axis.axisLabel, customValues, show: labelled },
    splitLine: { show: false },
  }
}

function cellMarks(
  style: FigureStyle,
  cells: DrawnCell[],
  scale: ColourScale,
  xEdges: number[],
  yEdges: number[],
): SeriesOption[] {
  const byYears = new Map(cells.map((cell) => [`${cell.firstYear} ${cell.lastYear}`, cell]))
  const cellAt = (column: number, row: number): DrawnCell | undefined =>
    byYears.get(`${xEdges[column] + 0.5} ${yEdges[row] + 0.5}`)
  return cellGrid(style, {
    xEdges,
    yEdges,
    colourOf(column, row) {
      const value = cellAt(column, row)?.value
      if (value === undefined) return undefined
      return value === null ? NO_SLOPE[style.dark ? 'dark' : 'light'] : scale.colourOf(value)
    },
    markOf(column, row) {
      const cell = cellAt(column, row)
      if (!cell?.significant) return undefined
      return Math.abs(cell.value ?? 0) > 0.55 * scale.max ? style.paper : style.ink
    },
    describe: (column, row) => cellAt(column, row)?.describe() ?? '',
  })
}

/** With a halo, to show on any colour. */
function outline(style: FigureStyle, { firstYear, lastYear }: Years): SeriesOption[] {
  const corners = [-1, 1, 1, -1, -1, 1].map((side, index, sides) => [
    firstYear + side / 2,
    lastYear + (sides[index - 1] ?? -1) / 2,
  ])
  return [line('', corners, style.paper, 4.5), line('', corners, style.ink, 2)].map((mark) => ({
    ...mark,
    ...{ silent: true, clip: false, z: 5 },
  }))
}
