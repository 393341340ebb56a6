// A regressor names a series or a dataset of the library, and after an `@` a part of it.
import type { AskedRegressor } from '@shared/profile/model-options'
import type { Held } from '../../../stores/versions'

export function namesHeld({ series, datasets }: Held): string[] {
  return [...series, ...datasets].map(({ name }) => name)
}

/** The whole word first, since a name may have an `@` of its own. */
function possibleNames(word: string): string[] {
  const parts = word.split('@')
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('@'))
}

export function isMissing({ name, file }: AskedRegressor, library: Held): boolean {
  const held = namesHeld(library)
  return !file && !possibleNames(name).some((one) => held.includes(one))
}

export function afterRenaming(word: string, presentName: (name: string) => string): string {
  const was = possibleNames(word).find((name) => presentName(name) !== name)
  return was === undefined ? word : presentName(was) + word.slice(was.length)
}
