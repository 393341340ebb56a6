// What is said of data that were read from IGRA's files.
import type { Station } from '../holdings'
import { ON_RAW_INTERVALS } from './adjusted-history'
import type { Archive, Treatment } from './history'

const IGRA: Archive = {
  name: 'the Integrated Global Radiosonde Archive',
  citations: [
    'Durre, I., Vose, R. S. and Wuertz, D. B. (2006). Overview of the Integrated Global Radiosonde Archive. Journal of Climate 19, doi:10.1175/JCLI3594.1. Data: NOAA NCEI, doi:10.7289/V5X63K0Q.',
  ],
  credit: 'Read from files in the formats of NOAA NCEI’s IGRA (doi:10.7289/V5X63K0Q).',
}
const SIMULATED: Archive = { name: 'simulated data', citations: [], credit: null }

export const RAW: Treatment = {
  sentence: 'The data were not homogenised.',
  note: 'Not homogenised.',
  onIntervals: ON_RAW_INTERVALS,
}

export function archiveOf({ simulated }: Station): Archive {
  return simulated ? SIMULATED : IGRA
}

/** For what shows the stations themselves and no record of theirs, such as a map or one sounding. */
export function asArchived(
  stations: Station[],
  history: Treatment[] = [RAW],
): { members: { archive: Archive }[]; history: Treatment[] }[] {
  return [{ members: stations.map((station) => ({ archive: archiveOf(station) })), history }]
}
