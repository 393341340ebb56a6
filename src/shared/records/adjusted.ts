// An adjusted record is the raw one, its station's steps, and the error of those steps.
import { adjustmentsOf, type StationAdjustment } from '@core/homogenise/adjustment'
import { option, say } from '@core/message'
import type { Decomposition } from '@core/methods/decompose'
import { formatMonth, type Month } from '@core/series/month'
import { monthAt } from '@core/series/monthly'
import { describeHour, type Span } from '@core/series/selection'
import { countPresent, extent } from '@core/statistics'
import { warningKind, type Warning } from '@core/warnings'
import { listSome } from '@core/wording'
import type { HomogeniseRequest } from '../homogenise/request'
import { describeSpan, listOf } from '../reports/wording'
import { adjustedTreatment } from './adjusted-history'
import { warnOfRange } from './adjusted-range'
import { AS_GIVEN, UNADJUSTED, type Treatment } from './history'
import { RAW } from './igra'
import { nounsOf, type ClimateRecord, type RecordLevel } from './record'

/** The homogenisation that an adjustment is from. */
export interface AboutAdjustment {
  /** Of the adjusted dataset. */
  name: string
  request: Pick<HomogeniseRequest, 'reference' | 'edits'>
  /** Of stations, by their IDs. */
  names: Record<string, string>
  /** Steps that all the stations of its patch show against the reference. */
  referenceBreaks?: Month[]
}

const NOT_ADJUSTED = warningKind({
  code: 'level-not-adjusted',
  severity: 'serious',
  scope: 'level',
  brief: 'a level not adjusted',
})(
  'This level was not searched for breaks, so its values are the raw ones, and no interval allows for changes of instrument in them.',
)
const noWitness = warningKind({
  code: 'no-witness',
  severity: 'serious',
  scope: 'record',
  brief: 'no witness to breaks',
})
const hoursAlone = warningKind({
  code: 'only-hours-witness',
  severity: 'serious',
  scope: 'record',
  brief: 'only the other hour as a witness',
})
const unwitnessedPeriod = warningKind({
  code: 'unwitnessed-period',
  severity: 'caution',
  scope: 'period',
  brief: 'years with no neighbour or reference',
})
const likelyRejected = warningKind({
  code: 'likely-break-rejected',
  severity: 'serious',
  scope: 'period',
  brief: 'a likely break rejected',
})
const referenceBroken = warningKind({
  code: 'reference-breaks',
  severity: 'caution',
  scope: 'record',
  brief: 'the reference has breaks of its own',
})
const referenceOverruled = warningKind({
  code: 'reference-set-aside',
  severity: 'caution',
  scope: 'record',
  brief: 'the reference disagrees with the neighbours',
})
const trustedReference = warningKind({
  code: 'reference-alone',
  severity: 'caution',
  scope: 'record',
  brief: 'a step in the reference would be taken for the station’s',
})
const hourNotSearched = warningKind({
  code: 'hour-not-searched',
  severity: 'caution',
  scope: 'record',
  brief: 'adjusted as other hours',
})

const NARROW_BAND = warningKind({
  code: 'band-without-adjustments',
  severity: 'caution',
  scope: 'row',
  brief: 'the curve’s error leaves out the adjustments’',
})(
  'The standard error of the trend curve, and any band drawn from it, leave out the error of the adjustments. A slope’s interval includes it.',
)

const LIKELY = 0.8
const MORE_WITNESSES = say`Import neighbouring stations, or homogenise with a ${option('reference')}.`

/**
 * `raw` is of one station and one launch hour, or all, at any levels and over any period. For
 * all hours, `combined` is the same record with each hour adjusted before they were combined.
 */
export function adjustedRecord(
  raw: ClimateRecord,
  adjustment: StationAdjustment,
  about: AboutAdjustment,
  combined?: ClimateRecord,
): ClimateRecord {
  const record = underName(raw, about.name)
  if (raw.lack) return record
  const [hour] = raw.hours
  const hours = typeof hour === 'number' ? [hour] : adjustment.hours
  const levels = raw.levels.map((level, at) => {
    const own = adjustedLevel(level, adjustment, hours, combined?.levels[at])
    return { ...own, warnings: [...own.warnings, ...warnOfRange(raw, level, own.series.values)] }
  })
  const adjusted = levels.some(({ errors }) => errors)
  const { station, breaks, witnesses, neighbours } = adjustment
  const treatment = adjustedTreatment({
    dataset: about.name,
    reference: about.request.reference,
    edits: about.request.edits.length,
    places: [
      {
        ...{ id: station, name: raw.name, adjusted, witnesses },
        breaks: breaks.map(({ month, status, movedFrom }) => ({ month, status, movedFrom })),
        neighbours: neighbours.map((near) => about.names[near.station] ?? near.station),
        sunlit: hasSunlitStep(adjustment),
      },
    ],
  })
  const shared = (about.referenceBreaks ?? []).filter(
    (month) => witnesses.includes('reference') && divides(month, raw.period),
  )
  const doubts = [warnOfWitnesses, warnOfSetAside, warnOfRejected, warnOfHours].flatMap((warn) =>
    adjusted ? warn(adjustment, raw) : [],
  )
  return {
    ...record,
    levels,
    history: [...record.history, treatment],
    warnings: [...raw.warnings, ...doubts, ...warnOfReferenceBreaks(shared, nounsOf(raw.members))],
  }
}

/** A raw record as one of the adjusted dataset `name`, before any step is added. */
export function underName(raw: ClimateRecord, name: string): ClimateRecord {
  return { ...raw, dataset: name, rawDataset: raw.dataset, history: withoutRawness(raw.history) }
}

