import type { DataZoomComponentOption, EChartsOption } from 'echarts'
import type { EChartsType } from 'echarts/core'
import { ref, watch, type Ref } from 'vue'
import type { Exhibit } from '@shared/reports/report'

interface KeptZoom {
  /** Whether the figure last drawn has a time axis to zoom. */
  zoomable: Ref<boolean>
  zoomed: Ref<boolean>
  /** Give this each chart as it becomes ready. */
  follow(chart: EChartsType): void
  /** The exhibit, drawn on screen at the user's zoom. Exports show the whole record. */
  keep(exhibit: Exhibit): Exhibit
  /** To the middle half of what is in view. */
  zoomIn(): void
  reset(): void
}

/** Carries a zoom from one drawing to the next, until `zoomKey` changes. */
export function useKeptZoom(zoomKey: () => unknown): KeptZoom {
  const zoomable = ref(false)
  const zoomed = ref(false)
  let current: EChartsType | undefined
  // In the axis' own values, since a forecast changes what a percentage means.
  let range: Pick<DataZoomComponentOption, 'startValue' | 'endValue'> | undefined

  const zoomOf = (chart: EChartsType): DataZoomComponentOption =>
    (chart.getOption().dataZoom as DataZoomComponentOption[])[0]

  function follow(chart: EChartsType): void {
    current = chart
    chart.on('datazoom', () => {
      const { start, end, startValue, endValue } = zoomOf(chart)
      zoomed.value = start !== 0 || end !== 100
      range = zoomed.value ? { startValue, endValue } : undefined
    })
  }

  function zoomIn(): void {
    if (!current || current.isDisposed()) return
    const { start = 0, end = 100 } = zoomOf(current)
    const quarter = (end - start) / 4
    current.dispatchAction({ type: 'dataZoom', start: start + quarter, end: end - quarter })
  }

  function atRange(option: EChartsOption): EChartsOption {
    const zooms = [option.dataZoom ?? []].flat()
    zoomable.value = zooms.length > 0
    return { ...option, dataZoom: zooms.map((zoom) => ({ ...zoom, ...range })) }
  }

  watch(zoomKey, () => ([zoomed.value, range] = [false, undefined]))
  return {
    zoomable,
    zoomed,
    follow,
    keep: ({ figure, ...exhibit }) => ({
      ...exhibit,
      figure: figure && {
        ...figure,
        draw: (style) => (style.interactive ? atRange(figure.draw(style)) : figure.draw(style)),
      },
    }),
    zoomIn,
    reset() {
      ;[zoomed.value, range] = [false, undefined]
      if (!current?.isDisposed()) current?.dispatchAction({ type: 'dataZoom', start: 0, end: 100 })
    },
  }
}
