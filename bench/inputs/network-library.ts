import { appendFileSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { networkFiles } from '@core/samples/network-files'
import { simulateNetwork } from '@core/simulation/network'
import type { NetworkAssumptions } from '@core/simulation/network/assumptions'
import { withScratch } from '../support/files'
import { runAloft } from '../support/processes'
import { stationId } from './igra-text'

/** Forty simulated stations, with 42 years at 12 levels and two hours. */
const DENSE = '../shared/data/networks/dense-1/with-breaks.zip'

function importSimulated(library: string, assumptions: Partial<NetworkAssumptions>): Promise<void> {
  const { network } = simulateNetwork({ ...assumptions, twoHours: 1 }, 1)
  const names = network.stations.map((_, i) => ({ id: stationId(i), name: `SIMULATED ${i + 1}` }))
  return withScratch(async (folder) => {
    for (const file of networkFiles(network, names, 'simulated')) {
      for (const part of file.parts()) appendFileSync(join(folder, file.name), part)
    }
    await runAloft(library, 'import', folder)
  })
}

/** Where the shared one is absent, one like it is generated. */
export async function importDenseNetwork(library: string): Promise<void> {
  if (existsSync(DENSE)) await runAloft(library, 'import', DENSE)
  else await importSimulated(library, { stations: 40, spacing: 400, latitude: 50 })
}

export function importGlobalNetwork(library: string, stations: number): Promise<void> {
  return importSimulated(library, { stations, spacing: Infinity })
}
