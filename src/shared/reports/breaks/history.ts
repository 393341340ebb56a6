import { formatMonth, toMonth, type Month } from '@core/series/month'
import type { BreakMark } from '../../figures/breaks/break-marks'
import { rowsHeight } from '../../figures/breaks/rows'
import { drawHistory, HISTORY_KEY_ROOM } from '../../figures/breaks/station-figures'
import type { StationEvent } from '../../holdings'
import { describeEvent, historyExhibit } from '../gaps/events'
import { monthOf, NEARBY } from '../profile/breaks'
import type { Exhibit } from '../report'
import type { Shown } from './contrasts'

/** Break less event. One that is dated only by its year may be in any month of it. */
function monthsApart({ year, month }: StationEvent, to: Month): number {
  const [first, last] = [month ?? 1, month ?? 12].map((own) => toMonth(year, own))
  return to - Math.min(last, Math.max(first, to))
}

function nearestBreak(event: StationEvent, breaks: BreakMark[]): BreakMark | undefined {
  const away = ({ month }: BreakMark): number => Math.abs(monthsApart(event, month))
  return breaks
    .filter((one) => away(one) <= NEARBY)
    .sort((one, other) => away(one) - away(other))
    .at(0)
}

/** The station's history, with the break that each event may explain. */
export function matchedHistoryExhibit({ events, breaks, span }: Shown): Exhibit {
  const plain = historyExhibit(events)
  const matches = events.map((event) => nearestBreak(event, breaks))
  const marks = events
    .map((event, at) => ({
      text: describeEvent(event),
      month: monthOf(event),
      matched: matches[at] !== undefined,
    }))
    .filter(({ month }) => month >= span.from && month <= span.to)
  return {
    ...plain,
    caption:
      events.length > 0
        ? 'An event is matched with the nearest break within a year. The search favours these dates, so a match is not independent evidence.'
        : plain.caption,
    table() {
      const { columns, rows } = plain.table()
      return {
        columns: columns.toSpliced(
          columns.findIndex(({ key }) => key === 'comment'),
          0,
          { key: 'break', label: 'Break' },
          { key: 'status', label: 'Status' },
          { key: 'monthsAfter', label: 'Months after the event' },
        ),
        rows: rows.map((row, at) => {
          const match = matches[at]
          if (!match) return row
          const monthsAfter = monthsApart(events[at], match.month)
          return { ...row, break: formatMonth(match.month), status: match.status, monthsAfter }
        }),
      }
    },
    figure:
      marks.length > 0
        ? {
            draw: (style) => drawHistory(style, span, marks, breaks),
            printHeight: () => rowsHeight(marks.length, HISTORY_KEY_ROOM),
          }
        : undefined,
    whyNoFigure: 'No event is known within the record.',
  }
}
