// Gray and Thomson's (1990) views of a trend filter, and of what it does at the end of a record.
import { isRefused } from '@core/attempt'
import { say } from '@core/message'
import type { Responses } from '@core/methods/ends/frequency-response'
import type { Revisions } from '@core/methods/ends/revisions'
import { findMethod } from '@core/methods/table'
import { x11 } from '@core/methods/x11/x11'
import { TIME_UNITS } from '@core/series/time-axis'
import { warningKind } from '@core/warnings'
import { valueAxis } from '../../figures/axes'
import { logAxis, plot, timePanels } from '../../figures/compare/frames'
import { dashed, pairs, rules } from '../../figures/compare/marks'
import { dots, line, timePoints } from '../../figures/marks'
import { methodColour } from '../../figures/method-colour'
import type { Panel } from '../../figures/series-figure'
import { timeColumn } from '../series'
import { tableOfColumns } from '../table'
import { formatNumber, withUnit } from '../wording'
import type { Presenter } from './presentation'

/** Twice as many as are withheld, so that the earliest trend shows where it parts from the last. */
const ROWS_SHOWN = 72

const noYardstick = warningKind({
  code: 'no-yardstick',
  severity: 'note',
  scope: 'row',
  brief: 'X-11 is not shown',
})
const diverges = warningKind({
  code: 'passes-diverge',
  severity: 'serious',
  scope: 'row',
  brief: 'the passes diverge',
})

export const revisions: Presenter<'revisions'> = (
  { record, method, finding: { own, yardstick } },
  loaded,
) => {
  const compared: (Revisions & { name: string })[] = [{ ...own, name: method.name }]
  if (yardstick && !isRefused(yardstick)) compared.push({ ...yardstick, name: x11.name })
  const start = Math.max(0, record.times.length - ROWS_SHOWN)
  const recent = { axis: record.axis, times: record.times.subarray(start) }
  const labelOf = (name: string): string => findMethod(name).label
  const sizes = compared.map(({ name, typicalRevision }) =>
    `${formatNumber(typicalRevision)} ${loaded.changeUnit}`.trim().concat(` for ${labelOf(name)}`),
  )
  return {
    caption: `Each thin line is the trend as it stood when the record ended at its dot; the thick line has all the data. The wider the fan, the less the latest values can be trusted. The last value has typically moved by ${sizes.join(', and by ')}.`,
    diagnostics: {
      typicalRevision: own.typicalRevision,
      x11TypicalRevision: compared[1]?.typicalRevision,
    },
    warnings: [
      ...own.warnings,
      ...(isRefused(yardstick) ? [noYardstick(say`X-11 is not shown. ${yardstick.refusal}`)] : []),
    ],
    table() {
      const { cells } = timeColumn(recent)
      return {
        columns: [
          { key: 'method', label: 'Method' },
          { key: 'withheld', label: 'Rows withheld' },
          { key: 'time', label: 'Time' },
          { key: 'trend', label: withUnit('Trend', loaded.unit) },
        ],
        rows: compared.flatMap(({ name, trend: whole, vintages }) =>
          [{ withheld: 0, trend: whole }, ...vintages].flatMap(({ withheld, trend }) =>
            Array.from(trend.subarray(start), (value, row) => ({
              method: name,
              withheld,
              time: cells[row],
              trend: value,
            })),
          ),
        ),
      }
    },
    draw(style) {
      const panels = compared.map(({ name, trend, vintages }): Panel => {
        const colour = methodColour(style, name)
        const curves = vintages.map((vintage) =>
          timePoints(recent, vintage.trend.subarray(start)).slice(0, vintage.trend.length - start),
        )
        return {
          name: withUnit('Trend', loaded.unit),
          marks: [
            ...curves.map((curve) => line('', curve, colour, 0.6)),
            dots(
              '',
              curves.flatMap((curve) => curve.slice(-1)),
              colour,
              4,
            ),
            dashed(
              line(labelOf(name), timePoints(recent, trend.subarray(start)), colour, 2.8),
              name === method.name ? 0 : 1,
            ),
          ],
        }
      })
      const readout = Object.fromEntries(
        compared.map(({ name, trend }) => [labelOf(name), trend.subarray(start)]),
      )
      return timePanels(style, recent, readout, panels)
    },
  }
}

