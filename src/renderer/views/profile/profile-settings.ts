import { defineStore, storeToRefs } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import * as z from 'zod'
import type { JsonObject } from '@core/json'
import { resolveOptions, type OptionValues } from '@core/options'
import { trendOptions } from '@core/trends/trend-estimate'
import type { Warning } from '@core/warnings'
import { settings } from '@shared/api/fields'
import type { OpenedAnalysis } from '@shared/api/profile'
import { profileOptions, profileOptionsWhere } from '@shared/profile/options'
import type { ProfileRequest } from '@shared/profile/request'
import { findTopic } from '@shared/profile/topics'
import { selectionOptions } from '@shared/selection-options'
import { asValuesOf, type Remedy } from '../../composables/use-remedies'
import { useHoldings } from '../../stores/holdings'
import { useNavigation } from '../../stores/navigation'
import { remembered } from '../../stores/preferences'
import { useSelection } from '../../stores/selection'
import { optionsOfMethods, withMethods } from './taken-options'

type Chosen = Omit<typeof profileOptions, keyof typeof selectionOptions | 'group'>

/** All of a request that the selection bar and the tabs do not settle. */
type Choices = OptionValues<Chosen> &
  Pick<ProfileRequest, 'methodOptions' | 'trend'> & {
    /** In place of the selection's one hour. */
    hour?: ProfileRequest['hour']
  }

const chosenOptions = profileOptionsWhere((_, key) => !(key in selectionOptions) && key !== 'group')

const WITHOUT_SOUNDINGS = resolveOptions(
  profileOptionsWhere(({ ofSoundings }) => ofSoundings),
  {},
  'a profile',
)

/** Each choice stands or falls alone, so that one that no longer fits costs no other. */
function choicesOf(given: JsonObject): Choices {
  const fields = Object.entries<z.ZodType>({
    ...Object.fromEntries(Object.entries(chosenOptions).map(([key, { schema }]) => [key, schema])),
    ...{ methodOptions: settings, trend: settings, hour: profileOptions.hour.schema },
  })
  const kept = fields.flatMap(([key, schema]) => {
    const { data } = given[key] === undefined ? {} : schema.safeParse(given[key])
    return data === undefined ? [] : [[key, data]]
  })
  const defaults = structuredClone(resolveOptions(chosenOptions, {}, 'a profile'))
  return { ...defaults, methodOptions: {}, trend: {}, ...Object.fromEntries(kept) }
}

