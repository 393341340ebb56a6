import {
  DEFAULT_COMPLETENESS,
  describeHour,
  describeLevel,
  formatHour,
  type Level,
} from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { warningKind, type Warning } from '@core/warnings'
import type { GapsRequest, StationGaps, SurveyedStation } from '../../api/gaps'
import { figureNotes } from '../../records/history'
import { asArchived } from '../../records/igra'
import { flagWords, selectionParameters } from '../command'
import type { Exhibit, Report } from '../report'
import { levelWarnings } from '../warnings'
import { count, describePeriod, describeStation } from '../wording'
import { countedThing, countsExhibit, yearsExhibit } from './counts'
import { historyExhibit } from './events'
import { hoursExhibit } from './hours'
import { reachExhibits } from './reach'
import { ABOUT_THE_TESTS, surveyExhibits } from './survey-exhibits'
import { summaryTable } from './survey-tables'

const thinMonthsLeftOut = warningKind({
  code: 'thin-months-left-out',
  severity: 'note',
  scope: 'record',
  brief: 'months with few soundings are not held',
})

/** `chosen` is only framed on screen. */
export function stationGapsReport(
  result: StationGaps,
  request: GapsRequest,
  chosen?: Level,
): Report {
  const { station, launches, events } = result
  const { levels } = request
  const selection = selectionParameters({ ...request, dailyAnomalies: false })
  const levelFlags = levels?.length === 1 ? { level: levels[0] } : { levels }
  const history = [
    ...(launches.length > 0 ? [hoursExhibit(result, request)] : []),
    historyExhibit(events),
  ]
  const about = {
    title: describeStation(station),
    command: ['gaps', station.id, ...flagWords({ ...levelFlags, ...selection })],
    parameters: { station: station.id, ...selection },
    diagnostics: {},
    simulated: station.simulated,
    notes: figureNotes(asArchived([station])),
  }
  if ('lack' in result) {
    // The first exhibit's command has no --show, and without one this selection is an error.
    const summary = {
      name: 'summary',
      title: 'No values',
      table: () => ({ columns: [], rows: [] }),
    }
    const exhibits = [summary, ...history]
    return { ...about, subtitle: '', exhibits, sources: result.sources, warnings: [] }
  }
  const { record } = result
  const surveyed = record.levels.map(({ level }) => level)
  return {
    ...about,
    ...ABOUT_THE_TESTS,
    subtitle: describeSelection(result, request),
    parameters: { ...about.parameters, levels: surveyed, origin: record.origins[0] },
    sources: record.sources,
    warnings: [
      ...record.warnings,
      ...levelWarnings(record.levels),
      ...meansWarning(result, request),
    ],
    exhibits: [...recordExhibits(result, request, chosen), ...history],
  }
}

/** The same result as if only `level` had been asked for, where the station has it. */
export function narrowToLevel(result: SurveyedStation, level: Level): SurveyedStation | undefined {
  const surveys = result.surveys.filter((survey) => survey.level === level)
  const levels = result.record.levels.filter((own) => own.level === level)
  return levels.length > 0
    ? { ...result, surveys, record: { ...result.record, levels } }
    : undefined
}

function recordExhibits(result: SurveyedStation, request: GapsRequest, chosen?: Level): Exhibit[] {
  const { surveys } = result
  const named = surveys.length === 1 && !variableInfo(request.variable).wholeSounding
  const where = named ? `, ${describeLevel(surveys[0].level)}` : ''
  const counts = countsExhibit(result, request, chosen)
  return [
    {
      ...counts,
      name: 'summary',
      title: 'Gaps by level',
      table: () => summaryTable(surveys, formatHour(request.hour)),
    },
    ...surveyExhibits(surveys, where),
    counts,
    yearsExhibit(result, request, where),
    ...reachExhibits(result, request, chosen),
  ]
}

function describeSelection({ surveys }: SurveyedStation, request: GapsRequest): string {
  const { variable, hour, minSoundings } = request
  const ends = surveys.flatMap(({ series: { times } }) => [times[0], times[times.length - 1]])
  const period = describePeriod(Math.min(...ends), Math.max(...ends))
  const rule = minSoundings === 'wmo' ? 'the WMO rule' : count(minSoundings, countedThing(request))
  return `${variableInfo(variable).label}, ${describeHour(hour)}, ${period} · a month needs ${rule}`
}

function meansWarning({ record }: SurveyedStation, { minSoundings }: GapsRequest): Warning[] {
  const isFew = (soundings: number): boolean => soundings > 0 && soundings < DEFAULT_COMPLETENESS
  if (record.origins[0] !== 'monthly means' || minSoundings === 'wmo' || !isFew(minSoundings))
    return []
  if (record.levels.some(({ soundings }) => soundings.some(isFew))) return []
  return [
    thinMonthsLeftOut(
      `These monthly means leave out months with fewer than ${DEFAULT_COMPLETENESS} soundings, so those are missing whatever the rule.`,
      'Import the soundings to see them.',
    ),
  ]
}
