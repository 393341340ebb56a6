import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Site } from '@core/datasets/dataset'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { findSite, IGRA_DATASET, stationAt, type Sought } from '@shared/datasets'
import { useHoldings } from './holdings'
import type { Wish } from './homogenise-plan'
import { offerOf } from './offer'
import { useSelection } from './selection'

/** The raw records behind the selection, and the adjusted datasets that were made of them. */
export const useRawRecords = defineStore('rawRecords', () => {
  const [holdings, selection] = [useHoldings(), useSelection()]

  const version = computed(() => {
    const source = selection.version?.dataset?.adjusted?.source
    return source === undefined ? selection.version : selection.inDataset(source)
  })
  const name = computed(() => (version.value?.dataset ?? version.value?.series)?.name ?? IGRA_DATASET)
  const place = computed<Sought | undefined>(() => {
    const { station, site, series } = version.value ?? {}
    return station ?? site ?? (series && { id: series.name, name: series.name })
  })
  const places = computed<Sought[]>(() => {
    const { station, dataset } = version.value ?? {}
    return station ? holdings.held : (dataset?.sites ?? (place.value ? [place.value] : []))
  })

  /** What the selection bar says of how they are read. */
  const settings = computed<Omit<Wish, 'stations'>>(() => {
    const offer = version.value && offerOf(version.value)
    const { counted = true, daily = true } = offer ?? {}
    return {
      dataset: offer && name.value,
      variable: selection.shown.variable ?? selection.variable,
      minSoundings: counted ? selection.minSoundings : DEFAULT_COMPLETENESS,
      dailyAnomalies: daily && selection.dailyAnomalies,
    }
  })

  const adjusted = computed(() =>
    holdings.datasets.filter(
      ({ adjusted, quantity }) =>
        adjusted?.source === name.value &&
        (name.value !== IGRA_DATASET || quantity.variable === settings.value.variable),
    ),
  )

  /** Selects another of them. If adjusted values were shown, they still are. */
  function select(site: Site): void {
    const { reference, version: shown } = selection
    const word = shown?.dataset?.adjusted ? shown.word : name.value
    const ofStations = name.value === IGRA_DATASET || reference?.kind === 'station'
    const held = ofStations ? stationAt(site, holdings.held) : undefined
    if (held && findSite([site], held)) selection.selectIn({ kind: 'station', name: held.id }, word)
    else {
      const several = places.value.length > 1
      selection.selectIn({ kind: 'series', name: name.value, site: several ? site.id : undefined }, word)
    }
  }

  return { version, name, place, places, settings, adjusted, select }
})
