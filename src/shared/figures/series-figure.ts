import type { EChartsOption, SeriesOption } from 'echarts'
import type { Decomposition } from '@core/methods/decompose'
import type { Series } from '@core/series/series'
import { borrowedValues } from '@core/witnesses/filled-fits'
import { nameOfValues, type Quantity } from '../records/record'
import { withUnit } from '../reports/wording'
import { borrowedMarks, brokenLine, gapShading, line, timePoints } from './marks'
import { methodColour } from './method-colour'
import { timePanels, type Panel } from './stacked-plots'
import type { FigureStyle } from './style'

export type { Panel }

/** `added` is what an adjustment added to each value. */
export function drawSeries(
  style: FigureStyle,
  series: Series,
  quantity: Quantity,
  { added, filled }: { added?: Float64Array; filled?: Series } = {},
): EChartsOption {
  const borrowed = filled && borrowedValues({ series, filled })
  const observed = brokenLine('', timePoints(series, series.values), style.ink)
  const gaps = gapShading(style, series, series.values)
  const marks = [...observed, gaps, ...(borrowed ? [borrowedMarks(style, series, borrowed)] : [])]
  const values = { name: withUnit(quantity.label, quantity.unit), marks }
  const readout = {
    [nameOfValues(quantity)]: series.values,
    ...(borrowed && { Borrowed: borrowed }),
  }
  if (!added) return timePanels(style, series, readout, [values])
  return timePanels(style, series, { ...readout, Adjustment: added }, [
    { ...values, weight: 2.5 },
    {
      name: withUnit('Adjustment', quantity.changeUnit),
      marks: [...brokenLine('', timePoints(series, added), style.palette[1]), gaps],
    },
  ])
}

export type Part = 'trend' | 'seasonal' | 'remainder'

/** The data, with filled values as open rings, above a panel for each of `parts`. `overTrend` joins the trend. */
export function drawDecomposition(
  style: FigureStyle,
  result: Decomposition,
  quantity: Quantity,
  parts: Part[],
  overTrend: SeriesOption[] = [],
): EChartsOption {
  const { observed, filled, borrowed, trend, seasonal, remainder } = result
  const colour = methodColour(style, result.method)
  const gaps = gapShading(style, result, observed)
  const standIns = filled.map((value, row) =>
    Number.isNaN(observed[row]) && Number.isNaN(borrowed?.[row] ?? NaN) ? value : NaN,
  )
  const partUnit = result.parameters.log ? 'factor' : quantity.changeUnit
  const panels: Record<Part, Panel> = {
    trend: {
      name: withUnit('Trend', quantity.unit),
      marks: [line('Trend', timePoints(result, trend), colour, 2), gaps, ...overTrend],
    },
    seasonal: {
      name: withUnit('Seasonal', partUnit),
      marks: [line('', timePoints(result, seasonal), colour, 0.9), gaps],
    },
    remainder: {
      name: withUnit('Remainder', partUnit),
      marks: [...brokenLine('', timePoints(result, remainder), style.muted), gaps],
    },
  }
  const data: Panel = {
    name: withUnit(quantity.label, quantity.unit),
    weight: 1.5,
    marks: [
      ...brokenLine(nameOfValues(quantity), timePoints(result, observed), style.ink),
      gaps,
      {
        type: 'scatter',
        name: 'Filled',
        data: timePoints(result, standIns).filter(([, value]) => !Number.isNaN(value)),
        symbolSize: 4.5,
        itemStyle: {
          color: style.paper,
          borderColor: style.palette[1],
          borderWidth: 1.1,
          opacity: 1,
        },
        emphasis: { disabled: true },
      },
      ...(borrowed ? [borrowedMarks(style, result, borrowed)] : []),
    ],
  }
  const readout = {
    [nameOfValues(quantity)]: observed,
    ...(borrowed && { Borrowed: borrowed }),
    Filled: standIns,
    Trend: trend,
  }
  return timePanels(style, result, readout, [data, ...parts.map((part) => panels[part])])
}
