import { DataError } from '@core/errors'
import type { homogeniseCalls } from '@shared/api/homogenise'
import type { Implementations } from './implementation'

export const homogenising: Implementations<typeof homogeniseCalls> = {
  homogenise() {
    throw new DataError('Adjusted datasets cannot be kept in this build.')
  },
  openHomogenisation: () => null,
}
