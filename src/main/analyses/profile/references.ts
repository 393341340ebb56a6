// Which records and datasets a request names.
import { DataError, UsageError } from '@core/errors'
import { option, say } from '@core/message'
import type { Warning } from '@core/warnings'
import type { RecordReference } from '@shared/api/fields'
import { distinct, distinctBy } from '@shared/collections'
import { IGRA_DATASET, rejoined, type DatasetSummary } from '@shared/datasets'
import type { ProfileRequest } from '@shared/profile/request'
import { findTopic } from '@shared/profile/topics'
import type { TaskContext } from '../../engine/task'
import { heldNames, isBuiltIn } from '../../library/rename'
import { requireSite, siteNamed, splitSites } from '../../records/dataset'
import { namingWarnings, warnOfTwoMeanings } from '../../records/names'
import { settleName, sourceOf } from '../../records/sources'
import { stationsOfGroup, warnOfGoneMembers } from '../groups'
import { takeRepeats } from '../load-series'

export function datasetsOf({ dataset }: ProfileRequest, { library }: TaskContext): string[] {
  const held = dataset.length > 1 ? heldNames(library()) : []
  const names = rejoined(dataset, (text) => held.includes(text))
  return distinct(names.map((name) => (isBuiltIn(name) ? IGRA_DATASET : name)))
}

/** Each is one record: a dataset of several stations stands for those that are listed, or for all. */
export async function referencesOf(
  request: ProfileRequest,
  context: TaskContext,
): Promise<{ records: RecordReference[]; warnings: Warning[] }> {
  const { records, group, groupMean, show, dataset, minus } = request
  const members = group === undefined ? [] : stationsOfGroup(context.library(), group)
  const others = [...dataset, ...(minus === undefined ? [] : [minus])]
  const settled = records.map((reference) => settleName(reference, context, others))
  const named = distinctBy(
    [
      ...(await withEachSite(settled, request, context)),
      ...members.map(({ id }): RecordReference => ({ kind: 'station', name: id })),
    ],
    (reference) =>
      JSON.stringify(
        'file' in reference
          ? [context.pathOf(reference.file), reference.site]
          : [reference.kind, reference.name, reference.site],
      ),
  )
  if (named.length === 0) {
    throw group === undefined
      ? new UsageError(
          say`Name at least one station, dataset, series or file, or a group with ${option('group')}.`,
        )
      : new DataError(`The group "${group}" is empty. Add stations to it.`)
  }
  if (groupMean && named.length < 2) {
    throw new UsageError(
      say`${option('groupMean')} needs at least two stations. Name more, or leave it out.`,
    )
  }
  if (findTopic(show).level && !groupMean && named.length > 1) {
    throw new UsageError(
      say`A level’s series is of one station. Name one, or add ${option('groupMean')}.`,
    )
  }
  const warnings = [
    ...(group === undefined ? [] : warnOfGoneMembers(context.library(), group)),
    ...records.flatMap((reference, i) => namingWarnings(context.library, reference, settled[i])),
    ...records.flatMap((reference) => warnOfTwoMeanings(reference, context)),
  ]
  return { records: named, warnings }
}

/** A list of sites goes with every dataset on the command line, and each takes those that it has. */
async function withEachSite(
  references: RecordReference[],
  { method }: ProfileRequest,
  context: TaskContext,
): Promise<RecordReference[]> {
  const summaries: (DatasetSummary | undefined)[] = []
  for (const reference of references) {
    const query = { keepRepeats: takeRepeats(method) }
    const source =
      reference.kind === 'station' ? undefined : await sourceOf(reference, query, context)
    summaries.push(source?.dataset?.summary)
  }
  const datasets = summaries.filter((summary) => summary !== undefined)
  const isKnown = (text: string): boolean => datasets.some((summary) => siteNamed(summary, text))
  return references.flatMap((reference, i): RecordReference[] => {
    const [summary, { site: list }] = [summaries[i], reference]
    if (!summary) return [datasets.length > 0 ? { ...reference, site: undefined } : reference]
    const listed = list === undefined ? undefined : splitSites(list, isKnown)
    const unknown = listed?.find((text) => !isKnown(text))
    if (unknown !== undefined) requireSite(summary, unknown)
    if (summary.sites.length === 1) return [{ ...reference, site: undefined }]
    const sites = listed?.flatMap((text) => siteNamed(summary, text) ?? []) ?? summary.sites
    if (sites.length === 0) requireSite(summary, list)
    return sites.map(({ id }) => ({ ...reference, site: id }))
  })
}
