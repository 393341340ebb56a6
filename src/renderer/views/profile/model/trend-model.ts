import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { distinct } from '@shared/collections'
import { LONGEST_LAG } from '@shared/profile/model-options'
import { count } from '@shared/reports/wording'
import { useHoldings } from '../../../stores/holdings'
import { useImports } from '../../../stores/imports'
import { useNavigation } from '../../../stores/navigation'
import { useNotices } from '../../../stores/notices'
import { useProfileSettings } from '../profile-settings'
import { isMissing } from './held-regressors'

/** What the Model panel does to the profile's choices. */
export const useTrendModel = defineStore('trendModel', () => {
  const [settings, holdings, navigation] = [useProfileSettings(), useHoldings(), useNavigation()]
  const panelOpen = ref(false)
  /** The series or dataset that the panel offers to add. */
  const candidate = ref('')

  const terms = computed(() => {
    const { hinge, regress, steps } = settings.choices
    return [
      hinge !== undefined && 'hinge',
      regress.length > 0 && count(regress.length, 'regressor'),
      steps.length > 0 && 'steps',
    ].filter((term) => term !== false)
  })
  const inUse = computed(() => terms.value.length + settings.choices.exclude.length > 0)
  const resting = computed(() => terms.value.length > 0 && !settings.modelled)
  /** They stay in the model until the user drops them, since the trend without them is another number. */
  const missing = computed(() =>
    distinct(
      settings.choices.regress.filter((one) => isMissing(one, holdings)).map(({ name }) => name),
    ),
  )

  /** A series that is in the model already comes at the next lag. */
  function add(name: string): void {
    const { regress } = settings.choices
    const taken = regress.filter((one) => one.name === name).map(({ lags }) => lags[1])
    const lag = Math.min(LONGEST_LAG, Math.max(-1, ...taken) + 1)
    regress.push({ name, lags: [lag, lag], seasonal: false })
  }

  function dropMissing(): void {
    settings.choices.regress = settings.choices.regress.filter((one) => !isMissing(one, holdings))
  }

  function clear(): void {
    Object.assign(settings.choices, { hinge: undefined, regress: [], steps: [], exclude: [] })
  }

  /** By way of the Library view, which asks how a table is read and tells of any failure. */
  async function importFile(): Promise<void> {
    const { view } = navigation
    const names = await useImports().importAside()
    if (names.length === 0) return
    const used = settings.choices.regress.map(({ name }) => name)
    for (const name of names) {
      // Of a dataset, the user has yet to choose a part.
      if (!holdings.series.some((one) => one.name === name)) candidate.value = name
      else if (!used.includes(name)) add(name)
    }
    useNotices().tell(`Imported ${names.join(', ')}.`)
    navigation.view = view
    panelOpen.value = true
  }

  return {
    ...{ panelOpen, candidate, terms, inUse, resting, missing },
    ...{ add, dropMissing, clear, importFile },
  }
})
