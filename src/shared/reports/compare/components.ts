import { isRefused } from '@core/attempt'
import { atTimes, partsAt } from '@core/compare/parts'
import type { Comparison, MeasuredEnds } from '../../api/methods'
import type { ArraySet } from '../../export/arrays'
import { comparisonArrays } from '../../export/cf/series'
import {
  drawComponents,
  type Component,
  type Strands,
} from '../../figures/compare/components-figure'
import { nameOfValues } from '../../records/record'
import type { Exhibit } from '../report'
import { FILLED_FROM, timeColumn } from '../series'
import type { Table } from '../table'
import { withUnit } from '../wording'
import { METHOD_COLUMN, methodCells, SETTINGS_COLUMN } from './about'
import { identify, settingsText } from './method-list'

interface Selection {
  title: string
  components: Component[]
  caption(reference: string): string
}

const trendCaption = (reference: string): string =>
  `Differences are from ${reference}. Bands are 95% pointwise, where a method gives them. Pale ends are provisional: they would still move if the record went on.`

/** By the name given to `--show`. They share one table. */
export const COMPONENT_FIGURES = {
  components: {
    title: 'Components',
    components: ['standIns', 'trend', 'difference', 'seasonal', 'remainder'],
    caption: (reference) =>
      `Gaps are shaded, and rings are filled values. ${trendCaption(reference)}`,
  },
  filled: {
    title: 'Filled values',
    components: ['standIns'],
    caption: () =>
      'Gaps are shaded, and rings are what each method puts in them. Good rings carry the season on through a gap.',
  },
  trends: {
    title: 'Trends',
    components: ['trend', 'difference'],
    caption: (reference) =>
      `Where the trends part, often in the shaded gaps, the answer depends on the method. ${trendCaption(reference)}`,
  },
  seasonals: {
    title: 'Seasonals',
    components: ['seasonal'],
    caption: () =>
      'A season that shrinks near the shaded gaps has been flattened by the filling, not by the climate.',
  },
  remainders: {
    title: 'Remainders',
    components: ['remainder'],
    caption: () =>
      'What neither trend nor season explains. It should look like noise, with no season and no long runs of one sign.',
  },
} satisfies Record<string, Selection>

export type ComponentFigure = keyof typeof COMPONENT_FIGURES

export function componentExhibits(
  comparison: Comparison,
  reference: number,
  ends: (MeasuredEnds | undefined)[],
): Exhibit[] {
  const strands = strandsOf(comparison, reference, ends)
  const { label } = identify(comparison.fits.map(({ method }) => method))[reference]
  return Object.entries<Selection>(COMPONENT_FIGURES).map(
    ([name, { title, components, caption }]) => ({
      name,
      title,
      caption:
        caption(label) +
        (comparison.loaded.filled && components.includes('standIns')
          ? ' Diamonds are borrowed from other records.'
          : ''),
      table: () => componentTable(comparison, strands),
      arrays: () => strandArrays(comparison, strands),
      figure: {
        draw: (style) => drawComponents(style, strands, comparison.loaded, components),
        printHeight: () => 220 + 100 * components.length,
        dense: true,
      },
    }),
  )
}

function strandsOf(
  { record, fits }: Comparison,
  reference: number,
  ends: (MeasuredEnds | undefined)[],
): Strands {
  const known = new Set(record.times)
  const added = fits.flatMap(({ decomposition }) => [
    ...(decomposition?.times.filter((time) => !known.has(time)) ?? []),
  ])
  const times = Float64Array.from([...record.times, ...new Set(added)]).sort()
  const parts = fits.map(({ decomposition }) => decomposition && partsAt(decomposition, times))
  const identities = identify(fits.map(({ method }) => method))

  const provisionalOf = (measured: MeasuredEnds | undefined): Float64Array => {
    if (!measured || isRefused(measured)) return times.map(() => NaN)
    const [first, last] = [measured.start, record.times.length - 1 - measured.end]
    return times.map((time) => Number(time < record.times[first] || time > record.times[last]))
  }
  const strands = parts.flatMap((own, place) => {
    if (!own) return []
    const difference = own.trend.map((value, row) => value - (parts[reference]?.trend[row] ?? NaN))
    return {
      ...own,
      identity: identities[place],
      place,
      difference,
      provisional: provisionalOf(ends[place]),
    }
  })
  const values = atTimes(record.times, record.values, times)
  return { series: { axis: record.axis, times, values }, strands }
}

function strandArrays({ loaded, fits }: Comparison, { series, strands }: Strands): ArraySet {
  const methods = strands.map((strand) => {
    const { method } = fits[strand.place]
    const { observed, standIns } = strand
    return {
      ...strand,
      filled: observed.map((value, row) => (Number.isNaN(value) ? standIns[row] : value)),
      method: [method.name, settingsText(method.options)].filter(Boolean).join(':'),
    }
  })
  return comparisonArrays(loaded.subject, series, methods)
}

function componentTable({ loaded, fits }: Comparison, { series, strands }: Strands): Table {
  const time = timeColumn(series)
  return {
    columns: [
      METHOD_COLUMN,
      time,
      { key: 'observed', label: withUnit(nameOfValues(loaded), loaded.unit) },
      { key: 'filled', label: 'Filled' },
      { key: 'trend', label: 'Trend' },
      { key: 'seasonal', label: 'Seasonal' },
      { key: 'remainder', label: 'Remainder' },
      { key: 'trendSe', label: 'Trend’s standard error' },
      { key: 'trendDifference', label: 'Difference' },
      { key: 'provisional', label: 'Provisional' },
      SETTINGS_COLUMN,
      ...(loaded.fillFrom === undefined ? [] : [FILLED_FROM]),
    ],
    rows: strands.flatMap((strand) => {
      const { observed, standIns, trend, provisional } = strand
      const method = methodCells(fits[strand.place].method)
      return [...trend.keys()]
        .filter((row) => !Number.isNaN(trend[row]))
        .map((row) => ({
          ...method,
          time: time.cells[row],
          observed: observed[row],
          filled: Number.isNaN(observed[row]) ? standIns[row] : observed[row],
          trend: trend[row],
          seasonal: strand.seasonal[row],
          remainder: strand.remainder[row],
          trendSe: strand.trendSe[row],
          filledFrom: Number.isNaN(strand.borrowed?.[row] ?? NaN) ? null : loaded.fillFrom,
          trendDifference: strand.difference[row],
          provisional: Number.isNaN(provisional[row]) ? null : provisional[row] === 1,
        }))
    }),
  }
}