export const endSmoothness: Presenter<'end-smoothness'> = ({ finding, fit }) => {
  const filters = [
    { key: 'standard', label: 'Standard ends', cells: finding.standard },
    { key: 'shrink', label: 'Shrinking ends', cells: finding.shrink },
    { key: 'henderson', label: 'Henderson (X-11)', cells: finding.henderson },
  ]
  const distance = { key: 'rowsFromEnd', label: 'Rows from the end', cells: finding.rowsFromEnd }
  return {
    caption: `How much a trend filter of ${fit.parameters.trendWindow} rows bends near the end of a record, where 1 is as much as in the middle. Far below 1 it is nearly a straight line, and misses a late turn; above 1 it follows noise. This fit has ${fit.parameters.ends === 'shrink' ? 'shrinking' : 'standard'} ends.`,
    table: () => tableOfColumns([distance, ...filters]),
    draw: (style, colour) =>
      plot(
        style,
        { ...valueAxis(style, distance.label), inverse: true, min: 0 },
        logAxis(style, 'Roughness, relative to the middle (φ/φ₀)'),
        filters.map(({ key, label, cells }, i) => ({
          ...dashed(
            line(
              label,
              pairs(distance.cells, cells),
              key === fit.parameters.ends ? colour : style.ink,
              1.7,
            ),
            i,
          ),
          markLine: i === 0 ? rules(style, 'yAxis', [1]) : undefined,
        })),
      ),
  }
}

export const frequencyResponse: Presenter<'frequency-response'> = ({ record, finding }) => {
  const { filters, passes, limit, largestProduct, converges } = finding
  const { name, year } = TIME_UNITS[record.axis]
  const frequencies = finding.frequencies.map(
    (perRow) => (perRow * (year ?? 1)) / (record.step ?? 1),
  )
  const frequency = `Frequency (cycles per ${year ? 'year' : name})`
  const stages: [key: string, label: string, gains: Responses | null][] = [
    ['filter', 'Filter alone', filters],
    ...passes.map((pass, i): [string, string, Responses] => [
      `pass-${i + 1}`,
      `pass ${i + 1}`,
      pass,
    ]),
    ['limit', 'in the limit', limit],
  ]
  const check = `The product of the two filters reaches ${formatNumber(largestProduct)}, so the passes ${converges ? 'converge' : 'diverge; lengthen the trend window'}.`
  return {
    caption: `The share of a wave of each frequency that goes to the trend and to the seasonal. The trend should fall to zero before the seasonal’s first peak, or the two compete. Below zero, a wave comes out upside down. ${check}`,
    diagnostics: { largestProduct, converges },
    warnings: converges ? [] : [diverges(check)],
    table: () => ({
      columns: [
        { key: 'stage', label: 'Stage' },
        { key: 'frequency', label: frequency },
        { key: 'trend', label: 'Trend' },
        { key: 'seasonal', label: 'Seasonal' },
      ],
      rows: stages.flatMap(([stage, , gains]) =>
        gains
          ? Array.from(frequencies, (value, i) => ({
              stage,
              frequency: value,
              trend: gains.trend[i],
              seasonal: gains.seasonal[i],
            }))
          : [],
      ),
    }),
    draw(style, colour) {
      const drawn = stages.filter((_, i) => i === 1 || i >= passes.length)
      const marks = (['trend', 'seasonal'] as const).flatMap((part) =>
        drawn.flatMap(([, label, gains], i) => {
          const [title, ink] = part === 'trend' ? ['Trend', colour] : ['Seasonal', style.ink]
          return gains
            ? dashed(
                line(
                  `${title}, ${label}`,
                  pairs(frequencies, gains[part]),
                  ink,
                  part === 'trend' ? 1.8 : 0.9,
                ),
                drawn.length - 1 - i,
              )
            : []
        }),
      )
      const x = {
        ...valueAxis(style, frequency),
        min: 0,
        max: Number(frequencies.at(-1)?.toPrecision(3)),
      }
      return plot(style, x, valueAxis(style, 'Gain'), marks)
    },
  }
}
