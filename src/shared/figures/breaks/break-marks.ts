// What the figures of breaks lay over a time axis in decimal years.
import type { SeriesOption } from 'echarts'
import type { Break } from '@core/homogenise/adjustment'
import type { Span } from '@core/series/selection'
import { timeAxis, type ValueAxis } from '../axes'
import { divergingScale } from '../colour-scale'
import { line } from '../marks'
import type { FigureStyle } from '../style'

/** A mark's data item has its `station` and `month`, so that the window can act on a click. */
export interface BreakMark extends Pick<Break, 'month' | 'status'> {
  station: string
  /** Its tooltip. */
  text: string
}

const KINDS: { name: string; of: Break['status'][]; dash: 'solid' | number[] }[] = [
  { name: 'Break', of: ['found'], dash: 'solid' },
  { name: 'Added or moved', of: ['added', 'moved'], dash: [7, 3] },
  { name: 'Rejected', of: ['rejected'], dash: [1.5, 3] },
]

/** From the start of its first month to the end of its last. */
export function spanAxis(style: FigureStyle, { from, to }: Span): ValueAxis {
  return { ...timeAxis(style, 'month', [from, to]), min: from / 12, max: (to + 1) / 12 }
}

/** As in the sections. */
export function signColour(style: FigureStyle, size: number): string {
  return divergingScale(style, 1).colourOf(size < 0 ? -0.75 : 0.75)
}

/** An upright line through the plot for each break, dashed by its status. */
export function breakLines(style: FigureStyle, breaks: BreakMark[]): SeriesOption[] {
  return KINDS.flatMap(({ name, of, dash }): SeriesOption[] => {
    const some = breaks.filter(({ status }) => of.includes(status))
    if (some.length === 0) return []
    const lines: SeriesOption = {
      type: 'custom',
      z: 6,
      encode: { x: 0, y: -1 },
      data: some.map(({ station, month }) => ({ value: [month / 12], station, month })),
      tooltip: { formatter: ({ dataIndex }) => some[dataIndex].text },
      renderItem: ({ coordSys }, { coord, value }) => {
        const { y, height } = coordSys as typeof coordSys & { y: number; height: number }
        const [x] = coord([value(0), 1])
        const shape = { x1: x, y1: y, x2: x, y2: y + height }
        // The halo sets the line off from dark cells. On screen it also catches the pointer.
        const halo = { stroke: style.paper, opacity: 0.6, lineWidth: style.interactive ? 5 : 3 }
        return {
          type: 'group',
          children: [
            { type: 'line', shape, style: halo },
            { type: 'line', shape, style: { stroke: style.ink, lineWidth: 1.2, lineDash: dash } },
          ],
        }
      },
    }
    return [lines, { ...line(name, [], style.ink), lineStyle: { width: 1.2, type: dash } }]
  })
}
