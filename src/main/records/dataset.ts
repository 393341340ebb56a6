// One site of a dataset as a record, whether the dataset is in the library or in a file.
import type { Site } from '@core/datasets/dataset'
import { DataError, UsageError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { joinMessages, option, say, setting } from '@core/message'
import { isMonthly, observedMonths, onMonths, spanOf, unionOf } from '@core/series/monthly'
import { restrictToPeriod } from '@core/series/restrict'
import type { Period, Span } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { countPresent } from '@core/statistics'
import { fullText, warningKind, type Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import { findSite, nameOfSite, rejoined, type DatasetSummary } from '@shared/datasets'
import {
  ALL_HOURS,
  DAILY_ANOMALIES,
  ruleOf,
  UNADJUSTED,
  type Treatment,
} from '@shared/records/history'
import {
  emptyRecord,
  type ClimateRecord,
  type Member,
  type RecordLevel,
} from '@shared/records/record'
import { labelOfValues } from '@shared/reports/datasets'
import { describePlaces, describeSpan, theLevel } from '@shared/reports/wording'
import { soundingOptions, soundingSelection } from '@shared/selection-options'
import type { OpenDataset } from '../library/datasets'
import { partialWmoRule, shortfallWarnings } from '../library/means-warnings'
import { seriesOfSite, type SiteSeries } from './dataset-means'
import type { RecordQuery } from './query'
import { asImported } from './table'

/** A dataset, and how the command line names it. */
export interface NamedDataset extends OpenDataset {
  argument: string
  /** Those that a file is read with. */
  options: JsonObject
}

const HOMOGENISED: Treatment = {
  sentence: 'The data had been adjusted for changes of instrument by their makers.',
  onIntervals: 'Intervals allow for weather, not for the error of the makers’ adjustments.',
}

const levelNotHeld = warningKind({
  code: 'level-not-held',
  severity: 'caution',
  scope: 'record',
  brief: 'levels that the dataset lacks',
})

export function listSites(sites: Site[]): string {
  return listSome(
    sites.map(({ id }) => id),
    8,
  )
}

/** A text as a user typed it: an ID, a WMO number or a name. */
export function siteNamed(
  { sites }: Pick<DatasetSummary, 'sites'>,
  text: string,
): Site | undefined {
  return findSite(sites, { id: text, name: text })
}

/** The items of a list of sites, of which `isKnown` tells any that has a comma in it. */
export function splitSites(text: string, isKnown: (item: string) => boolean): string[] {
  return rejoined(
    text.split(',').map((item) => item.trim()),
    isKnown,
  )
}

/** The one site that is meant, where a result is of one. */
export function requireSite(summary: DatasetSummary, text: string | undefined): Site {
  const { name, sites } = summary
  const site = text === undefined ? sites.length === 1 && sites[0] : siteNamed(summary, text)
  if (site) return site
  if (text !== undefined) {
    const has = sites[0].id === '' ? 'It names none.' : `It has ${listSites(sites)}.`
    throw new DataError(`${name} has no station ${JSON.stringify(text)}. ${has}`)
  }
  throw new UsageError(
    say`${name} has ${sites.length} stations or regions: ${listSites(sites)}. Choose one, as with ${setting({ station: sites[0].id })}.`,
  )
}

export function memberOf(
  { summary, argument, options }: Pick<NamedDataset, 'summary' | 'argument' | 'options'>,
  site: Site,
): Member {
  const { name: dataset, sites, simulated, credit, citations, sources, parameters } = summary
  const { latitude, longitude, elevation } = site
  const several = sites.length > 1
  const own = nameOfSite(site)
  const files = sources.map(({ name }) => name)
  return {
    id: site.id || dataset,
    name: several ? own : dataset,
    title: own === '' || own === dataset ? dataset : `${own} (${dataset})`,
    position: latitude === null ? null : { latitude, longitude, elevation },
    simulated,
    archive: {
      name: simulated ? `simulated data (${dataset})` : listSome(files, 3),
      citations,
      credit: credit && `Data: ${credit.replace(/\.?$/, '.')}`,
    },
    argument,
    options: { ...options, station: several ? site.id : undefined },
    parameters: { reading: { dataset, ...parameters } },
  }
}

export function siteRecord(dataset: NamedDataset, site: Site, query: RecordQuery): ClimateRecord {
  const {
    name: held,
    quantity,
    axis,
    sources,
    treatments,
    homogenised,
    ofLaunches,
  } = dataset.summary
  const member = memberOf(dataset, site)
  const { id, name, title } = member
  const { variable, label, unit, changeUnit, anomalies } = quantity
  const layered = dataset.summary.levels[0] !== 'none'
  const empty = emptyRecord({
    ...{ id, name, title, variable, sources },
    members: [member],
    dataset: held,
    takes: layered ? ['levels'] : [],
    quantity: { label, unit, changeUnit },
    change: anomalies ? labelOfValues(quantity) : null,
    hours: [],
    axis: ofLaunches ? 'month' : axis,
    history: [
      ...treatments.map((sentence) => ({ sentence })),
      homogenised ? HOMOGENISED : UNADJUSTED,
    ],
    warnings: dataset.summary.savedAt
      ? dataset.summary.warnings.map((warning) =>
          asImported(warning, sources.length > 1 ? 'its files' : sources[0].name),
        )
      : dataset.summary.warnings,
  })
  const asked = query.variable ?? soundingOptions.variable.default
  if (variable && asked && asked !== variable && asked !== soundingOptions.variable.default) {
    const other = variableInfo(asked).label.toLowerCase()
    return {
      ...empty,
      takes: [...empty.takes, 'variable'],
      lack: say`${held} holds ${label.toLowerCase()}, and no ${other}. Use ${setting({ variable })}. If its file has both, read that with ${option(dataset.summary.parameters.field === undefined ? 'quantity' : 'field')}.`,
    }
  }
  const parts = dataset.valuesAt(site)
  const present = parts.flatMap(({ levels }) => levels.map(({ level }) => level))
  // Only a choice of hour can fail before there is a label.
  let labelled: ClimateRecord = { ...empty, takes: [...empty.takes, 'hour'] }
  try {
    const found = seriesOfSite(parts, dataset.summary, query, title)
    labelled = { ...empty, ...labelOfSeries(empty, found, query) }
    return withLevels(labelled, found, query, present)
  } catch (error) {
    if (!(error instanceof DataError)) throw error
    return { ...labelled, lack: error.explanation }
  }
}

function labelOfSeries(
  { takes, history }: ClimateRecord,
  { hours, byHour, madeOf }: SiteSeries,
  query: RecordQuery,
): Partial<ClimateRecord> {
  const { minSoundings, dailyAnomalies } = soundingSelection(query)
  return {
    hours,
    takes: [
      ...takes,
      ...(byHour ? ['hour' as const] : []),
      ...(madeOf ? ['minSoundings' as const] : []),
    ],
    origins: madeOf ? ['single values'] : [],
    history: [
      ...(dailyAnomalies && madeOf === 'single values' ? [DAILY_ANOMALIES] : []),
      ...(madeOf ? [ruleOf(minSoundings, 'value')] : []),
      ...history,
      ...(hours[0] === 'all' ? [ALL_HOURS] : []),
    ],
  }
}

function withLevels(
  record: ClimateRecord,
  found: SiteSeries,
  query: RecordQuery,
  held: RecordLevel['level'][],
): ClimateRecord {
  const { title } = record
  const absent = found.levels.map(({ level }) => level).filter((level) => !held.includes(level))
  const has = say`It has ${describePlaces(held)}, and is not interpolated between them.`
  if (absent.length === found.levels.length) {
    // A file's valid range can take out a whole level.
    const causes = record.warnings.filter(
      ({ code, severity }) => code === 'outside-valid-range' && severity === 'serious',
    )
    throw new DataError(
      say`${title} has no values at ${absent.length > 1 ? describePlaces(absent) : theLevel(absent[0])}. ${joinMessages([has, ...causes.map(fullText)])}`,
    )
  }
  const hasAny = ({ series, soundings }: SiteSeries['levels'][number]): boolean =>
    countPresent(series.values) > 0 || Boolean(found.madeOf && soundings?.some(Boolean))
  const filled = found.levels.filter(hasAny)
  if (filled.length === 0) throw new DataError(`${title} has no values for this selection.`)
  const shown = query.levels ? found.levels : filled

  const months = isMonthly(filled[0].series) ? monthsOf(filled, query, title) : null
  const levels = shown.map(({ warningsIn, ...own }): RecordLevel => {
    if (!months) {
      const series = restrictToPeriod(own.series, query)
      return { ...own, series, warnings: warningsIn(spanOf(series)) }
    }
    const counts =
      own.soundings && onMonths({ ...own.series, values: Float64Array.from(own.soundings) }, months)
    const soundings = counts && Uint16Array.from(counts.values)
    return { ...own, series: onMonths(own.series, months), soundings, warnings: warningsIn(months) }
  })
  const { minSoundings } = soundingSelection(query)
  const warnings: (Warning | false)[] = [
    ...record.warnings,
    absent.length > 0 && levelNotHeld(`${title} has no values at ${describePlaces(absent)}.`, has),
    ...(found.madeOf ? shortfallWarnings({ minSoundings }, levels) : []),
    found.madeOf === 'tallies' &&
      minSoundings === 'wmo' &&
      partialWmoRule(
        'The dataset does not keep which days are missing, so only the first half of the WMO rule, fewer than 11 missing days, was applied.',
      ),
    ...(months ? found.warningsIn(months) : []),
  ]
  return {
    ...record,
    levels,
    period: months ?? spanOf(levels[0].series),
    warnings: warnings.filter((warning) => warning !== false),
  }
}

/** An open end is the first or last observed month, or else the first or last with any single value. */
function monthsOf(levels: SiteSeries['levels'], { from, to }: Period, title: string): Span {
  if (from !== undefined && to !== undefined && from > to) {
    throw new UsageError(say`${option('from')} is after ${option('to')}. Swap them.`)
  }
  const counted = levels.map(({ series, soundings }) => ({
    ...series,
    values: series.values.map((value, row) => (soundings?.[row] ? 0 : value)),
  }))
  const spans = [levels.map(({ series }) => series), counted].flatMap(
    (some) => unionOf(some.map(observedMonths)) ?? [],
  )
  const held = spans.find((span) => (from ?? span.to) <= span.to && (to ?? span.from) >= span.from)
  if (held) return { from: from ?? held.from, to: to ?? held.to }
  throw new DataError(
    `${title} has no values in the period asked for. They are of ${describeSpan(spans[0])}.`,
  )
}
