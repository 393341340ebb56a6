// Records made from other records. Their levels are monthly, or all yearly.
import { atTimes } from '@core/compare/parts'
import { DataError } from '@core/errors'
import { errorsOfDifference, errorsOfJoined } from '@core/homogenise/errors'
import { joinMessages, say } from '@core/message'
import {
  inJanuaries,
  isMonthly,
  isYearly,
  januaries,
  onMonths,
  spanOf,
  unionOf,
} from '@core/series/monthly'
import { fromGroundUp, type Layer, type Level, type Place, type Span } from '@core/series/selection'
import { monthlySeries, type Series } from '@core/series/series'
import { countPresent } from '@core/statistics'
import { differenceOf } from '@core/trends/anomalies'
import { groupMean } from '@core/trends/group-mean'
import { layerMean, pressuresOf } from '@core/trends/layers'
import { warnOfDilutedOutliers } from '@core/trends/outlier-warning'
import { warningKind, type Warning } from '@core/warnings'
import { borrowedValues, filledSeries } from '@core/witnesses/filled-fits'
import { distinct, distinctBy } from '../collections'
import type { SourceFile } from '../holdings'
import { levelWarnings, located, MOST_NAMED, sumUpByName } from '../reports/warnings'
import { count, describeHours, listOf } from '../reports/wording'
import { historyOf } from './history'
import {
  datasetLabel,
  distinctMembers,
  distinctPlaces,
  nounsOf,
  type ClimateRecord,
  type Member,
  type RecordLevel,
} from './record'
import { asInherited, isNear, isStepWarning } from './steps'

export function distinctSources(records: { sources: SourceFile[] }[]): SourceFile[] {
  const sources = records.flatMap((record) => record.sources)
  return distinctBy(sources, ({ name, sha256 }) => sha256 + name)
}

/** A level over `period`, all missing where the record does not have it. */
function levelOver({ levels }: ClimateRecord, level: Level, period: Span): RecordLevel {
  const held = levels.find((own) => own.level === level)
  const series = onMonths(inJanuaries(held?.series ?? monthlySeries(0, [])), period)
  return { level, widening: 1, warnings: [], ...held, series, soundings: null }
}

/** The months of its series in which a level, or any that it is made of, has a borrowed value. */
export function monthsBorrowed(level: RecordLevel<Place>): number[] {
  const { series, borrowedByParts } = level
  const ofParts = new Set(borrowedByParts)
  const [own, filled] = [borrowedValues(level), filledSeries(level).values]
  return Array.from(series.times).filter(
    (month, row) => !Number.isNaN(ofParts.has(month) ? filled[row] : own[row]),
  )
}

/** What `combine` makes of the levels with their borrowed months, where any has some. */
function filledOf(
  levels: RecordLevel[],
  combine: (levels: RecordLevel[]) => { series: Series },
): Pick<RecordLevel, 'filled' | 'borrowedByParts'> {
  if (!levels.some(({ filled }) => filled)) return {}
  return {
    filled: combine(levels.map((level) => ({ ...level, series: filledSeries(level) }))).series,
    borrowedByParts: distinct(levels.flatMap(monthsBorrowed)),
  }
}

/** The label that `parts` share, with `combine` of their series at each level that any has. */
function combined(
  parts: ClimateRecord[],
  sentence: string,
  combine: (levels: RecordLevel[]) => Omit<RecordLevel, 'level' | 'soundings'>,
): ClimateRecord {
  const yearly = parts.every(({ levels }) => isYearly(levels[0].series))
  const uneven = !yearly && parts.find(({ levels }) => !isMonthly(levels[0].series))
  if (uneven) {
    const which =
      uneven.dataset === uneven.name
        ? uneven.title
        : `${uneven.title} in ${datasetLabel(uneven.dataset)}`
    throw new DataError(
      `${which} is not monthly, so it cannot be combined with others. Overlay them instead.`,
    )
  }
  const period = unionOf(parts.map((part) => part.period)) as Span
  const held = fromGroundUp(parts.flatMap(({ levels }) => levels.map(({ level }) => level)))
  return {
    ...parts[0],
    members: distinctMembers(parts),
    takes: distinct(parts.flatMap(({ takes }) => takes)),
    period,
    origins: distinct(parts.flatMap(({ origins }) => origins)),
    sources: distinctSources(parts),
    history: [...historyOf(parts), { sentence }],
    levels: held.map((level) => {
      const levels = parts.map((part) => levelOver(part, level, period))
      const { series, ...rest } = combine(levels)
      return {
        ...rest,
        ...filledOf(levels, combine),
        level,
        soundings: null,
        series: yearly ? januaries(series) : series,
      }
    }),
    launches: null,
  }
}

