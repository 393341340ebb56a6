import { UsageError } from '@core/errors'
import { option, say, setting } from '@core/message'
import { optionsOf } from '@core/methods/decompose'
import type { Method } from '@core/methods/method'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { trendOptions } from '@core/trends/estimate-trend'

import type { ProfileRequest } from '@shared/profile/request'
import { findTopic, slopesOf } from '@shared/profile/topics'
import type { TrendSettings } from '@shared/profile/trend-rows'
import { describeSpan } from '@shared/reports/wording'

/** Refuses a wrong request before any data are read, and gives each method the options it takes. */
export function settingsOf(request: ProfileRequest): TrendSettings {
  checkCombination(request)
  const all = request.method.map(findMethod)
  const takes = (method: Method, key: string): boolean => Object.hasOwn(optionsOf(method), key)
  const { byRegression } = slopesOf(request)
  const isTaken = (key: string): boolean =>
    (key === 'robust' && byRegression) || all.some((method) => takes(method, key))
  const methods = all.map((method) => {
    // An option that no method takes stays in, so that it is refused by name.
    const options = Object.fromEntries(
      Object.entries(request.methodOptions).filter(([key]) => takes(method, key) || !isTaken(key)),
    )
    resolveOptions(optionsOf(method), options, method.name)
    return { method, options }
  })
  const trend = resolveOptions(trendOptions, request.trend, 'a trend')
  return { methods, trend, robust: request.methodOptions.robust === true }
}

/** The methods' options that act on none of the request's slopes. */
export function idleMethodOptions(request: ProfileRequest): string[] {
  const { byMethod, byRegression } = slopesOf(request)
  return Object.entries(request.methodOptions)
    .filter(([, value]) => value !== undefined && value !== false)
    .flatMap(([key]) => (byMethod || (key === 'robust' && byRegression) ? [] : key))
}

function checkCombination(request: ProfileRequest): void {
  const { hour: hours, season, method, comparePeriods, difference, base, from, to, show } = request
  const topic = findTopic(show)
  const main = from !== undefined && to !== undefined ? { from, to } : undefined
  for (const span of [main, base, ...comparePeriods]) {
    if (span && span.from > span.to) {
      throw new UsageError(`The period ${describeSpan(span)} ends before it starts. Swap its ends.`)
    }
  }
  if (difference && (hours.length !== 2 || hours.includes('all'))) {
    throw new UsageError(
      say`${option('difference')} needs two launch hours, such as ${setting({ hour: '00,12' })}.`,
    )
  }
  const curves = (difference ? 1 : hours.length) * season.length * method.length
  if (topic.level && (curves + comparePeriods.length > 1 || request.dataset.length > 1)) {
    throw new UsageError(
      'A level’s series is of one hour, season, method and period, in one dataset. Give one of each.',
    )
  }
  if (topic.needsTerms && request.regress.length + request.steps.length === 0) {
    throw new UsageError(
      say`${setting({ show })} needs ${option('regress')} or ${option('steps')}.`,
    )
  }
  if (!topic.seasonal && season.some((part) => part !== 'all')) {
    throw new UsageError(
      say`${setting({ show })} takes the whole year. Leave out ${option('season')}.`,
    )
  }
}
