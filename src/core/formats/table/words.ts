import { MONTH_NAMES } from '../../series/month'
import type { Cell } from './rows'

/** Lower case and without accents, so that Févr. and FEVR are one word. */
export function fold(text: Cell): string {
  return String(text).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

const splitCamelCase = (name: string): string => name.replace(/([a-z]{2})([A-Z])/g, '$1 $2')

/** The words of a column's name: gas_ageBP has gas, age and bp. */
export function wordsOf(name: string): string[] {
  return fold(splitCamelCase(name)).match(/[a-z][a-z\d]*/g) ?? []
}

/** German, French, Spanish, Italian, Portuguese and Dutch. */
const OTHER_MONTH_NAMES = [
  'januar janner janvier enero gennaio janeiro januari',
  'februar fevrier febrero febbraio fevereiro februari',
  'marz maerz mrz mars marzo marco maart mrt',
  'avril abril aprile',
  'mai mayo maggio maio mei',
  'juni juin junio giugno junho',
  'juli juillet julio luglio julho',
  'aout agosto augustus',
  'septembre septiembre settembre setembro',
  'oktober octobre octubre ottobre outubro',
  'novembre noviembre novembro',
  'dezember decembre diciembre dicembre dezembro',
]

const MONTH_OF_WORD = new Map<string, number>()
OTHER_MONTH_NAMES.forEach((names, index) => {
  for (const name of [fold(MONTH_NAMES[index]), ...names.split(' ')]) {
    for (let end = 3; end <= name.length; end++) MONTH_OF_WORD.set(name.slice(0, end), index + 1)
  }
})
// Both juin and juillet begin so.
MONTH_OF_WORD.delete('jui')

/** From 1 to 12, for a month's name or its abbreviation. */
export function monthOfName(cell: Cell): number | undefined {
  return /^\p{L}/u.test(String(cell)) ? MONTH_OF_WORD.get(fold(cell).replace(/\.$/, '')) : undefined
}

/** From 1 to 12, for the initials of three months: DJF is January. */
export function middleOfSeason(cell: Cell): number | undefined {
  const start = String(cell).length === 3 ? 'djfmamjjasondj'.indexOf(fold(cell)) : -1
  return start < 0 ? undefined : start + 1
}

export type TimePart = 'year' | 'month' | 'day' | 'dayOfYear' | 'hour' | 'minute'

const PART_NAMES: [TimePart, RegExp][] = [
  ['year', /^(years?|yr|yyyy|yy|jahr|annee|an|ano|anno|jaar)( (ad|ce))?$/],
  ['month', /^(month|mon|mo|mn|mth|mm|monat|mois|mes|mese|maand)$/],
  ['day', /^(day|dy|dd|da|tag|jour|dia|giorno|dag)$/],
  ['dayOfYear', /^(doy|yday|ddd|day ?of ?(the )?year)$/],
  ['hour', /^(hour|hr|hh|stunde|heure|hora|uur)( utc)?$/],
  ['minute', /^(minute|minuto)$/],
]

export function partOfName(name: string): TimePart | undefined {
  const words = wordsOf(name).join(' ')
  return PART_NAMES.find(([, pattern]) => pattern.test(words))?.[0]
}

export function hasWord(name: string, pattern: RegExp): boolean {
  return wordsOf(name).some((word) => pattern.test(word))
}

export function namesAmount(name: string): boolean {
  return /pre?ci?p|rain|snow/i.test(name)
}

export function namesTemperature(name: string): boolean {
  return (
    /°/.test(name) ||
    hasWord(name, /^(temp|(air|min|max|mean)temp|t(min|max|avg|mean|n|x|g)?$|deg[cf]?$|celsius$)/)
  )
}

export function namesAge(name: string): boolean {
  const age =
    /^((gas|ice|cal)?age|alter|(cal|age)?([km]?yr?s?|ka|ma|years?)?(bp|b2k)|ka|kya|mya|kyrs?|myrs?)$/
  const phrase = /\b(b p|before ?(the )?(present|1950|2000)|(years?|yrs?) ?ago)\b/
  if (phrase.test(fold(splitCamelCase(name)).replace(/[^a-z\d]+/g, ' '))) return true
  return hasWord(name, age) && !hasWord(name, /^(ad|ce)$/)
}

/** The years in one unit of a column of ages, as in "Age (ka)" or "Age (1000 yr BP)". */
export function yearsInUnit(name: string): number {
  const text = fold(name.replaceAll('³', '^3').replaceAll('⁶', '^6'))
  if (hasWord(name, /^(ma|mya|myrs?|millions?)(bp)?$/) || /10\^6|1e6/.test(text)) return 1e6
  const thousands = /^(cal|age)?(ka|kya?|kyrs?|kyears?|thousands?|kiloyears?)(bp|b2k)?$/
  return hasWord(name, thousands) || /(?<!\d)1[,. ]?000(?!\d)|10\^3|1e3/.test(text) ? 1e3 : 1
}

export function namesYear(name: string): boolean {
  return partOfName(name) === 'year' || hasWord(name, /^(years?|decyear|decimal|ad|ce)$/)
}

/** A count of days under such a name may start in 4713 BC, in 1858 or on 1 January. */
export function namesJulianDay(name: string): boolean {
  return hasWord(name, /^(m?jd|jdn|jday|julian|julianday)$/)
}

export function namesModifiedJulianDay(name: string): boolean {
  return hasWord(name, /^mjd$/) || (hasWord(name, /^(modified|mod)$/) && namesJulianDay(name))
}

export function namesDate(name: string): boolean {
  return hasWord(name, /^(date|datum|fecha|datetime)$/)
}

/** A rate such as "growth (ppm/year)" does not: only the words before a unit count. */
export function namesTime(name: string): boolean {
  const bare = name.replace(/(?<=.)[([].*/, '')
  if (/\/|(\b|_)per(\b|_)/.test(bare)) return partOfName(bare.split('/')[0]) !== undefined
  const general =
    bare.trim() === 't' || hasWord(bare, /^(time|timestamp|zeit|temps|(yy)?yymm(dd)?(hh)?|hhmm)$/)
  return (
    general ||
    partOfName(bare) !== undefined ||
    [namesAge, namesYear, namesDate, namesJulianDay].some((names) => names(bare))
  )
}
