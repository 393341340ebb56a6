// Where levels, layers and the surface stand on a pressure axis.
import type { YAXisComponentOption } from 'echarts'
import type { Place } from '@core/series/selection'
import { pressureAxis } from '../pressure-axis'
import type { FigureStyle } from '../style'

interface Heights {
  positionOf(place: Place): number
  /** The pressures at the top and the bottom of the plot. */
  min: number
  max: number
  /** `height` is the plot's, and decides how many levels can be named. */
  axis(
    style: FigureStyle,
    height: number,
    ends?: { min: number; max: number },
  ): YAXisComponentOption
}

/** The surface has no one pressure, so it stands this factor below the lowest level. */
const SURFACE_DROP = 1.25

export function heightsOf(places: Place[]): Heights {
  const pressures = places.flatMap((place) =>
    typeof place === 'object' ? [place.bottom, place.top] : typeof place === 'number' ? place : [],
  )
  const surface = SURFACE_DROP * (pressures.length > 0 ? Math.max(...pressures) : 1000)
  const ticks = [...new Set(places.includes('surface') ? [surface, ...pressures] : pressures)]
  const layered = places.some((place) => typeof place === 'object')
  const span = Math.max(...ticks) / Math.min(...ticks)
  const margin = layered ? 1 : span > 1 ? span ** 0.045 : 1.5
  const [min, max] = [Math.min(...ticks) / margin, Math.max(...ticks) * margin]
  return {
    min,
    max,
    positionOf: (place) =>
      typeof place === 'object'
        ? Math.sqrt(place.bottom * place.top)
        : typeof place === 'number'
          ? place
          : surface,
    axis(style, height, ends = { min, max }) {
      const nameOf = (tick: number): string =>
        tick === surface ? 'Surface' : String(Number(tick.toPrecision(5)))
      return {
        ...pressureAxis(style, { ...ends, height, ticks }, nameOf),
        ...(pressures.length === 0 && { name: '' }),
        splitLine: { show: layered, lineStyle: { color: style.grid } },
      }
    },
  }
}

/**
 * Widened if a mark that stands `reach` from its place would fall off the plot, and then by `margin` more.
 * Both are shares of the plot's height.
 */
export function withRoom(
  heights: Heights,
  places: Place[],
  reach: number,
  margin: number,
): Heights {
  const positions = places.map(heights.positionOf)
  const [top, bottom] = [Math.min(...positions), Math.max(...positions)]
  const { min, max } = heights
  if (Math.log(Math.min(top / min, max / bottom)) >= reach * Math.log(max / min) || !(bottom > top))
    return heights
  const share = Math.min(0.3, reach + margin)
  const room = (bottom / top) ** (share / (1 - 2 * share))
  return { ...heights, min: Math.min(min, top / room), max: Math.max(max, bottom * room) }
}
