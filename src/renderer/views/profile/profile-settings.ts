import { defineStore, storeToRefs } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import * as z from 'zod'
import type { JsonObject } from '@core/json'
import { trendOptions } from '@core/trends/trend-estimate'
import { warningKind, type Warning } from '@core/warnings'
import { settings } from '@shared/api/fields'
import type { OpenedAnalysis } from '@shared/api/profile'
import { distinct } from '@shared/collections'
import { termsOf } from '@shared/profile/model'
import { appliesToTopic, profileOptions } from '@shared/profile/options'
import type { ProfileRequest } from '@shared/profile/request'
import { findTopic, slopesOf } from '@shared/profile/topics'
import { datasetLabel } from '@shared/records/record'
import { soundingSelection } from '@shared/selection-options'
import { asValuesOf, type Remedy } from '../../composables/use-remedies'
import { useHoldings } from '../../stores/holdings'
import { useNavigation } from '../../stores/navigation'
import { useNotices } from '../../stores/notices'
import { useOtherDatasets } from '../../stores/other-datasets'
import { remembered } from '../../stores/preferences'
import { useSelection, type HeldReference } from '../../stores/selection'
import { choicesOf, chosenOptions } from './choices'
import { afterRenaming, isMissing } from './model/held-regressors'
import {
  optionsOfMethods,
  REGRESSION_OPTIONS,
  withMethods,
  withoutMethods,
  withoutSeasons,
} from './taken-options'

const leftOut = warningKind({
  code: 'choice-left-out',
  severity: 'caution',
  scope: 'request',
  brief: 'a choice is left out',
})

