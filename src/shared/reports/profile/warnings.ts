// A profile's many warnings, each said once with where it holds.
import { withReason, wordingOf, type Warning } from '@core/warnings'
import { distinct, groupBy } from '../../collections'
import type { Profile, ProfiledRecord, TrendRow } from '../../profile/results'
import { lacking } from '../../profile/trend-rows'
import { nounsOf } from '../../records/record'
import { located, MOST_NAMED, nameSome, sumUpByName } from '../warnings'
import { count, describePlace, describePlaces } from '../wording'
import { curveNamer } from './labels'
import { TERM_WORDS } from './model-words'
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
    ...groupBy(ofRows, kindOf).map(([, alike]) => summarise(alike, records.length > 1, nouns)),
  ]
}

/** A model may give one code for each of several terms, and none is an example of another. */
function kindOf({ row, warning }: RowWarning): string {
  const same = row.model ? row.warnings.filter(({ code }) => code === warning.code) : []
  return `${warning.code} ${Math.max(0, same.indexOf(warning))}`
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
  // A hinge's three rows repeat their fit's warnings, but for those of one slope alone.
  const fitOf = (one: RowWarning): string =>
    JSON.stringify([
      one.record.id,
      one.row.place,
      one.row.season,
      one.row.dataset,
      one.row.hours,
      one.row.period,
    ])
  const extent = row.model
    ? count(distinct(alike.map(fitOf)).length, 'fit')
    : count(distinct(alike.map((one) => one.row)).length, 'row')
  const repeats = alike.filter(
    (one) => fitOf(one) === fitOf(alike[0]) && wordingOf(one.warning) === wordingOf(warning),
  )
  const term = row.term !== 'trend' && repeats.length < 3 && TERM_WORDS[row.term]
  const where =
    names.length > 1
      ? `${extent} of ${nameSome(names, nouns)}${at}`
      : places && which
        ? `${places} (${which})`
        : places || which
  const briefly =
    names.length > 1
      ? nameSome(names, nouns) + at
      : listed([several && record.name, !everyLevel && describePlaces(concerned), which])
  const wordings = distinct(alike.map((one) => wordingOf(one.warning)))
  if (wordings.length === 1) return located(warning, listed([where, term]), briefly)
  const example = listed([
    names.length > 1 && record.name,
    describePlace(row.place),
    curveOf(row),
    term,
  ])
  return located(
    warning,
    where ? `${where}; for example ${example}` : `For example ${example}`,
    briefly,
  )
}
