import type { Witness } from '@core/homogenise/adjustment'
import { describeHour, fromGroundUp } from '@core/series/selection'
import { inLowerCase } from '@core/wording'
import { distinct, distinctBy } from '../../collections'
import type { Homogenisation } from '../../homogenise/results'
import { adjustedTreatment } from '../../records/adjusted-history'
import type { Treatment } from '../../records/history'
import { nounsOf } from '../../records/record'
import { VERSION } from '../../version'
import { shortForm } from '../profile/methods-paragraph'
import type { Report } from '../report'
import { nameSome } from '../warnings'
import { count, describePeriod, describePlaces, listOf } from '../wording'
import { hasLevels, isAdjustedFor, nameOf } from './labels'

/** What was adjusted, against what, and what the analyst changed, as an adjusted record says it. */
export function treatmentOf(homogenisation: Homogenisation): Treatment {
  const { request, stations } = homogenisation
  return adjustedTreatment({
    dataset: request.name,
    reference: request.reference,
    edits: request.edits.length,
    places: stations.map(({ member, breaks, witnesses, neighbours }) => ({
      ...{ id: member.id, name: member.name, adjusted: true, breaks, witnesses },
      neighbours: neighbours.map(({ station }) => nameOf(homogenisation, station)),
      sunlit: breaks.some((one) => isAdjustedFor(one) && one.sunlit?.sizes.some(Boolean)),
    })),
  })
}

export function methodsOf(homogenisation: Homogenisation): Pick<Report, 'methods' | 'citations'> {
  const { stations, quantity } = homogenisation
  const members = stations.map(({ member }) => member)
  const where = nameSome(
    members.map(({ title }) => title),
    nounsOf(members),
  )
  const archives = distinctBy(members, ({ archive }) => archive.name).map(({ archive }) => archive)
  const source = archives
    .map(({ name, citations }) =>
      citations.length > 0 ? `${name} (${citations.map(shortForm).join('; ')})` : name,
    )
    .join(' and from ')
  const levels = fromGroundUp(stations.filter(hasLevels).flatMap((own) => own.levels))
  const hours = distinct(stations.flatMap((own) => own.hours.flatMap((hour) => hour ?? [])))
  const selection = [
    levels.length > 0 &&
      `at ${levels.length > 3 ? `${count(levels.length, 'level')} (${describePlaces([levels[0], levels[levels.length - 1]]).replace(' and ', ' to ')})` : describePlaces(levels)}`,
    hours.length > 0 && `for launches at ${listOf(hours.sort((a, b) => a - b).map(describeHour))}`,
    `over ${describePeriod(Math.min(...stations.map(({ span }) => span.from)), Math.max(...stations.map(({ span }) => span.to)))}`,
  ]
  // A table may not say what it holds.
  const measured = /^values?$/i.test(quantity.label)
    ? 'of '
    : `of ${inLowerCase(quantity.label)} at `
  const sentences = [
    `Monthly values ${measured}${where} were taken from ${source}, ${selection.filter(Boolean).join(', ')}.`,
    treatmentOf(homogenisation).sentence,
    ...onMethod(homogenisation, levels.length > 1, hours.length > 1),
    `The analysis used Aloft ${VERSION}.`,
  ]
  return {
    methods: sentences.filter(Boolean).join(' '),
    citations: distinct(archives.flatMap(({ citations }) => citations)),
  }
}

/** Only the parts of the method that these records gave work to. */
function onMethod(
  { stations, request }: Homogenisation,
  byLevel: boolean,
  byHour: boolean,
): (string | false)[] {
  const had = (witness: Witness): boolean =>
    stations.some(({ witnesses }) => witnesses.includes(witness))
  const breaks = stations.flatMap((station) => station.breaks)
  const together = [byLevel && 'levels', byHour && 'launch hours'].filter(Boolean).join(' and ')
  const weather = [
    had('neighbours') && 'by kriging from neighbours',
    had('reference') && 'by subtracting the reference',
  ]
    .filter(Boolean)
    .join(' and ')
  const parts = breaks.some(({ sunlit }) => sunlit)
    ? ' a part in the dark and a part in sunlight, and'
    : ''
  return [
    together !== '' &&
      `All ${together} were searched together${byLevel ? ', in a few vertical modes' : ''}.`,
    weather !== '' && `Weather was taken out ${weather}.`,
    `Breaks were chosen by their Bayes factor${had('history') ? ', with dates in the station history taken as likelier' : ''}.`,
    breaks.length > 0 &&
      `All sizes were estimated together${request.edits.length > 0 ? ', after the analyst’s changes,' : ''} by generalised least squares with shrinkage toward zero, allowing for${parts} each ${nounsOf(stations.map(({ member }) => member))[0]}’s own trend.`,
  ]
}
