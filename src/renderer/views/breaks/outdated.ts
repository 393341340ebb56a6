import type { Warning } from '@core/warnings'

/** Whether it says that the data have changed since they were homogenised. */
export const isOutdated = ({ code }: Warning): boolean =>
  code === 'source-changed' || code === 'witness-changed'
