// The one record that a command or a view is of, with what must be said of how it was asked for.
import { DataError, UsageError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { option, say, setting } from '@core/message'
import type { Level } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import type { Warning } from '@core/warnings'
import type { RecordReference, RecordSelection } from '@shared/api/fields'
import { IGRA_DATASET } from '@shared/datasets'
import { isOfDailyAnomalies } from '@shared/records/history'
import type { ClimateRecord } from '@shared/records/record'
import { flagWords, recordParameters } from '@shared/reports/command'
import { NO_OTHER_DATASET, NO_SINGLE_DAYS, notTaken } from '@shared/reports/no-effect'
import { soundingOptions, soundingSelection } from '@shared/selection-options'
import type { TaskContext } from '../engine/task'
import { asArgument, namingWarnings, warnOfTwoMeanings } from '../records/names'
import type { RecordQuery } from '../records/query'
import { faultOfLevels } from '../records/read-file'
import { requireRecord } from '../records/resolve'
import { settleName } from '../records/sources'

export interface Selection extends Partial<RecordSelection> {
  reference: RecordReference
  levels?: Level[]
  fillFrom?: string
}

interface Selected {
  /** Settled. */
  reference: RecordReference
  record: ClimateRecord
  /** About the request, and against no number. */
  notices: Warning[]
}

export async function readSelection(
  { reference: given, ...selection }: Selection,
  purpose: RecordQuery,
  context: TaskContext,
): Promise<Selected> {
  const { dataset, minus, sameMonths, dailyAnomalies } = selection
  const reference = settleName(given, context, [dataset ?? [], minus ?? []].flat())
  const ofSoundings = reference.kind === 'station' && (dataset ?? IGRA_DATASET) === IGRA_DATASET
  const levels =
    selection.levels ?? (ofSoundings && purpose.oneSeries ? [onlyLevelOf(selection)] : undefined)
  const oneSeries = purpose.oneSeries && (dataset ?? minus) === undefined
  const record = await requireRecord(
    reference,
    { ...selection, ...purpose, levels, oneSeries },
    context,
  )
  if (levels && record.levels[0].level === 'none') {
    const fault = faultOfLevels(record.warnings)
    if (fault) throw new DataError(fault.text)
    throw new UsageError(
      say`${option(purpose.oneSeries === undefined ? 'levels' : 'level')} does not apply to ${record.title}, which was read as one series. Leave it out, or if a column gives its one level, name that with ${option('levelColumn')} when the file is read.`,
    )
  }
  const idle = (['variable', 'hour', 'minSoundings'] as const).filter((key) => {
    const [value, own] = [
      selection[key],
      { variable: record.variable, hour: record.hours[0], minSoundings: null }[key],
    ]
    if (value === undefined || value === own || record.takes.includes(key)) return false
    // The window sends a station's whole selection, whatever the dataset.
    return given.kind !== 'station' || value !== soundingOptions[key].default
  })
  if (
    idle.length > 0 &&
    record.members.every(({ parameters }) => !parameters.reading) &&
    dataset === undefined
  ) {
    throw new UsageError(
      say`${option(idle[0])} does not apply to ${record.title}, which is one series. Leave it out.`,
    )
  }
  const notices = [
    ...namingWarnings(context.library, given, reference),
    ...warnOfTwoMeanings(given, context),
    ...idle.map((key) => notTaken(key, [record])),
    ...(dailyAnomalies && !record.takes.includes('variable') && !isOfDailyAnomalies(record)
      ? [NO_SINGLE_DAYS]
      : []),
    ...(sameMonths && (dataset === undefined || minus !== undefined) ? [NO_OTHER_DATASET] : []),
  ]
  return { reference, record, notices }
}

function onlyLevelOf(selection: Partial<RecordSelection>): Level {
  if (variableInfo(soundingSelection(selection).variable).wholeSounding) return 'surface'
  throw new UsageError(
    say`A station’s series needs a level. Add one, such as ${setting({ level: 500 })}.`,
  )
}

/** With every default filled in, so that the command gives these months again. */
export function recordedAs(
  { reference, record }: Selected,
  selection: Omit<Selection, 'reference'>,
  levels: JsonObject,
  context: TaskContext,
): { commandWords: string[]; parameters: JsonObject } {
  const { argument, options, parameters } = asArgument(record.members[0], reference, context)
  const period = record.takes.includes('variable') ? record.period : {}
  const chosen = {
    ...levels,
    ...recordParameters(record, { ...selection, ...period }),
    fillFrom: selection.fillFrom,
  }
  return {
    commandWords: [argument, ...flagWords({ ...options, ...chosen })],
    parameters: { ...parameters, ...chosen, origin: record.origins.at(0) },
  }
}
