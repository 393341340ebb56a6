// One place in two datasets: their difference, and one sampled as the other is.
import { spellUnit } from '@core/datasets/units'
import { DataError, UsageError } from '@core/errors'
import { option, say, setting } from '@core/message'
import { isMonthly, onMonths } from '@core/series/monthly'
import type { Level } from '@core/series/selection'
import { countPresent } from '@core/statistics'
import { kindsOf, type Warning } from '@core/warnings'
import { distinct } from '../collections'
import { located } from '../reports/warnings'
import { describeHours, describePlaces } from '../reports/wording'
import { lessOther } from './combine'
import { toldOf } from './history'
import { datasetLabel, type ClimateRecord, type RecordLabel } from './record'

const ofRecord = kindsOf('record')
const unchecked = ofRecord('quantity-unchecked', 'caution', 'the quantities may differ')
const otherHours = ofRecord('hours-differ', 'caution', 'the datasets’ hours differ')
const unknownHour = ofRecord('hour-unknown', 'note', 'a dataset has no stated hour')
const otherLevels = ofRecord('levels-differ', 'note', 'the datasets’ levels differ')
const anomaliesOnly = ofRecord('anomalies-and-values', 'note', 'only one dataset is of anomalies')
const otherMonths = ofRecord('months-differ', 'caution', 'the datasets’ months differ')
const ownReference = ofRecord(
  'compared-with-reference',
  'caution',
  'compared with its own reference',
)

export const isOfOtherLevels = ({ code }: Warning): boolean => code === 'levels-differ'

const nameOf = ({ dataset }: RecordLabel): string => datasetLabel(dataset)

const rawOf = ({ dataset, rawDataset }: RecordLabel): string => rawDataset ?? dataset

const levelsOf = ({ levels }: ClimateRecord): Level[] =>
  levels.filter(({ series }) => countPresent(series.values) > 0).map(({ level }) => level)

/** Throws where two datasets are of different quantities, and warns where that cannot be ruled out. */
export function checkQuantities(one: RecordLabel, other: RecordLabel): Warning[] {
  const describe = ({ quantity: { label, unit } }: RecordLabel): string =>
    `${label.toLowerCase()} in ${unit || 'an unknown unit'}`
  const both = `${nameOf(one)} has ${describe(one)}, and ${nameOf(other)} has ${describe(other)}`
  // A series keeps its unit as it was written.
  const units = [one, other].map(({ quantity }) =>
    spellUnit(quantity.changeUnit).replace('°C', 'K'),
  )
  const [own, theirs] = [one.variable, other.variable]
  if ((own && theirs && own !== theirs) || (units.every(Boolean) && units[0] !== units[1])) {
    const fixed = [one, other].find(({ takes }) => !takes.includes('variable'))?.variable
    const free = [one, other].some(({ takes }) => takes.includes('variable'))
    const remedy = free && fixed ? say`Use ${setting({ variable: fixed })}.` : 'Analyse them apart.'
    throw new DataError(say`${both}, so they cannot be compared. ${remedy}`)
  }
  const sameLabel = one.quantity.label.toLowerCase() === other.quantity.label.toLowerCase()
  return (own && theirs) || (sameLabel && (units.every(Boolean) || rawOf(one) === rawOf(other)))
    ? []
    : [unchecked(`${both}. They were taken to be the same quantity in the same unit.`)]
}

/** What a reader must know before comparing the two. */
export function warnOfMismatch(one: ClimateRecord, other: ClimateRecord): Warning[] {
  const warnings: Warning[] = []
  const [own, theirs] = [one, other].map(({ hours }) => describeHours(hours))
  if (own !== theirs && (own || theirs)) {
    const of = (record: ClimateRecord): string =>
      `${nameOf(record)} is of ${describeHours(record.hours) || 'no stated hour'}`
    const text = `${of(one)}, and ${of(other)}.`
    warnings.push(own && theirs ? otherHours(text) : unknownHour(text))
  }
  const lone = (record: ClimateRecord, beside: ClimateRecord): string[] => {
    const only = levelsOf(record).filter((level) => !levelsOf(beside).includes(level))
    return only.length > 0
      ? [`Only ${nameOf(record)} has ${describePlaces(only).replace('surface', 'the surface')}.`]
      : []
  }
  const apart = [...lone(one, other), ...lone(other, one)]
  if (apart.length > 0) warnings.push(otherLevels(apart.join(' ')))
  return [...warnings, ...warnOfReference(one, other), ...warnOfReference(other, one)]
}

function warnOfReference(record: RecordLabel, beside: RecordLabel): Warning[] {
  const served = record.history.some(
    ({ adjusted }) =>
      adjusted?.reference === beside.dataset &&
      adjusted.places.some(({ witnesses }) => witnesses.includes('reference')),
  )
  const text = `${nameOf(beside)} was the reference against which ${nameOf(record)} was homogenised, so their agreement is no independent check.`
  return served ? [ownReference(text)] : []
}

/** A record with each thing that is said of it marked as its dataset's, to stand beside another's. */
export function asOneOfSeveral(record: ClimateRecord): ClimateRecord {
  const name = nameOf(record)
  return {
    ...record,
    history: record.history.map((treatment) => toldOf(name, treatment)),
    warnings: record.warnings.map((warning) => located(warning, name)),
  }
}

