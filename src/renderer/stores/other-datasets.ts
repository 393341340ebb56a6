import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import * as z from 'zod'
import type { Hour } from '@core/series/selection'
import { distinctBy } from '@shared/collections'
import { findTopic } from '@shared/profile/topics'
import { useHoldings } from './holdings'
import { useNavigation } from './navigation'
import { useNotices } from './notices'
import { offerOf } from './offer'
import { remembered } from './preferences'
import { useSelection } from './selection'
import { hasLevels, isHeld, versionsOf, type Version } from './versions'

/** The datasets that a profile is compared with. The selection bar must know, as its controls act on them. */
export const useOtherDatasets = defineStore('otherDatasets', () => {
  const [holdings, selection, navigation] = [useHoldings(), useSelection(), useNavigation()]
  const overlays = remembered('overlays', z.array(z.string()), [])
  const minus = remembered('minus', z.string().optional(), undefined)
  const sameMonths = remembered('sameMonths', z.boolean(), false)

  const survey = computed(() => navigation.topicTab === 'survey')
  const group = computed(() =>
    selection.group.filter((id) => holdings.stations.some((station) => station.id === id)),
  )
  /** A group of stations comes before a selected series, which has nothing to survey either. */
  const stationsInstead = computed(() => {
    const surveyed = survey.value && Boolean(selection.own?.series) && holdings.held.length > 0
    return !selection.station && (group.value.length > 1 || surveyed)
  })
  const several = computed(() => {
    const { station, own, sites } = selection
    const surveyed = station ? holdings.held : (own?.dataset?.sites ?? [])
    return (survey.value ? surveyed.length : group.value.length + sites.length) > 1
  })

  /** Among several stations, a dataset need not have the selected one. */
  function versionNamed(word: string): Version | undefined {
    const main = selection.version
    if (!main || word === main.word || stationsInstead.value) return undefined
    const dataset = holdings.datasets.find(({ name }) => several.value && name === word)
    return selection.inDataset(word) ?? (dataset && { word, label: word, here: true, dataset })
  }

  const chosen = computed(() => [...overlays.value, ...(minus.value ? [minus.value] : [])])
  const offered = computed(() => {
    const { place, version } = selection
    if (!place || !version) return []
    const fitting = versionsOf(place, holdings)
      .filter((other) => hasLevels(other) === hasLevels(version))
      .map(({ word }) => word)
    const words = [
      ...fitting,
      ...holdings.datasets.filter(({ sites }) => sites.length > 1).map(({ name }) => name),
      ...chosen.value,
    ]
    return distinctBy(
      words.flatMap((word) => versionNamed(word) ?? []),
      ({ word }) => word,
    )
  })

  /** Those that cannot be set beside this record wait for one that they can. */
  const inForce = (word: string): Version[] => {
    const [found, main] = [versionNamed(word), selection.version]
    return found && main && (hasLevels(main) || !hasLevels(found)) ? [found] : []
  }
  const subtracted = computed(() => (minus.value ? inForce(minus.value).at(0) : undefined))
  const inSection = computed(() => !survey.value && findTopic(navigation.topicTab).section)
  const overlaid = computed(() =>
    inSection.value
      ? []
      : overlays.value.filter((word) => word !== subtracted.value?.word).flatMap(inForce),
  )
  const waiting = computed(() =>
    chosen.value.filter((word) => word !== selection.version?.word && inForce(word).length === 0),
  )
  /** Whether a dataset other than the place's own is drawn, which could be sampled as that is. */
  const canSample = computed(
    () =>
      !subtracted.value &&
      !stationsInstead.value &&
      (overlaid.value.length > 0 || selection.version !== selection.own),
  )

  /** What the selection's controls act on through these, beyond the selected record itself. */
  const takes = computed(() => {
    const sampler = canSample.value && sameMonths.value ? selection.own : undefined
    // Its other sites may have hours that the selected one lacks.
    const rest = several.value ? selection.version : undefined
    const all = [...overlaid.value, subtracted.value, sampler, rest].flatMap((one) => one ?? [])
    const offers = all.flatMap((one) => offerOf(one) ?? [])
    const soundings = stationsInstead.value || all.some(({ station }) => station)
    const hourly = offers.find(({ hours }) => hours.length > 1)
    return {
      soundings,
      hours: soundings ? ([0, 12, 'all'] as Hour[]) : (hourly?.hours ?? []),
      counted: soundings || offers.some(({ counted }) => counted),
      daily: soundings || offers.some(({ daily }) => daily),
    }
  })

  watch(
    () => holdings.datasets,
    () => {
      if (!holdings.loaded) return
      const present = (word: string): string[] => {
        const now = holdings.presentName(word)
        if (isHeld(now, holdings)) return [now]
        useNotices().tell(`${word} was removed, so profiles are no longer compared with it.`)
        return []
      }
      overlays.value = overlays.value.flatMap(present)
      minus.value &&= present(minus.value).at(0)
    },
    { immediate: true, flush: 'sync' },
  )

  function clear(): void {
    overlays.value = []
    minus.value = undefined
    sameMonths.value = false
  }

  return {
    ...{ overlays, minus, sameMonths, offered, overlaid, subtracted, waiting },
    ...{ canSample, takes, group, stationsInstead, clear },
  }
})
