import type { BreakEvidence } from '../../api/break-evidence'
import type { Homogenisation } from '../../homogenise/results'
import type { Report } from '../report'
import { breaksReport } from './report'

/**
 * The evidence for one station's breaks. Its exhibits are one for each contrast, named by its kind, then
 * `adjustments`, `sizes`, `served`, `history` and, where the evidence has a profile, `trends`.
 */
export function stationBreaksReport(
  homogenisation: Homogenisation,
  evidence: BreakEvidence,
): Report {
  const stations = homogenisation.stations.filter(({ station }) => station === evidence.station)
  return breaksReport({ ...homogenisation, stations })
}
