import { computed, type ComputedRef } from 'vue'
import type { ProfileRequest } from '@shared/profile/request'
import type { Profile } from '@shared/profile/results'
import { profileReport } from '@shared/reports/profile/report'
import type { Report } from '@shared/reports/report'
import { sameJson } from '../../composables/same-json'
import { useResult, type ResultState } from '../../composables/use-result'

/**
 * A second result, shown beside a profile and under its title. That of an earlier profile is never
 * given. That of another level stays until the next comes, since its own heading names the level.
 */
export function useDetail(
  title: string,
  request: () => ProfileRequest,
): {
  state: ResultState
  result: ComputedRef<Profile | undefined>
  report: ComputedRef<Report | undefined>
} {
  const state = useResult('profile', title, request)
  const withoutLevel = (asked?: object): object => ({
    ...asked,
    levels: undefined,
    show: undefined,
  })
  const result = computed<Profile | undefined>(() =>
    sameJson(withoutLevel(state.asked.value), withoutLevel(request()))
      ? state.result.value
      : undefined,
  )
  return { state, result, report: computed(() => result.value && profileReport(result.value)) }
}
