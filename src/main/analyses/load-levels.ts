import { atTimes } from '@core/compare/parts'
import { prepareSeries } from '@core/series/prepare'
import { countPresent } from '@core/statistics'
import { warningKind } from '@core/warnings'
import type { LevelsSource, LoadedLevels } from '@shared/api/series'
import { labelOf, type RecordLevel } from '@shared/records/record'
import { levelWarnings } from '@shared/reports/warnings'
import { nameOfDataset } from '@shared/reports/wording'
import type { TaskContext } from '../engine/task'
import { readSelection, recordedAs } from './read-selection'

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
  return levels.map(({ level, series, soundings, adjustments, filled }) => ({
    level,
    adjustments,
    filled,
    series: { axis, times, values: atTimes(given, series.values, times) },
    soundings: soundings && Uint16Array.from(atTimes(given, Float64Array.from(soundings), times)),
  }))
}

/** A record at several levels, with all that a report on it must say. */
export async function loadLevels(
  source: LevelsSource,
  context: TaskContext,
): Promise<LoadedLevels> {
  const selected = await readSelection(source, { examine: true }, context)
  const { record, notices } = selected
  const { levels } = record
  return {
    record: labelOf(record),
    fillFrom: source.fillFrom,
    levels: onEveryStep(levels),
    dataset: nameOfDataset(record, source),
    warnings: [...notices, ...record.warnings, ...levelWarnings(levels.map(withEmptiness))],
    ...recordedAs(selected, source, { levels: source.levels ?? 'all' }, context),
  }
}
