import { defineStore } from 'pinia'
import { computed } from 'vue'
import { DEFAULT_COMPLETENESS } from '@core/series/selection'
import { IGRA_DATASET, type Sought } from '@shared/datasets'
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
  const name = computed(
    () => (version.value?.dataset ?? version.value?.series)?.name ?? IGRA_DATASET,
  )
  const place = computed<Sought | undefined>(() => {
    const { station, site } = version.value ?? {}
    // A lone record goes by the name of its dataset.
    return (
      station ??
      (site?.id ? site : version.value && { id: name.value, name: site?.name || name.value })
    )
  })
  const places = computed<Sought[]>(() => {
    const { station, dataset } = version.value ?? {}
    if (station) return holdings.held
    return dataset && dataset.sites.length > 1 ? dataset.sites : [place.value ?? []].flat()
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
  function select(site: Sought): void {
    const shown = selection.version
    const stays = shown?.dataset?.adjusted && shown.dataset.sites.some(({ id }) => id === site.id)
    selection.selectSite(stays ? shown.word : name.value, site)
  }

  return { version, name, place, places, settings, adjusted, select }
})
