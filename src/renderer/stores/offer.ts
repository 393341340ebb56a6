// What a dataset or a series has for the selection bar to choose among.
import type { Hour, Level } from '@core/series/selection'
import type { SiteChoices } from '@shared/datasets'
import type { Version } from './versions'

export interface Offer extends SiteChoices {
  /** Whether its means are made here, so that a month needs enough values. */
  counted: boolean
  /** Whether its values may be of single days. */
  daily: boolean
  /** Whether a period can be chosen: a series' times may be ages or plain numbers. */
  dated: boolean
}

/** Until a site's `own` choices are known, those of its whole dataset stand in. */
export function offerOf({ dataset, series }: Version, own?: SiteChoices): Offer | undefined {
  const axis = (dataset ?? series)?.axis
  if (!axis) return undefined
  const counted = Boolean(dataset?.ofLaunches)
  const daily = dataset?.adjusted ? counted : axis === 'date' && (counted || !dataset)
  const hours: Hour[] = counted && axis === 'date' ? [0, 12, 'all'] : (dataset?.hours ?? [])
  const levels = dataset?.levels.filter((level) => level !== 'none') ?? []
  return { levels, hours, ...own, counted, daily, dated: ['month', 'date', 'year'].includes(axis) }
}

/** The level itself where it is held, and else the nearest in log pressure. */
export function nearestLevel(levels: Level[], wanted: Level): Level | undefined {
  const height = (level: Level): number => Math.log(typeof level === 'number' ? level : 1100)
  const distance = (level: Level): number => Math.abs(height(level) - height(wanted))
  return [...levels].sort((a, b) => distance(a) - distance(b)).at(0)
}
