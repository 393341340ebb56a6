// A record with its gaps filled from other records, and what must be said of that.
import { atTimes } from '@core/compare/parts'
import { option, say } from '@core/message'
import { isExcluded } from '@core/series/excluded'
import { isMonthly, onMonths, spanOf } from '@core/series/monthly'
import type { Span } from '@core/series/selection'
import { observedSpan } from '@core/series/series'
import { extent } from '@core/statistics'
import { warningKind, type Warning } from '@core/warnings'
import { borrowMonths } from '@core/witnesses/borrow'
import { FEWEST_IN_COMMON } from '@core/witnesses/predict'
import type { Witnessed } from '@core/witnesses/witnessed'
import { count, formatNumber, listOf } from '@core/wording'
import { distinct } from '../collections'
import { neighboursIn } from '../selection-options'
import { distinctSources } from './combine'
import type { Treatment } from './history'
import { datasetLabel, type ClimateRecord, type RecordLevel } from './record'

export interface WitnessRecord {
  kind: Witnessed['witnesses'][number]['kind']
  /** As a sentence names it. */
  name: string
  record: ClimateRecord
  /** What is known against it as a witness. */
  doubts?: Warning[]
}

const borrowedMonths = warningKind({
  code: 'borrowed-months',
  severity: 'note',
  scope: 'record',
  brief: 'some months borrowed',
})
export const notBorrowed = warningKind({
  code: 'not-borrowed',
  severity: 'note',
  scope: 'record',
  brief: 'some gaps not filled from other records',
})

const MOST_NAMED = 4

export function describeFillSource(fillFrom: string): string {
  const near = neighboursIn(fillFrom)
  if (!near) return quoted(fillFrom)
  return near.dataset === undefined ? 'neighbours' : `neighbours in ${quoted(near.dataset)}`
}

const quoted = (dataset: string): string => `“${datasetLabel(dataset)}”`

/** What was asked for, and the dataset that the witnesses were then read from. */
export interface FillSource {
  fillFrom: string
  dataset: string
  /** Whether that is an adjusted one, so that a neighbour which it lacks served raw. */
  adjusted?: boolean
}

function treatmentOf({ fillFrom, dataset, adjusted }: FillSource): Treatment {
  const where = `${quoted(dataset)}${adjusted ? ' (raw where it lacks them)' : ''}`
  const [source, brief] = neighboursIn(fillFrom)
    ? [
        `other launch hours and nearby stations in ${where}, where there were any`,
        `neighbours in ${where}`,
      ]
    : [`the dataset ${where}`, where]
  return {
    sentence: `Gaps inside a record were first filled from ${source}, by kriging with covariances learnt from month-to-month changes, at the record’s own level around each gap. Borrowed months were not counted as observed, and no interval is narrower than that of the observed months alone.`,
    note: `Gaps filled from ${brief}.`,
    fillFrom,
  }
}

/** For a subtitle. Empty where no gap was filled. */
export function filledFrom(records: Pick<ClimateRecord, 'history'>[]): string {
  const source = records
    .flatMap(({ history }) => history)
    .find(({ fillFrom }) => fillFrom)?.fillFrom
  return source === undefined ? '' : `filled from ${describeFillSource(source)}`
}

/** What was done in the record's period, over all its levels. */
interface Tally {
  gaps: number
  errors: number[]
  shares: number[]
}

/** `whole` is `record` over all its months, from which the weights are learnt. */
export function filledRecord(
  record: ClimateRecord,
  whole: ClimateRecord,
  witnesses: WitnessRecord[],
  source: FillSource,
  excluded?: Span[],
): ClimateRecord {
  const tally: Tally = { gaps: 0, errors: [], shares: witnesses.map(() => 0) }
  const levels = record.levels.map((given): RecordLevel => {
    const own = onEveryMonth(given)
    const all = whole.levels.find(({ level }) => level === own.level)
    if (!all) return own
    const { series } = onEveryMonth(all)
    const witnessed = {
      series,
      witnesses: witnesses.map(({ kind, record: other }) => {
        const held = other.levels.find(({ level }) => level === own.level)?.series
        const monthly = held && isMonthly(held)
        return {
          kind,
          values: monthly
            ? atTimes(held.times, held.values, series.times)
            : series.values.map(() => NaN),
        }
      }),
    }
    return { ...own, witnessed, ...fillLevel(own, witnessed, tally, excluded) }
  })
  const served = witnesses.filter((_, i) => tally.shares[i] > 0).map((witness) => witness.record)
  const credits = distinct(served.flatMap(({ members }) => members[0].archive.credit ?? [])).filter(
    (credit) => credit !== record.members[0].archive.credit,
  )
  const treatment = treatmentOf(source)
  return {
    ...record,
    levels,
    sources: distinctSources([record, ...served]),
    history:
      served.length > 0
        ? [...record.history, { ...treatment, note: [treatment.note, ...credits].join(' ') }]
        : record.history,
    warnings: [
      ...record.warnings,
      ...witnesses.flatMap(({ record: other, doubts = [] }) =>
        served.includes(other) ? doubts : [],
      ),
      ...tellOfBorrowed(record, tally, witnesses),
      ...tellOfLeft(record, tally, witnesses, source.fillFrom),
    ],
  }
}

