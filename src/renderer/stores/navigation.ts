import { defineStore } from 'pinia'
import { computed } from 'vue'
import * as z from 'zod'
import { VIEW_NAMES } from '@shared/api/desktop-bridge'
import { TOPICS } from '@shared/profile/topics'
import { remembered } from './preferences'

/** The topic of a profile that the Breaks view shows. */
const OWN_STEPS = 'breaks'

/** A survey is the profiles of all stations, as a table. */
export const PROFILE_TABS = [
  ...Object.entries(TOPICS).flatMap(([name, { tab }]) =>
    typeof tab === 'string' && name !== OWN_STEPS ? { name, label: tab } : [],
  ),
  { name: 'survey', label: 'Survey' },
]

export const useNavigation = defineStore('navigation', () => {
  const view = remembered('view', z.enum(VIEW_NAMES), 'library')
  // The tabs are kept here, since a warning in any view may lead to one.
  const profileTab = remembered(
    'profileTab',
    z.enum(PROFILE_TABS.map(({ name }) => name)),
    'profile',
  )
  const breaksTab = remembered('breaksTab', z.enum(['network', 'station', 'steps']), 'network')

  const inSteps = computed(() => view.value === 'breaks' && breaksTab.value === 'steps')
  /** Whether what is on screen follows the profile's settings. */
  const inProfile = computed(() => view.value === 'profile' || inSteps.value)
  /** The tab of a profile that is in force. Setting it opens the view that has it. */
  const topicTab = computed({
    get: () => (inSteps.value ? OWN_STEPS : profileTab.value),
    set(tab) {
      view.value = tab === OWN_STEPS ? 'breaks' : 'profile'
      if (tab === OWN_STEPS) breaksTab.value = 'steps'
      else profileTab.value = tab
    },
  })

  return { view, profileTab, breaksTab, inProfile, topicTab }
})
