import { DataError } from '@core/errors'
import { joinMessages, say } from '@core/message'
import { variableInfo } from '@core/series/variables'
import { countPresent } from '@core/statistics'
import { fullText } from '@core/warnings'
import type { MethodChoice } from '@shared/api/fields'
import type { LoadedSeries, SeriesSource } from '@shared/api/series'
import { figureNotes, intervalLimits, isOfDailyAnomalies } from '@shared/records/history'
import { isSimulated, labelOf, valuesOf, type ClimateRecord } from '@shared/records/record'
import { flagWords, periodParameters, selectionParameters } from '@shared/reports/command'
import { NO_SINGLE_DAYS } from '@shared/reports/no-effect'
import { describeHours, describeSpan, describeTimes, theLevel } from '@shared/reports/wording'
import { soundingSelection } from '@shared/selection-options'
import type { TaskContext } from '../engine/task'
import { namingWarnings } from '../records/names'
import { requireRecord } from '../records/resolve'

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
}

/** One level of a record, with all that a report on it must say. */
export async function loadSeries(
  source: SeriesSource,
  context: TaskContext,
  { methods = [], examine = true }: Purpose = {},
): Promise<LoadedSeries> {
  const { reference, level, ...selection } = source
  const keepRepeats = takeRepeats(methods.map(({ name }) => name))
  const levels = level === undefined ? undefined : [level]
  const query = { ...selection, levels, keepRepeats, examine }
  const record = await requireRecord(reference, query, context)
  const { title, sources, members, origins } = record
  const [{ series, soundings, warnings: ofLevel }] = record.levels
  const warnings = [...namingWarnings(context.library, reference), ...record.warnings, ...ofLevel]

  // The warnings hold the cause, which a method that is given nothing could not tell.
  if (methods.length > 0 && countPresent(series.values) === 0 && record.warnings.length > 0) {
    const causes = joinMessages(record.warnings.map(fullText))
    throw new DataError(say`${title} has no values for this selection. ${causes}`)
  }
  const [{ argument, options, parameters }] = members
  const [sounded, daily] = [record.hours.length > 0, isOfDailyAnomalies(record)]
  if (source.dailyAnomalies && !sounded && !daily) warnings.push(NO_SINGLE_DAYS)
  const chosen = sounded
    ? chosenOf(record, source)
    : { ...periodParameters(source), dailyAnomalies: daily || undefined }
  return {
    ...{ series, soundings, title, sources, warnings },
    ...valuesOf(record),
    subject: { record: labelOf(record), level: record.levels[0].level },
    subtitle: subtitleOf(record),
    simulated: isSimulated(record),
    notes: figureNotes([record]),
    intervalLimits: intervalLimits([record]),
    commandWords: [argument, ...flagWords({ ...options, ...chosen })],
    parameters: { ...parameters, ...chosen, origin: origins.at(0) },
  }
}

/** With every default filled in, so that the command gives these months again. */
function chosenOf(
  { levels: [{ level }], period }: ClimateRecord,
  source: SeriesSource,
): LoadedSeries['parameters'] {
  return { level, ...selectionParameters({ ...soundingSelection(source), ...period }) }
}

function subtitleOf({ levels, variable, quantity, hours, period }: ClimateRecord): string {
  const [{ level, series }] = levels
  if (level === 'none') return describeTimes(series)
  const where = variable && variableInfo(variable).wholeSounding ? '' : ` at ${theLevel(level)}`
  return `${quantity.label}${where}, ${describeHours(hours)}, ${describeSpan(period)}`
}
