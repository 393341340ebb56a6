import { defineStore } from 'pinia'
import { ref } from 'vue'
import * as z from 'zod'
import type { Month } from '@core/series/month'
import { remembered } from '../../stores/preferences'

export const useBreaksSettings = defineStore('breaks', () => ({
  /** The names of the exhibits in each panel. */
  overview: remembered('breaksOverview', z.string(), 'breaks'),
  evidence: remembered('breaksEvidence', z.string(), 'neighbours'),
  outcome: remembered('breaksOutcome', z.enum(['sizes', 'trends', 'served']), 'sizes'),
  chosen: ref<{ station: string; month: Month }>(),
  /** The form as it was left. The scope is "station", "chosen", "all", or "group:" and a name. */
  form: ref<{ scope: string; reference?: string; name: string }>({ scope: 'all', name: '' }),
}))
