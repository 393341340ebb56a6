// The real temperatures in the library, as material for studies. Simulated ones never count.
import { describeLevel, type Level } from '@core/series/selection'
import type { Series } from '@core/series/series'
import type { ClimateRecord } from '@shared/records/record'
import { describeHours } from '@shared/reports/wording'
import type { TaskContext } from '../../engine/task'
import { listDatasets } from '../../library/datasets'
import { listStations } from '../../library/stations'
import { listUserSeries } from '../../library/user-series'
import { resolveRecord } from '../../records/resolve'
import type { Candidate } from './input-files'

/** Nearly every sounding reaches it, and it is above nearly every station. */
const PATTERN_LEVEL = 500

function stationRecords(context: TaskContext, levels?: Level[]): Promise<ClimateRecord>[] {
  return listStations(context.library())
    .filter(({ held, simulated }) => held && !simulated)
    .flatMap(({ id: name }) =>
      [0, 12].map((hour) => resolveRecord({ kind: 'station', name }, { hour, levels }, context)),
    )
}

const nameOf = ({ id, hours }: ClimateRecord, level: Level = 'none'): string =>
  [id, describeHours(hours), describeLevel(level)].filter(Boolean).join(', ')

export async function librarySeries(context: TaskContext): Promise<Candidate<Series>[]> {
  const ofUser = listUserSeries(context.library())
    .filter(({ axis, unit, simulated }) => axis === 'month' && /^(°C|K)$/.test(unit) && !simulated)
    .map(({ name }) => resolveRecord({ kind: 'series', name }, {}, context))
  const ofDatasets = listDatasets(context.library())
    .filter(
      ({ quantity, simulated }) =>
        quantity.variable === 'temperature' && !quantity.anomalies && !simulated,
    )
    .flatMap(({ name, sites }) =>
      sites.map(({ id }) => ({ name, site: sites.length > 1 ? id : undefined })),
    )
    .map((named) => resolveRecord({ kind: 'series', ...named }, {}, context))
  return (await Promise.all([...stationRecords(context), ...ofUser, ...ofDatasets])).flatMap(
    (record) =>
      record.levels.map(({ level, series }) => ({
        name: nameOf(record, level),
        content: series,
        sources: record.sources,
        warnings: [],
      })),
  )
}

export async function libraryCounts(context: TaskContext): Promise<Candidate<ArrayLike<number>>[]> {
  return (await Promise.all(stationRecords(context, [PATTERN_LEVEL]))).flatMap((record) =>
    record.levels.map(({ soundings }) => ({
      name: nameOf(record),
      content: soundings ?? [],
      sources: record.sources,
      warnings: [],
    })),
  )
}
