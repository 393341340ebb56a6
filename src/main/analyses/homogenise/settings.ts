// What a request to homogenise means in this library, or why it cannot be done.
import { namesDirection } from '@core/datasets/quantities'
import { DataError, UsageError } from '@core/errors'
import type { Edit } from '@core/homogenise/network'
import { option, say, setting } from '@core/message'
import { resolvesMonths } from '@core/series/monthly'
import { variableInfo } from '@core/series/variables'
import { noEffect, warningKind, type Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import { distinct } from '@shared/collections'
import { findSite, IGRA_DATASET } from '@shared/datasets'
import type { HomogeniseRequest } from '@shared/homogenise/request'
import { isOfDailyAnomalies } from '@shared/records/history'
import { datasetLabel, wordsOfQuantity } from '@shared/records/record'
import { NO_SINGLE_DAYS } from '@shared/reports/no-effect'
import { soundingSelection } from '@shared/selection-options'
import { openAdjusted, sourceNameOf } from '../../library/adjusted'
import type { Library } from '../../library/library'
import { isBuiltIn } from '../../library/rename'
import { matchStation } from '../../library/stations'
import { datasetOfWord, noSuchDataset } from '../../records/counterpart'
import { hasSeries, seriesMeant } from '../../records/names'
import type { Place, RawSource } from '../../records/raw-source'
import { stationsOfGroup, warnOfGoneMembers } from '../groups'
import { requireSource } from './search-patch'

export interface Settled {
  /** With IDs for stations, and without what has no effect. */
  request: HomogeniseRequest
  source: RawSource
  /** All of the source that can witness. */
  places: Place[]
  /** Whether it names no station or group. */
  whole: boolean
  notices: Warning[]
}

const withoutData = warningKind({
  code: 'stations-without-data',
  severity: 'note',
  scope: 'request',
  brief: 'stations without data',
})

/** `known` are IDs that need not be held any more, as those of a dataset that is being run again. */
export function settle(library: Library, asked: HomogeniseRequest, known: string[]): Settled {
  const given = withDatasetNamed(library, asked)
  checkDatasets(library, given)
  const source = requireSource(library, given)
  const places = source.places()
  const { rule, notices } = ruleFor(source, places, given)
  const held = new Set(places.map(({ id }) => id))
  const idOf = (word: string): string =>
    known.includes(word) && !source.marksOf([word])[0] ? word : source.idOf(word)
  const named = given.stations.map(idOf)
  const whole = named.length === 0 && given.group === undefined
  const members = given.group === undefined ? [] : membersOf(library, given.group, source, places)
  const wanted = whole ? [...held] : distinct([...named, ...members])
  const stations = wanted.filter((id) => held.has(id)).sort()
  const absent = wanted.filter((id) => !held.has(id))
  const label = source.quantity.label.toLowerCase()
  if (stations.length === 0) {
    const of = whole ? 'any station' : listSome(absent, 5) || `the group "${given.group}"`
    throw new DataError(
      say`${datasetLabel(source.name)} has no ${label} of ${of} in this library. Import the data, or name another ${option('dataset')} or ${option('variable')}.`,
    )
  }
  if (absent.length > 0) {
    notices.push(
      withoutData(`The library has no ${label} of ${listSome(absent, 5)} to homogenise.`),
    )
  }
  if (given.group !== undefined) notices.push(...warnOfGoneMembers(library, given.group))
  if (source.name === IGRA_DATASET) {
    const words = given.stations.filter((word) => !known.includes(word))
    notices.push(...words.flatMap((word) => matchStation(library, word).warnings))
  }
  const edits = given.edits.map((edit): Edit => {
    if (edit.station !== '') return { ...edit, station: idOf(edit.station) }
    if (stations.length === 1) return { ...edit, station: stations[0] }
    throw new UsageError(
      `There are ${stations.length} stations, so an edit must say which it is of, as in ${stations[0]}:1990-01.`,
    )
  })
  const { dataset, reference, name, replace } = given
  const request = { stations, dataset, reference, name, ...rule, edits, replace }
  return { request, source, places, whole, notices }
}

/** A dataset's name may stand where a station's does. */
function withDatasetNamed(library: Library, request: HomogeniseRequest): HomogeniseRequest {
  const { stations, dataset: given, reference } = request
  const meant = given === undefined ? stations.map((word) => seriesMeant(library, word)) : []
  const names = distinct(meant.filter((name) => name !== undefined))
  if (names.length > 1) {
    throw new UsageError(
      say`${listSome(names, 3)} are different datasets. Homogenise one at a time, with another as its ${option('reference')} if it can witness.`,
    )
  }
  const dataset = given ?? names.at(0)
  return {
    ...request,
    name: request.name.trim(),
    stations: stations.filter((_, i) => meant[i] === undefined),
    dataset: dataset !== undefined && isBuiltIn(dataset) ? undefined : dataset,
    reference: reference !== undefined && isBuiltIn(reference) ? IGRA_DATASET : reference,
  }
}

function checkDatasets(library: Library, request: HomogeniseRequest): void {
  const { dataset, reference } = request
  const found = reference === undefined ? undefined : datasetOfWord(library, reference)
  for (const word of [dataset, found?.dataset.summary.name]) {
    const kept = word !== undefined && openAdjusted(library, word)
    if (!kept) continue
    throw new UsageError(
      `"${word}" is itself adjusted, and the error of its steps would be lost. Name its raw dataset, ${sourceNameOf(kept.request)}.`,
    )
  }
  if (reference === undefined) return
  if (reference === sourceNameOf(request)) {
    throw new UsageError(
      say`${datasetLabel(reference)} cannot be its own reference: its stations witness to one another anyway. Leave out ${option('reference')}.`,
    )
  }
  if (!found && !isBuiltIn(reference) && !hasSeries(library, reference))
    throw noSuchDataset(library, reference)
}

/** A dataset has one variable, and its means may have come ready-made. */
function ruleFor(
  source: RawSource,
  places: Place[],
  { variable, minSoundings, dailyAnomalies }: HomogeniseRequest,
): {
  rule: Pick<HomogeniseRequest, 'variable' | 'minSoundings' | 'dailyAnomalies'>
  notices: Warning[]
} {
  const rule = { variable, minSoundings, dailyAnomalies: dailyAnomalies || undefined }
  if (source.name === IGRA_DATASET) return { rule, notices: [] }
  const { name, quantity, ofLaunches } = source
  const usual = soundingSelection({})
  if (quantity.variable && variable !== quantity.variable && variable !== usual.variable) {
    throw new DataError(
      say`${name} holds ${quantity.label.toLowerCase()}, and no ${variableInfo(variable).label.toLowerCase()}. Use ${setting({ variable: quantity.variable })}.`,
    )
  }
  const [{ id }] = places
  const sample = source.read(id, { dailyAnomalies, hour: source.choicesAt(id).hours.at(0) })
  if (!quantity.variable && namesDirection(wordsOfQuantity(sample))) {
    throw new DataError(
      `${name} holds directions, which cannot be adjusted by adding: 350° and 10° are close. Homogenise the eastward and northward components.`,
    )
  }
  if (!sample.lack && !sample.levels.some(({ series }) => resolvesMonths(series))) {
    throw new DataError(
      `${name} is not dated by months or days, and breaks are sought month by month. Import monthly or daily values.`,
    )
  }
  const idle = {
    variable: !quantity.variable && variable !== usual.variable,
    minSoundings: !ofLaunches && minSoundings !== usual.minSoundings,
    dailyAnomalies: dailyAnomalies && !isOfDailyAnomalies(sample),
  }
  return {
    rule: {
      variable: quantity.variable ?? usual.variable,
      minSoundings: idle.minSoundings ? usual.minSoundings : minSoundings,
      dailyAnomalies: idle.dailyAnomalies ? undefined : rule.dailyAnomalies,
    },
    notices: [
      ...(idle.variable ? [noEffect('variable', `${name} has only one`)] : []),
      ...(idle.minSoundings
        ? [noEffect('minSoundings', `the means of ${name} came ready-made`)]
        : []),
      ...(idle.dailyAnomalies ? [NO_SINGLE_DAYS] : []),
    ],
  }
}

/** A group may list stations that are not held, and those are passed over. */
function membersOf(library: Library, group: string, source: RawSource, places: Place[]): string[] {
  return stationsOfGroup(library, group).flatMap((station) => {
    if (source.name !== IGRA_DATASET) return findSite(places, station)?.id ?? []
    return station.held ? station.id : []
  })
}
