import type { YAXisComponentOption } from 'echarts'
import { valueAxis } from './axes'
import type { FigureStyle } from './style'

interface PressureScale {
  /** The pressures at the top and the bottom of the plot. */
  min: number
  max: number
  /** The plot's, which decides how many ticks can be named. */
  height: number
  ticks: number[]
}

const LABEL_HEIGHT = 11
/** A label may stand this far from its tick, to make room for its neighbour. */
const MOST_SHIFT = 3.5
/** More would run together near the ground, so then only the named levels have one. */
const MOST_TICKS = 24
/** Named first, where there is no room for all. */
const MAIN_LEVELS = [500, 100, 10, 1, 850, 200, 50, 300, 20, 5]

/** Logarithmic and inverted, so that up is up. Its labels never collide. */
export function pressureAxis(
  style: FigureStyle,
  { min, max, height, ticks }: PressureScale,
  nameOf: (tick: number) => string = (tick) => String(Math.round(tick)),
): YAXisComponentOption {
  const perLog = height / Math.log(max / min)
  const depthOf = (pressure: number): number => perLog * Math.log(pressure / min)
  const placesOf = (some: number[]): number[] => spread(some.map(depthOf), height)

  let named: number[] = []
  for (const tick of new Set([...MAIN_LEVELS.filter((level) => ticks.includes(level)), ...ticks])) {
    const tried = [...named, tick].sort((a, b) => a - b)
    const near = (place: number, i: number): boolean =>
      Math.abs(place - depthOf(tried[i])) <= MOST_SHIFT
    if (placesOf(tried).every(near)) named = tried
  }
  // Rounding must not carry a label off the end of the axis, where it would not be drawn.
  const labels = placesOf(named).map((place) => Math.min(max, min * Math.exp(place / perLog)))
  const formatter = (label: number): string =>
    nameOf(named[labels.findIndex((known) => Math.abs(known / label - 1) < 1e-6)])

  const { axisLabel, axisTick, ...plain } = valueAxis(style, 'Pressure (hPa)')
  return {
    ...plain,
    type: 'log',
    inverse: true,
    min,
    max,
    nameGap: 38,
    // A wide label would push the name off the figure.
    nameMoveOverlap: false,
    splitLine: { show: false },
    axisTick: { ...axisTick, customValues: ticks.length > MOST_TICKS ? named : ticks },
    axisLabel: { ...axisLabel, hideOverlap: false, customValues: labels, formatter },
  } as YAXisComponentOption
}

/** Moves rising `places` a label's height apart, about evenly in both directions, from 0 to `end`. */
function spread(places: number[], end: number): number[] {
  const down = [...places]
  const up = [...places]
  for (let i = 1, j = places.length - 2; j >= 0; i++, j--) {
    down[i] = Math.max(down[i], down[i - 1] + LABEL_HEIGHT)
    up[j] = Math.min(up[j], up[j + 1] - LABEL_HEIGHT)
  }
  const last = places.length - 1
  return places.map((_, i) =>
    Math.max(i * LABEL_HEIGHT, Math.min(end - (last - i) * LABEL_HEIGHT, (down[i] + up[i]) / 2)),
  )
}
