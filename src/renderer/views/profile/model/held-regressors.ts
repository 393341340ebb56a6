// A regressor names a series or a dataset of the library, and after an `@` a part of it.
import type { AskedRegressor } from '@shared/profile/model-options'
import { splitName } from '@shared/profile/regressor-names'
import type { Held } from '../../../stores/versions'

export function namesHeld({ series, datasets }: Held): string[] {
  return [...series, ...datasets].map(({ name }) => name)
}

export function isMissing({ name, file }: AskedRegressor, library: Held): boolean {
  const held = namesHeld(library)
  return !file && !splitName(name, (whole) => held.includes(whole))
}

export function afterRenaming(word: string, presentName: (name: string) => string): string {
  const was = splitName(word, (whole) => presentName(whole) !== whole)?.whole
  return was === undefined ? word : presentName(was) + word.slice(was.length)
}
