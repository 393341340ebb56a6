// The options that a trend model, or the period, leaves with nothing to do.
import { option, say } from '@core/message'
import { DEFAULT_METHOD } from '@core/methods/table'
import { overlap } from '@core/series/excluded'
import type { Span } from '@core/series/selection'
import { noEffect, type Warning } from '@core/warnings'
import { isModelled, termsOf } from '@shared/profile/model'
import type { ProfileRequest } from '@shared/profile/request'
import { findTopic, seasonsOf } from '@shared/profile/topics'
import { describeExcluded } from '@shared/records/excluded'
import { idleMethodOptions } from './settings'

const BY_REGRESSION = 'the slopes come from a regression on the observed months'

/** Before any check of the request, since what has no effect cannot be in conflict. */
export function withoutIdleUnderModel(asked: ProfileRequest): {
  request: ProfileRequest
  warnings: Warning[]
} {
  if (!isModelled(asked)) return { request: asked, warnings: [] }
  const unused = idleMethodOptions(asked)
  const idle = [
    ...(asked.method.join() === DEFAULT_METHOD ? [] : ['method']),
    ...unused,
    ...(asked.fillFrom === undefined ? [] : ['fillFrom']),
  ]
  const warnings = idle.map((key) => noEffect(key, BY_REGRESSION))
  const request = {
    ...asked,
    method: [DEFAULT_METHOD],
    methodOptions: Object.fromEntries(
      Object.entries(asked.methodOptions).filter(([key]) => !unused.includes(key)),
    ),
    fillFrom: undefined,
  }
  return { request, warnings }
}

/** A coefficient can vary with the season only where the months of the whole year are fitted. */
export function withoutIdleSeasonal(
  request: ProfileRequest,
  yearly: boolean,
): Pick<ProfileRequest, 'regress'> & { warnings: Warning[] } {
  const { regress } = request
  const asked = termsOf(request)?.regress.some(({ seasonal }) => seasonal)
  if (!asked || (!yearly && seasonsOf(request).includes('all'))) return { regress, warnings: [] }
  const cause = yearly
    ? 'the values are yearly'
    : 'each season is fitted apart, with coefficients of its own'
  const text = say`":seasonal" in ${option('regress')} has no effect: ${cause}.`
  return {
    regress: regress.map((own) => ({ ...own, seasonal: false })),
    warnings: [{ ...noEffect('regress', cause), text }],
  }
}

export function excludedOutside(request: ProfileRequest, periods: (Span | null)[]): Span[] {
  const base = findTopic(request.show).reach ? request.base : undefined
  const used = [...periods, ...request.comparePeriods, base]
  return request.exclude.filter((span) => !used.some((period) => period && overlap(span, period)))
}

/** `outside` are the spans that lie in none of the periods. */
export function withoutIdleExclusions(
  request: ProfileRequest,
  outside: Span[],
): { exclude: Span[]; warnings: Warning[] } {
  const { exclude, hour, dailyAnomalies, fillFrom, show, from, to } = request
  if (outside.length === 0) return { exclude, warnings: [] }
  const learnsFromAll =
    hour.includes('all') || dailyAnomalies || fillFrom !== undefined || findTopic(show).ofSteps
  // A recorded command has the period that its exclusions left, and must record itself again.
  const stays = (span: Span): boolean =>
    learnsFromAll || span.to + 1 === from || span.from - 1 === to
  const cause = `${describeExcluded(outside)} ${outside.length > 1 ? 'lie' : 'lies'} outside the period`
  const warning = noEffect('exclude', cause)
  const partly = learnsFromAll || outside.length < exclude.length
  const but = learnsFromAll ? ', but for what is learnt from the whole record' : ''
  return {
    exclude: exclude.filter((span) => !outside.includes(span) || stays(span)),
    warnings: [
      partly
        ? { ...warning, text: say`${option('exclude')} has no effect where ${cause}${but}.` }
        : warning,
    ],
  }
}
