import type { EChartsOption, LineSeriesOption } from 'echarts'
import type { LevelDetail } from '../../profile/results'
import type { Quantity } from '../../records/record'
import { withUnit } from '../../reports/wording'
import { borrowedMarks, line, timePoints, type Timeline } from '../marks'
import { drawDecomposition, drawSeries } from '../series-figure'
import { timePanels } from '../stacked-plots'
import type { FigureStyle } from '../style'

const FITTED = 'Fitted line'

/** One level's series, above its trend and the line through that. A season has only yearly means. */
export function drawLevel(
  style: FigureStyle,
  { series, filled, decomposition, line: fitted }: LevelDetail,
  quantity: Quantity,
  yearly: boolean,
): EChartsOption {
  const fittedOn = (timeline: Timeline): LineSeriesOption => ({
    ...line(FITTED, timePoints(timeline, fitted), style.ink),
    lineStyle: { width: 1.3, type: [6, 3] },
  })
  if (decomposition) {
    return drawDecomposition(style, decomposition, quantity, ['trend'], [fittedOn(decomposition)])
  }
  if (series.times.length === 0) return {}
  if (!yearly) return drawSeries(style, series, quantity, { filled })
  const means = line('Yearly mean', timePoints(series, series.values), style.palette[0], 0.9)
  const marks = [
    { ...means, showSymbol: true, symbol: 'circle', symbolSize: 5 },
    fittedOn(series),
    ...(filled ? [borrowedMarks(style, series, filled.values, 'With borrowed months')] : []),
  ]
  const readout = { 'Yearly mean': series.values, [FITTED]: fitted }
  return timePanels(style, series, readout, [
    { name: withUnit(quantity.label, quantity.unit), marks },
  ])
}
