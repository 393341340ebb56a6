import type { JsonObject } from '@core/json'
import { joinMessages } from '@core/message'
import { findMethod } from '@core/methods/table'
import { formatMonth } from '@core/series/month'
import { describeHour, describeLevel, type Period } from '@core/series/selection'
import { variableInfo } from '@core/series/variables'
import { warningKind, type Warning } from '@core/warnings'
import type { LevelSelection, StationTrends, StationTrendsRequest } from '../api/stations'
import { DAILY_ANOMALIES, figureNotes, intervalLimits } from '../records/history'
import { asArchived, RAW } from '../records/igra'
import type { Colouring, Filters, Viewport } from '../stations/options'
import { describeNear } from '../stations/naming'
import type { SurveyedStation } from '../stations/survey'
import { flagWords, periodParameters, selectionParameters } from './command'
import { offerPeriod } from './period-offer'
import type { Figure, Report } from './report'
import { stationsTable } from './stations'
import { sumUpByName } from './warnings'
import { count } from './wording'

export interface Survey {
  /** Those that match the text and pass the filters. */
  stations: SurveyedStation[]
  text: string
  /** None matches the text, and the stations are those with the nearest names. */
  near?: boolean
  filters: Filters
  selection: LevelSelection
  colour: Colouring
  /** Where the colour is the trend. */
  trends?: StationTrends & Pick<StationTrendsRequest, 'method' | 'trend'>
}

const TITLES = { length: 'Record length', completeness: 'Completeness', trend: 'Trend' }

export function stationMapReport(survey: Survey, viewport: Viewport, figure?: Figure): Report {
  const { stations, text, filters, selection, colour, trends } = survey
  const settings: JsonObject = {
    ...filters,
    level: selection.level,
    ...selectionParameters(selection),
    colour,
    ...viewport,
    zoom: viewport.zoom === 1 ? undefined : viewport.zoom,
    ...(trends && { method: trends.method.name, ...trends.method.options, ...trends.trend }),
  }
  const archived = asArchived(
    stations,
    trends ? [RAW, ...(selection.dailyAnomalies ? [DAILY_ANOMALIES] : [])] : [],
  )
  const simulated = stations.filter((station) => station.simulated).length
  return {
    title: 'Stations',
    subtitle: describeSurvey(survey),
    // Text that begins with a dash would be taken for a flag.
    command: ['stations', ...(text ? [text.replace(/^-/, ' -')] : []), ...flagWords(settings)],
    parameters: { text, ...settings },
    diagnostics: trends
      ? {
          trendPeriod: periodParameters(trends.period ?? {}),
          stationsTested: testedIn(trends),
          falseDiscoveryRate: trends.falseDiscoveryRate,
        }
      : {},
    warnings: [
      ...(survey.near ? [nearNames(describeNear(text))] : []),
      ...(trends ? warningsOf(stations, trends) : []),
    ],
    sources: trends?.sources ?? [],
    simulated: simulated > 0 && simulated === stations.length,
    notes: [
      ...(simulated > 0 && simulated < stations.length
        ? ['Stations in squares are simulated.']
        : []),

      ...figureNotes(archived),
      ...intervalLimits(archived),
      'Coastlines: Natural Earth.',
    ],
    citations: trends && findMethod(trends.method.name).citations,
    exhibits: [
      {
        name: 'map',
        title: TITLES[colour],
        caption: captionOf(survey),
        table: () => stationsTable(stations, trends),
        figure,
      },
    ],
  }
}

function describeEnds({ from, to }: Period): string {
  if (from === undefined) return to === undefined ? 'whole records' : `to ${formatMonth(to)}`
  return to === undefined
    ? `from ${formatMonth(from)}`
    : `${formatMonth(from)} to ${formatMonth(to)}`
}

export function describeSurvey({ stations, filters, selection, colour, trends }: Survey): string {
  const { variable, level, hour } = selection
  const { label, wholeSounding } = variableInfo(variable)
  const held = stations.filter((station) => station.held).length.toLocaleString('en-GB')
  const what = [
    label,
    !wholeSounding && describeLevel(level),
    describeHour(hour),
    describeEnds(trends?.period ?? selection),
  ]
  return [
    filters.group,
    `${count(stations.length, 'station')}, ${held} held`,
    colour !== 'length' && what.filter(Boolean).join(', '),
    trends && findMethod(trends.method.name).label,
  ]
    .filter(Boolean)
    .join(' · ')
}

const testedIn = ({ trends }: StationTrends): number =>
  trends.filter(({ pValue }) => pValue !== null).length

function captionOf({ stations, colour, trends }: Survey): string {
  const unplaced = stations.filter(({ latitude }) => latitude === null).length
  const tested = trends ? testedIn(trends) : 0
  const rate = Number((100 * (trends?.falseDiscoveryRate ?? 0)).toFixed(1))
  const reading = {
    length: 'A record’s length runs from its first year to its last, gaps included.',
    completeness: 'Completeness is known only for held stations.',
    trend:
      tested === 0
        ? 'No station has enough data for a trend.'
        : `Significance is at a ${rate}% false discovery rate over ${count(tested, 'station')}.`,
  }[colour]
  return unplaced === 0
    ? reading
    : `${reading} Not drawn: ${count(unplaced, 'station')} with no fixed position.`
}

const nearNames = warningKind({
  code: 'near-names',
  severity: 'caution',
  scope: 'request',
  brief: 'nearest names only',
})
const noneHeld = warningKind({
  code: 'none-held',
  severity: 'refusal',
  scope: 'request',
  brief: 'no station is held',
})
const noTrend = warningKind({
  code: 'no-trend',
  severity: 'refusal',
  scope: 'period',
  brief: 'some held stations have no trend',
})

/** The table has each station's own. */
function warningsOf(
  stations: SurveyedStation[],
  { better, trends: all }: StationTrends,
): Warning[] {
  const trends = stations.flatMap((of) => (of.trend ? { of, ...of.trend } : []))
  if (trends.length === 0) {
    return [noneHeld('None of these stations is held, so there are no trends.', 'Download some.')]
  }
  const lacking = trends.filter(({ slope }) => slope === null).length
  const text = `${count(lacking, 'held station has', 'held stations have')} no trend over the common period.`
  const why = 'The table’s warning column says why.'
  const offer = better && offerPeriod(better, all.length, ['held station', 'held stations'])
  const known = trends.flatMap(({ of, slope, warnings }) =>
    slope === null ? [] : warnings.map((warning) => ({ of, warning })),
  )
  return [
    ...(lacking > 0 ? [noTrend(text, joinMessages([why, offer]))] : []),
    ...sumUpByName(known, ['station', 'stations']),
  ]
}
