import type { EChartsOption, GraphicComponentOption, SeriesOption } from 'echarts'
import type { Place } from '@core/series/selection'
import { valueAxis } from '../axes'
import { legend, legendHeight } from '../marks'
import type { FigureStyle } from '../style'
import { curveMarks, looksOf, type Curve } from './curve-marks'
import { heightsOf, withRoom } from './heights'
import { AXIS_ROOM, boxesFor, columnsFor, MARGINS, TITLE_HEIGHT, type Box } from './layout'

export type { Curve } from './curve-marks'

export interface ProfilePanel {
  title: string
  curves: Curve[]
  /** In place of the figure's. Panels whose axes have one name share a range. */
  axis?: PanelAxis
  /** Its curves are not those of the other panels, and so need leave no room for them. */
  alone?: boolean
}

export interface PanelAxis {
  name: string
  /** Tells apart axes of one name that should each have a range of their own. */
  scale?: string
  /** Ticks are whole numbers. Years also have no zero to hold. */
  of?: 'counts' | 'years'
}

export function profileHeight(
  panels: ProfilePanel[],
  width: number,
  columns: number = columnsFor(panels.length, width),
): number {
  const rows = Math.ceil(panels.length / columns)
  const axes = panels.some(({ axis }) => axis) ? (rows - 1) * AXIS_ROOM : 0
  const few = panels.every(({ curves }) => curves[0].points.length <= 3)
  const plot = few ? 170 : rows > 1 ? 200 : panels.length > 1 ? 340 : 400
  const names = distinctCurves(panels).map(({ name }) => name)
  return rows * plot + axes + headroom(names, width) + MARGINS.top + MARGINS.bottom
}

/** Values against pressure, in panels that have the same axes unless they bring their own. */
export function drawProfiles(
  style: FigureStyle,
  panels: ProfilePanel[],
  axisName: string,
  columns?: number,
): EChartsOption {
  const curves = distinctCurves(panels)
  const names = curves.map(({ name }) => name)
  const looks = looksOf(style, curves)
  const points = panels.flatMap((panel) => panel.curves.flatMap((curve) => curve.points))
  const drawn = points.filter(({ value, place }) => value !== null || typeof place === 'object')
  const levels = heightsOf((drawn.length > 0 ? drawn : points).map(({ place }) => place))
  const ownAxes = panels.some(({ axis }) => axis)
  const boxes = boxesFor(panels.length, style.width, style.height, headroom(names, style.width), {
    columns,
    ownAxes,
  })
  const [{ width, height }] = boxes
  const fellowsOf = (panel: ProfilePanel): string[] =>
    panel.alone ? panel.curves.map(({ name }) => name) : names
  const roomy = drawn.length <= 3 * panels.flatMap(fellowsOf).length
  const size = height < 200 && !roomy ? 4.5 : names.length > 1 ? 6.5 : 7.5
  const ranges = panels.map(({ axis }) =>
    roundRange(
      panels
        .filter((other) => other.axis?.name === axis?.name && other.axis?.scale === axis?.scale)
        .flatMap((other) => other.curves.flatMap((curve) => curve.points))
        .flatMap(({ value, low, high }) => [value ?? [], low ?? [], high ?? []].flat()),
      width,
      axis?.of,
    ),
  )

  // Overlays stand apart in height, so that their bars do not hide one another.
  const apartIn = (panel: ProfilePanel): number => {
    const own = panel.alone ? panel.curves.flatMap((curve) => curve.points) : points
    if (own.every(({ low }) => low === null)) return 0
    const others = Math.max(1, fellowsOf(panel).length - 1)
    return roomy ? 1.3 * size : Math.min(0.6 * size, (1.4 * size) / others)
  }
  const reach = Math.max(
    ...panels.map((panel) => (apartIn(panel) * (fellowsOf(panel).length - 1)) / 2),
  )
  const heights = withRoom(
    levels,
    drawn.map(({ place }) => place),
    reach / height,
    size / height,
  )
  const titleSize = panels.some(({ title }) => title.length * 7.5 > width) ? 9.5 : 11

  const series = panels.flatMap((panel, index) => {
    const fellows = fellowsOf(panel)
    const marks = panel.curves.flatMap((curve) => {
      const offset = fellows.indexOf(curve.name) - (fellows.length - 1) / 2
      const shift = (heights.max / heights.min) ** ((offset * apartIn(panel)) / height)
      const positionOf = (place: Place): number => heights.positionOf(place) * shift
      return curveMarks(
        style,
        curve,
        looks[names.indexOf(curve.name)],
        positionOf,
        size,
        height / Math.log(heights.max / heights.min),
      )
    })
    const zero = panel.axis?.of ? [] : [zeroLine(style, heights)]
    return [...zero, ...marks].map((mark) => ({
      ...mark,
      xAxisIndex: index,
      yAxisIndex: index,
    }))
  })
  const [across, upward] = [valueAxis(style, ''), heights.axis(style, height, heights)]
  const bottom = Math.max(...boxes.map((box) => box.top + box.height))
  return {
    grid: boxes.map(({ left, top }) => ({ left, top, width, height, outerBoundsMode: 'none' })),
    xAxis: boxes.map(({ lastInColumn }, gridIndex) => ({
      ...across,
      ...ranges[gridIndex],
      gridIndex,
      axisLabel: {
        ...across.axisLabel,
        show: lastInColumn,
        ...(boxes.length > 1 && { alignMinLabel: 'left', alignMaxLabel: 'right' }),
      },
    })),
    yAxis: boxes.map(({ firstInRow }, gridIndex) =>
      firstInRow
        ? { ...upward, gridIndex }
        : { ...upward, gridIndex, name: '', axisLabel: { show: false } },
    ),
    series: series as SeriesOption[],
    legend:
      names.length > 1 ? { ...legend(style, names), itemWidth: 28, itemHeight: 8 } : undefined,
    tooltip: { trigger: 'item' },
    graphic: [
      ...(ownAxes
        ? boxes.map((box, index) => axisLabel(style, panels[index].axis?.name ?? axisName, box))
        : [label(style, axisName, (MARGINS.left + style.width - MARGINS.right) / 2, bottom + 31)]),
      ...panels.flatMap((panel, index) => panelLabels(style, panel, boxes[index], titleSize)),
    ],
  }
}

