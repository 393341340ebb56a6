// A network's breaks by station and year.
import type { EChartsOption, SeriesOption } from 'echarts'
import type { Break } from '@core/homogenise/adjustment'
import type { Span } from '@core/series/selection'
import { formatNumber } from '../../reports/wording'
import { dots, line } from '../marks'
import type { FigureStyle } from '../style'
import { signColour, type BreakMark } from './break-marks'
import { drawRows, rowsHeight, rowPitch, spanBars } from './rows'

export interface SizedBreak extends BreakMark, Pick<Break, 'dates' | 'movedFrom'> {
  size: number
}

export interface OverviewRow {
  name: string
  span: Span
  unwitnessed: Span[]
  breaks: SizedBreak[]
}

const [LARGEST_MARK, SMALLEST_MARK] = [16, 3.5]
/** Lower rows have no room for the range of a date. */
const ROOMY_ROW = 11
const CROSS = 'path://M0 1L1 0L5 4L9 0L10 1L6 5L10 9L9 10L5 6L1 10L0 9L4 5Z'
const KEY_ROOM = 48

export function overviewHeight(rows: OverviewRow[]): number {
  return rowsHeight(rows.length, KEY_ROOM)
}

/** A round size for the largest mark. One wild step must not shrink all the others. */
function fullSizeOf(breaks: SizedBreak[]): number {
  const sizes = Float64Array.from(breaks, ({ size }) => Math.abs(size)).sort()
  const high = sizes[Math.ceil(0.95 * (sizes.length - 1))] || 1
  const power = 10 ** Math.floor(Math.log10(high))
  return power * ([1, 2, 3, 4, 6, 8].find((factor) => factor * power >= high) ?? 10)
}

/** A key's icon is scaled to its box, so a smaller triangle is drawn within bare corners. */
function triangleIcon(side: number, up: boolean): string {
  const [middle, half] = [LARGEST_MARK / 2, side / 2]
  const rise = up ? half : -half
  const corners = `M0 0M${LARGEST_MARK} ${LARGEST_MARK}`
  return `path://${corners}M${middle} ${middle - rise}l${half} ${2 * rise}h${-side}Z`
}

export function drawOverview(style: FigureStyle, rows: OverviewRow[], unit: string): EChartsOption {
  const breaks = rows.flatMap((own, row) => own.breaks.map((one) => ({ ...one, row })))
  const kept = breaks.filter(({ status }) => status !== 'rejected')
  const pitch = rowPitch(style, rows.length, KEY_ROOM)
  const largest = Math.min(LARGEST_MARK, Math.max(style.interactive ? 8 : 5, 1.15 * pitch))
  const full = fullSizeOf(kept)
  const sideOf = (size: number): number =>
    Math.max(
      Math.min(SMALLEST_MARK, 0.4 * largest),
      largest * Math.sqrt(Math.min(1, Math.abs(size) / full)),
    )

  const marks = (some: typeof breaks, look: (one: SizedBreak) => object): SeriesOption => ({
    type: 'scatter',
    z: 5,
    progressive: 0,
    data: some.map((one) => ({
      value: [one.month / 12, one.row],
      ...{ station: one.station, month: one.month },
      ...look(one),
    })),
    tooltip: { formatter: ({ dataIndex }) => some[dataIndex].text },
  })
  const edited = (status: Break['status'], name: string, look: object): SeriesOption[] => {
    const some = breaks.filter((one) => one.status === status)
    return some.length > 0
      ? [{ ...marks(some, () => ({})), name, z: 4, ...look } as SeriesOption]
      : []
  }
  const outline = { color: 'transparent', borderColor: style.ink, borderWidth: 1, opacity: 1 }
  const edits = [
    ...edited('added', 'Added', { symbol: 'rect', symbolSize: largest + 1, itemStyle: outline }),
    ...edited('moved', 'Moved', { symbol: 'circle', symbolSize: largest + 4, itemStyle: outline }),
    ...edited('rejected', 'Rejected', {
      symbol: CROSS,
      symbolSize: Math.max(6, 0.6 * largest),
      itemStyle: { color: style.ink, opacity: 1 },
    }),
  ]

  const sizeKeys = (kept.length > 0 ? [-full, -full / 4, full / 4, full] : []).map((size) => ({
    name: `${size > 0 ? '+' : ''}${formatNumber(size)} ${unit}`.trim(),
    icon: triangleIcon(sideOf(size), size > 0),
    colour: signColour(style, size),
  }))
  const unwitnessed = rows.flatMap((own, row) => own.unwitnessed.map((span) => ({ span, row })))
  const band = Math.max(0.4, Math.min(6, 0.4 * pitch))
  const record = { stroke: style.dark ? '#3a4456' : '#d3d8e0', lineWidth: band }
  const alone = 'No neighbours or reference'

  return drawRows(style, {
    names: rows.map(({ name }) => name),
    span: {
      from: Math.min(...rows.map(({ span }) => span.from)),
      to: Math.max(...rows.map(({ span }) => span.to)),
    },
    keyRoom: KEY_ROOM,
    keys: [
      ...sizeKeys.map(({ name, icon }) => ({ name, icon })),
      ...edits.map(({ name }) => ({ name: String(name) })),
      ...(unwitnessed.length > 0 ? [{ name: alone, itemStyle: { opacity: 0 } }] : []),
    ],
    series: [
      spanBars(
        rows.map(({ span }, row) => ({ span, row })),
        record,
      ),
      spanBars(unwitnessed, { stroke: style.paper, lineWidth: band + 0.5 }),
      spanBars(unwitnessed, {
        stroke: style.muted,
        lineWidth: Math.min(1.2, band),
        lineDash: [2, 2],
      }),
      spanBars(
        (pitch < ROOMY_ROW ? [] : kept).flatMap(({ status, dates, row }) =>
          status === 'found' ? { span: { from: dates.from, to: dates.to - 1 }, row } : [],
        ),
        { stroke: style.ink, lineWidth: 1 },
      ),
      marks(kept, ({ size }) => ({
        symbol: 'triangle',
        symbolRotate: size < 0 ? 180 : 0,
        symbolSize: sideOf(size),
        itemStyle: { color: signColour(style, size), opacity: 1 },
      })),
      ...edits,
      ...sizeKeys.map(({ name, colour }) => ({
        ...dots(name, [], colour),
        itemStyle: { opacity: 1 },
      })),
      { ...line(alone, [], style.muted), lineStyle: { width: 1.2, type: [2, 2] } },
    ],
  })
}