/** One launch hour of a station less another. */
export function differenceRecord(first: ClimateRecord, second: ClimateRecord): ClimateRecord {
  const hours = [...first.hours, ...second.hours]
  const lacking = [first, second].find(({ lack }) => lack)
  if (lacking) return { ...lacking, hours }
  const names = hours.map((hour) => `At ${describeHours([hour])} alone`)
  const sentence = 'The second hour was subtracted from the first in the months that had both.'
  return { ...lessOther([first, second], names, sentence), hours }
}

/** The first of two records less the second. `names` say whose each level's warning is. */
export function lessOther(
  [first, second]: ClimateRecord[],
  names: string[],
  sentence: string,
): ClimateRecord {
  const record = combined([first, second], sentence, ([one, other]) => ({
    series: differenceOf(one.series, other.series),
    widening: 1,
    adjustments: differenceOfAdjustments(one, other),
    errors: errorsOfDifference([one, other]),
    // What biases the second biases the difference the other way, so each says whose it is.
    warnings: [one, other].flatMap(({ warnings }, i) =>
      warnings.map((warning) => located(warning, names[i], '')),
    ),
  }))
  // A step that both show may cancel, so the difference's own search must judge that one.
  const lone = (one: ClimateRecord, other: ClimateRecord): Warning[] => {
    const shared = one.steps.every((step) => other.steps.some((twin) => isNear(step, twin)))
    return one.warnings.filter((warning) => !(shared && isStepWarning(warning)))
  }
  const warnings = [...lone(first, second), ...lone(second, first)].map(asInherited)
  return { ...record, change: 'Difference', steps: [], warnings }
}

function differenceOfAdjustments(one: RecordLevel, other: RecordLevel): Series | undefined {
  if (!one.adjustments && !other.adjustments) return undefined
  const { times } = one.series
  const [first, second] = [one, other].map(({ adjustments }) => ({
    ...one.series,
    values: adjustments
      ? atTimes(adjustments.times, adjustments.values, times)
      : new Float64Array(times.length),
  }))
  return differenceOf(first, second)
}

export function meanName(members: Member[]): Pick<ClimateRecord, 'id' | 'name' | 'title'> {
  const name = `Mean of ${count(distinctPlaces(members).length, ...nounsOf(members))}`
  return { id: 'mean', name, title: name }
}

