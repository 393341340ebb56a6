// How well a station answers to what a user typed.
import type { Station } from '../holdings'
import { OTHER_NAMES } from './other-names'
import { editDistance, skeletonOf, wordsOf } from './spelling'

export type Named = Pick<Station, 'id' | 'name'> & Partial<Pick<Station, 'wmo' | 'country'>>

/** Words that people add to a name or leave out, and that tell no place from another. */
const COMMON_WORDS = new Set(
  wordsOf(
    `station stn base research observatory obs airport aeroport aeropuerto aerodrome airfield international intl
     int ap arpt afb island islands isl is isla ile ostrov city the of de la on na met aws igy ii iii iv vi rs`,
  ).map(skeletonOf),
)
/** Shorter names that sound alike are mostly different places. */
const SHORTEST_RESPELLING = 4
const MOST_NEAR = 8
/** Of the letters typed, the share that a near name must account for. */
const NEAR_SHARE = 0.45
/** No name comes near this length, and comparing spellings takes its square. */
const LONGEST_TEXT = 200

interface Words {
  plain: string[]
  joined: string
  /** Each word, and each run of words written as one: "Mc Murdo" and "McMurdo" are the same. */
  runs: string[]
  skeletons: string[]
  /** The skeletons of all but the common words. */
  telling: string[]
}

const runsOf = (words: string[]): string[] =>
  words.flatMap((_, from) =>
    words.slice(from).map((_, more) => words.slice(from, from + more + 1).join('')),
  )

function analyse(text: string): Words {
  const plain = wordsOf(text.slice(0, LONGEST_TEXT))
  const [runs, own] = [runsOf(plain), plain.map(skeletonOf)]
  return {
    plain,
    joined: plain.join(''),
    runs,
    skeletons: [...new Set([...runsOf(own), ...runs.map(skeletonOf)])],
    telling: own.filter((word) => !COMMON_WORDS.has(word)),
  }
}

/** A search box asks again about the same few thousand names at every key. */
const analysed = new Map<string, Words>()

function wordsIn(name: string): Words {
  const words = analysed.get(name) ?? analyse(name)
  analysed.set(name, words)
  return words
}

/** NOAA tells namesakes apart by a number or a country in brackets, as in "MIRNYJ (89592-0)". */
const withoutTag = (name: string): string => name.replace(/ \(([\d-]+|[A-Z]{2})\)$/, '')

const among = (words: string[], runs: string[]): boolean =>
  words.length > 0 && (runs.includes(words.join('')) || words.every((word) => runs.includes(word)))

/** Tests of a station against one text, the surest first. */
interface Tests {
  number(station: Named): boolean
  wholeName(station: Named): boolean
  wholeWords(station: Named): boolean
  /** The start of a word, another spelling or name, or with a country or a word such as "Station". */
  loosely(station: Named): boolean
  part(station: Named): boolean
  /** The whole name, but for one slip. */
  almost(station: Named): boolean
}

export function testsFor(text: string): Tests {
  const typed = text.trim().toUpperCase()
  const sought = analyse(text)
  // A short number is a WMO number without its zeros, and no part of an ID that serves as a name.
  const isName = sought.joined !== '' && !/^\d{1,4}$/.test(typed)
  const telling = sought.telling.join('')
  const renamed = Object.entries(OTHER_NAMES)
    .filter(([, others]) => others.some((other) => wordsIn(other).telling.join('') === telling))
    .map(([listed]) => wordsIn(listed).joined)

  function respelt({ id, name, wmo, country }: Named): boolean {
    const { skeletons } = wordsIn(name)
    const beside = [...wordsIn(country ?? '').skeletons, skeletonOf(id.toLowerCase()), wmo]
    const own = sought.telling.filter((word) => skeletons.includes(word) || !beside.includes(word))
    if (own.join('').length < SHORTEST_RESPELLING) return false
    return among(own, skeletons) || skeletons.includes(skeletonOf(sought.joined))
  }

  return {
    number: ({ id, wmo }) =>
      typed !== '' && (id.toUpperCase() === typed || wmo === typed.padStart(5, '0')),
    wholeName: ({ name }) =>
      isName && [name, withoutTag(name)].some((one) => wordsIn(one).joined === sought.joined),
    wholeWords: ({ name }) => isName && among(sought.plain, wordsIn(name).runs),
    loosely(station) {
      const { runs } = wordsIn(station.name)
      const starts = (run: string): boolean => run.startsWith(sought.joined)
      const isListed = (listed: string): boolean => listed === station.wmo || runs.includes(listed)
      return isName && (runs.some(starts) || renamed.some(isListed) || respelt(station))
    },
    part: ({ name }) => isName && wordsIn(name).joined.includes(sought.joined),
    almost({ name }) {
      const own = wordsIn(withoutTag(name)).telling.join('')
      const comparable = telling.length >= 7 && Math.abs(own.length - telling.length) <= 1
      return comparable && editDistance(telling, own) <= 1
    },
  }
}

