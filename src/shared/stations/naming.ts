// The one station that a text names, or why there is none.
import { warningKind, type Warning } from '@core/warnings'
import { distinct } from '../collections'
import type { Station } from '../holdings'
import { describeStation } from '../reports/wording'
import { matcherOf, nearMatches, testsFor } from './matching'

const CANDIDATES_SHOWN = 10

export interface Naming {
  /** Absent where the text could be several stations, or is none. */
  station?: Station
  /** Those that it could be; beside a station, the others. */
  candidates: Station[]
  /** Whether the text is more than like a name. */
  matched: boolean
  /** Says which station was taken, wherever that is not plain from the text. */
  warnings: Warning[]
}

const nameTaken = warningKind({
  code: 'name-taken',
  severity: 'note',
  scope: 'request',
  brief: 'a name was matched loosely',
})

/**
 * By ID or WMO number, whole name, whole words, a loose match or any part, in that order. A name
 * that is only near is never taken.
 */
export function stationNamed(stations: Station[], text: string): Naming {
  const { number, wholeName, wholeWords, loosely, part, almost } = testsFor(text)
  const numbered = stations.filter(number)
  if (numbered.length === 1)
    return { station: numbered[0], candidates: [], matched: true, warnings: [] }

  const [whole, words, loose] = [wholeName, wholeWords, loosely].map((test) =>
    stations.filter(test),
  )
  const best = [numbered, whole, words, loose].find(({ length }) => length > 0)
  if (!best) {
    // Letters inside a word, as Rome is inside AERODROME, count only if no other name comes near.
    const parts = stations.filter(part)
    const candidates = distinct([
      ...nearMatches(stations, text),
      ...parts,
      ...stations.filter(matcherOf(text)),
    ])
    return parts.length === 1 && candidates.length === 1
      ? taken(text, parts[0], [])
      : { candidates, matched: false, warnings: [] }
  }

  const [station] = best
  const alike = best === whole ? [] : stations.filter(almost)
  const others = distinct([...best, ...words, ...loose, ...alike]).filter(
    (other) => other !== station,
  )
  // The one whose data are at hand may well be meant, though another has the very name.
  const outshone = !station.held && others.some(({ held }) => held)
  if (best.length > 1 || outshone)
    return { candidates: [station, ...others], matched: true, warnings: [] }
  const plain = best !== loose && others.length === 0
  return plain
    ? { station, candidates: [], matched: true, warnings: [] }
    : taken(text, station, others)
}

function taken(text: string, station: Station, candidates: Station[]): Naming {
  const said = `${JSON.stringify(text)} was taken as ${describeStation(station)}.`
  const warning =
    candidates.length === 0
      ? nameTaken(said)
      : nameTaken(
          `${said} It could also be ${describeStations(candidates)}.`,
          'For another, give its ID.',
        )
  return { station, candidates, matched: true, warnings: [warning] }
}

/** Those that are held come first. */
export function describeStations(stations: Station[]): string {
  const heldFirst = [...stations].sort((one, other) => Number(!one.held) - Number(!other.held))
  const shown = heldFirst.slice(0, CANDIDATES_SHOWN).map(describeStation).join(', ')
  const more = stations.length - CANDIDATES_SHOWN
  return more > 0 ? `${shown} and ${more} more` : shown
}

/** Why the text names no one station. Empty if none is even near. */
export function describeDoubt(text: string, { candidates, matched }: Naming): string {
  if (candidates.length === 0) return ''
  const [quoted, listed] = [JSON.stringify(text), describeStations(candidates)]
  return matched
    ? `${quoted} could be ${listed}. Name the station by its ID.`
    : `No station matches ${quoted}. Did you mean ${candidates.length > 1 ? 'one of ' : ''}${listed}? Name the station by its ID.`
}

/** Above the results of a search that found only near names. */
export function describeNear(text: string): string {
  return `Nothing matches ${JSON.stringify(text.trim())}. These names are the nearest.`
}

/** A sentence to add where only an ID will do. Empty if no held station is like the text. */
export function suggestHeld(stations: Station[], text: string): string {
  const { station, candidates } = stationNamed(
    stations.filter(({ held }) => held),
    text,
  )
  const like = station ? [station, ...candidates] : candidates
  return like.length > 0 ? ` Did you mean ${describeStations(like)}?` : ''
}
