// The smaller figures of one station's evidence.
import type { EChartsOption } from 'echarts'
import type { Month } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { valueAxis } from '../axes'
import { dots, line } from '../marks'
import { stackPlots } from '../stacked-plots'
import type { FigureStyle } from '../style'
import { breakLines, spanAxis, type BreakMark } from './break-marks'
import { drawRows, nameAxis, rowPitch } from './rows'

export interface DatedSize extends BreakMark {
  size: number
  /** Half the width of its interval. */
  reach: number
}

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond']

/** The sizes of breaks at one level against their dates, for each launch hour. A rejected one is hollow. */
export function drawDatedSizes(
  style: FigureStyle,
  span: Span,
  hours: { name: string; sizes: DatedSize[] }[],
  axisName: string,
): EChartsOption {
  const apart = (8 * (span.to - span.from)) / style.width
  const marks = hours.flatMap(({ name, sizes }, index) => {
    const colour = style.palette[index % style.palette.length]
    const yearOf = (month: Month): number => (month + apart * (index - (hours.length - 1) / 2)) / 12
    const bars = sizes.flatMap(({ month, size, reach }) =>
      [size - reach, size + reach, NaN].map((end) => [yearOf(month), end]),
    )
    const points = {
      ...dots(hours.length > 1 ? name : '', [], colour, 8),
      symbol: SYMBOLS[index % SYMBOLS.length],
      z: 4,
      itemStyle: { borderColor: colour, borderWidth: 1.2, opacity: 1 },
      data: sizes.map(({ station, month, size, status }) => ({
        ...{ value: [yearOf(month), size], station, month },
        itemStyle: { color: status === 'rejected' ? style.paper : colour },
      })),
      tooltip: { formatter: ({ dataIndex }: { dataIndex: number }) => sizes[dataIndex].text },
    }
    return [line('', bars, colour, 1.2), points]
  })
  const zero = [span.from, span.to + 1].map((month) => [month / 12, 0])
  const plot = {
    yAxis: () => ({ ...valueAxis(style, axisName), nameGap: 42 }),
    marks: [line('', zero, style.muted, 1), ...marks],
  }
  return { ...stackPlots(style, spanAxis(style, span), [plot]), tooltip: { trigger: 'item' } }
}

export function drawShares(
  style: FigureStyle,
  shares: { name: string; share: number }[],
): EChartsOption {
  const names = shares.map(({ name }) => name)
  const { left, yAxis } = nameAxis(style, names, rowPitch(style, names.length, 0))
  return {
    grid: { left, top: 8, right: 16, bottom: 42, outerBoundsMode: 'none' },
    xAxis: { ...valueAxis(style, 'Share of the weight (%)'), scale: false },
    yAxis,
    series: [
      {
        type: 'bar',
        barMaxWidth: 14,
        color: style.palette[0],
        data: shares.map(({ share }) => Number((100 * share).toFixed(1))),
      },
    ],
    tooltip: { trigger: 'item' },
  }
}

export const HISTORY_KEY_ROOM = 28

/** A row for each event, against the breaks. */
export function drawHistory(
  style: FigureStyle,
  span: Span,
  events: { text: string; month: Month; matched: boolean }[],
  breaks: BreakMark[],
): EChartsOption {
  const kinds = [true, false].flatMap((matched) => {
    const rows = [...events.keys()].filter((row) => events[row].matched === matched)
    if (rows.length === 0) return []
    const name = matched ? 'Event near a break' : 'Other event'
    const data = rows.map((row) => [(events[row].month + 0.5) / 12, row])
    const color = matched ? style.palette[0] : style.paper
    return {
      ...dots(name, data, style.palette[0], 11),
      symbol: 'diamond',
      z: 7,
      itemStyle: { color, borderColor: style.palette[0], borderWidth: 1.2, opacity: 1 },
      tooltip: {
        formatter: ({ dataIndex }: { dataIndex: number }) => events[rows[dataIndex]].text,
      },
    }
  })
  const series = [...breakLines(style, breaks), ...kinds]
  return drawRows(style, {
    names: events.map(({ text }) => text),
    span,
    keyRoom: HISTORY_KEY_ROOM,
    keys: series.flatMap(({ name, type }) =>
      name ? { name: String(name), ...(type === 'line' && { itemStyle: { opacity: 0 } }) } : [],
    ),
    series,
  })
}
