import { DataError } from '@core/errors'
import { formatHour } from '@core/series/selection'
import type { BreakEvidence } from '../../api/break-evidence'
import { distinct } from '../../collections'
import { rowsHeight } from '../../figures/breaks/rows'
import { drawShares } from '../../figures/breaks/station-figures'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import type { Profile } from '../../profile/results'
import { flagWords } from '../command'
import { profileReport } from '../profile/report'
import type { Exhibit, Report } from '../report'
import { adjustmentsExhibit, contrastExhibit, type Shown } from './contrasts'
import { matchedHistoryExhibit } from './history'
import { markOf, nameOf } from './labels'
import { breaksReport } from './report'
import { sizesExhibit } from './sizes'
import { SLIGHT_SHARES } from './tables'

/** The name of the exhibit that needs the evidence's profile. */
export const TRENDS = 'trends'

/**
 * The evidence for one station's breaks. Its exhibits are one for each contrast, named by its kind, then
 * `adjustments`, `sizes`, `served`, `history` and, where the evidence has a profile, `trends`.
 */
export function stationBreaksReport(
  homogenisation: Homogenisation,
  evidence: BreakEvidence,
): Report {
  const { request, quantity, referenceBreaks } = homogenisation
  const station = homogenisation.stations.find((own) => own.station === evidence.station)
  if (!station) throw new DataError(`“${request.name}” does not hold ${evidence.station}.`)
  const alone = { ...homogenisation, stations: [station] }
  const unit = quantity.changeUnit
  const breaks = station.breaks.map((one) => markOf(station, one, unit))
  const shown: Shown = { ...evidence, unit, breaks, reference: request.reference, referenceBreaks }
  const whole = breaksReport(alone)
  const chosen = {
    evidence: station.station,
    hour: evidence.hour === null ? undefined : formatHour(evidence.hour),
  }
  const report = {
    ...whole,
    command: [...whole.command, ...flagWords(chosen)],
    parameters: { ...whole.parameters, ...chosen },
    exhibits: [
      ...evidence.contrasts.map((contrast) => contrastExhibit(contrast, shown)),
      adjustmentsExhibit(shown),
      sizesExhibit(alone),
      servedExhibit(homogenisation, station),
      matchedHistoryExhibit(shown),
    ],
  }
  return evidence.profile ? withTrends(report, evidence.profile) : report
}

function servedExhibit(homogenisation: Homogenisation, { neighbours }: AdjustedStation): Exhibit {
  const rows = neighbours.map(({ station, share }) => ({
    ...{ station, share },
    name: nameOf(homogenisation, station),
  }))
  return {
    name: 'served',
    title: 'Neighbours that served',
    caption:
      rows.length > 0
        ? `Each neighbour’s share of the weight in the prediction of this station’s weather. ${SLIGHT_SHARES}`
        : 'No neighbour served.',
    table: () => ({
      columns: [
        { key: 'station', label: 'Station' },
        { key: 'name', label: 'Name' },
        { key: 'share', label: 'Share of the weight', digits: 2 },
      ],
      rows,
    }),
    figure:
      rows.length > 0
        ? {
            draw: (style) => drawShares(style, rows),
            printHeight: () => rowsHeight(rows.length, 0),
          }
        : undefined,
    whyNoFigure: 'No neighbour served.',
  }
}

/** The trends bring their own warnings and methods, which already tell of the adjustments. */
function withTrends(report: Report, profile: Profile): Report {
  const trends = profileReport(profile)
  const codes = trends.warnings.map(({ code }) => code)
  return {
    ...report,
    subtitle: trends.subtitle,
    exhibits: [
      ...report.exhibits,
      { ...trends.exhibits[0], name: TRENDS, title: 'Trends before and after' },
    ],
    warnings: [...trends.warnings, ...report.warnings.filter(({ code }) => !codes.includes(code))],
    notes: trends.notes,
    methods: trends.methods,
    citations: distinct([...(report.citations ?? []), ...(trends.citations ?? [])]),
  }
}
