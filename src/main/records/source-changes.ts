// Whether what an adjusted dataset was made from is still as it was.
import { warningKind, type Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import { distinctBy } from '@shared/collections'
import { datasetLabel } from '@shared/records/record'
import type { Input, KeptDataset, KeptPatch } from '../library/adjusted'
import { datasetNames } from '../library/datasets'
import type { Library } from '../library/library'
import { isBuiltIn } from '../library/rename'
import { marksOfStations } from '../library/station-marks'
import { listUserSeries, readUserSeries } from '../library/user-series'
import type { RawSource } from './raw-source'
import {
  digestOf,
  fingerprintsOf,
  readSearchedValues,
  ruleOf,
  type MeansRule,
} from './searched-values'

export const sourceChanged = warningKind({
  code: 'source-changed',
  severity: 'serious',
  scope: 'record',
  brief: 'source data changed since they were homogenised',
})

const witnessChanged = warningKind({
  code: 'witness-changed',
  severity: 'caution',
  scope: 'record',
  brief: 'witnesses changed since the homogenisation',
})

export const HOMOGENISE_AGAIN = 'Homogenise again.'

/** Changes with the values of a reference. Undefined for one that has gone. */
export function markOfReference(
  library: Library,
  word: string,
  { variable }: MeansRule,
  stations: string[],
): string | undefined {
  if (isBuiltIn(word)) return digestOf([marksOfStations(library, variable, stations).join()])
  if (listUserSeries(library).some(({ name }) => name === word)) {
    const { times, values } = readUserSeries(library, word).series
    return digestOf([times.join(), values.join()])
  }
  const held = datasetNames(library)
  return (
    held.find(({ name }) => name === word) ?? held.find(({ name }) => word.startsWith(`${name}:`))
  )?.fingerprint
}

/** By mark, so that a station whose mark has moved is read once and not for every record beside it. */
const fingerprints = new Map<string, ReturnType<typeof fingerprintsOf>>()
const MOST_REMEMBERED = 10_000

type Change = 'values' | 'history' | null

function changeOf(input: Input, source: RawSource, rule: MeansRule): Change {
  const [mark] = source.marksOf([input.id])
  if (mark === input.mark) return null
  if (mark === undefined) return 'values'
  const key = JSON.stringify([input.id, mark, ruleOf(rule)])
  const now = fingerprints.get(key) ?? fingerprintsOf(readSearchedValues(source, input.id, rule))
  if (fingerprints.size >= MOST_REMEMBERED) fingerprints.clear()
  fingerprints.set(key, now)
  return now.values !== input.values ? 'values' : now.history !== input.history ? 'history' : null
}

/** `isOwn` tells the stations that the warnings are for from their witnesses. */
export function warnOfChanges(
  library: Library,
  { name, request }: KeptDataset,
  source: RawSource,
  patches: KeptPatch[],
  isOwn: (input: Input) => boolean,
): Warning[] {
  const since = `since "${name}" was made`
  const inputs = (own: boolean): Input[] =>
    distinctBy(
      patches.flatMap((patch) => patch.inputs).filter((input) => isOwn(input) === own),
      ({ id, mark }) => `${id} ${mark}`,
    )
  const changes = inputs(true).map((input) => ({ input, what: changeOf(input, source, request) }))
  const having = (change: Change): string =>
    listSome(
      [...new Set(changes.flatMap(({ input, what }) => (what === change ? input.name : [])))],
      5,
    )
  const [values, history] = [having('values'), having('history')]
  if (values) {
    const text = `The source data of ${values} have changed ${since}, so its adjustments may no longer fit.`
    return [sourceChanged(text, HOMOGENISE_AGAIN)]
  }
  // One is enough to say so, and the others need not be read.
  const witness = inputs(false).find((input) => changeOf(input, source, request))
  const { reference = '' } = request
  const marks = patches.flatMap(({ reference: then }) =>
    then
      ? { then: then.mark, now: markOfReference(library, reference, request, then.stations) }
      : [],
  )
  const moved = marks.find(({ then, now }) => then !== now)
  return [
    history && `The station history of ${history} has changed ${since}.`,
    witness && `The source data of the witness ${witness.name} have changed ${since}.`,
    moved &&
      `The reference ${datasetLabel(reference)} has ${moved.now ? 'changed' : 'been removed'} ${since}.`,
  ].flatMap((text) => (text ? witnessChanged(text, HOMOGENISE_AGAIN) : []))
}
