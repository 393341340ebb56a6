import { atTimes } from '@core/compare/parts'
import type { JsonObject } from '@core/json'
import { prepareSeries } from '@core/series/prepare'
import { formatHour } from '@core/series/selection'
import { countPresent } from '@core/statistics'
import { warningKind } from '@core/warnings'
import type { LevelsSource, LoadedLevels } from '@shared/api/series'
import { isOfDailyAnomalies } from '@shared/records/history'
import { labelOf, type ClimateRecord, type RecordLevel } from '@shared/records/record'
import { flagWords, periodParameters } from '@shared/reports/command'
import { NO_SINGLE_DAYS } from '@shared/reports/no-effect'
import { levelWarnings } from '@shared/reports/warnings'
import { soundingSelection } from '@shared/selection-options'
import type { TaskContext } from '../engine/task'
import { namingWarnings } from '../records/names'
import { requireRecord } from '../records/resolve'

const EMPTY = warningKind({
  code: 'empty-level',
  severity: 'note',
  scope: 'level',
  brief: 'no values',
})('There are no values in this selection.')

function withEmptiness(level: RecordLevel): RecordLevel {
  return countPresent(level.series.values) > 0 ? level : { ...level, warnings: [EMPTY] }
}

/** Times that a regular record leaves out are gaps too, and get rows as those of one series do. */
function onEveryStep(levels: RecordLevel[]): LoadedLevels['levels'] {
  const { axis, times: given } = levels[0].series
  const { times } = prepareSeries({ axis, times: given, values: new Float64Array(given.length) })
  return levels.map(({ level, series, soundings }) => ({
    level,
    series: { axis, times, values: atTimes(given, series.values, times) },
    soundings: soundings && Uint16Array.from(atTimes(given, Float64Array.from(soundings), times)),
  }))
}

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
    ...levelWarnings(levels.map(withEmptiness)),
  ]
  if (query.dailyAnomalies && hours.length === 0 && !isOfDailyAnomalies(record))
    warnings.push(NO_SINGLE_DAYS)
  const [{ argument, options, parameters }] = members
  const chosen = chosenOf(record, query)
  return {
    record: labelOf(record),
    levels: onEveryStep(levels),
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
