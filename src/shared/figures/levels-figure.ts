// A record at several levels: a panel for each of a few, and a time-by-pressure section of many.
import type { EChartsOption } from 'echarts'
import { describeLevel } from '@core/series/selection'
import { formatTime, plotTime } from '@core/series/time-axis'
import { present } from '@core/statistics'
import { borrowedValues } from '@core/witnesses/filled-fits'
import type { Quantity, RecordLevel } from '../records/record'
import type { Exhibit } from '../reports/report'
import { formatNumber, withUnit } from '../reports/wording'
import { timeAxis } from './axes'
import { sequentialScale } from './colour-scale'
import { borrowedMarks, brokenLine, gapShading, timePoints } from './marks'
import { drawField } from './profile/sections'
import { timePanels } from './stacked-plots'
import type { FigureStyle } from './style'

type Levels = Pick<RecordLevel, 'level' | 'series' | 'adjustments' | 'filled'>[]

const MOST_PANELS = 6

export const gapsCaption = (borrowed: boolean): string =>
  borrowed ? 'Gaps are shaded, and diamonds are borrowed values.' : 'Gaps are shaded.'

export function levelsFigure(
  levels: Levels,
  quantity: Quantity,
): Pick<Exhibit, 'caption' | 'figure'> {
  const filled = levels.some((level) => level.filled)
  if (levels.length > MOST_PANELS) {
    return {
      caption: filled ? 'Blank is missing or borrowed.' : 'Blank is missing.',
      figure: { draw: (style) => drawSection(style, levels, quantity), dense: true },
    }
  }
  return {
    caption: gapsCaption(filled),
    figure: {
      draw: (style) => drawPanels(style, levels, quantity),
      printHeight: (width) => Math.max(0.45 * width, 60 + 110 * levels.length),
    },
  }
}

function drawPanels(style: FigureStyle, levels: Levels, { label, unit }: Quantity): EChartsOption {
  const fromTop = levels.toReversed().map(({ level, series, adjustments, filled }) => ({
    name: describeLevel(level)
      ? `${describeLevel(level)}${adjustments ? ', adjusted' : ''}`
      : label,
    series,
    filled,
  }))
  return timePanels(
    style,
    levels[0].series,
    Object.fromEntries(fromTop.map(({ name, series }) => [name, series.values])),
    fromTop.map(({ name, series, filled }) => ({
      name: withUnit(name, unit),
      marks: [
        ...brokenLine('', timePoints(series, series.values), style.ink),
        gapShading(style, series, series.values),
        ...(filled ? [borrowedMarks(style, series, borrowedValues({ series, filled }))] : []),
      ],
    })),
  )
}

/** Halfway between neighbours, and as far again beyond the ends. */
function edgesOf(middles: number[]): number[] {
  if (middles.length === 1) return [middles[0] - 1 / 24, middles[0] + 1 / 24]
  const inner = middles.slice(1).map((middle, row) => (middle + middles[row]) / 2)
  const [first, last] = [middles[0], middles[middles.length - 1]]
  return [2 * first - inner[0], ...inner, 2 * last - inner[inner.length - 1]]
}

function drawSection(style: FigureStyle, levels: Levels, { label, unit }: Quantity): EChartsOption {
  const { axis, times } = levels[0].series
  const values = levels.map(({ series }) => series.values)
  const sorted = present(values.flatMap((row) => [...row])).sort()
  return drawField(style, {
    levels: levels.map(({ level }) => level),
    xEdges: edgesOf(Array.from(times, (time) => plotTime(axis, time))),
    xAxis: timeAxis(style, axis, times),
    values,
    share: 1,
    scale: sequentialScale(style, sorted.at(0) ?? 0, sorted.at(-1) ?? 1),
    name: withUnit(label, unit),
    describe: (column, row) =>
      `${formatTime(axis, times[column])}, ${describeLevel(levels[row].level)}\n${formatNumber(values[row][column])} ${unit}`,
  })
}