export const useProfileSettings = defineStore('profile', () => {
  const holdings = useHoldings()
  const selection = useSelection()
  const { profileTab: tab } = storeToRefs(useNavigation())
  const choices = remembered('profileChoices', settings.transform(choicesOf), choicesOf({}))
  const tableShown = remembered('profileNumbers', z.boolean(), true)
  const opened = shallowRef<{ key: string; warnings: Warning[] }>()
  /** Only while a table is shown that the command line saved with each station's own period. */
  const ownPeriods = ref(false)
  /** Of an opened analysis that has several series, which no control here can choose. */
  const openedRecords = shallowRef<ProfileRequest['records']>()
  watch([tab, () => selection.group], () => (ownPeriods.value = false), { flush: 'sync' })
  watch(
    [() => selection.reference, () => selection.group],
    () => (openedRecords.value = undefined),
    { flush: 'sync' },
  )

  const survey = computed(() => tab.value === 'survey')
  const show = computed(() => (survey.value ? 'profile' : tab.value))
  const topic = computed(() => findTopic(show.value))
  const group = computed(() =>
    selection.group.filter((id) => holdings.stations.some((station) => station.id === id)),
  )
  const stations = computed(() => {
    if (group.value.length > 1) return group.value
    if (survey.value) return holdings.held.map(({ id }) => id)
    return selection.station ? [selection.station.id] : []
  })
  /** A series has no launches or levels, so those controls rest while one is shown. */
  const sounded = computed(() => stations.value.length > 0)
  const records = computed<ProfileRequest['records']>(() => {
    if (openedRecords.value) return openedRecords.value
    if (sounded.value) return stations.value.map((name) => ({ kind: 'station', name }))
    return selection.source ? [selection.source.reference] : []
  })
  const overlaid = computed(() => !topic.value.section)

  const request = computed<ProfileRequest | null>(() => {
    if (records.value.length === 0) return null
    const { hour: hours, difference, groupMean, season, comparePeriods } = choices.value
    const { hour, from, to, ...selected } = selection.record
    const dated = sounded.value || selection.dated
    return {
      ...selected,
      ...choices.value,
      from: dated ? from : undefined,
      to: dated ? to : undefined,
      dailyAnomalies: selected.dailyAnomalies && (sounded.value || selection.daily),
      // The methods' options wait, without a word, while a tab with no trends is shown.
      methodOptions: topic.value.seasons?.length === 0 ? {} : choices.value.methodOptions,
      group: undefined,
      records: records.value,
      hour: (difference || overlaid.value ? hours : undefined) ?? (survey.value ? [0, 12] : [hour]),
      season: topic.value.seasonal ? season : ['all'],
      comparePeriods: overlaid.value && dated ? comparePeriods : [],
      groupMean: groupMean && !survey.value && records.value.length > 1,
      ownPeriods: survey.value || ownPeriods.value,
      show: show.value,
      ...(sounded.value ? {} : { ...WITHOUT_SOUNDINGS, difference: false }),
    }
  })

  function open({ request: saved, warnings }: OpenedAnalysis): void {
    const { variable, minSoundings, dailyAnomalies, from, to, hour: hours } = saved
    const named = saved.records.flatMap((reference) => ('name' in reference ? reference : []))
    const ids = named.filter(({ kind }) => kind === 'station').map(({ name }) => name)
    if (ids.length === 0) selection.selectSeries(named[0].name)
    else
      selection.selectStation(
        ids.find((id) => holdings.held.some((held) => held.id === id)) ?? ids[0],
      )
    selection.$patch({
      variable,
      minSoundings,
      dailyAnomalies,
      from,
      to,
      hour: hours[0],
      group: ids.length > 1 ? ids : [],
    })

    const apart = saved.ownPeriods && !saved.groupMean && named.length > 1
    const asSurvey = apart && saved.show === 'profile'
    choices.value = choicesOf({
      ...saved,
      hour: hours.length > 1 || asSurvey ? hours : undefined,
    } as JsonObject)
    const { level, tab: home } = findTopic(saved.show)
    if (level && level !== 'none') selection.level = level
    tab.value = asSurvey ? 'survey' : typeof home === 'string' ? saved.show : home.of
    ownPeriods.value = apart
    if (named.length > 1 && ids.length < named.length) openedRecords.value = saved.records
    opened.value = { key: JSON.stringify(request.value), warnings }
  }

  /** What was said on opening an analysis, for as long as that analysis is shown. */
  const notices = computed(() =>
    opened.value?.key === JSON.stringify(request.value) ? opened.value.warnings : [],
  )

  const remedy: Remedy = ({ method, ...others }) => {
    const trend = method === undefined && asValuesOf(trendOptions, others)
    if (trend) return () => void Object.assign(choices.value.trend, trend)
    const own = method === undefined && asValuesOf(chosenOptions, others)
    if (own) return () => void Object.assign(choices.value, own)
    const methods = withMethods(choices.value, method ? [String(method)] : choices.value.method)
    const options = asValuesOf(optionsOfMethods(methods.method), others)
    const methodOptions = { ...methods.methodOptions, ...options }
    return options && ((): void => void Object.assign(choices.value, methods, { methodOptions }))
  }

  return {
    ...{ tab, show, topic, choices, tableShown, group, sounded, overlaid },
    ...{ request, notices, open, remedy },
  }
})