/** Month by month, at the levels that both have. */
export function minusRecord(one: ClimateRecord, other: ClimateRecord): ClimateRecord {
  if (one.dataset === other.dataset) {
    throw new UsageError(
      say`${one.title} is itself from ${nameOf(one)}, so the difference would be zero. Name another dataset with ${option('minus')}.`,
    )
  }
  const doubts = checkQuantities(one, other)
  const label = {
    dataset: `${one.dataset} minus ${other.dataset}`,
    rawDataset: `${rawOf(one)} minus ${rawOf(other)}`,
    takes: distinct([...one.takes, ...other.takes]),
    hours: one.hours.length > 0 ? one.hours : other.hours,
    change: 'Difference',
  }
  const lacking = (lack: ClimateRecord['lack']): ClimateRecord => ({
    ...one,
    ...label,
    levels: [],
    lack,
  })
  if (one.lack ?? other.lack) return lacking(one.lack ?? other.lack)
  if (!levelsOf(one).some((level) => levelsOf(other).includes(level))) {
    const held = (record: ClimateRecord): string =>
      `${nameOf(record)} has ${describePlaces(levelsOf(record)) || 'none'}`
    return lacking(
      `${one.title} has no level with values in both datasets: ${held(one)}, and ${held(other)}.`,
    )
  }
  const sentence = `${nameOf(other)} was subtracted from ${nameOf(one)} at the times and levels that both have.`
  const record = lessOther([one, other].map(asOneOfSeveral), [one, other].map(nameOf), sentence)
  const levels = record.levels.filter(({ level }) =>
    [one, other].every((part) => part.levels.some((own) => own.level === level)),
  )
  if (levels.every(({ series }) => countPresent(series.values) === 0)) {
    return lacking(`${nameOf(one)} and ${nameOf(other)} have no time in common at ${one.title}.`)
  }
  const anomalous = [one, other].filter(({ change }) => change !== null)
  const mixed =
    anomalous.length === 1
      ? [
          anomaliesOnly(
            `Only ${nameOf(anomalous[0])} is of anomalies, so the difference holds the other’s normals. Its trend does not depend on them.`,
          ),
        ]
      : []
  const warnings = [...record.warnings, ...doubts, ...warnOfMismatch(one, other), ...mixed]
  return { ...record, ...label, levels, warnings }
}

/** `record` without the months, at each level, that `own` lacks. */
export function inMonthsOf(record: ClimateRecord, own: ClimateRecord): ClimateRecord {
  const takes = distinct([...record.takes, ...own.takes])
  // The hour tells its curve from that of another hour's months.
  const borrowed = record.hours.length === 0 && own.hours.length > 0
  const whose = `The values of ${nameOf(record)} are of no stated hour: ${describeHours(own.hours)} is that of the months that were kept.`
  const labelled = borrowed
    ? { ...record, takes, hours: own.hours, warnings: [...record.warnings, unknownHour(whose)] }
    : { ...record, takes }
  const { period } = record
  if (record.lack ?? own.lack) return { ...labelled, levels: [], lack: record.lack ?? own.lack }
  const coarse = [record, own].find(({ levels }) => !isMonthly(levels[0].series))
  if (coarse || !period) {
    throw new DataError(
      say`${nameOf(coarse ?? record)} is not monthly, so its months cannot be matched. Leave out ${option('sameMonths')}.`,
    )
  }
  const levels = record.levels.flatMap((held) => {
    const model = own.levels.find(({ level }) => level === held.level)
    if (!model) return []
    const observed = onMonths(model.series, period).values
    const values = held.series.values.map((value, row) =>
      Number.isNaN(observed[row]) ? NaN : value,
    )
    return { ...held, series: { ...held.series, values }, soundings: null }
  })
  if (levels.length === 0) {
    return {
      ...labelled,
      levels,
      lack: `${nameOf(record)} and ${nameOf(own)} have no level in common.`,
    }
  }
  const treatment = {
    sentence: `At each level, only the months that ${nameOf(own)} has were used.`,
    note: `Sampled in the months of ${nameOf(own)}.`,
  }
  return {
    ...labelled,
    levels,
    history: [...record.history, treatment],
    sources: [...record.sources, ...own.sources],
  }
}

/** Of the other's months. Fewer gaps than this do not move a trend by much. */
const NOTABLE_SHARE = 0.05

/** Where `other` has months that `own` lacks, and so is not compared fairly. Both are over one period. */
export function warnOfOtherMonths(own: ClimateRecord, other: ClimateRecord): Warning[] {
  const shares = other.levels.flatMap(({ level, series }) => {
    const model = own.levels.find((held) => held.level === level)?.series
    if (!model || !isMonthly(model) || !isMonthly(series) || countPresent(model.values) === 0)
      return []
    const both = countPresent(series.values.map((value, row) => value + (model.values[row] ?? NaN)))
    return 1 - both / Math.max(1, countPresent(series.values))
  })
  const worst = Math.max(0, ...shares.filter((share) => share < 1))
  if (worst < NOTABLE_SHARE) return []
  return [
    otherMonths(
      `${nameOf(own)} lacks up to ${Math.round(100 * worst)}% of the months that ${nameOf(other)} has at a level, so their trends are not of the same months.`,
      say`For a fair comparison, use ${setting({ sameMonths: true })}.`,
    ),
  ]
}