/** A lone curve needs no legend. */
function headroom(names: string[], width: number): number {
  return names.length > 1 ? legendHeight(names, width) : 0
}

function distinctCurves(panels: ProfilePanel[]): Curve[] {
  return [
    ...new Map(panels.flatMap(({ curves }) => curves).map((curve) => [curve.name, curve])).values(),
  ]
}

/** Round ends that hold any zero and all the values, with ticks some 50 units or more apart. */
function roundRange(
  values: number[],
  width: number,
  of?: PanelAxis['of'],
): { min: number; max: number; interval: number } {
  const held = of === 'years' ? (values.at(0) ?? 0) : 0
  const low = values.reduce((a, b) => Math.min(a, b), held)
  const high = values.reduce((a, b) => Math.max(a, b), held)
  if (low === high) return { min: Math.floor(held) - 1, max: Math.ceil(held) + 1, interval: 1 }
  const least = Math.max(of ? 1 : 0, (high - low) / Math.min(8, Math.max(3, width / 55)))
  const factors = of ? [1, 2, 5] : [1, 2, 2.5, 5]
  const power = 10 ** Math.floor(Math.log10(least))
  const interval = power * (factors.find((factor) => factor * power >= least) ?? 10)
  return {
    min: interval * Math.floor(low / interval),
    max: interval * Math.ceil(high / interval),
    interval,
  }
}

function zeroLine(style: FigureStyle, { min, max }: { min: number; max: number }): SeriesOption {
  return {
    type: 'line',
    data: [
      [0, min],
      [0, max],
    ],
    symbol: 'none',
    silent: true,
    z: 1,
    lineStyle: { color: style.muted, width: 1 },
  }
}

function axisLabel(style: FigureStyle, name: string, box: Box): GraphicComponentOption {
  return label(style, name, box.left + box.width / 2, box.top + box.height + 29, {
    ...fittedTo(box),
    fontSize: name.length * 6 > box.width ? 9.5 : 11,
  })
}

function fittedTo({ width }: Box): object {
  return { width: width + 10, overflow: 'truncate', ellipsis: '…' }
}

function panelLabels(
  style: FigureStyle,
  { title, curves }: ProfilePanel,
  box: Box,
  fontSize: number,
): GraphicComponentOption[] {
  const middle = box.left + box.width / 2
  const empty = curves.every(({ points }) => points.every(({ value }) => value === null))
  const fitted = { ...fittedTo(box), fontSize }
  return [
    ...(title ? [label(style, title, middle, box.top - TITLE_HEIGHT / 2 + 2, fitted)] : []),
    ...(empty
      ? [
          label(style, 'Nothing to draw:\nsee the table', middle, box.top + box.height / 2, {
            fontSize: 11,
            lineHeight: 14,
            backgroundColor: style.paper,
            padding: 4,
          }),
        ]
      : []),
  ]
}

function label(
  style: FigureStyle,
  text: string,
  x: number,
  y: number,
  more: object = {},
): GraphicComponentOption {
  const type = {
    fontFamily: style.font,
    fontSize: 12,
    fill: style.ink,
    align: 'center',
    verticalAlign: 'middle',
  }
  return {
    type: 'text',
    x,
    y,
    z: 5,
    silent: true,
    style: { ...type, text, ...more },
  } as GraphicComponentOption
}
