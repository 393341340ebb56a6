import type { Level } from '@core/series/selection'
import { distinct } from '@shared/collections'
import { IGRA_DATASET } from '@shared/datasets'
import { termsOf } from '@shared/profile/model'
import type { ProfileRequest } from '@shared/profile/request'
import type { Profile, TrendRow } from '@shared/profile/results'
import { levelTopicName } from '@shared/profile/topics'
import { sameJson } from '../../composables/same-json'
import { withMethods, withoutSeasons } from './taken-options'

/** Asks for one level of one row's curve alone. */
export function curveRequest(
  { request, records }: Profile,
  level: Level,
  row: TrendRow | undefined,
): ProfileRequest {
  const { dataset, hours, season, method, period } = row ?? {}
  const datasets = distinct(records[0].rows.map((one) => one.dataset))
  const word = request.dataset.at(Math.max(0, datasets.indexOf(dataset ?? '')))
  const [first] = request.records
  const own = first.kind === 'series' ? first.name : IGRA_DATASET
  const hour = request.hour.find((one) => hours?.includes(one)) ?? request.hour[0]
  const ownMethod = request.method.find((one) => one === method) ?? request.method[0]
  const ownSeason = season ?? request.season[0]
  return {
    ...request,
    ...request.comparePeriods.find((other) => sameJson(other, period)),
    dataset: word === undefined ? [] : [word],
    sameMonths: request.sameMonths && word !== own,
    hour: request.difference ? request.hour : [hour],
    season: [ownSeason],
    regress: ownSeason === 'all' ? request.regress : withoutSeasons(request.regress),
    ...(!termsOf(request) && withMethods(request, [ownMethod])),
    levels: level === 'none' ? undefined : [level],
    comparePeriods: [],
    show: levelTopicName(level),
  }
}
