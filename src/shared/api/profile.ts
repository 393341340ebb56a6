import * as z from 'zod'
import type { Warning } from '@core/warnings'
import { profileRequest, type ProfileRequest } from '../profile/request'
import type { Profile } from '../profile/results'
import type { DocumentSummary } from '../saved'
import { returns } from './call'
import { nothing } from './fields'

export interface OpenedAnalysis {
  request: ProfileRequest
  /** How its source data have changed since it was saved. */
  warnings: Warning[]
}

const named = z.object({ name: z.string() })

export const profileCalls = {
  profile: returns<Profile>().given(profileRequest),
  saveAnalysis: returns<DocumentSummary>().given(named.extend({ request: profileRequest })),
  openAnalysis: returns<OpenedAnalysis>().given(named),
  listAnalyses: returns<DocumentSummary[]>().given(nothing),
  removeAnalysis: returns<undefined>().given(named),
}
