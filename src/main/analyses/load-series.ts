import { DataError, UsageError } from '@core/errors'
import { joinMessages, say, setting } from '@core/message'
import { variableInfo } from '@core/series/variables'
import { countPresent } from '@core/statistics'
import { fullText } from '@core/warnings'
import type { MethodChoice } from '@shared/api/fields'
import type { LoadedSeries, SeriesSource } from '@shared/api/series'
import { filledFrom } from '@shared/records/filled'
import { figureNotes, intervalLimits } from '@shared/records/history'
import {
  isSimulated,
  labelOf,
  valuesOf,
  type ClimateRecord,
  type RecordLevel,
} from '@shared/records/record'
import {
  describeHours,
  describePlaces,
  describeSpan,
  describeTimes,
  nameOfDataset,
  theLevel,
} from '@shared/reports/wording'
import type { TaskContext } from '../engine/task'
import { readSelection, recordedAs } from './read-selection'

/** The methods made for any times, to which a repeated one is no sign of a faulty table. */
const TAKE_REPEATS = ['asdhr', 'eckner']

export function takeRepeats(methods: string[]): boolean {
  return methods.length > 0 && methods.every((name) => TAKE_REPEATS.includes(name))
}

interface Purpose {
  /** Those that the series is for. */
  methods?: MethodChoice[]
  /** Off where no warning will be shown, or none of a trend, since the search for steps is slow. */
  examine?: boolean
  keepWitnesses?: boolean
}

/** One level of a record, with all that a report on it must say. */
export async function loadSeries(
  source: SeriesSource,
  context: TaskContext,
  purpose?: Purpose,
): Promise<LoadedSeries> {
  return (await loadForTrends(source, context, purpose)).loaded
}

/** As `loadSeries`, with the level itself, whose errors a slope needs and the window does not. */
export async function loadForTrends(
  source: SeriesSource,
  context: TaskContext,
  { methods = [], examine = true, keepWitnesses }: Purpose = {},
): Promise<{ loaded: LoadedSeries; level: RecordLevel }> {
  const { level, ...selection } = source
  const keepRepeats = takeRepeats(methods.map(({ name }) => name))
  const selected = await readSelection(
    { ...selection, levels: level === undefined ? undefined : [level] },
    { keepRepeats, examine, keepWitnesses, oneSeries: level === undefined },
    context,
  )
  const { record, notices } = selected
  if (record.levels.length > 1) {
    const levels = record.levels.map((own) => own.level)
    throw new UsageError(
      say`${record.title} has ${describePlaces(levels)}. Choose a level, as with ${setting({ level: levels.includes(500) ? 500 : levels[0] })}.`,
    )
  }
  const { title, sources } = record
  const [{ series, soundings, adjustments, filled, warnings: ofLevel }] = record.levels
  const warnings = [...notices, ...record.warnings, ...ofLevel]

  // The warnings hold the cause, which a method that is given nothing could not tell.
  if (methods.length > 0 && countPresent(series.values) === 0 && record.warnings.length > 0) {
    const causes = joinMessages(record.warnings.map(fullText))
    throw new DataError(say`${title} has no values for this selection. ${causes}`)
  }
  const [{ level: at }] = record.levels
  const loaded = {
    ...{ series, soundings, adjustments, filled, title, sources, warnings },
    fillFrom: source.fillFrom,
    ...valuesOf(record),
    subject: { record: labelOf(record), level: at },
    subtitle: subtitleOf(record, source),
    simulated: isSimulated(record),
    notes: figureNotes([record]),
    intervalLimits: intervalLimits([record]),
    ...recordedAs(selected, source, { level: at === 'none' ? undefined : at }, context),
  }
  return { loaded, level: record.levels[0] }
}

function subtitleOf(record: ClimateRecord, source: SeriesSource): string {
  const { levels, variable, quantity, hours, period } = record
  const [{ level, series }] = levels
  const flat = level === 'none' || (variable && variableInfo(variable).wholeSounding)
  const what = flat ? quantity.label : `${quantity.label} at ${theLevel(level)}`
  const parts = [
    (level !== 'none' || variable) && what,
    nameOfDataset(record, source),
    describeHours(hours),
    filledFrom([record]),
    level !== 'none' && series.axis === 'month' ? describeSpan(period) : describeTimes(series),
  ]
  return parts.filter(Boolean).join(', ')
}
