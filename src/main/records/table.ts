// A user's series, from the library or straight from a file.
import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import { DataError } from '@core/errors'
import { readTable } from '@core/formats/table/read-table'
import type { JsonObject } from '@core/json'
import { say } from '@core/message'
import { removeDayExcesses } from '@core/series/daily-normals'
import { dailyTally } from '@core/series/daily-tally'
import { spanOf } from '@core/series/monthly'
import { monthlyMeans } from '@core/series/monthly-means'
import { restrictToPeriod } from '@core/series/restrict'

import { monthlySeries, type Series } from '@core/series/series'
import type { Warning } from '@core/warnings'
import type { SourceFile } from '@shared/holdings'
import { DAILY_ANOMALIES, type Treatment } from '@shared/records/history'
import { emptyRecord, type ClimateRecord, type Member } from '@shared/records/record'
import { readingOfSeries } from '../library/imports'
import type { Library } from '../library/library'
import { readUserSeries } from '../library/user-series'
import type { RecordQuery } from './query'
import { readTableFile } from './table-file'

interface Table extends Pick<Member, 'name' | 'simulated' | 'argument' | 'options' | 'parameters'> {
  series: Series
  label?: string
  unit?: string
  credit: string | null
  source: SourceFile | null
  warnings: Warning[]
}

/** Whether its makers adjusted it is unknown, so nothing is claimed of that. */
const AS_GIVEN: Treatment = {
  sentence: 'The values were used as given.',
  onIntervals: 'Intervals allow for the series’ own noise, not for changes of instrument.',
}

export function seriesRecord(library: Library, name: string, query: RecordQuery): ClimateRecord {
  const saved = readUserSeries(library, name)
  const { parameters, warnings } = readingOfSeries(library, name, saved.source)
  const imported = (warning: Warning): Warning => ({
    ...warning,
    text: say`On importing ${saved.source?.name ?? name}: ${warning.text}`,
    // The table is read no more, so its options can only be changed by importing it again.
    remedy: warning.remedy && say`${warning.remedy} That takes importing it again.`,
  })
  const reading = { argument: name, options: {}, parameters: { series: name, ...parameters } }
  return tableRecord({ ...saved, ...reading, warnings: warnings.map(imported) }, query)
}

export async function fileRecord(
  path: string,
  { options, title }: { options: JsonObject; title?: string },
  query: RecordQuery,
): Promise<ClimateRecord> {
  const name = basename(path)
  const bytes = await readTableFile(path)
  const reading = await readTable(bytes, name, options, { repeatsAllowed: query.keepRepeats })
  const source = { name, sha256: createHash('sha256').update(bytes).digest('hex') }
  return tableRecord(
    { ...reading, name: title ?? name, argument: path, options, credit: null, source },
    query,
  )
}

/** Null where the series has no single days. */
function meansOfDailyAnomalies(series: Series): Series | null {
  const daily = dailyTally(series)
  if (!daily) return null
  removeDayExcesses(daily.tally, daily.first, 1)
  return monthlySeries(daily.first, monthlyMeans(daily.tally, daily.first, 1, 1))
}

function tableRecord(table: Table, query: RecordQuery): ClimateRecord {
  const means = query.dailyAnomalies ? meansOfDailyAnomalies(table.series) : null
  const whole = means ?? table.series
  const { name, simulated, argument, options, parameters, credit, source, warnings } = table
  const { label = 'Value', unit = '' } = table
  const names = { id: name, name, title: name }
  const archive = {
    name: simulated ? 'simulated data' : source?.importedAt ? source.name : 'a table',
    citations: [],
    credit: credit && `Data: ${credit}`,
  }
  const empty = emptyRecord({
    ...names,
    members: [{ ...names, position: null, simulated, archive, argument, options, parameters }],
    variable: null,
    quantity: { label, unit, changeUnit: unit === '°C' ? 'K' : unit },
    hours: [],
    axis: whole.axis,
    sources: source ? [source] : [],
    history: [means ? { ...AS_GIVEN, ...DAILY_ANOMALIES } : AS_GIVEN],
    warnings,
  })
  try {
    const series = restrictToPeriod(whole, query)
    const levels = [{ level: 'none' as const, series, soundings: null, widening: 1, warnings: [] }]
    return { ...empty, period: spanOf(series), levels }
  } catch (error) {
    if (error instanceof DataError) return { ...empty, lack: error.explanation }
    throw error
  }
}
