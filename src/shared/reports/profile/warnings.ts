// A profile's many warnings, each said once with where it holds.
import { withReason, wordingOf, type Warning } from '@core/warnings'
import { distinct, groupBy } from '../../collections'
import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import { lacking } from '../../profile/trend-rows'
import { nounsOf } from '../../records/record'
import { located, MOST_NAMED, nameSome, sumUpByName } from '../warnings'
import { count, describePlace, describePlaces } from '../wording'
import { curveNamer } from './labels'
import { adviseOnPeriod } from './shared-period'

interface RowWarning {
  record: ProfiledRecord
  row: TrendRow
  warning: Warning
}

type Nouns = [string, string]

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
