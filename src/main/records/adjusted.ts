// An adjusted dataset as a source of records: the raw record of a place, and then its steps.
import { adjustmentsOf, type StationAdjustment } from '@core/homogenise/adjustment'
import type { DatasetQuantity } from '@core/datasets/quantities'
import { wmoNumberOf } from '@core/formats/igra/station-id'
import { option, say, setting, type Message } from '@core/message'
import { variableInfo } from '@core/series/variables'
import { warningKind, type Warning } from '@core/warnings'
import { IGRA_DATASET } from '@shared/datasets'
import { adjustedRecord, underName } from '@shared/records/adjusted'
import { distinctSources } from '@shared/records/combine'
import { isOfDailyAnomalies } from '@shared/records/history'
import { datasetLabel, emptyRecord, type ClimateRecord, type Member } from '@shared/records/record'
import { describeQuantity } from '@shared/reports/datasets'
import { soundingSelection } from '@shared/selection-options'
import { readAdjustment, readPatch, sourceNameOf, type KeptDataset } from '../library/adjusted'
import type { Library } from '../library/library'
import type { RecordQuery } from './query'
import { rawSource, type RawSource } from './raw-source'
import { HOMOGENISE_AGAIN, warnOfChanges } from './source-changes'

const otherRule = warningKind({
  code: 'adjusted-by-other-rule',
  severity: 'note',
  scope: 'record',
  brief: 'breaks sized from other monthly means',
})

const isSame = (one: DatasetQuantity, other: DatasetQuantity): boolean =>
  one.variable === other.variable && one.changeUnit === other.changeUnit

/** The raw records that its steps are added to, or why there are none. */
export function sourceOfAdjusted(
  library: Library,
  { name, request, outline }: KeptDataset,
): { source: RawSource; lack?: undefined } | { source?: undefined; lack: string } {
  const word = sourceNameOf(request)
  const source = rawSource(library, word, request.variable)
  if (source && isSame(source.quantity, outline.quantity)) return { source }
  const of = `"${name}" holds only steps over the dataset "${word}"`
  return {
    lack: source
      ? `${of}, which was of ${describeQuantity(outline)} and is now of ${describeQuantity(source)}. ${HOMOGENISE_AGAIN}`
      : `${of}, which the library no longer has. Import that again under its name.`,
  }
}

/** `read` gives the place's record in the dataset's source, and `member` stands in where there is none. */
export function adjustedRecordOf(
  library: Library,
  kept: KeptDataset,
  member: Member,
  read: (source: RawSource, query: RecordQuery) => ClimateRecord,
  query: RecordQuery,
): ClimateRecord {
  return library.read(() => {
    const { name, request, outline } = kept
    const { source, lack } = sourceOfAdjusted(library, kept)
    if (!source) return withoutValues(unread(kept, member), name, lack)
    const raw = read(source, query)
    if (raw.variable !== outline.quantity.variable) {
      const [held, asked] = [request, soundingSelection(query)].map(({ variable }) =>
        variableInfo(variable).label.toLowerCase(),
      )
      const { variable } = request
      return withoutValues(
        raw,
        name,
        say`"${name}" holds adjustments of ${held}, and none of ${asked}. Use ${setting({ variable })}, or homogenise that variable under another ${option('name')}.`,
      )
    }
    if (raw.lack) return withoutValues(raw, name, raw.lack)

    // A station of IGRA 1 goes by its WMO number until IGRA 2 supplies its ID.
    const ids = [raw.id, source.name === IGRA_DATASET ? wmoNumberOf(raw.id) : null]
    const station = ids.flatMap((id) => (id && readAdjustment(library, kept, id)) || []).at(0)
    if (!station) return withoutValues(raw, name, notHomogenised(kept, raw))
    const { adjustment } = station
    const patch = readPatch(library, kept.key, station.patch)
    const names = Object.fromEntries(patch.inputs.map((input) => [input.id, input.name]))
    const combined =
      raw.hours[0] === 'all' ? read(source, { ...query, shifts: shiftsOf(adjustment) }) : undefined
    const { reference, edits } = request
    const about = {
      name,
      names,
      referenceBreaks: patch.referenceBreaks,
      request: { edits, reference: station.lacksReference ? undefined : reference },
    }
    const record = adjustedRecord(raw, adjustment, about, combined)
    const changes = warnOfChanges(
      library,
      kept,
      source,
      [patch],
      ({ id }) => id === station.member.id,
    )
    return {
      ...record,
      sources: distinctSources([record, patch]),
      warnings: [
        ...changes,
        ...record.warnings,
        ...station.warnings,
        ...warnOfRule(kept, raw, query),
      ],
    }
  })
}

function shiftsOf(adjustment: StationAdjustment): RecordQuery['shifts'] {
  return (level, hour, span) => adjustmentsOf(adjustment, { level, hours: [hour], span })
}

/** Raw values never go under the adjusted name. */
function withoutValues(raw: ClimateRecord, dataset: string, lack: Message): ClimateRecord {
  return { ...underName(raw, dataset), levels: [], warnings: [], period: null, lack }
}

function unread({ name, outline }: KeptDataset, member: Member): ClimateRecord {
  const { variable, label, unit, changeUnit } = outline.quantity
  return emptyRecord({
    ...{ id: member.id, name: member.name, title: member.title, members: [member] },
    ...{ variable, dataset: name, quantity: { label, unit, changeUnit } },
    takes: outline.levels[0] === 'none' ? [] : ['levels'],
    ...{ hours: [], axis: 'month', history: [] },
  })
}

function notHomogenised({ name, request, leftOut }: KeptDataset, raw: ClimateRecord): Message {
  const source = sourceNameOf(request)
  const useRaw = say`its raw values are in ${datasetLabel(source)}: ${setting({ dataset: source })}`
  return leftOut.some(({ id }) => id === raw.id)
    ? say`${raw.title} had too few values to be homogenised, so it is not in "${name}", and ${useRaw}.`
    : say`${raw.title} has not been homogenised in "${name}". Homogenise it, which adds it. Meanwhile ${useRaw}.`
}

function warnOfRule(
  { name, request }: KeptDataset,
  raw: ClimateRecord,
  query: RecordQuery,
): Warning[] {
  const { minSoundings, dailyAnomalies } = request
  const others = [
    raw.takes.includes('minSoundings') &&
      soundingSelection(query).minSoundings !== minSoundings &&
      say`with ${setting({ minSoundings })}`,
    (isOfDailyAnomalies(raw) ? !dailyAnomalies : dailyAnomalies && !query.dailyAnomalies) &&
      say`${dailyAnomalies ? 'with' : 'without'} ${option('dailyAnomalies')}`,
  ]
  return others.flatMap((how) =>
    how
      ? otherRule(
          say`The breaks of "${name}" were sized from monthly means made ${how}, and the same steps were added to these.`,
        )
      : [],
  )
}