/** Less all that says that nothing was done about changes of instrument. */
function withoutRawness(history: Treatment[]): Treatment[] {
  const untrue = [RAW, UNADJUSTED, AS_GIVEN]
  return history
    .filter(({ sentence }) => !untrue.some((other) => other.sentence === sentence))
    .map(({ onIntervals, ...rest }) =>
      untrue.some((other) => other.onIntervals === onIntervals) ? rest : { ...rest, onIntervals },
    )
}

/** Where a method's own error of its trend curve is shown. */
export function warnOfBand({ errors }: RecordLevel, fitted: Decomposition | null): Warning[] {
  return errors && fitted?.trendSe?.some(Number.isFinite) ? [NARROW_BAND] : []
}

function adjustedLevel(
  raw: RecordLevel,
  adjustment: StationAdjustment,
  hours: (number | null)[],
  combined?: RecordLevel,
): RecordLevel {
  const { level, series } = raw
  if (countPresent(series.values) === 0 && !adjustment.levels.includes(level)) return raw
  const months = series.times.map((time) => monthAt(series.axis, time))
  const [from, to] = months.length > 0 ? extent(months) : [0, 0]
  const steps = adjustmentsOf(adjustment, { level, hours, span: { from, to } })
  if (!steps) return { ...raw, warnings: [...raw.warnings, NOT_ADJUSTED] }
  const added = months.map((month, row) => {
    const exact = (combined?.series.values[row] ?? NaN) - series.values[row]
    return Number.isNaN(exact) ? steps[month - from] : exact
  })
  return {
    ...raw,
    series: { ...series, values: series.values.map((value, row) => value + added[row]) },
    adjustments: { ...series, values: added },
    errors: { kind: 'station', adjustment, level, hours },
  }
}

/** Whether a step from `month` on has months of the period on both sides. */
function divides(month: Month, period: Span | null): boolean {
  return period !== null && month > period.from && month <= period.to
}

function hasSunlitStep({ breaks }: StationAdjustment): boolean {
  return breaks.some(({ status, sunlit }) => status !== 'rejected' && sunlit?.sizes.some(Boolean))
}

export function warnOfSetAside({
  referenceSetAside: months,
}: Pick<StationAdjustment, 'referenceSetAside'>): Warning[] {
  if (!months) return []
  const where =
    months.length > 0
      ? `about a step at ${listSome(months.map(formatMonth), 6)}`
      : 'at many stations nearby'
  return [
    referenceOverruled(
      `The reference disagrees with the neighbours ${where}. It may share the station’s breaks or have its own, so only the neighbours were used.`,
    ),
  ]
}

export function warnOfWitnesses(
  { witnesses, unwitnessed }: Pick<StationAdjustment, 'witnesses' | 'unwitnessed'>,
  { period }: Pick<ClimateRecord, 'period'>,
): Warning[] {
  if (!witnesses.includes('neighbours') && !witnesses.includes('reference')) {
    return [
      witnesses.includes('hours')
        ? hoursAlone(
            'The only witness was the other launch hour. The part of a break that is common to day and night rests on the record itself, where it cannot be told from a change of climate.',
            MORE_WITNESSES,
          )
        : noWitness(
            'No neighbour, reference or other launch hour could witness to breaks. The record was adjusted only at dates from the history or the user, by sizes from its own values.',
            MORE_WITNESSES,
          ),
    ]
  }
  const inside = unwitnessed
    .map(({ from, to }) => ({
      from: Math.max(from, period?.from ?? from),
      to: Math.min(to, period?.to ?? to),
    }))
    .filter(({ from, to }) => from <= to)
  const alone = witnesses.includes('neighbours')
    ? []
    : [
        trustedReference(
          'With no neighbour, a step in the reference cannot be told from one at the station, and a break that it shares with the station cannot be seen.',
          'Import neighbouring stations, and homogenise again.',
        ),
      ]
  if (inside.length === 0) return alone
  return [
    ...alone,
    unwitnessedPeriod(
      `No neighbour or reference covers ${listSome(inside.map(describeSpan), 3)}, so breaks then are more easily missed.`,
      MORE_WITNESSES,
    ),
  ]
}

export function warnOfReferenceBreaks(months: Month[], nouns: [string, string]): Warning[] {
  if (months.length === 0) return []
  return [
    referenceBroken(
      `A step against the reference at ${listSome(months.map(formatMonth), 6)} was taken as the reference’s own, and not adjusted for. If the ${nouns[1]} did change then, their trends are biased.`,
    ),
  ]
}

export function warnOfRejected(
  { breaks }: Pick<StationAdjustment, 'breaks'>,
  { period }: Pick<ClimateRecord, 'period'>,
): Warning[] {
  const rejected = breaks
    .filter(({ status, probability }) => status === 'rejected' && probability >= LIKELY)
    .filter(({ month }) => divides(month, period))
    .map(
      ({ month, probability }) =>
        `${formatMonth(month)} (${probability > 0.99 ? 'over 99' : Math.floor(100 * probability)}%)`,
    )
  if (rejected.length === 0) return []
  return [
    likelyRejected(
      `The analyst rejected ${rejected.length > 1 ? 'breaks' : 'a break'} of high probability, at ${listOf(rejected)}. If an instrument changed then, the trends are biased.`,
    ),
  ]
}

function warnOfHours(adjustment: StationAdjustment, { hours: [hour] }: ClimateRecord): Warning[] {
  const searched = adjustment.hours.filter((own) => own !== null)
  const named = listOf(searched.map(describeHour))
  return typeof hour === 'number' && searched.length > 0 && !searched.includes(hour)
    ? [
        hourNotSearched(
          `Breaks were sought at ${named}, and launches at ${describeHour(hour)} were taken to have the same.`,
        ),
      ]
    : []
}
