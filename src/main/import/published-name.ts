import type { PublishedName } from '@core/published/records'
import { originOf } from '../library/origins'
import type { Library } from '../library/library'
import { heldNames } from '../library/rename'

/**
 * A published record that is imported with no name gets its short one. It keeps its file's name where
 * the library already knows it by that, or where the short one is something else's.
 */
export function nameForPublished(
  library: Library,
  published: PublishedName,
  ofFile: string,
): string {
  const held = heldNames(library)
  if (held.includes(ofFile)) return ofFile
  if (!held.includes(published)) return published
  const origin = originOf(library, published)
  return origin.published === published && !origin.downloaded ? published : ofFile
}
