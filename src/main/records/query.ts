import type { HourShifts } from '@core/series/monthly-means-all-hours'
import type { Level, Span } from '@core/series/selection'
import type { RecordSelection } from '@shared/api/fields'

/** Which values of a record are wanted. A source ignores what it does not have, such as hours. */
export interface RecordQuery extends Partial<RecordSelection> {
  /** By default, every level that is held. */
  levels?: Level[]
  /** Months to read as if the source did not have them. */
  exclude?: Span[]
  /** One series is wanted and no level is named, so a wide table stands for its first column. */
  oneSeries?: boolean
  /** Keep a table's repeated times, for the methods that take any times. */
  keepRepeats?: boolean
  /** `neighbours`, or a dataset, to fill the gaps from. */
  fillFrom?: string
  /** Keep the witnesses that filled them, for a test that hides months. */
  keepWitnesses?: boolean
  /** Also look for what could bias a trend: steps, and changes in the sampling. */
  examine?: boolean
  /** With `examine`, also say how large a step the search could have missed. */
  gaugeSearch?: boolean
  /** Added to each hour's means before the hours are combined. */
  shifts?: HourShifts
}
