import type { EChartsType } from 'echarts/core'
import { watch } from 'vue'
import type { Month } from '@core/series/month'

/** In pixels: the room of the time axis's labels, where a click counts too. */
const AXIS_ROOM = 40
const PLOTS = { gridIndex: 'all' } as const
const AXIS = { xAxisIndex: 0 }

/**
 * For a figure whose plots share an axis in decimal years: marks `months`, by the classes of their
 * marks, and tells of a click in a plot or on the axis. Gives the function that takes the chart.
 */
export function useTimeCursor(
  months: () => Record<string, Month | undefined>,
  pick: (month: Month) => void,
): (chart: EChartsType) => void {
  let place: (() => void) | undefined
  watch(months, () => place?.())

  return (chart) => {
    const marks = Object.keys(months()).map((className) =>
      Object.assign(document.createElement('div'), { className, hidden: true }),
    )
    chart.getDom().append(...marks)
    place = (): void => {
      if (chart.isDisposed()) return
      const rows = Array.from({ length: chart.getHeight() }, (_, y) => y)
      for (const mark of marks) {
        const month = months()[mark.className]
        const x = month === undefined ? NaN : chart.convertToPixel(AXIS, month / 12)
        const within = (y: number): boolean => chart.containPixel(PLOTS, [x, y])
        const top = Number.isFinite(x) ? rows.find(within) : undefined
        mark.hidden = top === undefined
        if (top === undefined) continue
        const height = (rows.findLast(within) ?? top) - top
        Object.assign(mark.style, { left: `${x}px`, top: `${top}px`, height: `${height}px` })
      }
    }
    chart.on('finished', place)
    chart.getZr().on('click', ({ offsetX: x, offsetY: y }) => {
      if (![y, y - AXIS_ROOM].some((at) => chart.containPixel(PLOTS, [x, at]))) return
      pick(Math.round(12 * chart.convertFromPixel(AXIS, x)))
    })
  }
}
