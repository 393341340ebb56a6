import { option, say } from '@core/message'
import { warningKind, type Warning } from '@core/warnings'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import {
  warnOfReferenceBreaks,
  warnOfRejected,
  warnOfSetAside,
  warnOfWitnesses,
} from '../../records/adjusted'
import { nounsOf } from '../../records/record'
import { sumUpByName } from '../warnings'

const sharedChange = warningKind({
  code: 'shared-change',
  severity: 'note',
  scope: 'record',
  brief: 'a change made by all stations at once cannot be seen',
})

/** What is known against one station's breaks, in the words that its adjusted record has. */
export function stationWarnings(station: AdjustedStation): Warning[] {
  return [warnOfWitnesses, warnOfSetAside, warnOfRejected].flatMap((warn) =>
    warn(station, { period: station.span }),
  )
}

export function breakWarnings(homogenisation: Homogenisation): Warning[] {
  const { request, stations, referenceBreaks, warnings } = homogenisation
  const nouns = nounsOf(stations.map(({ member }) => member))
  const own = stations.flatMap((station) =>
    stationWarnings(station).map((warning) => ({ of: station.member, warning })),
  )
  const compared = stations.some(({ witnesses }) => witnesses.includes('neighbours'))
  return [
    ...warnings,
    ...(stations.length > 1 ? sumUpByName(own, nouns) : own.map(({ warning }) => warning)),
    ...warnOfReferenceBreaks(referenceBreaks, nouns),
    ...(compared
      ? [
          sharedChange(
            `A change that all ${nouns[1]} made at once cannot be ${request.reference === undefined ? 'seen against neighbours' : 'told from a break in the reference'}, and stays in the adjusted values.`,
            request.reference === undefined
              ? say`Look for one against an independent ${option('reference')}.`
              : undefined,
          ),
        ]
      : []),
  ]
}
