// Place names, reduced to what their spellings have in common.

const letters = (pairs: string): Record<string, string> =>
  Object.fromEntries(pairs.split(' ').map((pair) => [pair[0], pair.slice(1)]))

/** Those that are no plain letter with an accent. */
const LETTERS = letters(
  'æae œoe øo ßss łl đd ðd þth ıi ħh ŋn ' +
    'аa бb вv гg дd еe жzh зz иi кk лl мm нn оo пp рr сs тt уu фf хh цts чch шsh щshch ъ ыy ь эe юyu яya іi єye',
)

/** In lower case, without accents or punctuation: "Ny-Ålesund" is ny, alesund. */
export function wordsOf(text: string): string[] {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Lm}]/gu, '')
    .replace(/\P{ASCII}/gu, (letter) => LETTERS[letter] ?? letter)
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
}

const ABBREVIATIONS = new Map(
  Object.entries({ saint: 'st', sankt: 'st', mount: 'mt', fort: 'ft', point: 'pt' }),
)

/** What romanisations of Russian, and umlauts written out, differ in. The order matters. */
const VARIANTS: [RegExp, string][] = [
  [/[jy]/g, 'i'],
  [/shch|sch|sh|sz/g, 's'],
  [/t?ch|ts|tz|cz/g, 'c'],
  [/zh/g, 'z'],
  [/kh/g, 'h'],
  [/ph/g, 'f'],
  [/w/g, 'v'],
  [/x/g, 'ks'],
  [/([aou])e/g, '$1'],
  [/ou/g, 'u'],
  [/(\p{L})\1+/gu, '$1'],
  [/ie/g, 'e'],
]

/** The same for the usual transliterations of a word, such as Novolazarevskaya and -skaja. */
export function skeletonOf(word: string): string {
  return VARIANTS.reduce(
    (text, [variant, usual]) => text.replace(variant, usual),
    ABBREVIATIONS.get(word) ?? word,
  )
}

/** The fewest letters to add, drop, change or swap with a neighbour (optimal string alignment). */
export function editDistance(one: string, other: string): number {
  let older: number[] = []
  let previous = Array.from({ length: other.length + 1 }, (_, j) => j)
  for (let i = 1; i <= one.length; i++) {
    const row = [i]
    for (let j = 1; j <= other.length; j++) {
      const swapped = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1]
      row[j] = Math.min(
        previous[j] + 1,
        row[j - 1] + 1,
        previous[j - 1] + Number(one[i - 1] !== other[j - 1]),
        swapped ? older[j - 2] + 1 : Infinity,
      )
    }
    ;[older, previous] = [previous, row]
  }
  return previous[other.length]
}