/** A table may leave its missing months out. */
function onEveryMonth(level: RecordLevel): RecordLevel {
  const span = spanOf(level.series)
  if (!span || span.to - span.from < level.series.times.length) return level
  return { ...level, series: onMonths(level.series, span), soundings: null }
}

function fillLevel(
  { series: own }: RecordLevel,
  { series, witnesses }: Witnessed,
  tally: Tally,
  excluded?: Span[],
): Pick<RecordLevel, 'filled'> {
  const borrowed = borrowMonths(
    series.values,
    witnesses.map(({ values }) => values),
  )
  const { start, end } = observedSpan(series.values)
  const before = tally.errors.length
  const values = own.values.map((value, at) => {
    const row = own.times[at] - series.times[0]
    if (!Number.isNaN(value) || row < start || row >= end) return value
    if (isExcluded(own.times[at], excluded)) return value
    tally.gaps++
    const shares = borrowed.shares.get(row)
    if (!shares) return value
    tally.errors.push(borrowed.errors[row])
    shares.forEach((share, i) => (tally.shares[i] += share))
    return borrowed.values[row]
  })
  return tally.errors.length > before ? { filled: { ...own, values } } : {}
}

function describeMonths(months: number, { levels }: ClimateRecord): string {
  const all = count(months, 'missing month')
  return levels.length > 1 ? `${all}, counted over ${levels.length} levels,` : all
}

function tellOfBorrowed(
  record: ClimateRecord,
  { errors, shares }: Tally,
  witnesses: WitnessRecord[],
): Warning[] {
  if (errors.length === 0) return []
  const served = witnesses
    .map(({ name }, i) => ({ name, share: shares[i] / errors.length }))
    .filter(({ share }) => share > 0)
    .sort((one, other) => other.share - one.share)
  const named = served
    .slice(0, MOST_NAMED)
    .map(({ name, share }) => (served.length > 1 ? `${name} (${Math.round(100 * share)}%)` : name))
  const others = served.length - named.length
  const from = listOf(others > 0 ? [...named, count(others, 'other')] : named)
  const range = distinct(extent(errors).map((error) => formatNumber(Number(error.toPrecision(2)))))
  const error = `${range.join(' to ')} ${record.quantity.changeUnit}`.trim()
  return [
    borrowedMonths(
      `Values for ${describeMonths(errors.length, record)} were borrowed from ${from}, with standard errors of ${error}.`,
    ),
  ]
}

function tellOfLeft(
  record: ClimateRecord,
  { gaps, errors }: Tally,
  witnesses: WitnessRecord[],
  fillFrom: string,
): Warning[] {
  if (gaps === 0) {
    const text = say`${option('fillFrom')} had nothing to fill: no month is missing inside the record in this period.`
    return [{ ...notBorrowed(text), scope: 'request' }]
  }
  if (errors.length === gaps) return []
  const months = describeMonths(gaps - errors.length, record)
  const who = neighboursIn(fillFrom)
    ? 'every other hour and neighbour'
    : describeFillSource(fillFrom)
  const cause =
    witnesses.length === 0
      ? 'there is no other launch hour or nearby station to borrow from'
      : `${who} was absent then, too weakly correlated, or had under ${FEWEST_IN_COMMON} months in common with the record`
  const text = `For ${months} no value was borrowed: ${cause}.`
  if (errors.length > 0) return [notBorrowed(text)]
  const remedy = neighboursIn(fillFrom)
    ? say`Import nearer stations, or give ${option('fillFrom')} a dataset such as a reanalysis.`
    : undefined
  return [
    {
      ...notBorrowed(text, remedy),
      severity: 'caution',
      brief: 'no gap filled from other records',
    },
  ]
}
