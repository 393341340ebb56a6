import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { useResult } from '../../composables/use-result'
import { useHoldings } from '../../stores/holdings'
import { useSelection } from '../../stores/selection'
import { useMethodSettings } from './method-settings'

/** A store, so that a test goes on while the user looks at another tab or view. */
export const useHoldoutTest = defineStore('holdout', () => {
  const holdings = useHoldings()
  const selection = useSelection()
  const settings = useMethodSettings()
  const request = computed(
    () =>
      selection.filledSource && {
        source: selection.filledSource,
        methods: settings.methods,
        test: settings.test,
      },
  )

  // A result must not outlive what it answers, and a long test must not start unasked.
  const wanted = ref(false)
  watch(
    () => JSON.stringify([request.value, holdings.revision]),
    () => (wanted.value = false),
    { flush: 'sync' },
  )
  const { result, busy, progress, failure, retry } = useResult(
    'holdout',
    'Testing the methods',
    () => (wanted.value ? request.value : null),
  )

  return {
    result,
    busy,
    progress,
    failure,
    start: () => (wanted.value ? retry() : void (wanted.value = true)),
    cancel: () => void (wanted.value = false),
  }
})
