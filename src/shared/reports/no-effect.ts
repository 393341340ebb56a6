import { option, say } from '@core/message'
import { warningKind, type Warning } from '@core/warnings'

const idleOption = warningKind({
  code: 'no-effect',
  severity: 'note',
  scope: 'request',
  brief: 'an option has no effect',
})

/** Such an option also stays out of the recorded command. */
export function noEffect(key: string, cause: string): Warning {
  return idleOption(say`${option(key)} has no effect: ${cause}.`)
}

export const NO_SINGLE_DAYS = noEffect('dailyAnomalies', 'the values are not of single days')
