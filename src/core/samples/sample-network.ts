// A small simulated network with changes of sonde, for trying homogenisation.
import { SIMULATED_PREFIX } from '../formats/igra/station-id'
import { simulateNetwork, type SimulatedNetwork } from '../simulation/network'
import type { Named, SampleFile } from './igra-lines'
import { networkFiles } from './network-files'

export const SAMPLE_GROUP = 'Sample network'

export const SAMPLE_NETWORK: Named[] = [
  'ALBATROSS',
  'AUKLET',
  'GUILLEMOT',
  'JAEGER',
  'KITTIWAKE',
  'MURRELET',
  'PUFFIN',
  'SHEARWATER',
].map((bird, index) => ({
  id: `${SIMULATED_PREFIX}00${101 + index}`,
  name: `SIMULATED ${bird} BANK`,
}))

const SEED = 1

/** In the open North Pacific, where 00 UTC is in daylight and 12 UTC in the dark. */
export function sampleNetwork(): SimulatedNetwork {
  const place = { latitude: 41, longitude: -160, spacing: 550 }
  const levels = [850, 700, 500, 300, 200, 150, 100, 70, 50, 30]
  return simulateNetwork(
    { ...place, stations: SAMPLE_NETWORK.length, years: 40, levels, twoHours: 1, countrySize: 3 },
    SEED,
  )
}

export function sampleNetworkFiles(): SampleFile[] {
  return networkFiles(sampleNetwork().network, SAMPLE_NETWORK, 'simulated-network')
}
