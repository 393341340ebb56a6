import { warningLine } from '@shared/reports/warnings'
import { stationNamed } from '@shared/stations/naming'
import type { Session } from './session'
import { warn } from './terminal'

/** For a command whose result has no place to say which station a loose name was taken as. */
export async function tellStationsTaken(
  { call }: Pick<Session, 'call'>,
  names: string[],
): Promise<void> {
  const { stations } = await call('contents', undefined)
  for (const name of new Set(names)) {
    for (const warning of stationNamed(stations, name).warnings) warn(warningLine(warning))
  }
}
