import { networkFiles } from '../../../src/core/samples/network-files'
import { SAMPLE_NETWORK } from '../../../src/core/samples/sample-network'
import { simulateNetwork } from '../../../src/core/simulation/network'

/** Five simulated stations of 2001 to 2020. The first reads 3 K warmer from 2010-07. */
export function writeNetwork(aloft, missingMonths = 0) {
  const { withoutBreaks: network } = simulateNetwork(
    {
      ...{ stations: 5, spacing: 300, latitude: 41, years: 20, levels: [500, 300, 100] },
      ...{
        twoHours: 1,
        documented: 0,
        idleEvents: 0,
        closures: 0,
        missingMonths,
        winterLoss: 0,
      },
    },
    1,
  )
  for (const values of network.stations[0].hours.flatMap(({ levels }) => levels))
    for (let row = 9 * 12 + 6; row < values.length; row++) values[row] += 3
  return networkFiles(network, SAMPLE_NETWORK, 'small')
    .filter(({ name }) => !name.includes('metadata'))
    .map(({ name, parts }) => aloft.write(name, Buffer.concat([...parts()])))
}
