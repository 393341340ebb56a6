import { option, say } from '@core/message'
import { formatMonth } from '@core/series/month'
import { warningKind, type Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import { warnOfRejected, warnOfWitnesses } from '../../records/adjusted'
import { nounsOf } from '../../records/record'
import { sumUpByName } from '../warnings'

const referenceBroken = warningKind({
  code: 'reference-breaks',
  severity: 'caution',
  scope: 'record',
  brief: 'the reference has breaks of its own',
})
const sharedChange = warningKind({
  code: 'shared-change',
  severity: 'note',
  scope: 'record',
  brief: 'a change made by all stations at once cannot be seen',
})
const trustedReference = warningKind({
  code: 'reference-alone',
  severity: 'caution',
  scope: 'record',
  brief: 'a step in the reference would be taken for the station’s',
})

const MOST_DATES = 6

/** What is known against one station's breaks, in the words that its adjusted record has. */
export function stationWarnings(station: AdjustedStation): Warning[] {
  const { witnesses, span } = station
  const alone = witnesses.includes('reference') && !witnesses.includes('neighbours')
  return [
    ...[warnOfWitnesses, warnOfRejected].flatMap((warn) => warn(station, { period: span })),
    ...(alone
      ? [
          trustedReference(
            'With no neighbour, a step in the reference cannot be told from one at the station.',
            'Import neighbouring stations, and homogenise again.',
          ),
        ]
      : []),
  ]
}

export function breakWarnings(homogenisation: Homogenisation): Warning[] {
  const { request, stations, referenceBreaks, warnings } = homogenisation
  const nouns = nounsOf(stations.map(({ member }) => member))
  const own = stations.flatMap((station) =>
    stationWarnings(station).map((warning) => ({ of: station.member, warning })),
  )
  const dates = listSome(referenceBreaks.map(formatMonth), MOST_DATES)
  const compared = stations.some(({ witnesses }) => witnesses.includes('neighbours'))
  return [
    ...warnings,
    ...(stations.length > 1 ? sumUpByName(own, nouns) : own.map(({ warning }) => warning)),
    ...(referenceBreaks.length > 0
      ? [
          referenceBroken(
            `All ${nouns[1]} step against the reference at ${dates}. Such a step was taken as the reference’s own, and not adjusted for.`,
          ),
        ]
      : []),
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
