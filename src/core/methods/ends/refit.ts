import { attempt, type Refused } from '../../attempt'
import type { JsonObject } from '../../json'
import { prepareSeries } from '../../series/prepare'
import { sliceSeries, type Series } from '../../series/series'
import { decompose, type Decomposition } from '../decompose'
import type { Method } from '../method'

/** A fit to a whole record, which can be repeated on a part of it with the same parameters. */
export interface Refitter {
  series: Series
  /** The whole record's trend, on the rows of `series`. */
  trend: Float64Array
  /** The trend of the rows from `start` up to `end`, or the reason why the method cannot give it. */
  trendOf(start: number, end: number): Float64Array | Refused
}

export function refitter(input: Series, method: Method, given: JsonObject): Refitter {
  const series = prepareSeries(input)
  const whole = decompose(series, method, given)
  return {
    series,
    trend: trendAt(whole, series.times),
    trendOf(start, end) {
      const part = sliceSeries(series, start, end)
      return attempt(() => trendAt(decompose(part, method, whole.parameters), part.times))
    },
  }
}

/** A method may add rows of its own, such as forecasts, so rows are matched by time. */
function trendAt({ times, trend }: Decomposition, wanted: Float64Array): Float64Array {
  let row = 0
  return wanted.map((time) => {
    while (row + 1 < times.length && times[row] < time) row++
    return trend[row]
  })
}
