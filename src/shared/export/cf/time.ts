// A time axis in the CF conventions.
import { toMonth } from '@core/series/month'
import { firstDayOf, monthToDays, type TimeAxis } from '@core/series/time-axis'
import type { Timeline } from '../../figures/marks'
import type { Attributes, NamedArray } from '../arrays'

export interface TimeCoordinates {
  dimension: string
  /** Those that the arrays need, `dimension` among them. */
  dimensions: Record<string, number>
  arrays: NamedArray[]
}

interface Stamps {
  name: string
  values: Float64Array
  attributes: Attributes
  /** The start and the end of each time's month or year. */
  bounds?: number[][]
}

function dated(unit: string, values: Float64Array, bounds?: number[][]): Stamps {
  const attributes = {
    standard_name: 'time',
    long_name: 'Time',
    units: `${unit} since 1970-01-01 00:00:00`,
    calendar: 'proleptic_gregorian',
    axis: 'T',
  }
  return { name: 'time', values, attributes, bounds }
}

/** Whole seconds, as in a table: a fraction of a day would be decoded a hair off its hour. */
const moments = (days: Float64Array): Stamps =>
  dated(
    'seconds',
    days.map((day) => Math.round(day * 86_400)),
  )

function cells(firstMonths: Float64Array, months: number): Stamps {
  const bounds = Array.from(firstMonths, (first) => [first, first + months].map(firstDayOf))
  const middles = Float64Array.from(bounds, ([start, end]) => (start + end) / 2)
  return dated('days', middles, bounds)
}

function dayOfDecimalYear(time: number): number {
  const year = Math.floor(time)
  const [start, end] = [year, year + 1].map((own) => firstDayOf(toMonth(own, 1)))
  return start + (time - year) * (end - start)
}

function stampsOf(axis: TimeAxis, times: Float64Array): Stamps {
  const plain = (name: string, attributes: Attributes, values = times): Stamps => ({
    ...{ name, values, attributes },
  })
  switch (axis) {
    case 'month':
      return times.every(Number.isInteger) ? cells(times, 1) : moments(times.map(monthToDays))
    case 'date':
      return moments(times)
    case 'year': {
      if (times.some((time) => time < 1 || time >= 9999))
        return plain('year', { long_name: 'Year', units: 'year' })
      const yearly = [0, 0.5].some((part) => times.every((time) => time % 1 === part))
      const januaries = times.map((time) => toMonth(Math.floor(time), 1))
      return yearly ? cells(januaries, 12) : moments(times.map(dayOfDecimalYear))
    }
    case 'age': {
      const ages = times.map((time) => 0 - time)
      return plain('age', { long_name: 'Years before present', units: 'year' }, ages)
    }
    case 'number':
      return plain('time', { long_name: 'Time, in the unit of its source' })
  }
}

export function timeCoordinates({ axis, times }: Timeline): TimeCoordinates {
  const { name, values, attributes, bounds } = stampsOf(axis, times)
  // A dimension's own coordinate may not repeat a value.
  const dimension = new Set(values).size === values.length ? name : 'observation'
  const along = { dimensions: [dimension], isCoordinate: true }
  const arrays: NamedArray[] = [
    { ...along, name, values, attributes: { ...attributes, bounds: bounds && 'time_bounds' } },
  ]
  if (bounds) {
    const edges = { dimensions: [dimension, 'bounds'], values: Float64Array.from(bounds.flat()) }
    arrays.push({ ...along, ...edges, name: 'time_bounds', attributes: {} })
  }
  if (axis === 'year' && name === 'time') {
    const about = { long_name: 'Year, as in the source' }
    arrays.push({ ...along, name: 'year', values: times, attributes: about })
  }
  return {
    dimension,
    dimensions: { [dimension]: times.length, ...(bounds && { bounds: 2 }) },
    arrays,
  }
}
