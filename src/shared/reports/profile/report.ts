import { describeHour } from '@core/series/selection'
import { localSolarTime } from '@core/trends/sampling'
import type { Warning } from '@core/warnings'
import { distinct } from '../../collections'
import type { Profile } from '../../profile/results'
import { findTopic } from '../../profile/topics'
import { isAdjusted } from '../../records/adjusted-history'
import { distinctSources } from '../../records/combine'
import { filledFrom } from '../../records/filled'
import { figureNotes } from '../../records/history'
import { distinctPlaces, isSimulated, nounsOf } from '../../records/record'
import type { Exhibit, Report } from '../report'
import { count, describeHours, listOf } from '../wording'
import {
  datasetsOf,
  describeMethod,
  describeSeason,
  hoursOf,
  periodsOf,
  quantityOf,
} from './labels'
import { methodsOf } from './methods-paragraph'
import { modelInBrief, regressorNotes } from './model-words'
import { commandOf, diagnosticsOf, parametersOf } from './settings'
import { summariseWarnings } from './warnings'

/** The one exhibit that the request asks for. `notices` are said beside the profile's own warnings. */
export function profileReport(profile: Profile, notices: Warning[] = []): Report {
  const { records, named } = profile
  const regressors = profile.regressors.map(({ label }) => label)
  return {
    title: records.length > 1 ? count(records.length, ...nounsOf(named)) : records[0].title,
    subtitle: subtitleOf(profile),
    exhibits: [exhibitOf(profile)],
    command: commandOf(profile),
    parameters: parametersOf(profile),
    diagnostics: diagnosticsOf(profile),
    warnings: [...notices, ...summariseWarnings(profile)],
    sources: distinctSources([...records, ...regressors]),
    simulated: [...records, ...regressors].some(isSimulated),
    notes: distinct([...figureNotes(records), ...regressorNotes(profile)]),
    ...methodsOf(profile),
  }
}

/** The coefficients of a profile of levels, seasons or layers, with the command that gives them. */
export function coefficientsReport(profile: Profile, notices: Warning[] = []): Report {
  const { request } = profile
  const { seasons = request.season, needsPressures } = findTopic(request.show)
  const show = needsPressures ? 'layer-coefficients' : 'coefficients'
  return profileReport({ ...profile, request: { ...request, show, season: [...seasons] } }, notices)
}

function exhibitOf(profile: Profile): Exhibit {
  const { show } = profile.request
  const topic = findTopic(show)
  const { title = topic.title, caption, ...content } = topic.exhibit(profile)
  const solarTime = topic.level ? '' : solarTimeOf(profile)
  return { ...content, name: show, title, caption: caption + solarTime }
}

function subtitleOf(profile: Profile): string {
  const { request, records, named } = profile
  const { difference, season, show } = request
  const hours = hoursOf(profile)
  const launches = difference
    ? describeHours(hours)
    : listOf(hours.map(describeHour)).replace(/ UTC(?=.* UTC)/g, '')
  const periods = periodsOf(profile)
  const selection = [
    quantityOf(profile).label,
    listOf(datasetsOf(profile)) || (records.every(isAdjusted) && 'adjusted'),
    request.sameMonths && 'same months',
    launches,
    request.dailyAnomalies && 'daily anomalies',
    filledFrom(records),
    periods.length > 1 ? `each ${nounsOf(named)[0]}’s own period` : periods.at(0),
    season.length === 1 && season[0] !== 'all' && describeSeason(season[0]),
  ]
  const used = distinct(records.flatMap(({ rows }) => rows.map(({ method }) => method)))
  const method = used.length === 1 && !findTopic(show).ownMethod && describeMethod(used[0])
  const robust = request.methodOptions.robust === true && 'robust'
  return [selection.filter(Boolean).join(', '), method, robust, ...modelInBrief(profile)]
    .filter(Boolean)
    .join(' · ')
}

/** Daylight biases the sensor, so the caption of one station says when its launches are. */
function solarTimeOf(profile: Profile): string {
  const hours = hoursOf(profile)
  const [{ position }, ...others] = distinctPlaces(
    profile.records.flatMap(({ members }) => members),
  )
  if (!position || others.length > 0 || hours.length === 0) return ''
  const times = hours.map((hour) => localSolarTime(hour, position))
  return times.includes(null) ? '' : ` Launches are at ${times.join(' and ')} local solar time.`
}
