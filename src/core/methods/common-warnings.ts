// The kinds of warning that several methods give.
import type { Message } from '../message'
import { warningKind, type Warning, type WarningKind } from '../warnings'

export const longGap = warningKind({
  code: 'long-gap',
  severity: 'caution',
  scope: 'row',
  brief: 'long gaps',
})

export const openEnds = warningKind({
  code: 'open-ends',
  severity: 'caution',
  scope: 'row',
  brief: 'no data at an end',
})

export const unseenSeason = warningKind({
  code: 'unseen-season',
  severity: 'caution',
  scope: 'row',
  brief: 'part of the season never observed',
})

export const scarceSeason = warningKind({
  code: 'scarce-season',
  severity: 'caution',
  scope: 'row',
  brief: 'part of the season seldom observed',
})

export const noSeason = warningKind({
  code: 'no-season',
  severity: 'caution',
  scope: 'row',
  brief: 'no season fitted',
})

export const correlatedNoise = warningKind({
  code: 'correlated-noise',
  severity: 'caution',
  scope: 'row',
  brief: 'correlated remainders',
})

export const narrowTrend = warningKind({
  code: 'narrow-trend',
  severity: 'caution',
  scope: 'row',
  brief: 'trend takes up the season',
})

export const unusedOption = warningKind({
  code: 'unused-option',
  severity: 'caution',
  scope: 'row',
  brief: 'an option not used',
})

/** A warning of a cause and its consequence, or none where there is no cause. */
export function warnOf(
  kind: WarningKind,
  cause: string | undefined,
  consequence: string,
  remedy?: Message,
): Warning[] {
  return cause === undefined ? [] : [kind(`${cause}${consequence}`, remedy)]
}
