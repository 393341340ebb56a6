// JSON that outlives a release: groups, saved analyses, kept studies and the window's settings.
// It carries the number of its format, and is upgraded step by step when it is read.
import type { Json, JsonObject } from '@core/json'

/**
 * From one format to the next. Once released it never changes, so it must spell out the keys of its
 * own time and use no live schema.
 */
export type Upgrade = (earlier: JsonObject) => JsonObject

export function stamped(body: object, upgrades: Upgrade[]): JsonObject {
  return { ...body, format: upgrades.length + 1 }
}

/** Format 1 had no number, and could be a bare list. Undefined if a later release wrote it. */
export function upgraded(stored: Json, upgrades: Upgrade[]): JsonObject | undefined {
  const isObject = typeof stored === 'object' && stored !== null && !Array.isArray(stored)
  const { format = 1, ...body }: JsonObject = isObject ? stored : { items: stored }
  if (typeof format !== 'number' || format > upgrades.length + 1) return undefined
  return upgrades.slice(format - 1).reduce((earlier, upgrade) => upgrade(earlier), body)
}

/** For upgrades: the same values, under the new names of those keys that have one. */
export function renamed(stored: Json | undefined, names: Record<string, string>): JsonObject {
  const entries = Object.entries((stored ?? {}) as JsonObject)
  return Object.fromEntries(
    entries.map(([key, value]) => [Object.hasOwn(names, key) ? names[key] : key, value]),
  )
}
