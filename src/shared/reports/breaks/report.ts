import type { Homogenisation } from '../../homogenise/results'
import { figureNotes } from '../../records/history'
import { datasetLabel, isSimulated, nounsOf } from '../../records/record'
import type { Exhibit, Report } from '../report'
import { count } from '../wording'
import { homogeniseCommand, homogeniseParameters } from './settings'
import { breaksTable, sizesTable, stationsTable } from './tables'

/** The breaks of all stations. A mark in its figure has `station` and `month` in its data item. */
export function breaksReport(homogenisation: Homogenisation): Report {
  return reportOf(homogenisation, [
    { name: 'breaks', title: 'Breaks', table: () => breaksTable(homogenisation) },
    { name: 'sizes', title: 'Sizes of the breaks', table: () => sizesTable(homogenisation) },
    { name: 'stations', title: 'Witnesses', table: () => stationsTable(homogenisation) },
  ])
}

export function reportOf(homogenisation: Homogenisation, exhibits: Exhibit[]): Report {
  const { request, stations, quantity, sources, warnings } = homogenisation
  const members = stations.map(({ member }) => member)
  return {
    title: members.length === 1 ? members[0].title : count(members.length, ...nounsOf(members)),
    subtitle: [quantity.label, request.dataset && datasetLabel(request.dataset)]
      .filter(Boolean)
      .join(', '),
    exhibits,
    command: homogeniseCommand(homogenisation),
    parameters: homogeniseParameters(homogenisation),
    diagnostics: {},
    warnings,
    sources,
    simulated: isSimulated({ members }),
    notes: figureNotes([{ members, history: [] }]),
  }
}
