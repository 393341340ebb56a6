import { formatMonth } from '@core/series/month'
import { describeLevel } from '@core/series/selection'
import { distinct } from '../../collections'
import { drawOverview, overviewHeight, type OverviewRow } from '../../figures/breaks/overview'
import type { Homogenisation } from '../../homogenise/results'
import { figureNotes } from '../../records/history'
import { datasetLabel, isSimulated, nounsOf } from '../../records/record'
import type { Exhibit, Report } from '../report'
import { count } from '../wording'
import { largestStep, markOf } from './labels'
import { methodsOf, treatmentOf } from './methods-paragraph'
import { homogeniseCommand, homogeniseParameters } from './settings'
import { sizesExhibit } from './sizes'
import { breaksTable, SLIGHT_SHARES, stationsTable } from './tables'
import { breakWarnings } from './warnings'

/** More marks than this are drawn faster on a canvas. */
const MANY_STATIONS = 200

/** The breaks of all stations. A mark in its figure has `station` and `month` in its data item. */
export function breaksReport(homogenisation: Homogenisation): Report {
  const { request, stations, quantity, sources, referenceBreaks } = homogenisation
  const members = stations.map(({ member }) => member)
  const levels = distinct(stations.flatMap((station) => station.levels))
  const witnesses: Exhibit = {
    name: 'stations',
    title: 'Witnesses',
    caption: `The smallest step is that of a break of the usual shape which is found half the time. ${SLIGHT_SHARES}`,
    table: () => stationsTable(homogenisation),
  }
  return {
    title: members.length === 1 ? members[0].title : count(members.length, ...nounsOf(members)),
    subtitle: [
      quantity.label,
      levels.length === 1 && describeLevel(levels[0]),
      request.dataset && datasetLabel(request.dataset),
    ]
      .filter(Boolean)
      .join(', '),
    exhibits: [overviewExhibit(homogenisation), sizesExhibit(homogenisation), witnesses],
    command: homogeniseCommand(homogenisation),
    parameters: homogeniseParameters(homogenisation),
    diagnostics: { referenceBreaks: referenceBreaks.map(formatMonth) },
    warnings: breakWarnings(homogenisation),
    sources,
    simulated: isSimulated({ members }),
    notes: figureNotes([{ members, history: [treatmentOf(homogenisation)] }]),
    ...methodsOf(homogenisation),
  }
}

function overviewExhibit(homogenisation: Homogenisation): Exhibit {
  const { stations, quantity } = homogenisation
  const unit = quantity.changeUnit
  const rows = stations.map((station): OverviewRow => ({
    name: station.member.name,
    span: station.span,
    unwitnessed: station.unwitnessed,
    breaks: station.breaks.map((one) => ({
      ...markOf(station, one, unit),
      ...{ dates: one.dates, size: largestStep(station, one).size },
    })),
  }))
  const reading = stations.some(({ breaks }) => breaks.length > 0)
    ? 'A triangle gives a break’s largest size, later less earlier, and any thin line through it holds its date with a probability of 90%.'
    : 'No break was found.'
  return {
    name: 'breaks',
    title: 'Breaks',
    caption: `Bands span the records. ${reading}`,
    table: () => breaksTable(homogenisation),
    figure: {
      draw: (style) => drawOverview(style, rows, unit),
      printHeight: () => overviewHeight(rows),
      dense: stations.length > MANY_STATIONS,
    },
  }
}
