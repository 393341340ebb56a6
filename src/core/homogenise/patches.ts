// A large network is homogenised in overlapping patches, so that time and memory grow linearly.
import { chordBetween } from '../sphere'
import type { NetworkStation } from './network'

type Site = Pick<NetworkStation, 'id' | 'position'>

export interface Patch {
  /** Those whose results are kept. */
  targets: string[]
  /** The targets and their witnesses. */
  members: string[]
}

const MOST_MEMBERS = 48
const MOST_TARGETS = 28
/** In km. Monthly weather has little in common beyond this. */
export const FARTHEST_WITNESS = 4000

/** Parts the sites across their longest extent, with about `share` of them in the first part. */
export function split<Own extends Site>(sites: Own[], share: number): [Own[], Own[]] {
  const distance = (one: Site, other: Site): number =>
    one.position && other.position ? chordBetween(one.position, other.position) : 0
  const farthest = (from: Site): Site =>
    sites.reduce((best, site) => (distance(from, site) > distance(from, best) ? site : best))
  const start = farthest(sites[0])
  const end = farthest(start)
  const along = sites
    .map((site) => ({ site, place: distance(start, site) - distance(end, site) }))
    .sort((one, other) => one.place - other.place)
    .map(({ site }) => site)
  const cut = Math.round(sites.length * share)
  return [along.slice(0, cut), along.slice(cut)]
}

function compactGroups(sites: Site[]): Site[][] {
  const parts = Math.ceil(sites.length / MOST_TARGETS)
  return parts > 1 ? split(sites, Math.floor(parts / 2) / parts).flatMap(compactGroups) : [sites]
}

/**
 * Sites that are linked by witnesses. A far region has other weather and seasons, and must not
 * change what is learned here. Those with no position are a region of their own.
 */
function regionsOf(sites: Site[]): Site[][] {
  const isNear = (one: Site, other: Site): boolean =>
    one.position && other.position
      ? chordBetween(one.position, other.position) <= FARTHEST_WITNESS
      : one.position === other.position
  const left = new Set(sites)
  const regions: Site[][] = []
  for (const first of left) {
    const region = new Set([first])
    left.delete(first)
    for (const member of region) {
      for (const site of left) if (isNear(member, site) && left.delete(site)) region.add(site)
    }
    regions.push(sites.filter((site) => region.has(site)))
  }
  return regions
}

/**
 * The patches that hold `targets`. They depend on `sites` alone, so a station gets the same result
 * whichever others are asked for with it.
 */
export function planPatches(sites: Site[], targets: string[]): Patch[] {
  const sorted = [...sites].sort((one, other) => (one.id < other.id ? -1 : 1))
  const wanted = new Set(targets)
  return regionsOf(sorted).flatMap((region) => patchesOf(region, wanted))
}

function patchesOf(sorted: Site[], wanted: Set<string>): Patch[] {
  const groups = sorted.length <= MOST_MEMBERS ? [sorted] : compactGroups(sorted)
  return groups.flatMap((group) => {
    const own = group.map(({ id }) => id).filter((id) => wanted.has(id))
    if (own.length === 0) return []
    const gap = ({ position }: Site): number =>
      Math.min(
        ...group.map((site) =>
          position && site.position ? chordBetween(position, site.position) : FARTHEST_WITNESS,
        ),
      )
    const around = sorted
      .filter((site) => !group.includes(site))
      .map((site) => ({ site, gap: gap(site) }))
      .filter((near) => near.gap <= FARTHEST_WITNESS)
      .sort((one, other) => one.gap - other.gap)
      .slice(0, MOST_MEMBERS - group.length)
    const members = [...group, ...around.map(({ site }) => site)].map(({ id }) => id)
    return { targets: own, members: members.sort() }
  })
}
