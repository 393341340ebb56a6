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
