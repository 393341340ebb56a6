import type { Warning } from '@core/warnings'

const CODES = ['source-changed', 'witness-changed', 'new-witnesses']

/** Whether it says that the data have changed since they were homogenised. */
export const isOutdated = ({ code }: Warning): boolean => CODES.includes(code)
