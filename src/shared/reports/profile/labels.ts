// The names of the things that tell a profile's rows apart.
import { METHODS } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import { MONTH_NAMES } from '@core/series/month'
import type { Hour } from '@core/series/selection'
import { SINGLE_MONTHS } from '@core/series/season'
import { trendOptions } from '@core/trends/trend-estimate'
import { decimalsFor } from '@core/wording'
import { distinct, groupBy } from '../../collections'
import type { YearPart } from '../../profile/options'
import type { ProfileRequest } from '../../profile/request'
import { REGRESSIONS, type Profile, type TrendRow } from '../../profile/results'
import { datasetLabel, slopeUnitOf, type Quantity } from '../../records/record'
import { describeHours, describeSpan, formatNumber, formatSigned } from '../wording'

const REGRESSION_LABELS = {
  [REGRESSIONS.season]: 'Regression of yearly means',
  [REGRESSIONS.withoutSteps]: 'Without steps',
  [REGRESSIONS.withSteps]: 'With steps',
  [REGRESSIONS.model]: 'Regression',
}

export function describeSeason(season: YearPart): string {
  if (season === 'all') return 'Whole year'
  return MONTH_NAMES[SINGLE_MONTHS.findIndex((name) => name === season)] ?? season
}

export function describeMethod(name: string): string {
  return METHODS.find((method) => method.name === name)?.label ?? REGRESSION_LABELS[name]
}

/** Names each row by whatever differs among `rows`. Empty where they are all of one curve. */
export function curveNamer(rows: TrendRow[]): (row: TrendRow) => string {
  const annual = rows.filter(({ season }) => season === 'all')
  const differ = (some: TrendRow[], name: (row: TrendRow) => string): boolean =>
    distinct(some.map(name)).length > 1
  const names = [
    (row: TrendRow): string => describeHours(row.hours),
    (row: TrendRow): string => describeSpan(row.period),
    (row: TrendRow): string => describeSeason(row.season),
  ].filter((name) => differ(rows, name))
  // Records that each have a dataset of their own are told apart by their panels.
  if (groupBy(rows, ({ name }) => name).some(([, own]) => differ(own, ({ dataset }) => dataset))) {
    names.unshift(({ dataset }) => datasetLabel(dataset))
  }
  if (differ(annual, ({ method }) => method)) {
    names.push((row) => (row.season === 'all' ? describeMethod(row.method) : ''))
  }
  return (row) =>
    names
      .map((name) => name(row))
      .filter(Boolean)
      .join(' · ')
}

/** A profile's records all have one unit. */
export function quantityOf({ records }: Profile): Quantity {
  return records[0].quantity
}

export function trendUnit(profile: Profile): string {
  return slopeUnitOf(quantityOf(profile).changeUnit, profile.records[0].axis)
}

export function hasLevels({ levels }: Profile['records'][number]): boolean {
  return levels[0] !== 'none'
}

/** The launch hours that the values are of. A dataset may be of one, whichever was asked for. */
export function hoursOf({ request, records }: Profile): Hour[] {
  const chosen = records.some(({ takes }) => takes.includes('hour')) ? request.hour : []
  const overlays = records.flatMap(({ rows, sections }) => [...rows, ...sections])
  return distinct([...chosen, ...overlays.flatMap(({ hours }) => hours)])
}

/** Those that the request names, or none where each record is of its own. */
export function datasetsOf({ request, records }: Profile): string[] {
  if (request.dataset.length === 0 && request.minus === undefined) return []
  const overlays = records.flatMap(({ rows, sections }) => [...rows, ...sections])
  return distinct(overlays.map(({ dataset }) => datasetLabel(dataset)))
}

/** The records' main periods, each once. */
export function periodsOf({ records }: Profile): string[] {
  return distinct(records.flatMap(({ period }) => (period ? describeSpan(period) : [])))
}

export function confidenceOf({ trend }: ProfileRequest): number {
  return resolveOptions(trendOptions, trend, 'a trend').confidence
}

export function describeConfidence(request: ProfileRequest): string {
  return `${Number((100 * confidenceOf(request)).toPrecision(6))}%`
}

/** As many decimals as give the interval's half-width two digits. */
export function decimalsOf({
  ciLow,
  ciHigh,
}: Pick<TrendRow, 'ciLow' | 'ciHigh'>): number | undefined {
  if (ciLow === null || ciHigh === null) return undefined
  return decimalsFor((ciHigh - ciLow) / 2)
}

export function describeEstimate(
  row: Pick<TrendRow, 'slope' | 'ciLow' | 'ciHigh'>,
  unit: string,
): string {
  const { slope, ciLow, ciHigh } = row
  if (slope === null) return 'no trend'
  if (ciLow === null || ciHigh === null) return `${formatSigned(slope)} ${unit}`
  const decimals = decimalsOf(row)
  return `${formatSigned(slope, decimals)} ± ${formatNumber((ciHigh - ciLow) / 2, decimals)} ${unit}`
}
