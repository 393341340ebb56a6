import { variableInfo, type Variable } from '../series/variables'

export type Sensor = 'temperature' | 'humidity' | 'wind'

/** What a variable rests on. Null where that is unknown, or several. Height is summed from temperatures. */
export function sensorOf(variable: Variable | null): Sensor | null {
  if (variable === null) return null
  if (variable === 'temperature' || variable === 'height') return 'temperature'
  if (variable === 'precipitable-water' || variableInfo(variable).humidity) return 'humidity'
  return variable.includes('wind') ? 'wind' : null
}
