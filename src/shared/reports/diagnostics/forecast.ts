import { BAND } from '@core/diagnostics/remainder'
import { timePanels } from '../../figures/compare/frames'
import { band, dashed, errorBand, rings } from '../../figures/compare/marks'
import { brokenLine, line, timePoints } from '../../figures/marks'
import { nameOfValues } from '../../records/record'
import { timeColumn } from '../series'
import { tableOfColumns } from '../table'
import { withUnit } from '../wording'
import type { Presenter } from './presentation'

/** Rows of the record before the first estimate. */
const ROWS_SHOWN = 96
/** Up to this many estimates, each gets a ring. */
const FEW = 60

export const forecast: Presenter<'forecast'> = ({ record, finding: fit }, loaded) => {
  const known = new Set(record.times)
  const asked = (row: number): boolean => !known.has(fit.times[row])
  const first = fit.times.findIndex((_, row) => asked(row))
  const start = Math.max(0, first - ROWS_SHOWN)
  const shown = (column: Float64Array): Float64Array => column.subarray(start)
  const timeline = { axis: fit.axis, times: shown(fit.times) }

  const expected = fit.filled.map((value, row) => (asked(row) ? value : NaN))
  const fitSe: Float64Array | undefined = fit.columns.fitSe
  // Under `log` the errors are those of the logarithm.
  const [low, high] = [-BAND, BAND].map((side) =>
    expected.map((value, row) => {
      const reach = side * Math.hypot(fitSe?.[row] ?? NaN, fit.diagnostics.noiseSd as number)
      return fit.parameters.log ? value * Math.exp(reach) : value + reach
    }),
  )
  const trendSe = fit.trendSe ?? expected.map(() => NaN)
  const bands = fitSe
    ? 'The grey band should hold 95% of new values, and the coloured one the trend.'
    : 'The band is the trend’s 95% interval; single values will scatter more widely.'
  return {
    caption: `The trend and season carried on. ${bands} This assumes that the series goes on behaving as it has, with independent noise.`,
    table() {
      const { columns, rows } = tableOfColumns([
        timeColumn(fit),
        { key: 'forecast', label: withUnit('Forecast', loaded.unit), cells: expected },
        { key: 'forecastLow', label: 'Low', cells: low },
        { key: 'forecastHigh', label: 'High', cells: high },
        { key: 'trend', label: 'Trend', cells: fit.trend },
        { key: 'trendSe', label: 'Trend’s standard error', cells: trendSe },
      ])
      return { columns, rows: rows.filter((_, row) => asked(row)) }
    },
    draw(style, colour) {
      const points = (column: Float64Array): number[][] => timePoints(timeline, shown(column))
      const ahead = (column: Float64Array): number[][] =>
        points(
          column.map((value, row) =>
            fit.times[row] > record.times[record.times.length - 1] ? value : NaN,
          ),
        )
      const readout = {
        [nameOfValues(loaded)]: shown(fit.observed),
        Forecast: shown(expected),
        Trend: shown(fit.trend),
      }
      const marks = [
        band(ahead(low), ahead(high), style.ink),
        errorBand(timeline, shown(fit.trend), shown(trendSe), colour),
        ...brokenLine(nameOfValues(loaded), points(fit.observed), style.ink),
        line('Trend', points(fit.trend), colour, 2),
        dashed(line('Forecast', points(expected), colour, 1.2), 2),
        rings('', fit.times.length - record.times.length > FEW ? [] : points(expected), colour),
      ]
      return timePanels(style, timeline, readout, [
        { name: withUnit(loaded.label, loaded.unit), marks },
      ])
    },
  }
}
