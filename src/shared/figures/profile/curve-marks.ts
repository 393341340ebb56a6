import type { SeriesOption } from 'echarts'
import { METHODS } from '@core/methods/table'
import { STANDARD_LEVELS, type Place } from '@core/series/selection'
import { monotoneCurve } from '@core/trends/monotone-curve'
import { REGRESSIONS } from '../../profile/results'
import { line } from '../marks'
import { methodColour } from '../method-colour'
import type { FigureStyle } from '../style'

export interface Point {
  place: Place
  value: number | null
  low: number | null
  high: number | null
  /** Its tooltip. */
  text: string
}

export interface Curve {
  name: string
  method: string
  /** From the ground up. */
  points: Point[]
  /** Its values jump from level to level, as a search's do, so no line joins them. */
  unjoined?: boolean
  /** For a record with no levels, where its title and name together would not do. */
  label?: string
}

/** Shape, fill and dash all differ from one curve to the next, so that colour is never needed. */
export interface Look {
  colour: string
  symbol: string
  open: boolean
  dash: 'solid' | number[]
}

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond']
const DASHES: Look['dash'][] = ['solid', [6, 3], [1.5, 2.5], [8, 3, 1.5, 3], [11, 4]]
const PIECES = 12

function areOfModel(curves: Curve[]): boolean {
  return curves.every(({ method }) => method === REGRESSIONS.model)
}

export function looksOf(style: FigureStyle, curves: Curve[]): Look[] {
  const isMethod = ({ method }: Curve): boolean => METHODS.some(({ name }) => name === method)
  const others = [style.ink, style.palette[6], style.palette[7], style.palette[4], style.palette[3]]
  // A trend model has many terms, and no methods whose colours must be kept free.
  if (areOfModel(curves)) others.splice(2, 0, style.palette[1], style.palette[2], style.palette[5])
  let borrowed = 0
  return curves.map((curve, index) => {
    const first = curves.findIndex(({ method }) => method === curve.method) === index
    const own = first && (index === 0 || isMethod(curve))
    return {
      colour: own ? methodColour(style, curve.method) : others[borrowed++ % others.length],
      symbol: SYMBOLS[index % SYMBOLS.length],
      open: (index + Math.floor(index / SYMBOLS.length)) % 2 === 1,
      dash: DASHES[index % DASHES.length],
    }
  })
}

/** More levels than soundings are reported at, as a reanalysis has. They crowd near the ground. */
const MANY_LEVELS = 24
const SMALLEST_MARKER = 3

/** `size` is that of a marker, and `perLog` the plot's height for each unit of log pressure. */
export function curveMarks(
  style: FigureStyle,
  { name, points, unjoined }: Curve,
  { colour, symbol, open, dash }: Look,
  positionOf: (place: Place) => number,
  size: number,
  perLog: number,
): SeriesOption[] {
  const bars = points.flatMap(({ low, high, place }) =>
    low === null || high === null ? [] : [low, high, NaN].map((end) => [end, positionOf(place)]),
  )
  const shown = points.filter(({ value }) => value !== null)
  const symbolSize = symbol === 'rect' ? 0.85 * size : symbol === 'circle' ? size : 1.15 * size
  const marker = {
    symbol,
    symbolSize,
    itemStyle: {
      color: open ? style.paper : colour,
      borderColor: colour,
      borderWidth: 1.2,
      opacity: 1,
    },
  }
  const depths = shown.map(({ place }) => perLog * Math.log(positionOf(place)))
  const roomAt = (i: number): number =>
    Math.min(...[i - 1, i + 1].map((j) => Math.abs((depths[j] ?? Infinity) - depths[i])))
  const sizeAt = (_: unknown, { dataIndex }: { dataIndex: number }): number =>
    Math.min(symbolSize, Math.max(SMALLEST_MARKER, roomAt(dataIndex) - 1))
  return [
    // The legend takes its key from the first series of a name, so this one carries the marker too.
    {
      ...line(name, unjoined ? [] : smoothLine(points, positionOf), colour),
      ...marker,
      silent: true,
      lineStyle: { width: 1.3, type: dash, color: colour },
    },
    {
      ...line(name, bars, colour, 1),
      silent: true,
      showSymbol: true,
      symbol: 'rect',
      symbolSize: [1, shown.length > MANY_LEVELS ? SMALLEST_MARKER : 0.75 * size],
    },
    {
      type: 'scatter',
      name,
      ...marker,
      ...(shown.length > MANY_LEVELS && { symbolSize: sizeAt }),
      z: 4,
      data: shown.map(({ value, place }) => [value, positionOf(place)]),
      tooltip: { formatter: ({ dataIndex }) => `${name}\n${shown[dataIndex].text}`.trim() },
    },
  ] as SeriesOption[]
}

/** A line between pressures further apart than this factor would invent the profile between them. */
const WIDEST_JOIN = 4

/**
 * Monotone in log pressure. It breaks at a standard level with no number, and never joins the surface
 * or layers. Other levels are often added late to a record, and their lack must not cut it to pieces.
 */
function smoothLine(points: Point[], positionOf: (place: Place) => number): number[][] {
  const runs: { height: number; value: number }[][] = [[]]
  let below = 0
  for (const { place, value } of points) {
    if (typeof place !== 'number') runs.push([])
    else if (value !== null) {
      if (below / place > WIDEST_JOIN) runs.push([])
      runs[runs.length - 1].push({ height: Math.log(positionOf(place)), value })
      below = place
    } else if (STANDARD_LEVELS.some((level) => level === place)) runs.push([])
  }
  return runs
    .filter((run) => run.length > 1)
    .flatMap((run) => {
      const curve = monotoneCurve(
        run.map(({ height }) => height),
        run.map(({ value }) => value),
        PIECES,
      )
      return [...curve.map(([height, value]) => [value, Math.exp(height)]), [NaN, NaN]]
    })
}
