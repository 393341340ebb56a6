// Which events of a station's history can put a step in a record, and when.
import type { HistoryEvent } from '../formats/igra/lists'
import { toMonth } from '../series/month'
import type { Span } from '../series/selection'
import { sensorOf, type Sensor } from './sensors'
import type { Variable } from '../series/variables'

/** Of NOAA's kinds of event, those that change a measurement, and the one sensor where it is only one. */
const CHANGES: [RegExp, Sensor?][] = [
  [/ RH |CUTOFF/, 'humidity'],
  [/WIND EQUIP/, 'wind'],
  [/SONDE|SENSOR|DUCT|CORR|CORD|BALLOON|COMPUTER|GROUND EQUIP|GRAVITY|REPOR|OBS\. TIME/],
  [/MOVED|PROBLEM/],
]

/** In months, on each side of a date that its source doubts. */
const DOUBT = 6
/** From this day on, most of a month was measured the old way. */
const LATE_IN_MONTH = 16

function spanOf({ year, month, day, dateUncertain }: HistoryEvent): Span {
  const first = toMonth(year, month ?? 1) + Number(month !== null && (day ?? 1) >= LATE_IN_MONTH)
  const doubt = dateUncertain ? DOUBT : 0
  return { from: first - doubt, to: (month === null ? first + 11 : first) + doubt }
}

/** A maker's name alone says nothing of the model, and sources add words of their own. */
function modelOf({ before }: HistoryEvent): string {
  const words = before.toUpperCase().replace(/\(?(GENERIC|UNSPECIFIED|UNKNOWN)\)?/g, '')
  return words.replace(/[^A-Z\d]/g, '')
}

const SONDE_MODEL = /SONDE MODEL/
const RADIATION_CORRECTION = /\bRAD\w*\.? ?CORR/

/** A sonde that is reported in use, after another was, came at some time between the two reports. */
function impliedChanges(reports: HistoryEvent[]): Span[] {
  const spans: Span[] = []
  let last: HistoryEvent | undefined
  for (const report of reports) {
    if (!report.event.startsWith('USING')) {
      last = { ...report, before: report.after }
      continue
    }
    const [was, is] = [last ? modelOf(last) : '', modelOf(report)]
    if (was.startsWith(is) && was !== is) continue
    if (last && !is.startsWith(was)) {
      const [earlier, later] = [spanOf(last), spanOf(report)]
      if (earlier.from < later.from) spans.push({ from: earlier.from + 1, to: later.to })
    }
    last = report
  }
  return spans
}

/** In months. A change that is dated no better tells the search nothing. */
export const WIDEST = 60

export const lengthOf = ({ from, to }: Span): number => to - from + 1

/** `events` are in order of time. Each span holds the first month after one change. */
export function changesIn(events: HistoryEvent[], variable: Variable | null): Span[] {
  const sensor = sensorOf(variable)
  const stated = events.filter(({ event }) => {
    const kind = !event.startsWith('USING') && CHANGES.find(([words]) => words.test(event))
    return kind && (!kind[1] || !sensor || kind[1] === sensor)
  })
  const implied = impliedChanges(events.filter(({ event }) => SONDE_MODEL.test(event)))
  return bestDated([...stated.map(spanOf), ...implied]).filter((span) => lengthOf(span) <= WIDEST)
}

/** As `changesIn`, but only of the sonde's model and its radiation correction, and however vaguely dated. */
export function changesOfSonde(events: HistoryEvent[]): Span[] {
  // Sources abbreviate differently, as in "NO RAD. CORRECTION".
  const short = (text: string): string => text.replace(/\b(RAD|CORR)[A-Z]*/gi, '$1')
  const spans = [SONDE_MODEL, RADIATION_CORRECTION].flatMap((words) => {
    const reports = events
      .filter(({ event }) => words.test(event))
      .map((own) => ({ ...own, before: short(own.before), after: short(own.after) }))
    const stated = reports.filter(({ event }) => !event.startsWith('USING'))
    return [...stated.map(spanOf), ...impliedChanges(reports)]
  })
  return bestDated(spans)
}

/** Sources repeat one another, and the best dated of their entries stands. */
function bestDated(spans: Span[]): Span[] {
  const kept: Span[] = []
  for (const span of [...spans].sort((one, other) => lengthOf(one) - lengthOf(other))) {
    if (!kept.some(({ from, to }) => span.from <= from && to <= span.to)) kept.push(span)
  }
  return kept.sort((one, other) => one.from - other.from)
}
