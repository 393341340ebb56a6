// A profile's many warnings, each said once with where it holds.
import { say, setting } from '@core/message'
import { formatMonth } from '@core/series/month'
import { warningKind, withReason, wordingOf, type Warning } from '@core/warnings'
import { distinct, groupBy } from '../../collections'
import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import { lacking } from '../../profile/trend-rows'
import { nounsOf } from '../../records/record'
import { located, MOST_NAMED, nameSome, sumUpByName } from '../warnings'
import { count, describePlace, describePlaces, describeSpan } from '../wording'
import { curveNamer } from './labels'

interface RowWarning {
  record: ProfiledRecord
  row: TrendRow
  warning: Warning
}

type Nouns = [string, string]

const periodTooLong = warningKind({
  code: 'period-too-long',
  severity: 'refusal',
  scope: 'period',
  brief: 'the period is longer than some records',
})

export function summariseWarnings({ records, named, warnings }: Profile): Warning[] {
  const nouns = nounsOf(named)
  const whole = records.flatMap((of) =>
    (of.lack ? [lacking(of.lack)] : of.warnings).map((warning) => ({ of, warning })),
  )
  const ofRows = records.flatMap((record) =>
    (record.lack ? [] : record.rows).flatMap((row) =>
      withReason(row).map((warning) => ({ record, row, warning })),
    ),
  )
  return [
    ...warnings,
    ...adviseOnPeriod(records, nouns),
    ...(records.length > 1 ? sumUpByName(whole, nouns) : whole.map(({ warning }) => warning)),
    ...groupBy(ofRows, ({ warning }) => warning.code).map(([, alike]) =>
      summarise(alike, records.length > 1, nouns),
    ),
  ]
}

/** The one period of a figure spans all its records, which may suit few of them. */
function adviseOnPeriod(records: ProfiledRecord[], nouns: Nouns): Warning[] {
  const spans = records.flatMap(({ observed }) => observed ?? [])
  const from = Math.max(...spans.map((span) => span.from))
  const to = Math.min(...spans.map((span) => span.to))
  const left = records.filter(
    ({ rows, period, observed }) =>
      period &&
      observed &&
      (observed.from > period.from || observed.to < period.to) &&
      rows.length > 0 &&
      rows.every(({ slope }) => slope === null),
  )
  if (spans.length < 2 || left.length === 0) return []
  const whose = nameSome(
    left.map(({ name }) => name),
    nouns,
  )
  const common = setting({ from: formatMonth(from), to: formatMonth(to) })
  return [
    periodTooLong(
      `The period is longer than the record of ${whose}, with no trend as a result.`,
      from < to
        ? say`All the records span ${describeSpan({ from, to })}: try ${common}.`
        : 'No period is common to all the records. Choose one that suits most.',
    ),
  ]
}

/** Warnings of one code, whose figures may differ, as the first of them with where they all hold. */
function summarise(alike: RowWarning[], several: boolean, nouns: Nouns): Warning {
  const [{ record, row, warning }] = alike
  const curveOf = curveNamer(record.rows)
  const names = distinct(alike.map((one) => one.record)).map(({ name }) => name)
  const curves = distinct(alike.map((one) => curveOf(one.row)))
  const everyCurve = curves.length === distinct(record.rows.map(curveOf)).length
  const concerned = alike.map((one) => one.row.place)
  const everyLevel =
    record.levels.length > 2 && record.levels.every((level) => concerned.includes(level))
  const listed = (parts: (string | false)[]): string => parts.filter(Boolean).join(', ')
  const places = listed([
    several && record.name,
    everyLevel ? 'All levels' : describePlaces(concerned),
  ])
  const few = distinct(concerned.map(describePlace)).length <= MOST_NAMED && !everyLevel
  const at = few && describePlaces(concerned) ? ` at ${describePlaces(concerned)}` : ''
  const which = everyCurve ? '' : curves.join('; ')
  const where =
    names.length > 1
      ? `${count(distinct(alike.map((one) => one.row)).length, 'row')} of ${nameSome(names, nouns)}${at}`
      : places && which
        ? `${places} (${which})`
        : places || which
  const briefly =
    names.length > 1
      ? nameSome(names, nouns) + at
      : listed([several && record.name, !everyLevel && describePlaces(concerned), which])
  const wordings = distinct(alike.map((one) => wordingOf(one.warning)))
  if (wordings.length === 1) return located(warning, where, briefly)
  const example = listed([names.length > 1 && record.name, describePlace(row.place), curveOf(row)])
  return located(
    warning,
    where ? `${where}; for example ${example}` : `For example ${example}`,
    briefly,
  )
}
