import { DataError, UsageError } from '@core/errors'
import { option, say } from '@core/message'
import { calendarMonthOf, formatMonth, toMonth, yearOf, type Month } from '@core/series/month'
import type { ChosenSounding, SoundingRequest, SoundingsInMonth } from '@shared/api/library'
import { describeLaunch } from '@shared/soundings'
import { readOfKeys } from './checked-rows'
import type { Library } from './library'
import { listSoundings, readSounding } from './soundings'
import { stationKey } from './station-keys'
import { findStation } from './stations'

/** The month of the first sounding after, or the last before, a month. */
function neighbour(library: Library, id: string, month: Month, side: '<' | '>'): Month | null {
  const edge = yearOf(month) * 10_000 + (calendarMonthOf(month) + 1) * 100 + (side === '>' ? 99 : 0)
  const date = readOfKeys<number | null>(
    library,
    'soundings',
    side === '>' ? 'min(date)' : 'max(date)',
    `station = ? AND date ${side} ?`,
    stationKey(library, id),
    edge,
  )
  return date ? toMonth(Math.floor(date / 10_000), Math.floor(date / 100) % 100) : null
}

export function soundingsInMonth(library: Library, name: string, asked?: Month): SoundingsInMonth {
  return library.read(() => {
    const station = findStation(library, name)
    const last = neighbour(library, station.id, toMonth(10_000, 1), '<')
    if (last === null) {
      throw new DataError(
        `The library holds no single soundings of ${station.id}. Download or import its sounding file.`,
      )
    }
    const month = asked ?? last
    const soundings = listSoundings(library, station.id, month).map((sounding, index, all) => ({
      ...sounding,
      number: 1 + index - all.findIndex(({ date }) => date === sounding.date),
    }))
    const earlier = neighbour(library, station.id, month, '<')
    return { station, month, soundings, earlier, later: neighbour(library, station.id, month, '>') }
  })
}

export function chooseSounding(library: Library, request: SoundingRequest): ChosenSounding {
  const { date, hour, number } = request
  const month = toMonth(Number(date.slice(0, 4)), Number(date.slice(5, 7)))
  const { station, soundings } = soundingsInMonth(library, request.station, month)
  const matches = soundings.filter(
    (sounding) =>
      sounding.date === date &&
      (hour === undefined || sounding.hour === hour) &&
      (number === undefined || sounding.number === number),
  )
  if (matches.length === 0) {
    throw new DataError(
      `${station.id} has no such sounding on ${date}. Give ${formatMonth(month)} to list the month.`,
    )
  }
  if (matches.length > 1) {
    const choices = matches.map((match) => `${match.number} for ${describeLaunch(match)}`)
    throw new UsageError(
      say`${station.id} has ${matches.length} soundings on ${date}. Give ${option('hour')}, or ${option('number')}: ${choices.join('; ')}.`,
    )
  }
  const [match] = matches
  return { station, number: match.number, sounding: readSounding(library, station.id, match) }
}