export const useProfileSettings = defineStore('profile', () => {
  const holdings = useHoldings()
  const selection = useSelection()
  const others = useOtherDatasets()
  const { topicTab: tab } = storeToRefs(useNavigation())
  const choices = remembered('profileChoices', settings.transform(choicesOf), choicesOf({}))
  const tableShown = remembered('profileNumbers', z.boolean(), true)
  /** What is shown beside a single profile. */
  const beside = remembered(
    'profileBeside',
    z.enum(['level', 'coefficients', 'triangle', 'numbers']),
    'level',
  )
  const opened = shallowRef<{ key: string; warnings: Warning[] }>()
  /** Only while a table is shown that the command line saved with each station's own period. */
  const ownPeriods = ref(false)
  /** Of an opened analysis that has several series, which no control here can choose. */
  const openedRecords = shallowRef<ProfileRequest['records']>()
  watch([tab, () => selection.group], () => (ownPeriods.value = false), { flush: 'sync' })
  watch(
    [() => selection.reference, () => selection.group, () => selection.sites],
    () => (openedRecords.value = undefined),
    { flush: 'sync' },
  )

  watch(
    () => holdings.datasets,
    () => {
      for (const one of choices.value.regress)
        if (isMissing(one, holdings)) one.name = afterRenaming(one.name, holdings.presentName)
    },
    { immediate: true, flush: 'sync' },
  )

  const survey = computed(() => tab.value === 'survey')
  const show = computed(() => (survey.value ? 'profile' : tab.value))
  const topic = computed(() => findTopic(show.value))
  const { group } = storeToRefs(others)
  const allSites = computed(() => selection.own?.dataset?.sites ?? [])
  const sites = computed(() => {
    const known = new Set(allSites.value.map(({ id }) => id))
    return selection.sites.filter((id) => known.has(id))
  })
  const records = computed<ProfileRequest['records']>(() => {
    const { reference, station, own } = selection
    const stations = (ids: string[]): ProfileRequest['records'] =>
      ids.map((name) => ({ kind: 'station', name }))
    if (openedRecords.value) return openedRecords.value
    if (!reference || !own) return []
    if (group.value.length > 1) return stations(group.value)
    if (others.stationsInstead || (station && survey.value))
      return stations(holdings.held.map(({ id }) => id))
    if (sites.value.length > 1) return sites.value.map((site) => ({ ...reference, site }))
    // With no site named, a dataset stands for all of them.
    return [survey.value ? { ...reference, site: undefined } : reference]
  })
  const overlaid = computed(() => !topic.value.section)

  /** Which of the controls act on anything that is drawn. The others rest. */
  const takes = computed(() => {
    const offer = others.stationsInstead ? undefined : selection.offer
    const compared = others.takes
    const mixed = openedRecords.value?.some(({ kind }) => kind === 'station')
    if (!offer || mixed) {
      const all = { hour: true, counted: true, daily: true, dated: true, levels: true }
      return { ...all, variable: selection.variable, hourShown: selection.hour }
    }
    const byHour = offer.hours.length > 1
    return {
      hour: byHour || compared.hours.length > 1,
      counted: offer.counted || compared.counted,
      daily: offer.daily || compared.daily,
      dated: offer.dated,
      levels: offer.levels.length > 0,
      // Soundings are read for the variable that the dataset has.
      variable:
        compared.soundings || selection.adjusted
          ? (selection.shown.variable ?? selection.variable)
          : undefined,
      hourShown: (byHour ? selection.shown.hour : undefined) ?? selection.hour,
    }
  })

  const datasets = computed(() => {
    const { version, own } = selection
    const words = others.overlaid.map(({ word }) => word)
    const plain = !version || (version === own && words.length === 0) || others.stationsInstead
    return {
      dataset: plain ? [] : [version.word, ...words],
      minus: others.subtracted?.word,
      sameMonths: others.sameMonths && others.canSample,
    }
  })

  /** Levels that were chosen for another record wait, where this dataset has none of them. */
  const levelsWait = computed(() => {
    const [chosen, held] = [choices.value.levels, selection.version?.dataset?.levels]
    if (!chosen || !held || !takes.value.levels || others.stationsInstead) return false
    return !chosen.some((level) => held.includes(level))
  })

  const takesModel = computed(
    () => takes.value.dated && appliesToTopic(profileOptions.regress, show.value),
  )
  /** Where each season is fitted by itself, a coefficient has no seasons to vary with. */
  const seasonsApart = computed(
    () => takesModel.value && !(topic.value.seasons ?? choices.value.season).includes('all'),
  )
  const terms = computed(() => {
    const chosen = choices.value.regress
    const regress = seasonsApart.value ? withoutSeasons(chosen) : chosen
    return takesModel.value ? termsOf({ ...choices.value, regress, show: show.value }) : null
  })
  /** Whether a trend model gives the slopes that are shown. The methods and the filling then rest. */
  const modelled = computed(() => terms.value !== null)

  function methodsFor(asked: ProfileRequest): Partial<ProfileRequest> {
    if (modelled.value) return withoutMethods(asked)
    // The methods' options wait, without a word, while a tab with no trends is shown.
    if (topic.value.seasons?.length === 0) return { methodOptions: {} }
    // A model may have left "Robust" on, which not every method takes.
    const { robust, ...rest } = asked.methodOptions
    const taken = slopesOf(asked).byRegression || 'robust' in optionsOfMethods(asked.method)
    return robust && !taken ? { methodOptions: rest } : {}
  }

  const request = computed<ProfileRequest | null>(() => {
    if (records.value.length === 0) return null
    const { hour: hours, difference, groupMean, season, comparePeriods, levels } = choices.value
    const { from, to, minSoundings, dailyAnomalies } = selection.record
    const { variable, hour, hourShown, counted, daily, dated } = takes.value
    const chosenHours =
      (difference || overlaid.value ? hours : undefined) ?? (survey.value ? [0, 12] : [hourShown])
    const asked: ProfileRequest = {
      ...choices.value,
      ...(terms.value ?? { hinge: undefined, regress: [], steps: [] }),
      exclude: dated ? choices.value.exclude : [],
      ...datasets.value,
      ...soundingSelection({
        variable,
        minSoundings: counted ? minSoundings : undefined,
        dailyAnomalies: daily && dailyAnomalies,
      }),
      fillFrom:
        dated && !topic.value.observedOnly && !modelled.value ? selection.fillFrom : undefined,
      hour: hour ? chosenHours : [0],
      difference: hour && difference,
      levels: takes.value.levels && !levelsWait.value ? levels : undefined,
      from: dated ? from : undefined,
      to: dated ? to : undefined,
      group: undefined,
      records: records.value,
      season: topic.value.seasonal ? season : ['all'],
      comparePeriods: overlaid.value && dated ? comparePeriods : [],
      groupMean: groupMean && !survey.value && records.value.length > 1,
      ownPeriods: survey.value || ownPeriods.value,
      show: show.value,
    }
    return { ...asked, ...methodsFor(asked) }
  })

  function open({ request: saved, warnings }: OpenedAnalysis): void {
    const { variable, minSoundings, dailyAnomalies, from, to, hour: hours } = saved
    const named = saved.records.flatMap((reference) => ('name' in reference ? reference : []))
    const ids = named.filter(({ kind }) => kind === 'station').map(({ name }) => name)
    const ofOneDataset = named.every(({ name, site }) => site && name === named[0].name)
    const [main, ...overlays] = saved.dataset
    const candidates: HeldReference[] =
      ids.length > 0
        ? ids.map((name) => ({ kind: 'station', name }))
        : named.map(({ name, site }) => ({ kind: 'series', name, site }))
    const fits = (candidate: HeldReference): boolean => {
      selection.selectIn(candidate, main)
      return Boolean(selection.own && (main === undefined || selection.inDataset(main)))
    }
    if (!candidates.some(fits)) selection.selectIn(candidates[0], main)
    selection.$patch({
      ...{ variable, minSoundings, dailyAnomalies, from, to },
      fillFrom: saved.fillFrom,
      hour: hours[0],
      group: ids.length > 1 ? ids : [],
      sites: ofOneDataset ? named.flatMap(({ site }) => site ?? []) : [],
    })
    others.$patch({ overlays, minus: saved.minus, sameMonths: saved.sameMonths })

    const apart = saved.ownPeriods && !saved.groupMean && named.length > 1
    const asSurvey = apart && saved.show === 'profile'
    choices.value = choicesOf({
      ...saved,
      hour: hours.length > 1 || asSurvey ? hours : undefined,
    } as JsonObject)
    const { level, tab: home } = findTopic(saved.show)
    if (level && level !== 'none') selection.level = level
    tab.value = asSurvey ? 'survey' : typeof home === 'string' ? saved.show : home.of
    if (saved.show === 'triangle' || saved.show === 'coefficients') beside.value = saved.show
    else if (level) beside.value = 'level'
    const several = named.length > 1 && !saved.groupMean
    if (saved.show === 'layer-triangle' || (saved.show === 'triangle' && several))
      useNotices().tell(
        'The window draws the triangle of one record and level, so this shows the trends instead. The command line draws these triangles.',
      )
    ownPeriods.value = apart
    if (named.length > 1 && ids.length < named.length && !ofOneDataset)
      openedRecords.value = saved.records
    opened.value = { key: JSON.stringify(request.value), warnings }
  }

  /** What was said on opening an analysis, for as long as that analysis is shown. */
  const notices = computed(() =>
    opened.value?.key === JSON.stringify(request.value) ? opened.value.warnings : [],
  )

  /** For the screen alone: the result itself is whole without these choices. */
  const waiting = computed(() => [
    ...distinct(others.waiting).map((word) =>
      leftOut(`${datasetLabel(word)} has nothing to set beside this record, so it is left out.`),
    ),
    ...(levelsWait.value
      ? [leftOut('This dataset has none of the chosen levels, so all of its own are shown.')]
      : []),
  ])

  const remedy: Remedy = ({ method, ...given }) => {
    if (given.sameMonths === true) return () => void (others.sameMonths = true)
    const trend = method === undefined && asValuesOf(trendOptions, given)
    if (trend) return () => void Object.assign(choices.value.trend, trend)
    const own = method === undefined && asValuesOf(chosenOptions, given)
    if (own) return () => void Object.assign(choices.value, own)
    if (modelled.value) {
      const robust = method === undefined && asValuesOf(REGRESSION_OPTIONS, given)
      return robust ? () => void Object.assign(choices.value.methodOptions, robust) : undefined
    }
    const methods = withMethods(choices.value, method ? [String(method)] : choices.value.method)
    const options = asValuesOf(optionsOfMethods(methods.method), given)
    const methodOptions = { ...methods.methodOptions, ...options }
    return options && ((): void => void Object.assign(choices.value, methods, { methodOptions }))
  }

  return {
    ...{ tab, show, topic, choices, tableShown, group, sites, allSites, takes, overlaid },
    ...{ beside, takesModel, seasonsApart, modelled },
    ...{ request, notices, waiting, open, remedy },
  }
})
