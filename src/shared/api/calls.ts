import { evidenceCalls } from './break-evidence'
import type { InputOf, OutputOf } from './call'
import { gapCalls } from './gaps'
import { homogeniseCalls } from './homogenise'
import { housekeepingCalls } from './housekeeping'
import { libraryCalls } from './library'
import { methodCalls } from './methods'
import { profileCalls } from './profile'
import { seriesCalls } from './series'
import { stationCalls } from './stations'
import { studyCalls } from './studies'

/** The one list of what the workstation does, for all three ways in. */
export const calls = {
  ...housekeepingCalls,
  ...libraryCalls,
  ...stationCalls,
  ...seriesCalls,
  ...gapCalls,
  ...methodCalls,
  ...profileCalls,
  ...homogeniseCalls,
  ...evidenceCalls,
  ...studyCalls,
}

export type CallName = keyof typeof calls
export type CallInput<Name extends CallName> = InputOf<(typeof calls)[Name]>
export type CallOutput<Name extends CallName> = OutputOf<(typeof calls)[Name]>
