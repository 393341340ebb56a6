import type { EChartsOption, SeriesOption } from 'echarts'
import type { Parts } from '@core/compare/parts'
import type { Series } from '@core/series/series'
import { nameOfValues, type Quantity } from '../../records/record'
import type { Identity } from '../../reports/compare/method-list'
import { withUnit } from '../../reports/wording'
import { borrowedMarks, brokenLine, gapShading, timePoints } from '../marks'
import { methodColour } from '../method-colour'

import { timePanels, type Panel } from '../stacked-plots'
import type { FigureStyle } from '../style'
import { errorBand, layerOf, methodLine, rings } from './marks'

export type Component = 'standIns' | 'trend' | 'difference' | 'seasonal' | 'remainder'

/** One method's parts, on the rows that all share. */
export interface Strand extends Parts {
  identity: Identity
  /** In the list of methods, those that failed included. */
  place: number
  /** Its trend less the reference's. */
  difference: Float64Array
  /** 1 where the trend is provisional and 0 where it has settled; NaN where that is not known. */
  provisional: Float64Array
}

export interface Strands {
  /** The observations, on the times of all methods together. */
  series: Series
  strands: Strand[]
}

export function drawComponents(
  style: FigureStyle,
  { series, strands }: Strands,
  quantity: Quantity,
  wanted: Component[],
): EChartsOption {
  // A panel of zeros would only take room from the others.
  const telling = wanted.filter(
    (component) =>
      strands.some((strand) => strand[component].some(Boolean)) || component === 'standIns',
  )
  const components = telling.length > 0 ? telling : wanted
  const borrowed = strands.find((strand) => strand.borrowed)?.borrowed
  const points = (column: Float64Array): number[][] => timePoints(series, column)
  const colourOf = ({ identity }: Strand): string => methodColour(style, identity.name)
  const lines = (component: Component, width: number): SeriesOption[] =>
    strands.map((strand) =>
      methodLine(style, strand.identity, strand.place, points(strand[component]), width),
    )
  const change = (name: string): string => withUnit(name, quantity.changeUnit)

  const trendMarks = (strand: Strand): SeriesOption[] => {
    const { identity, place, trend, trendSe, provisional } = strand
    const firm = (row: number): boolean => provisional[row] !== 1
    const settled = trend.map((value, row) => (firm(row) ? value : NaN))
    const open = trend.map((value, row) => ([row - 1, row, row + 1].every(firm) ? NaN : value))
    // The first empty point after each end stays, to break the line.
    const ends = points(open).filter((_, row) => [open[row - 1], open[row]].some(Number.isFinite))
    const pale = methodLine(style, identity, place, ends, 1.7)
    return [
      errorBand(series, trend, trendSe, colourOf(strand)),
      methodLine(style, identity, place, points(settled), 1.7),
      { ...pale, name: '', lineStyle: { ...pale.lineStyle, opacity: 0.35 } },
    ]
  }
  const panels: Record<Component, () => Panel> = {
    standIns: () => ({
      name: withUnit(components.length > 2 ? 'Data' : quantity.label, quantity.unit),
      weight: 1.2,
      marks: [
        ...brokenLine(nameOfValues(quantity), points(series.values), style.ink),
        ...strands.map((strand) => ({
          ...rings(
            '',
            points(
              strand.standIns.map((value, row) =>
                Number.isNaN(strand.borrowed?.[row] ?? NaN) ? value : NaN,
              ),
            ),
            colourOf(strand),
          ),
          z: layerOf(strand.identity),
        })),
        ...(borrowed ? [borrowedMarks(style, series, borrowed)] : []),
      ],
    }),
    trend: () => ({
      name: withUnit('Trend', quantity.unit),
      weight: 1.6,
      marks: strands.flatMap(trendMarks),
    }),
    difference: () => ({ name: change('Difference'), marks: lines('difference', 1.2) }),
    seasonal: () => ({ name: change('Seasonal'), marks: lines('seasonal', 0.9) }),
    remainder: () => ({
      name: change('Remainder'),
      marks: strands.flatMap((strand) =>
        brokenLine('', points(strand.remainder), colourOf(strand)).map((mark) => ({
          ...mark,
          z: layerOf(strand.identity),
        })),
      ),
    }),
  }

  const gaps = gapShading(style, series, series.values)
  const drawn = components.map((component) => {
    const panel = panels[component]()
    return { ...panel, marks: [...panel.marks, gaps] }
  })
  // A legend shows a method only if some line bears its name.
  if (components.every((component) => component === 'standIns' || component === 'remainder')) {
    drawn[0].marks.push(
      ...strands.map(({ identity, place }) => methodLine(style, identity, place, [], 1.7)),
    )
  }
  const told = components.includes('trend') ? 'trend' : components[0]
  const readout = {
    [nameOfValues(quantity)]: series.values,
    ...Object.fromEntries(strands.map((strand) => [strand.identity.label, strand[told]])),
  }
  return timePanels(style, series, readout, drawn)
}
