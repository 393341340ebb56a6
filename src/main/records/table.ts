// A user's series, from the library or straight from a file.
import type { PlainReading } from '@core/datasets/dataset'
import { DataError } from '@core/errors'
import { option, say } from '@core/message'
import { isPublished, PUBLISHED, type PublishedName } from '@core/published/records'
import { removeDayExcesses } from '@core/series/daily-normals'
import { dailyTally } from '@core/series/daily-tally'
import { withoutMonths } from '@core/series/excluded'
import { spanOf } from '@core/series/monthly'
import { monthlyMeans } from '@core/series/monthly-means'
import { restrictToPeriod } from '@core/series/restrict'

import { monthlySeries, type Series } from '@core/series/series'
import type { Warning } from '@core/warnings'
import type { DatasetSummary } from '@shared/datasets'
import type { SourceFile } from '@shared/holdings'
import { allExcluded } from '@shared/records/excluded'
import { AS_GIVEN, DAILY_ANOMALIES, type Treatment } from '@shared/records/history'
import { emptyRecord, type ClimateRecord, type Member } from '@shared/records/record'
import { readingOfSeries } from '../library/imports'
import type { Library } from '../library/library'
import { readUserSeries } from '../library/user-series'
import type { RecordQuery } from './query'

interface Table extends Pick<Member, 'name' | 'simulated' | 'argument' | 'options' | 'parameters'> {
  series: Series
  label?: string
  unit?: string
  credit: string | null
  published?: PublishedName
  /** What was done to the values on their way in. */
  treatment?: Treatment
  source: SourceFile | null
  warnings: Warning[]
}

/** The file is read no more, so its options can only be changed by importing it again. */
export function asImported(warning: Warning, name: string): Warning {
  return {
    ...warning,
    text: say`On importing ${name}: ${warning.text}`,
    remedy: warning.remedy && say`${warning.remedy} That takes importing it again.`,
  }
}

const FROM_TENTHS: Treatment = {
  ...AS_GIVEN,
  sentence: 'The published values, which are tenths, were divided by ten.',
}

export function seriesRecord(library: Library, name: string, query: RecordQuery): ClimateRecord {
  const saved = readUserSeries(library, name)
  const { parameters, warnings, published, downloaded } = readingOfSeries(
    library,
    name,
    saved.source,
  )
  const imported = (warning: Warning): Warning => asImported(warning, saved.source?.name ?? name)
  const reading = { argument: name, options: {}, parameters: { series: name, ...parameters } }
  const known = isPublished(published) ? PUBLISHED[published] : undefined
  const divided = downloaded && known?.reader.kind === 'index' && known.reader.inTenths
  const about = known && {
    published,
    label: known.label,
    treatment: divided ? FROM_TENTHS : undefined,
  }
  return tableRecord({ ...saved, ...reading, ...about, warnings: warnings.map(imported) }, query)
}

export function fileRecord(table: Omit<Table, 'credit'>, query: RecordQuery): ClimateRecord {
  return tableRecord({ ...table, credit: null }, query)
}

/** The one column of a wide table that is meant where no level is named. */
export function plainRecord(
  { name, simulated, credit, sources }: DatasetSummary,
  plain: PlainReading,
  query: RecordQuery,
): ClimateRecord {
  const parameters = { series: name, ...plain.parameters }
  const another = say`For another, give ${option('level')} or ${option('station')}.`
  const warnings = plain.warnings.map((warning) =>
    warning.code === 'chosen-value-column' ? { ...warning, remedy: another } : warning,
  )
  const about = { name, simulated, credit, source: sources[0], argument: name, options: {} }
  return tableRecord({ ...plain, ...about, parameters, warnings }, query)
}

/** Null where the series has no single days. */
function meansOfDailyAnomalies(series: Series): Series | null {
  const daily = dailyTally(series)
  if (!daily) return null
  removeDayExcesses(daily.tally, daily.first, 1)
  return monthlySeries(daily.first, monthlyMeans(daily.tally, daily.first, 1, 1))
}

function tableRecord(table: Table, query: RecordQuery): ClimateRecord {
  const kept = withoutMonths(table.series, query.exclude)
  const isEmpty = kept.times.length === 0
  const means = query.dailyAnomalies && !isEmpty ? meansOfDailyAnomalies(kept) : null
  const whole = means ?? kept
  const { name, simulated, argument, options, parameters, source, warnings } = table
  const published = table.published && PUBLISHED[table.published]
  const credit = table.credit ?? published?.credit ?? null
  const { label = 'Value', unit = '' } = table
  const names = { id: name, name, title: name }
  const archive = {
    name: simulated
      ? 'simulated data'
      : source && (source.importedAt || published)
        ? source.name
        : 'a table',
    citations: published?.citations ?? [],
    credit: credit && `Data: ${credit.replace(/\.?$/, '.')}`,
  }
  const empty = emptyRecord({
    ...names,
    members: [{ ...names, position: null, simulated, archive, argument, options, parameters }],
    dataset: name,
    variable: null,
    quantity: { label, unit, changeUnit: unit === '°C' ? 'K' : unit },
    hours: [],
    axis: whole.axis,
    sources: source ? [source] : [],
    history: [means ? { ...AS_GIVEN, ...DAILY_ANOMALIES } : (table.treatment ?? AS_GIVEN)],
    warnings,
  })
  if (isEmpty) return { ...empty, lack: allExcluded(name) }
  try {
    const series = restrictToPeriod(whole, query)
    const levels = [{ level: 'none' as const, series, soundings: null, widening: 1, warnings: [] }]
    return { ...empty, period: spanOf(series), levels }
  } catch (error) {
    if (error instanceof DataError) return { ...empty, lack: error.explanation }
    throw error
  }
}