/** The mean anomaly of those of `candidates` that have values. It carries their steps and warnings. */
export function meanRecord(candidates: ClimateRecord[]): ClimateRecord {
  const nouns = nounsOf(candidates.flatMap(({ members }) => members))
  const parts = candidates.filter(({ levels }) =>
    levels.some(({ series }) => countPresent(series.values) > 0),
  )
  if (parts.length === 0) {
    const [{ lack, warnings }] = candidates
    const cause = lack ?? warnings.at(0)?.text ?? ''
    const none = say`None of the ${count(candidates.length, ...nouns)} has data for this selection. ${cause}`
    return { ...candidates[0], ...meanName([]), levels: [], steps: [], warnings: [], lack: none }
  }

  const ofEach = (warningsOf: (part: number) => Warning[]): Warning[] =>
    sumUpByName(
      parts.flatMap((of, part) => warningsOf(part).map((warning) => ({ of, warning }))),
      nouns,
    )
  const record = combined(
    parts,
    `The anomalies of the ${nouns[1]} were averaged, each shifted to agree with the group over its own months, and intervals were widened for the error of those shifts.`,
    (levels) => {
      const joined = groupMean(levels.map(({ series }) => series))
      const inherited = ofEach((part) =>
        countPresent(levels[part].series.values) > 0
          ? [...levels[part].warnings, ...warnOfDilutedOutliers(levels[part].series, levels.length)]
          : [],
      )
      const errors = errorsOfJoined(levels)
      return { ...joined, errors, warnings: [...joined.warnings, ...inherited] }
    },
  )
  const absent = candidates.filter((candidate) => !parts.includes(candidate))
  return {
    ...record,
    ...meanName(record.members),
    dataset: distinct(parts.map(({ dataset }) => dataset)).join(),
    change: 'Mean anomaly',
    events: [],
    steps: parts.flatMap(({ steps }) => steps),
    warnings: [
      ...ofEach((part) => parts[part].warnings.map(asInherited)),
      ...warnOfAbsent(absent, candidates.length, nouns),
      ...warnOfMixedHours(parts),
    ],
  }
}

const mixedHours = warningKind({
  code: 'mixed-hours',
  severity: 'caution',
  scope: 'record',
  brief: 'a mean of different launch hours',
})

/** A dataset's station may have only one hour, whichever is asked for. */
function warnOfMixedHours(parts: ClimateRecord[]): Warning[] {
  const hours = distinct(parts.map((part) => describeHours(part.hours))).filter(Boolean)
  return hours.length > 1 ? [mixedHours(`The mean is of records at ${listOf(hours)}.`)] : []
}

function warnOfAbsent(absent: ClimateRecord[], asked: number, nouns: [string, string]): Warning[] {
  if (absent.length === 0) return []
  const share = `${absent.length} of the ${count(asked, ...nouns)}`
  const few = absent.length <= MOST_NAMED
  const names = few ? `: ${listOf(absent.map(({ title }) => title))}` : ''
  const causes = joinMessages(absent.slice(0, few ? undefined : 1).map(({ lack }) => lack))
  return [
    {
      code: 'left-out',
      severity: 'caution',
      scope: 'record',
      brief: `${share} left out for lack of data`,
      text: `Left out of the mean for lack of data ${absent.length > 1 ? 'are' : 'is'} ${share} asked for${names}.`,
      remedy: few || !causes ? causes : say`For example, ${causes}`,
    },
  ]
}

/** The mean anomaly of each layer, in place of the record's levels. */
export function layerRecord(
  record: ClimateRecord,
  layers: Layer[],
  chosen?: Level[],
): ClimateRecord<Layer> {
  const yearly = isYearly(record.levels[0].series)
  if (!yearly && !record.lack && !isMonthly(record.levels[0].series)) {
    throw new DataError(
      `${record.title} is neither monthly nor yearly, as the levels of a layer must be.`,
    )
  }
  const span = yearly && unionOf(record.levels.map(({ series }) => spanOf(series)))
  const monthly = span
    ? record.levels.map(({ level }) => levelOver(record, level, span))
    : record.levels
  const levels = layers.map((level) => {
    const { series, widening, errors, warnings } = layerMean(monthly, level, chosen)
    const inside = record.levels.filter((own) =>
      pressuresOf(level).some((used) => used === own.level),
    )
    return {
      level,
      series: yearly ? januaries(series) : series,
      soundings: null,
      errors,
      ...filledOf(inside, (own) => layerMean(own, level, chosen)),
      widening: widening * Math.max(1, ...inside.map((own) => own.widening)),
      warnings: [
        ...warnings,
        ...inside.flatMap((own) => own.warnings),
        ...levelWarnings(
          inside.map((own) => ({
            ...own,
            warnings: warnOfDilutedOutliers(own.series, inside.length),
          })),
        ),
      ],
    }
  })
  return { ...record, change: 'Mean anomaly', levels }
}
