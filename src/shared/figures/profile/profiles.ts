import type { EChartsOption, GraphicComponentOption, SeriesOption } from 'echarts'
import type { Place } from '@core/series/selection'
import { valueAxis } from '../axes'
import { legend, legendHeight } from '../marks'
import type { FigureStyle } from '../style'
import { curveMarks, looksOf, type Curve } from './curve-marks'
import { heightsOf } from './heights'
import { boxesFor, columnsFor, MARGINS, TITLE_HEIGHT, type Box } from './layout'

export type { Curve } from './curve-marks'

export interface ProfilePanel {
  title: string
  curves: Curve[]
}

export function profileHeight(panels: ProfilePanel[], width: number): number {
  const rows = Math.ceil(panels.length / columnsFor(panels.length, width))
  const few = panels.every(({ curves }) => curves[0].points.length <= 3)
  const plot = few ? 170 : rows > 1 ? 200 : panels.length > 1 ? 340 : 400
  const names = distinctCurves(panels).map(({ name }) => name)
  return rows * plot + headroom(names, width) + MARGINS.top + MARGINS.bottom
}

/** Values against pressure, in panels that all have the same axes. */
export function drawProfiles(
  style: FigureStyle,
  panels: ProfilePanel[],
  axisName: string,
): EChartsOption {
  const curves = distinctCurves(panels)
  const names = curves.map(({ name }) => name)
  const looks = looksOf(style, curves)
  const points = panels.flatMap((panel) => panel.curves.flatMap((curve) => curve.points))
  const drawn = points.filter(({ value, place }) => value !== null || typeof place === 'object')
  const heights = heightsOf((drawn.length > 0 ? drawn : points).map(({ place }) => place))
  const boxes = boxesFor(panels.length, style.width, style.height, headroom(names, style.width))
  const [{ width, height }] = boxes
  const roomy = drawn.length <= 3 * curves.length * panels.length
  const size = height < 200 && !roomy ? 4.5 : names.length > 1 ? 6.5 : 7.5
  const range = roundRange(
    points.flatMap(({ value, low, high }) => [value ?? 0, low ?? 0, high ?? 0]),
    width,
  )

  // Overlays stand apart in height, so that their bars do not hide one another.
  const crowded = Math.min(0.6 * size, (1.4 * size) / Math.max(1, names.length - 1))
  const apart = points.every(({ low }) => low === null) ? 0 : roomy ? 1.3 * size : crowded
  const titleSize = panels.some(({ title }) => title.length * 7.5 > width) ? 9.5 : 11

  const series = panels.flatMap((panel, index) => {
    const marks = panel.curves.flatMap((curve) => {
      const order = names.indexOf(curve.name)

      const shift =
        (heights.max / heights.min) ** (((order - (names.length - 1) / 2) * apart) / height)
      const positionOf = (place: Place): number => heights.positionOf(place) * shift
      return curveMarks(
        style,
        curve,
        looks[order],
        positionOf,
        size,
        height / Math.log(heights.max / heights.min),
      )
    })
    return [zeroLine(style, heights), ...marks].map((mark) => ({
      ...mark,
      xAxisIndex: index,
      yAxisIndex: index,
    }))
  })
  const [across, upward] = [valueAxis(style, ''), heights.axis(style, height)]
  const bottom = Math.max(...boxes.map((box) => box.top + box.height))
  return {
    grid: boxes.map(({ left, top }) => ({ left, top, width, height, outerBoundsMode: 'none' })),
    xAxis: boxes.map(({ lastInColumn }, gridIndex) => ({
      ...across,
      ...range,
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
      label(style, axisName, (MARGINS.left + style.width - MARGINS.right) / 2, bottom + 31),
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

/** Round ends that hold zero and all the values, with ticks some 50 units or more apart. */
function roundRange(
  values: number[],
  width: number,
): { min: number; max: number; interval: number } {
  const low = values.reduce((a, b) => Math.min(a, b), 0)
  const high = values.reduce((a, b) => Math.max(a, b), 0)
  if (low === high) return { min: -1, max: 1, interval: 1 }
  const least = (high - low) / Math.min(8, Math.max(3, width / 55))
  const power = 10 ** Math.floor(Math.log10(least))
  const interval = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= least) ?? 10)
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

function panelLabels(
  style: FigureStyle,
  { title, curves }: ProfilePanel,
  box: Box,
  fontSize: number,
): GraphicComponentOption[] {
  const middle = box.left + box.width / 2
  const empty = curves.every(({ points }) => points.every(({ value }) => value === null))
  const fitted = {
    width: box.width + 10,
    overflow: 'truncate',
    ellipsis: '…',
    fontSize,
  }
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
