import { computed, type ComputedRef } from 'vue'
import { IGRA_DATASET } from '@shared/datasets'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import { datasetLabel } from '@shared/records/record'
import { count } from '@shared/reports/wording'
import { useResult } from '../../composables/use-result'
import { useRawRecords } from '../../stores/raw-records'
import { useSelection } from '../../stores/selection'

interface Scope {
  key: string
  label: string
  /** Completes "Homogenising …". */
  title: string
  /** As a request names them. */
  named: Pick<HomogeniseRequest, 'stations' | 'group'>
  stations: string[]
}

/** The sets of stations that can be homogenised, the selected one first. */
export function useScopes(): ComputedRef<Scope[]> {
  const [raw, selection] = [useRawRecords(), useSelection()]
  const groups = useResult('stationGroups', 'Reading the groups', () => undefined)

  return computed(() => {
    const { id = '', name = '' } = raw.place ?? {}
    const all = raw.places.map((place) => place.id)
    const known = new Set(all)
    const several = (
      key: string,
      label: string,
      ids: string[],
      named?: Scope['named'],
    ): Scope[] => {
      const stations = ids.filter((one) => known.has(one))
      const title = count(stations.length, 'station')
      return stations.length > 1
        ? [{ key, label: `${label} (${title})`, title, stations, named: named ?? { stations } }]
        : []
    }
    const saved = raw.name === IGRA_DATASET ? (groups.result.value ?? []) : []
    return [
      {
        ...{ key: 'station', label: `${name || id} only`, title: name || id },
        ...{
          stations: [id],
          named: { stations: all.length > 1 || raw.version?.station ? [id] : [] },
        },
      },
      ...several('chosen', 'Those chosen', [...selection.group, ...selection.sites]),
      ...saved.flatMap(({ name: group, stations }) =>
        several(`group:${group}`, group, stations, { stations: [], group }),
      ),
      ...several('all', `All of ${datasetLabel(raw.name)}`, all, { stations: [] }),
    ]
  })
}