/** For searching: by any part of the name, ID, WMO number or country, however the name is spelt. */
export function matcherOf(text: string): (station: Named) => boolean {
  const [literal, { plain, joined }] = [text.trim().toLowerCase(), analyse(text)]
  const { loosely } = testsFor(text)
  return (station) => {
    const fields = [station.id, station.name, station.wmo ?? '', station.country ?? '']
    if (joined === '') return fields.some((field) => field.toLowerCase().includes(literal))
    const known = fields.map(wordsIn)
    const begins = (word: string): boolean =>
      known.some(({ runs }) => runs.some((run) => run.startsWith(word)))
    return (
      known.some((field) => field.plain.join(' ').includes(plain.join(' '))) ||
      plain.every(begins) ||
      loosely(station)
    )
  }
}

/** The letters of `word` that the likest of `runs` accounts for; none if it is too unlike. */
function lettersShared(word: string, runs: string[]): number {
  const allowed = word.length < 5 ? 0 : word.length < 7 ? 1 : word.length < 12 ? 2 : 3
  const slips = runs.map((run) => {
    // A name may be typed in part, or cut short in the list.
    const shared = Math.min(run.length, word.length)
    if (shared >= 5 && run.slice(0, shared) === word.slice(0, shared))
      return Math.min(word.length - shared + 0.5, allowed)
    return Math.abs(run.length - word.length) > allowed ? Infinity : editDistance(word, run)
  })
  const fewest = Math.min(...slips)
  return fewest <= allowed ? word.length - fewest : 0
}

/** The few whose names are most like the text, the likest first. */
export function nearMatches<Item extends Named>(stations: Item[], text: string): Item[] {
  const { telling } = analyse(text)
  const words = telling.filter((word) => /\p{L}/u.test(word))
  const whole = words.join('')
  const scored = stations.flatMap((station) => {
    const own = wordsIn(withoutTag(station.name))
    const shared = Math.max(
      lettersShared(whole, own.skeletons),
      words.reduce((sum, word) => sum + lettersShared(word, own.skeletons), 0),
    )
    // A text may say much more than the name, as a station's full title does.
    const ofName = Math.min(1, shared / Math.max(SHORTEST_RESPELLING, own.telling.join('').length))
    const ofText = shared / whole.length
    const near = shared >= 3 && (ofText >= NEAR_SHARE || ofName === 1)
    return near ? { station, score: ofText + ofName / 2 } : []
  })
  return scored
    .sort((one, other) => other.score - one.score)
    .slice(0, MOST_NEAR)
    .map(({ station }) => station)
}

export interface Found<Item> {
  found: Item[]
  /** Nothing matched, and these are the nearest names. */
  near: boolean
}

export function searchStations<Item extends Named>(stations: Item[], text: string): Found<Item> {
  const matches = stations.filter(matcherOf(text))
  const found = matches.length > 0 ? matches : nearMatches(stations, text)
  return { found, near: found.length > matches.length }
}
