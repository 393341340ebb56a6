import type { JsonObject } from '@core/json'
import { formatHour } from '@core/series/selection'
import type { LevelsSource, LoadedLevels } from '@shared/api/series'
import { isOfDailyAnomalies } from '@shared/records/history'
import { labelOf, type ClimateRecord } from '@shared/records/record'
import { flagWords, periodParameters } from '@shared/reports/command'
import { NO_SINGLE_DAYS } from '@shared/reports/no-effect'
import { levelWarnings } from '@shared/reports/warnings'
import { soundingSelection } from '@shared/selection-options'
import type { TaskContext } from '../engine/task'
import { namingWarnings } from '../records/names'
import { requireRecord } from '../records/resolve'

/** A record at several levels, with all that a report on it must say. */
export async function loadLevels(
  source: LevelsSource,
  context: TaskContext,
): Promise<LoadedLevels> {
  const { reference, ...query } = source
  const record = await requireRecord(reference, { ...query, examine: true }, context)
  const { levels, hours, members, origins } = record
  const warnings = [
    ...namingWarnings(context.library, reference),
    ...record.warnings,
    ...levelWarnings(levels),
  ]
  if (query.dailyAnomalies && hours.length === 0 && !isOfDailyAnomalies(record))
    warnings.push(NO_SINGLE_DAYS)
  const [{ argument, options, parameters }] = members
  const chosen = chosenOf(record, query)
  return {
    record: labelOf(record),
    levels: levels.map(({ level, series, soundings }) => ({ level, series, soundings })),
    warnings,
    commandWords: [argument, ...flagWords({ ...options, ...chosen })],
    parameters: { ...parameters, ...chosen, origin: origins.at(0) },
  }
}

/** With every default filled in, so that the command gives these months again. */
function chosenOf(record: ClimateRecord, query: Omit<LevelsSource, 'reference'>): JsonObject {
  const { levels = 'all', variable, hour, minSoundings, dailyAnomalies, from, to, ...rest } = query
  const dailyMeans = { dailyAnomalies: isOfDailyAnomalies(record) || undefined }
  if (record.hours.length === 0)
    return { levels, ...rest, ...periodParameters({ from, to }), ...dailyMeans }
  const sounded = soundingSelection({ variable, hour, minSoundings, dailyAnomalies })
  return {
    ...{ levels, ...rest, ...sounded },
    hour: formatHour(sounded.hour),
    ...periodParameters(record.period ?? {}),
    dailyAnomalies: dailyAnomalies || undefined,
  }
}
