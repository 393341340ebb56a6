import { formatMonth, toMonth, type Month } from '@core/series/month'
import { describeLevel } from '@core/series/selection'
import type { StationEvent } from '../../holdings'
import type { Profile, ProfiledRecord, Section } from '../../profile/results'
import { SEARCH_LIMIT } from '../../records/search-limit'
import type { Table } from '../table'
import { hasLevels, quantityOf } from './labels'
import { anomalyFigure, SECTION_KEY } from './sections'
import { datasetColumn, keyColumns, overlayCells } from './trend-table'
import type { Content } from './trends'

/** An event within this many months of a step may explain it. */
export const NEARBY = 12

export function breaksExhibit(profile: Profile): Content {
  const { records } = profile
  const found = records.some(({ sections }) => sections.some(({ steps }) => steps.length > 0))
  const searched = records.some(({ searched }) => searched)
  const limits = records.flatMap(({ warnings }) =>
    warnings.filter(({ code }) => code === SEARCH_LIMIT),
  )
  const known = records.some(({ events }) => events.length > 0)
  const figure = anomalyFigure(profile, { events: records[0].events.map(monthOf) })
  const caption = [
    figure && (hasLevels(records[0]) ? `Anomalies. ${SECTION_KEY}` : 'Anomalies.'),
    !searched &&
      !found &&
      'No steps were sought: that takes at least two levels with five years of data.',
    searched &&
      !found &&
      `No step shows at several levels, though ${limits.length === 1 ? limits[0].brief : 'a small one could be missed'}.`,
    found && figure && 'A bar marks the levels at which a step is suspected.',
    known && figure && 'Triangles mark events in the station’s history.',
    !known &&
      (profile.request.groupMean
        ? 'The stations’ histories are in their own profiles.'
        : 'There is no station history to compare with.'),
    'Nothing is adjusted.',
  ]
  return { caption: caption.filter(Boolean).join(' '), table: () => breaksTable(profile), figure }
}

/** The middle of the year stands in for an unknown month. */
export function monthOf({ year, month }: StationEvent): Month {
  return toMonth(year, month ?? 7)
}

function describeEvent({ event, before, after, dateUncertain }: StationEvent): string {
  const change = before && after ? `${before} to ${after}` : before || after
  return `${event}${change && `: ${change}`}${dateUncertain ? ' (date uncertain)' : ''}`
}

function dateOf(event: StationEvent): string {
  return event.month === null ? String(event.year) : formatMonth(monthOf(event))
}

function stepRows(record: ProfiledRecord, section: Section): Table['rows'] {
  return section.steps.map(({ month, levels, seenIn }) => {
    const largest = levels.reduce((a, b) => (Math.abs(b.size) > Math.abs(a.size) ? b : a))
    const nearby = seenIn.events
      .filter((event) => Math.abs(monthOf(event) - month) <= NEARBY)
      .map((event) => `${dateOf(event)} ${describeEvent(event)}`)
    const ends = [levels[0], levels[levels.length - 1]].map(({ level }) => describeLevel(level))
    const history = nearby.length > 0 ? ` Within a year: ${nearby.join('; ')}.` : ''
    return {
      ...overlayCells(seenIn, section),
      name: seenIn.name,
      time: formatMonth(month),
      kind: 'suspected step',
      largestStep: largest.size,
      pressureHpa: largest.level,
      description: `At ${levels.length} levels, from ${ends.join(' to ')}.${history}`,
    }
  })
}

/** Suspected steps and the station's history, in one order of time. */
function breaksTable(profile: Profile): Table {
  const { records } = profile
  // One row among several stations must still say whose it is.
  const alone = records.length === 1 && !profile.request.groupMean
  const rows = records.flatMap((record) => {
    const { from = 0, to = 0 } = record.period ?? {}
    const events: Table['rows'] = record.events
      .filter((event) => monthOf(event) >= from - NEARBY && monthOf(event) <= to + NEARBY)
      .map((event) => ({
        station: record.id,
        name: record.name,
        time: dateOf(event),
        kind: 'history',
        description: describeEvent(event),
      }))
    return [...record.sections.flatMap((section) => stepRows(record, section)), ...events].sort(
      (a, b) => String(a.time).localeCompare(String(b.time)),
    )
  })
  return {
    columns: [
      { key: 'station', label: 'Station', exportOnly: alone },
      ...keyColumns(
        rows.filter(({ hour }) => hour),
        ['hour'],
      ),
      { key: 'time', label: 'Month' },
      { key: 'kind', label: 'Kind' },
      {
        key: 'largestStep',
        label: `Largest step (${quantityOf(profile).changeUnit})`,
        digits: 2,
      },
      { key: 'pressureHpa', label: 'At (hPa)' },
      { key: 'description', label: 'Description' },
      ...(alone ? [] : [{ key: 'name', label: 'Name' }]),
      datasetColumn(rows),
    ],
    rows,
  }
}
