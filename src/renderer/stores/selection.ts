import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import * as z from 'zod'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { level as levelField, recordFields, type RecordSelection } from '@shared/api/fields'
import type { SeriesSource } from '@shared/api/series'
import { distinct } from '@shared/collections'
import {
  findSite,
  IGRA_DATASET,
  stationAt,
  type DatasetSummary,
  type Sought,
} from '@shared/datasets'
import { NEIGHBOURS, neighboursIn } from '@shared/selection-options'
import { presentId } from '@shared/stations/renamed'
import { sameJson } from '../composables/same-json'
import { useResult } from '../composables/use-result'
import { useHoldings } from './holdings'
import { useNotices } from './notices'
import { nearestLevel, offerOf } from './offer'
import { remembered } from './preferences'
import { isHeld, versionOf, type Version } from './versions'

/** A station by its ID, or a series or a dataset by its name, with one of its sites if it has several. */
const heldReference = z.object({
  kind: z.enum(['station', 'series']),
  name: z.string(),
  site: z.string().optional(),
})

export type HeldReference = z.infer<typeof heldReference>

/** The one selection that all views share. */
export const useSelection = defineStore('selection', () => {
  const holdings = useHoldings()
  const reference = remembered('reference', heldReference.nullable(), null)
  /** Where the values come from, if not from the reference's own dataset. */
  const dataset = remembered('dataset', recordFields.dataset, undefined)
  const variable = remembered('variable', recordFields.variable, 'temperature')
  const hour = remembered('hour', recordFields.hour, 0)
  const level = remembered('level', levelField, 500)
  const from = remembered('from', recordFields.from, undefined)
  const to = remembered('to', recordFields.to, undefined)
  const minSoundings = remembered('minSoundings', recordFields.minSoundings, DEFAULT_COMPLETENESS)
  const dailyAnomalies = remembered('dailyAnomalies', z.boolean(), false)
  /** `neighbours`, or a dataset. */
  const fillFrom = remembered('fillFrom', z.string().optional(), undefined)
  /** Station IDs, where several are to be analysed together. */
  const group = remembered('group', z.array(z.string()), [])
  /** The same for the sites of the dataset that the reference names. */
  const sites = remembered('sites', z.array(z.string()), [])

  const named = (kind: HeldReference['kind']): string | undefined =>
    reference.value?.kind === kind ? reference.value.name : undefined
  const station = computed(() => holdings.held.find(({ id }) => id === named('station')))

  /** The reference in its own dataset. */
  const own = computed<Version | undefined>(() => {
    if (!reference.value) return undefined
    if (station.value) return versionOf(IGRA_DATASET, station.value, holdings)
    const { kind, name, site = name } = reference.value
    const found = kind === 'series' ? versionOf(name, { id: site, name: '' }, holdings) : undefined
    return found && { ...found, here: true }
  })
  const place = computed<Sought | undefined>(() => {
    const { station, site, series } = own.value ?? {}
    return station ?? site ?? (series && { id: series.name, name: series.name })
  })
  const inDataset = (word: string): Version | undefined =>
    word === own.value?.word ? own.value : place.value && versionOf(word, place.value, holdings)
  /** What the views show. */
  const version = computed(() =>
    dataset.value === undefined ? own.value : (inDataset(dataset.value) ?? own.value),
  )

  const adjusted = computed(() => Boolean(version.value?.dataset?.adjusted))

  const { result: availability } = useResult('availability', 'Reading the station', () =>
    version.value?.station ? { station: version.value.station.id } : null,
  )
  const siteAsked = computed(() => {
    const { dataset, site } = version.value ?? {}
    return dataset && site ? { dataset: dataset.name, site: site.id } : null
  })
  const ofSite = useResult('siteChoices', 'Reading the dataset', () => siteAsked.value)
  /** Undefined for IGRA, which has its `availability`. */
  const offer = computed(() => {
    const current = sameJson(ofSite.asked.value, siteAsked.value)
    return version.value && offerOf(version.value, current ? ofSite.result.value : undefined)
  })

  /** The variable, hour and level in force. Those that a dataset lacks wait for a record that has them. */
  const shown = computed(() => {
    if (!offer.value) return { variable: variable.value, hour: hour.value, level: level.value }
    const { hours, levels } = offer.value
    return {
      variable: version.value?.dataset?.quantity.variable ?? undefined,
      hour: hours.includes(hour.value) ? hour.value : hours.at(0),
      level: nearestLevel(levels, level.value),
    }
  })

  /** For IGRA's stations. */
  const record = computed<RecordSelection & { dailyAnomalies: boolean }>(() => ({
    variable: variable.value,
    hour: hour.value,
    minSoundings: minSoundings.value,
    dailyAnomalies: dailyAnomalies.value,
    from: from.value,
    to: to.value,
  }))

  const dated = computed(() => offer.value?.dated ?? Boolean(version.value))

  /** The selection as one series, or null while the library has none. It has only what takes effect. */
  const source = computed<SeriesSource | null>(() => {
    if (!reference.value || !version.value) return null
    const where = {
      reference: reference.value,
      dataset: version.value === own.value ? undefined : version.value.word,
    }
    if (!offer.value) {
      const at = variableInfo(variable.value).wholeSounding ? 'surface' : level.value
      return { ...where, level: at, ...record.value }
    }
    const { hours, counted, daily } = offer.value
    return {
      ...where,
      variable: adjusted.value ? shown.value.variable : undefined,
      level: shown.value.level,
      hour: hours.length > 1 ? shown.value.hour : undefined,
      minSoundings: counted ? minSoundings.value : undefined,
      dailyAnomalies: daily && dailyAnomalies.value,
      ...(dated.value && { from: from.value, to: to.value }),
    }
  })

  /** For the views that fill gaps. Only dated records have months to borrow. */
  const filledSource = computed<SeriesSource | null>(
    () => source.value && { ...source.value, fillFrom: dated.value ? fillFrom.value : undefined },
  )

  const reversed = computed(() => (from.value ?? -Infinity) > (to.value ?? Infinity))

  /** The values come from the dataset that `word` names, or else from the reference's own. */
  function selectIn(chosen: HeldReference, word?: string): void {
    reference.value = chosen
    dataset.value = word === own.value?.word ? undefined : word
    group.value = []
    sites.value = []
  }

  /** From one station to the next, the dataset stays for as long as it has them. */
  function select(chosen: HeldReference): void {
    const [word, before] = [dataset.value, reference.value]
    const alike = (one: HeldReference | null): string | false => one?.kind === 'series' && one.name
    selectIn(chosen)
    if (word === undefined || alike(before) !== alike(chosen)) return
    if (inDataset(word)?.here || sameJson(before, chosen)) dataset.value = word
    else
      useNotices().tell(
        `${word} does not have ${place.value?.name || place.value?.id}, so ${own.value?.label} is shown.`,
      )
  }
  const selectStation = (id: string): void => select({ kind: 'station', name: id })

  /** Of a dataset's several sites: the selected station, another that is held, or the first. */
  function selectSeries(name: string): void {
    const { sites: all = [], adjusted } = holdings.datasets.find((held) => held.name === name) ?? {}
    if (all.length < 2 && !adjusted) return selectIn({ kind: 'series', name })
    selectSite(name, (place.value && findSite(all, place.value)) ?? all[0])
  }

  /** An adjusted record is selected as a version of its raw one, or by itself where that has gone. */
  function selectSite(word: string, site: Sought): void {
    const datasetNamed = (name: string): DatasetSummary | undefined =>
      holdings.datasets.find((held) => held.name === name)
    const name = datasetNamed(word)?.adjusted?.source ?? word
    const all = datasetNamed(name)?.sites ?? []
    const held = stationAt(site, holdings.held)
    if (held && (name === IGRA_DATASET || (all.length > 1 && findSite(all, held))))
      selectIn({ kind: 'station', name: held.id }, word)
    else selectIn({ kind: 'series', name, site: all.length > 1 ? site.id : undefined }, word)
    if (version.value?.word !== word) selectIn({ kind: 'series', name: word, site: site.id })
  }

  function followRenaming(): void {
    const present = (id: string): string => presentId(id, holdings.stations)
    const { kind, name = '' } = reference.value ?? {}
    const now = kind === 'station' ? present(name) : holdings.presentName(name)
    if (reference.value && now !== name) reference.value = { ...reference.value, name: now }
    dataset.value &&= holdings.presentName(dataset.value)
    if (group.value.some((member) => present(member) !== member)) {
      group.value = distinct(group.value.map(present))
    }
  }

  watch(
    () => holdings.datasets,
    () => {
      if (!holdings.loaded || fillFrom.value === undefined || fillFrom.value === NEIGHBOURS) return
      const ofNeighbours = neighboursIn(fillFrom.value)?.dataset
      const name = holdings.presentName(ofNeighbours ?? fillFrom.value)
      fillFrom.value = ofNeighbours === undefined ? name : `${NEIGHBOURS}:${name}`
      if (isHeld(name, holdings)) return
      useNotices().tell(`${name} was removed, so gaps are no longer filled from it.`)
      fillFrom.value = undefined
    },
    { immediate: true, flush: 'sync' },
  )

  // Keep something selected whenever there is something to select.
  watch(
    () => holdings.held,
    () => {
      followRenaming()
      if (holdings.empty) return
      if (!own.value) {
        const names = [...holdings.datasets, ...holdings.series].map(({ name }) => name)
        const [first] = holdings.held
        const kept = names.find((name) => name === named('series'))
        if (first && !kept) selectIn({ kind: 'station', name: first.id })
        else selectSeries(kept ?? names[0])
      }
      if (dataset.value === undefined || inDataset(dataset.value)) return
      const cause = isHeld(dataset.value, holdings) ? 'no longer has this place' : 'was removed'
      useNotices().tell(`${dataset.value} ${cause}, so ${own.value?.label} is shown.`)
      dataset.value = undefined
    },
    { immediate: true, flush: 'sync' },
  )

  return {
    ...{ reference, dataset, variable, hour, level, from, to, minSoundings, dailyAnomalies },
    ...{ group, sites, station, place, own, version, adjusted, availability, offer, shown },
    ...{ record, source, fillFrom, filledSource, dated, reversed },
    ...{ inDataset, select, selectIn, selectStation, selectSeries, selectSite },
  }
})
