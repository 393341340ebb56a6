import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import * as z from 'zod'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { level as levelField, recordFields, type RecordSelection } from '@shared/api/fields'
import type { SeriesSource } from '@shared/api/series'
import { distinct } from '@shared/collections'
import { presentId } from '@shared/stations/renamed'
import { useResult } from '../composables/use-result'
import { useHoldings } from './holdings'
import { remembered } from './preferences'

/** A station by its ID, or a user's series by its name. */
const heldReference = z.object({ kind: z.enum(['station', 'series']), name: z.string() })

export type HeldReference = z.infer<typeof heldReference>

/** The one selection that all views share. */
export const useSelection = defineStore('selection', () => {
  const holdings = useHoldings()
  const reference = remembered('reference', heldReference.nullable(), null)
  const variable = remembered('variable', recordFields.variable, 'temperature')
  const hour = remembered('hour', recordFields.hour, 0)
  const level = remembered('level', levelField, 500)
  const from = remembered('from', recordFields.from, undefined)
  const to = remembered('to', recordFields.to, undefined)
  const minSoundings = remembered('minSoundings', recordFields.minSoundings, DEFAULT_COMPLETENESS)
  const dailyAnomalies = remembered('dailyAnomalies', z.boolean(), false)
  /** Station IDs, where several are to be analysed together. */
  const group = remembered('group', z.array(z.string()), [])

  const named = (kind: HeldReference['kind']): string | undefined =>
    reference.value?.kind === kind ? reference.value.name : undefined
  const station = computed(() => holdings.held.find(({ id }) => id === named('station')))
  const series = computed(() => holdings.series.find(({ name }) => name === named('series')))

  const { result: availability } = useResult('availability', 'Reading the station', () =>
    station.value ? { station: station.value.id } : null,
  )

  const record = computed<RecordSelection & { dailyAnomalies: boolean }>(() => ({
    variable: variable.value,
    hour: hour.value,
    minSoundings: minSoundings.value,
    dailyAnomalies: dailyAnomalies.value,
    from: from.value,
    to: to.value,
  }))

  /** Whether a period can be chosen: a series' times may be ages or plain numbers. */
  const dated = computed(() =>
    series.value ? ['month', 'date', 'year'].includes(series.value.axis) : Boolean(station.value),
  )

  /** Whether its values may be of single days. */
  const daily = computed(() => Boolean(station.value) || series.value?.axis === 'date')

  /** The selection as one series, or null while the library has none. */
  const source = computed<SeriesSource | null>(() => {
    if (!reference.value) return null
    if (series.value) {
      const period = dated.value ? { from: from.value, to: to.value } : {}
      return {
        reference: reference.value,
        ...period,
        dailyAnomalies: daily.value && dailyAnomalies.value,
      }
    }
    if (!station.value) return null
    const at = variableInfo(variable.value).wholeSounding ? 'surface' : level.value
    return { reference: reference.value, level: at, ...record.value }
  })

  const reversed = computed(() => (from.value ?? -Infinity) > (to.value ?? Infinity))

  function select(chosen: HeldReference): void {
    reference.value = chosen
    group.value = []
  }
  const selectStation = (id: string): void => select({ kind: 'station', name: id })
  const selectSeries = (name: string): void => select({ kind: 'series', name })

  function followRenaming(): void {
    const present = (id: string): string => presentId(id, holdings.stations)
    const id = named('station')
    if (id && present(id) !== id) reference.value = { kind: 'station', name: present(id) }
    if (group.value.some((member) => present(member) !== member)) {
      group.value = distinct(group.value.map(present))
    }
  }

  // Keep something selected whenever there is something to select.
  watch(
    () => [holdings.held, holdings.series],
    () => {
      followRenaming()
      if (station.value || series.value || holdings.empty) return
      const [first] = holdings.held
      if (first) selectStation(first.id)
      else selectSeries(holdings.series[0].name)
    },
    { immediate: true },
  )

  return {
    reference,
    variable,
    hour,
    level,
    from,
    to,
    minSoundings,
    dailyAnomalies,
    group,
    station,
    series,
    availability,
    record,
    source,
    dated,
    daily,
    reversed,
    select,
    selectStation,
    selectSeries,
  }
})
