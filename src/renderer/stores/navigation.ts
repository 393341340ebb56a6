import { defineStore } from 'pinia'
import * as z from 'zod'
import { VIEW_NAMES } from '@shared/api/desktop-bridge'
import { TOPICS } from '@shared/profile/topics'
import { remembered } from './preferences'

/** A survey is the profiles of all stations, as a table. */
export const PROFILE_TABS = [
  ...Object.entries(TOPICS).flatMap(([name, { tab }]) =>
    typeof tab === 'string' ? { name, label: tab } : [],
  ),
  { name: 'survey', label: 'Survey' },
]

export const useNavigation = defineStore('navigation', () => ({
  view: remembered('view', z.enum(VIEW_NAMES), 'library'),
  /** Kept here, since a warning in any view may lead to one. */
  profileTab: remembered('profileTab', z.enum(PROFILE_TABS.map(({ name }) => name)), 'profile'),
}))
