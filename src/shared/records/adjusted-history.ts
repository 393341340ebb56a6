// What is said of homogenised records: once for all the stations of a figure, however many.
import type { Break, Witness } from '@core/homogenise/adjustment'
import { formatMonth } from '@core/series/month'
import { count, listOf, listSome } from '@core/wording'
import { distinct } from '../collections'

export interface AdjustedPlace {
  id: string
  name: string
  /** Whether any of the levels that were read is an adjusted one. */
  adjusted: boolean
  breaks: Pick<Break, 'month' | 'status' | 'movedFrom'>[]
  witnesses: Witness[]
  /** The names of those that served, the heaviest first. */
  neighbours: string[]
  sunlit: boolean
}

/** What one homogenisation did at some of its stations. */
export interface AdjustedPlaces {
  dataset: string
  reference: string | undefined
  /** The analyst's, at all its stations, since one at a neighbour also changes sizes here. */
  edits: number
  places: AdjustedPlace[]
}

export const ON_RAW_INTERVALS = 'Intervals allow for weather, not for changes of instrument.'

const MOST_DATES = 6
const MOST_NAMES = 3

interface AdjustedTreatment {
  sentence: string
  note: string
  onIntervals: string
  adjusted: AdjustedPlaces
}

interface Treated {
  history: Partial<AdjustedTreatment>[]
}

/** Whether it is from an adjusted dataset, whatever was done at its levels. */
export function isHomogenised({ history }: Treated): boolean {
  return history.some(({ adjusted }) => adjusted)
}

/** Whether Aloft adjusted any of its levels for breaks. */
export function isAdjusted({ history }: Treated): boolean {
  return history.some(({ adjusted }) => adjusted?.places.some((place) => place.adjusted))
}

/** For a methods paragraph that does not tell a record's whole history. Each follows a space. */
export function onAdjustments({ history }: Treated): string {
  return history.map(({ adjusted, sentence }) => (adjusted ? ` ${sentence}` : '')).join('')
}

export function adjustedTreatment(all: AdjustedPlaces): AdjustedTreatment {
  const places = all.places.filter(({ adjusted }) => adjusted)
  if (places.length === 0) {
    return {
      sentence: 'No adjustment for changes of instrument could be made at the levels shown.',
      note: 'Not homogenised at the levels shown.',
      onIntervals: ON_RAW_INTERVALS,
      adjusted: all,
    }
  }
  const told = { ...all, places }
  const breaks = describeBreaks(all.places)
  const edits = describeEdits(told)
  const [against, briefly] = [true, false].map((named) => describeWitnesses(told, named))
  const sunlit = places.some((place) => place.sunlit) ? ', with a part that follows sunlight' : ''
  return {
    sentence: [
      `Changes of instrument were sought ${against}.`,
      breaks
        ? `The values were adjusted to the newest instrument for ${breaks}${sunlit}.`
        : 'No break was adjusted for, so the values are unchanged.',
      edits,
      'The skill of this homogenisation was measured on simulated networks.',
    ]
      .filter(Boolean)
      .join(' '),
    note: [
      `Homogenised ${briefly}: ${breaks ? `adjusted for ${breaks}` : 'no break adjusted for'}.`,
      edits,
      'Skill measured on simulated networks.',
    ]
      .filter(Boolean)
      .join(' '),
    onIntervals:
      'Intervals include the estimated error of the adjustments and of missed breaks, but not a change that all witnesses share.',
    adjusted: all,
  }
}

/** Empty where none was adjusted for. */
function describeBreaks(places: AdjustedPlace[]): string {
  const kept = places.map(({ adjusted, breaks }) =>
    breaks.filter(({ status }) => adjusted && status !== 'rejected'),
  )
  const months = kept.flat().map(({ month }) => formatMonth(month))
  if (months.length === 0) return ''
  const breaks = count(months.length, 'break')
  if (places.length === 1) {
    return `${breaks} in the whole record${months.length > MOST_DATES ? '' : ` (${listOf(months)})`}`
  }
  const broken = kept.filter((own) => own.length > 0).length
  return `${breaks} in the whole records of ${broken < places.length ? `${broken} of ` : ''}${count(places.length, 'station')}`
}

function describeWitnesses({ places, reference }: AdjustedPlaces, named: boolean): string {
  const [{ neighbours }] = places
  const lone = places.length === 1
  const words: Record<Witness, string> = {
    neighbours:
      lone && neighbours.length > 0
        ? count(neighbours.length, 'neighbour') +
          (named ? ` (${listSome(neighbours, MOST_NAMES)})` : '')
        : 'neighbours',
    reference: reference ? `the dataset “${reference}”` : 'a reference dataset',
    hours: 'the other launch hour',
    history: lone ? 'the station’s history' : 'station histories',
  }
  const used = (Object.keys(words) as Witness[]).flatMap((witness) => {
    const served = places.filter(({ witnesses }) => witnesses.includes(witness)).length
    if (served === 0) return []
    return words[witness] + (served < places.length ? ` (at ${count(served, 'station')})` : '')
  })
  return used.length > 0 ? `against ${listOf(used)}` : 'with no witness'
}

function describeEdits({ places, edits }: AdjustedPlaces): string {
  const edited = places.flatMap(({ name, breaks }) =>
    breaks.filter(({ status }) => status !== 'found').map((own) => ({ ...own, name })),
  )
  if (edited.length === 0) {
    return edits > 0 ? 'The analyst edited breaks elsewhere in the network.' : ''
  }
  const statuses = distinct(edited.map(({ status }) => status))
  const done = statuses.map((status) => {
    const own = edited.filter((one) => one.status === status)
    if (edited.length > MOST_DATES) return `${status} ${count(own.length, 'break')}`
    const dates = own.map(({ month, movedFrom, name }) => {
      const from = movedFrom === undefined ? '' : `${formatMonth(movedFrom)} to `
      return `${from}${formatMonth(month)}${places.length > 1 ? ` at ${name}` : ''}`
    })
    return `${status} ${count(own.length, 'break')} (${dates.join(', ')})`
  })
  return `The analyst ${listOf(done)}.`
}
