// What the table and the map know of each station, and which stations the filters leave.
import { DataError } from '@core/errors'
import type { StationGroup, StationTrend, StationTrends } from '../api/stations'
import type { Coverage, Station } from '../holdings'
import type { Filters } from './options'

export interface SurveyedStation extends Station {
  /** Of all that is listed or held. */
  firstYear: number
  lastYear: number
  years: number
  /** In per cent. Unknown where the station is not held. */
  completeness?: number
  trend?: StationTrend
}

export const sameName = (one: string, other: string): boolean =>
  one.trim().toLowerCase() === other.trim().toLowerCase()

export function findGroup<Group extends { name: string }>(groups: Group[], name: string): Group {
  const found = groups.find((group) => sameName(group.name, name))
  if (found) return found
  const names = groups.map((group) => JSON.stringify(group.name)).join(', ')
  throw new DataError(
    `There is no group named ${JSON.stringify(name)}. ${names ? `Choose from ${names}.` : 'None is saved.'}`,
  )
}

export function surveyStations(stations: Station[], coverage?: Coverage[]): SurveyedStation[] {
  const percentages = new Map(
    coverage?.map(({ station, monthsObserved, from, to }) => [
      station,
      (100 * monthsObserved) / (to - from + 1),
    ]),
  )
  return stations.map((station) => {
    const { id, listed, held } = station
    const ends = [
      ...(listed ? [listed.firstYear, listed.lastYear] : []),
      ...(held ? [held.from, held.to].map((month) => Math.floor(month / 12)) : []),
    ]
    const [firstYear, lastYear] = [Math.min(...ends), Math.max(...ends)]
    const completeness = held && coverage ? (percentages.get(id) ?? 0) : undefined
    return { ...station, firstYear, lastYear, years: lastYear - firstYear + 1, completeness }
  })
}

/** A station that lacks what a filter asks about, such as a ship its latitude, does not pass. */
export function filterStations(
  stations: SurveyedStation[],
  filters: Filters,
  groups: StationGroup[],
): SurveyedStation[] {
  const { group, country, held } = filters
  const members = group === undefined ? undefined : new Set(findGroup(groups, group).stations)
  const within = (value: number | null | undefined, least?: number, most?: number): boolean =>
    (least === undefined || (value ?? NaN) >= least) &&
    (most === undefined || (value ?? NaN) <= most)
  return stations.filter(
    (station) =>
      (members?.has(station.id) ?? true) &&
      (country === undefined ||
        [station.country ?? '', station.id.slice(0, 2)].some((name) => sameName(name, country))) &&
      (!held || station.held) &&
      within(station.latitude, filters.minLatitude, filters.maxLatitude) &&
      within(station.firstYear, undefined, filters.startsBy) &&
      within(station.lastYear, filters.lastsTo) &&
      within(station.years, filters.minYears) &&
      within(station.completeness, filters.minCompleteness),
  )
}

export function heldIds(stations: Station[]): string[] {
  return stations.filter(({ held }) => held).map(({ id }) => id)
}

export function withTrends(stations: SurveyedStation[], found?: StationTrends): SurveyedStation[] {
  if (!found) return stations
  const trends = new Map(found.trends.map((trend) => [trend.station, trend]))
  return stations.map((station) => ({ ...station, trend: trends.get(station.id) }))
}
