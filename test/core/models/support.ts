import { estimateModel } from '@core/models/estimate-model'
import { plainText } from '@core/message'
import { monthlySeries } from '@core/series/series'
import { withReason } from '@core/warnings'
import cases from '../../fixtures/models/cases.json'
import { settings } from '../trends/records'

export { cases }

export const complete = monthlySeries(cases.start, cases.complete)
export const gappy = monthlySeries(
  cases.start,
  cases.complete.map((value, row) => (cases.missing.includes(row) ? NaN : value)),
)

export const regressor = (name, values, more = {}) => ({
  name,
  series: monthlySeries(cases.start - cases.lead, values),
  lags: [0, 0],
  seasonal: false,
  ...more,
})
export const slow = regressor('slow', cases.slow, { lags: [5, 5] })
export const fast = regressor('fast', cases.fast)
export const FULL = { hinge: cases.hinge, steps: [cases.step], regressors: [slow, fast] }

export const fit = (series, model, { season = 'all', robust, adjustmentError, ...given } = {}) =>
  estimateModel(
    series,
    season,
    { steps: [], regressors: [], ...model },
    { ...settings(given), robust, adjustmentError },
  )

/** Its warnings' texts by their codes. */
export const said = ({ slopes }) =>
  Object.fromEntries(withReason(slopes[0]).map(({ code, text }) => [code, plainText(text)]))
