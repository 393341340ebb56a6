import type { Series } from '../series/series'
import { countPresent } from '../statistics'
import { warningKind } from '../warnings'
import { requireSameMonths, weightedMean } from './anomalies'
import { joinRecords, type Joined } from './join-records'

const absentStations = warningKind({
  code: 'absent-stations',
  severity: 'caution',
  scope: 'level',
  brief: 'stations without data',
})
const fewStations = warningKind({
  code: 'few-stations',
  severity: 'caution',
  scope: 'level',
  brief: 'few stations in some months',
})

/** The mean anomaly of several stations' monthly series, which may come and go. */
export function groupMean(members: Series[]): Joined {
  requireSameMonths(members)
  const reporting = members.filter(({ values }) => countPresent(values) > 0)
  if (reporting.length === 0) return { series: members[0], widening: 1, warnings: [] }

  const equal = reporting.map(() => 1)
  const joined = joinRecords(reporting, equal, 0, 'stations')
  const columns = reporting.map(({ values }) => values)
  const thin = countPresent(joined.series.values) - countPresent(weightedMean(columns, equal, 0.5))
  const absent = members.length - reporting.length
  const warnings = [
    absent > 0 &&
      absentStations(`There are no data at ${absent} of the ${members.length} stations.`),
    thin > 0 && fewStations(`Fewer than half of the stations report in ${thin} of the months.`),
  ].filter((warning) => warning !== false)
  return { ...joined, warnings: [...joined.warnings, ...warnings] }
}
