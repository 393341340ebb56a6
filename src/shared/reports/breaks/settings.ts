// A homogenisation's request, written back as a command and as parameters.
import type { Edit } from '@core/homogenise/network'
import type { JsonObject } from '@core/json'
import { formatMonth } from '@core/series/month'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { IGRA_DATASET } from '../../datasets'
import type { Homogenisation } from '../../homogenise/results'
import { flagWords } from '../command'

function editWords(edit: Edit): string[] {
  const months = edit.action === 'move' ? [edit.month, edit.to] : [edit.month]
  return [`--${edit.action}`, [edit.station, ...months.map(formatMonth)].join(':')]
}

function optionsOf({ request }: Homogenisation): JsonObject {
  const { group, dataset, reference, name, variable, minSoundings, dailyAnomalies } = request
  const ofSoundings = (dataset ?? IGRA_DATASET) === IGRA_DATASET
  return {
    ...{ group, dataset, reference, name },
    variable: ofSoundings ? variable : undefined,
    minSoundings: ofSoundings || minSoundings !== DEFAULT_COMPLETENESS ? minSoundings : undefined,
    dailyAnomalies: dailyAnomalies || undefined,
  }
}

export function homogeniseCommand(homogenisation: Homogenisation): string[] {
  const { stations, edits } = homogenisation.request
  return [
    'homogenise',
    ...stations,
    ...flagWords(optionsOf(homogenisation)),
    ...edits.flatMap(editWords),
  ]
}

export function homogeniseParameters(homogenisation: Homogenisation): JsonObject {
  return {
    station: homogenisation.stations.map(({ station }) => station).join(),
    ...optionsOf(homogenisation),
    edits: homogenisation.request.edits.map((edit) => editWords(edit).join(' ').slice(2)),
  }
}
