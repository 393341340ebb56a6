import type { SeriesOption } from 'echarts'
import { isRefused } from '@core/attempt'
import { atTimes } from '@core/compare/parts'
import type { Examined } from '@core/diagnostics/diagnose'
import type { JsonObject } from '@core/json'
import { parseTime, plotTime, TIME_UNITS } from '@core/series/time-axis'
import { extent } from '@core/statistics'
import { warningKind } from '@core/warnings'
import { valueAxis } from '../../figures/axes'
import { logAxis, plots, timePanels } from '../../figures/compare/frames'
import { dashed, errorBand, pairs, rules } from '../../figures/compare/marks'
import { brokenLine, dots, gapShading, line, timePoints } from '../../figures/marks'
import { timeColumn } from '../series'
import { tableOfColumns } from '../table'
import { formatNumber, formatSigned, withUnit } from '../wording'
import { ADJUSTED, adjustedOf, adjustedPanel, adjustedTable } from './adjusted'
import type { Presenter } from './presentation'

const timeUnitOf = ({ record }: Examined): string => `${TIME_UNITS[record.axis].name}s`

/** ASDHR's own amounts are those of the logarithm under `log`. */
const unitOf = ({ fit }: Examined, changeUnit: string): string =>
  fit.parameters.log ? 'log units' : changeUnit

export const periodScan: Presenter<'period-scan'> = (diagnosis) => {
  const { whole, left } = diagnosis.finding
  const name = `Period (${timeUnitOf(diagnosis)})`
  const scans = [
    { label: 'Detrended series', ...whole },
    ...(left ? [{ label: 'Less the fitted waves', ...left }] : []),
  ]
  return {
    caption: `How much of the series a steady wave of each period explains. A peak that stands well clear of its neighbours is a cycle worth fitting; noise makes low peaks everywhere.${left ? ' Dashed lines mark the periods in this fit. The lower scan is of what they leave, and shows cycles that they would hide.' : ''}`,
    diagnostics: { periodScan: whole.peaks, periodScanLeft: left?.peaks },
    table: () =>
      tableOfColumns([
        { key: 'period', label: name, cells: whole.periods },
        { key: 'share', label: 'Share explained', digits: 4, cells: whole.shares },
        {
          key: 'shareLeft',
          label: 'Share of what the fit leaves',
          digits: 4,
          cells: left?.shares ?? [],
        },
      ]),
    draw(style, colour) {
      const markLine = rules(style, 'xAxis', diagnosis.fit.parameters.periods as number[])
      const formatter = ({ value }: { value: unknown }): string =>
        formatNumber((value as number[])[0])
      const panels = scans.map(({ label, periods, shares, peaks }, index) => {
        const curve = pairs(
          periods,
          shares.map((share) => 100 * share),
        )
        const last = index === scans.length - 1
        const tops = peaks
          .slice(0, last ? undefined : 1)
          .map(({ period, share }) => [period, 100 * share])
        const marks: SeriesOption[] = [
          { ...line(label, curve, last ? colour : style.ink, 1.2), markLine },
          {
            ...dots('Highest peaks', tops, style.ink, 6),
            label: { show: true, position: 'right', color: style.ink, fontSize: 11, formatter },
            labelLayout: { hideOverlap: true },
          },
        ]
        return { yAxis: { ...valueAxis(style, 'Explained (%)'), min: 0, splitNumber: 4 }, marks }
      })
      return plots(style, logAxis(style, name, extent(whole.periods)), panels)
    },
  }
}

export const amplitudes: Presenter<'amplitudes'> = (diagnosis, loaded) => {
  const { fit } = diagnosis
  const waves = (fit.parameters.periods as number[]).map((period, i) => ({
    period,
    label: `${formatNumber(period)} ${timeUnitOf(diagnosis)}`,
    sizes: fit.columns[`amplitude${i + 1}`],
    errors: fit.columns[`amplitude${i + 1}Se`],
  }))
  const name = withUnit('Amplitude', unitOf(diagnosis, loaded.changeUnit))
  return {
    caption:
      'The size of each wave, from its middle to its crest, with a 95% band. If a level line fits inside the band, there is no sign that the wave has changed. Bands widen in the shaded gaps.',
    table() {
      const time = timeColumn(fit)
      return {
        columns: [
          { key: 'period', label: `Period (${timeUnitOf(diagnosis)})` },
          time,
          { key: 'amplitude', label: name },
          { key: 'amplitudeSe', label: 'Standard error' },
        ],
        rows: waves.flatMap(({ period, sizes, errors }) =>
          Array.from(sizes, (amplitude, row) => ({
            period,
            time: time.cells[row],
            amplitude,
            amplitudeSe: errors[row],
          })),
        ),
      }
    },
    draw(style, colour) {
      const gaps = gapShading(style, fit, fit.observed)
      const marks = waves.flatMap(({ label, sizes, errors }, i) => [
        errorBand(fit, sizes, errors, colour),
        dashed(line(label, timePoints(fit, sizes), colour, 1.8), i),
      ])
      const readout = Object.fromEntries(waves.map(({ label, sizes }) => [label, sizes]))
      return timePanels(style, fit, readout, [{ name, marks: [...marks, gaps] }])
    },
  }
}

const noSearch = warningKind({
  code: 'no-step-search',
  severity: 'caution',
  scope: 'row',
  brief: 'no search for a further step',
})

export const interventions: Presenter<'interventions'> = (diagnosis, loaded) => {
  const { record, fit, parts, finding: search } = diagnosis
  const unit = unitOf(diagnosis, loaded.changeUnit)
  const tried = (column: 'steps' | 'stepSes'): Float64Array =>
    isRefused(search)
      ? record.times.map(() => NaN)
      : atTimes(search.times, search[column], record.times)
  const [steps, errors] = [tried('steps'), tried('stepSes')]
  const evidence = steps.map((step, row) => Math.abs(step / errors[row]))
  const placed = fit.diagnostics.interventions as JsonObject[]
  const sizes = placed.flatMap(({ time, step, stepSe }) =>
    typeof step === 'number'
      ? ` At ${time} the step is ${formatSigned(step)} ${unit} (standard error ${formatNumber(stepSe as number)}).`
      : [],
  )
  return {
    caption: `An intervention (dashed) lets the trend jump, as at a change of instrument. Below is the evidence for one more step at each time. Look for one sharp peak, and check it against the record’s history: persistent noise alone often passes 3.${sizes.join('')}`,
    warnings: isRefused(search) ? [noSearch(search.refusal)] : [],
    table: () =>
      adjustedTable(diagnosis, loaded, [
        { key: 'step', label: withUnit('A step here', unit), cells: steps },
        { key: 'stepSe', label: 'Its standard error', cells: errors },
      ]),
    draw(style, colour) {
      const at = placed.map(({ time }) =>
        plotTime(record.axis, parseTime(record.axis, String(time), 'interventions')),
      )
      const marker = { ...line('', [], colour), markLine: rules(style, 'xAxis', at) }
      const curve = brokenLine('', timePoints(record, evidence), colour)
      const readout = {
        [ADJUSTED]: adjustedOf(diagnosis),
        Trend: parts.trend,
        'A step here': steps,
      }
      return timePanels(style, record, readout, [
        adjustedPanel(style, colour, diagnosis, loaded, [marker]),
        { name: 'Step ÷ its error', marks: [...curve, marker] },
      ])
    },
  }
}
