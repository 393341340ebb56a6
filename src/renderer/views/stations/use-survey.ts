import { computed, watch, type ComputedRef } from 'vue'
import { variableInfo } from '@core/series/variables'
import type { StationGroup } from '@shared/api/stations'
import type { Survey } from '@shared/reports/station-map'
import { searchStations } from '@shared/stations/matching'
import type { Filters } from '@shared/stations/options'
import { filterStations, heldIds, surveyStations, withTrends } from '@shared/stations/survey'
import { useResult, type Result, type ResultState } from '../../composables/use-result'
import { useHoldings } from '../../stores/holdings'
import { useSelection } from '../../stores/selection'
import { useStationSettings } from './station-settings'

interface LiveSurvey {
  /** Follows the search and the filters at once, and lacks whatever is still being computed. */
  current: ComputedRef<Survey>
  /** The latest that was whole, so that a map and its export never mix old results with new settings. */
  whole: ComputedRef<Survey | undefined>
  state: ComputedRef<ResultState>
  groups: Result<'stationGroups'>
}

export function useSurvey(): LiveSurvey {
  const holdings = useHoldings()
  const shared = useSelection()
  const settings = useStationSettings()

  const selection = computed(() => ({
    ...shared.record,
    level: variableInfo(shared.variable).wholeSounding ? ('surface' as const) : shared.level,
  }))
  const coverage = useResult('stationCoverage', 'Counting months', () => selection.value)
  const groups = useResult('stationGroups', 'Reading the groups', () => undefined)
  const isKnown = (known?: StationGroup[]): boolean =>
    Boolean(known?.some(({ name }) => name === settings.filters.group))
  // A remembered group may have been removed since.
  watch(groups.result, (known) => {
    if (known && !isKnown(known)) delete settings.filters.group
  })

  const filters = computed<Filters>(() => ({
    ...settings.filters,
    ...(!isKnown(groups.result.value) && { group: undefined }),
  }))
  const all = computed(() => surveyStations(holdings.stations, coverage.result.value))
  const passing = computed(() =>
    filterStations(all.value, filters.value, groups.result.value ?? []),
  )
  const filtered = computed(
    () => coverage.result.value && !coverage.busy.value && !groups.busy.value,
  )

  const trends = useResult('stationTrends', 'Computing the trends', () =>
    settings.colour === 'trend' && filtered.value
      ? {
          ...selection.value,
          stations: heldIds(passing.value),
          method: settings.method,
          trend: settings.trend,
        }
      : null,
  )
  const answered = computed(() => {
    const [result, asked] = [trends.result.value, trends.asked.value]
    if (!result || !asked || trends.busy.value) return undefined
    return { ...result, method: asked.method, trend: asked.trend }
  })
  const measured = computed(() => withTrends(passing.value, answered.value))

  const search = computed(() => searchStations(measured.value, settings.text))

  const current = computed<Survey>(() => ({
    stations: search.value.found,
    near: search.value.near,
    text: settings.text.trim(),
    filters: filters.value,
    selection: coverage.asked.value ?? selection.value,
    colour: settings.colour,
    trends: answered.value,
  }))
  const whole = computed<Survey | undefined>((previous) =>
    filtered.value && (settings.colour === 'trend') === Boolean(answered.value)
      ? current.value
      : previous,
  )
  const state = computed(() => (filtered.value && settings.colour === 'trend' ? trends : coverage))
  return { current, whole, state, groups }
}
