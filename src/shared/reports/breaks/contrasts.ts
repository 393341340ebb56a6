// The exhibits of a station's months: against each witness, and the adjustments themselves.
import { yearlyRunningMean, type Contrast, type MonthsByLevel } from '@core/homogenise/evidence'
import { formatMonth, type Month } from '@core/series/month'
import { describeHour, formatHour } from '@core/series/selection'
import type { BreakEvidence } from '../../api/break-evidence'
import type { BreakMark } from '../../figures/breaks/break-marks'
import { drawPanels, panelsHeight, type Panels } from '../../figures/breaks/panels'
import { placeCell } from '../profile/trend-table'
import type { Exhibit, Figure } from '../report'
import type { Column, Table } from '../table'
import { listOf, withUnit } from '../wording'
import { hasLevels } from './labels'

/** One station's evidence, and what every figure of it needs. */
export interface Shown extends BreakEvidence {
  unit: string
  breaks: BreakMark[]
  reference: string | undefined
  referenceBreaks: Month[]
}

function figureOf(shown: Shown, own: Pick<Panels, 'label' | 'panels'>): Figure {
  const figure = { ...shown, ...own }
  return {
    draw: (style) => drawPanels(style, figure),
    printHeight: (width) => panelsHeight(figure, width),
    dense: shown.levels.length > 1,
  }
}

function monthsTable(
  shown: Shown,
  hours: number[],
  columns: (Column & { cells: MonthsByLevel })[],
): Table {
  const { station, levels, span, unit } = shown
  const hour = hours.map(formatHour).join('-') || null
  return {
    columns: [
      { key: 'station', label: 'Station', exportOnly: true },
      { key: 'hour', label: 'Hour (UTC)', exportOnly: true },
      { key: 'pressureHpa', label: 'Level (hPa)', exportOnly: !hasLevels(shown) },
      { key: 'time', label: 'Month' },
      ...columns.map(({ key, label }) => ({ key, label: withUnit(label, unit), digits: 2 })),
    ],
    rows: levels.flatMap((level, at) =>
      Array.from(columns[0].cells[at], (_, row) => ({
        ...{ station, hour, pressureHpa: placeCell(level), time: formatMonth(span.from + row) },
        ...Object.fromEntries(columns.map(({ key, cells }) => [key, cells[at][row]])),
      })),
    ),
  }
}

function wordsOf(
  { kind, hours, byDaylight }: Contrast,
  { reference, referenceBreaks }: Shown,
): string[] {
  const [first, second] = hours.map(describeHour)
  const station = `The station${first ? ` at ${first}` : ''}`
  const dates = listOf(referenceBreaks.map(formatMonth))
  switch (kind) {
    case 'neighbours':
      return ['Against the neighbours', `${station}, less what its adjusted neighbours predict.`]
    case 'reference':
      return [
        'Against the reference',
        `${station}, less the dataset “${reference}”${dates && `, which itself steps at ${dates} in both panels`}.`,
      ]
    case 'day-night':
      return byDaylight
        ? ['Day less night', `The sunnier launch, ${first}, less the darker, ${second}.`]
        : [
            'One hour less the other',
            `The launch at ${first} less that at ${second}. Neither is known to have much more sun.`,
          ]
    case 'anomalies':
      return [
        'Its own anomalies',
        `${station}, with no neighbour or reference to subtract: weather and climate are still in it, and can look like a break.`,
      ]
  }
}

export function contrastExhibit(contrast: Contrast, shown: Shown): Exhibit {
  const { kind, hours, before, after } = contrast
  const [title, what] = wordsOf(contrast, shown)
  const [smoothBefore, smoothAfter] = [before, after].map((own) => own.map(yearlyRunningMean))
  const reading =
    shown.levels.length > 1
      ? 'Running means of 12 months, on one colour scale; blank is missing.'
      : 'Months in grey, and their running mean of 12.'
  return {
    name: kind,
    title,
    caption: `${what} ${reading} Each panel is less its own mean for each calendar month.`,
    table: () =>
      monthsTable(shown, hours, [
        { key: 'raw', label: 'Raw', cells: before },
        { key: 'adjusted', label: 'Adjusted', cells: after },
        { key: 'rawSmoothed', label: 'Raw, smoothed', cells: smoothBefore },
        { key: 'adjustedSmoothed', label: 'Adjusted, smoothed', cells: smoothAfter },
      ]),
    figure: figureOf(shown, {
      label: kind === 'anomalies' ? 'Anomaly' : 'Difference',
      panels: [
        { title: '(a) Raw', values: smoothBefore, monthly: before },
        { title: '(b) Adjusted', values: smoothAfter, monthly: after },
      ],
    }),
  }
}

export function adjustmentsExhibit(shown: Shown): Exhibit {
  const { hour, adjustments, levels } = shown
  const hours = hour === null ? [] : [hour]
  const when = hours.map((own) => ` at ${describeHour(own)}`).join()
  return {
    name: 'adjustments',
    title: 'Adjustments',
    caption: `What was added to each raw month${when}, to bring it to the newest instrument.${levels.length > 1 ? ' Blank is missing.' : ''}`,
    table: () =>
      monthsTable(shown, hours, [{ key: 'adjustment', label: 'Adjustment', cells: adjustments }]),
    figure: figureOf(shown, { label: 'Adjustment', panels: [{ title: '', values: adjustments }] }),
  }
}
