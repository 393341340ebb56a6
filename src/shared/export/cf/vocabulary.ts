// Units, quantities, stations and hours in the words of the CF conventions.
import { standardNameOf } from '@core/datasets/quantities'
import { formatHour, type Hour } from '@core/series/selection'
import type { TimeAxis } from '@core/series/time-axis'
import { variableInfo } from '@core/series/variables'
import { distinct } from '../../collections'
import { isAdjusted } from '../../records/adjusted-history'
import { valuesOf, type RecordLabel } from '../../records/record'
import type { Attributes } from '../arrays'
import type { Key, Label } from './lay-out'

const UDUNITS = new Map([
  ['°C', 'degC'],
  ['°F', 'degF'],
  ['m/s', 'm s-1'],
  ['km/h', 'km h-1'],
  ['m²/s²', 'm2 s-2'],
  ['J/kg', 'J kg-1'],
])

/** A unit that is not one of ours stays as its user wrote it. */
export function udunitsOf(unit: string): string {
  return UDUNITS.get(unit) ?? unit
}

/** UDUNITS has no decade. Where either unit is unknown, so is the slope's. */
export function slopeUdunitsOf(changeUnit: string, axis: TimeAxis): string | undefined {
  return changeUnit && axis !== 'number' ? `${udunitsOf(changeUnit)}/(10 year)` : undefined
}

/** Of those that we have, the only quantities whose anomalies have a standard name. */
const NAMED_ANOMALIES = ['air_temperature', 'geopotential_height']

export function anomalyNameOf({ variable, change }: RecordLabel): string | undefined {
  const name = variable && !/differen/i.test(change ?? '') ? standardNameOf(variable) : undefined
  return name && NAMED_ANOMALIES.includes(name) ? `${name}_anomaly` : undefined
}

/** Such as "Temperature", or "Temperature difference". */
export function longNameOf({ quantity, change }: RecordLabel): string {
  if (change === null || change.startsWith(quantity.label)) return change ?? quantity.label
  return `${quantity.label} ${change.toLowerCase()}`
}

/** What the record's own values are. */
export function quantityAttributes(record: RecordLabel): Attributes {
  const { variable, change, hours, origins } = record
  const { unit } = valuesOf(record)
  const isItself = variable && change === null && unit === variableInfo(variable).unit
  return {
    standard_name: isItself ? standardNameOf(variable) : anomalyNameOf(record),
    long_name: longNameOf(record),
    units: udunitsOf(unit),
    cell_methods: hours.length + origins.length > 0 ? 'time: mean' : undefined,
    aloft_variable: variable ?? undefined,
    aloft_adjusted: isAdjusted(record) ? 'for changes of instrument' : undefined,
  }
}

/** Whom to credit, apart from the other notes, so that it stays when the file is read back. */
export function creditAttributes(records: RecordLabel[]): Attributes {
  const members = records.flatMap((record) => record.members)
  return {
    acknowledgement: distinct(members.flatMap(({ archive }) => archive.credit ?? [])).join(' '),
  }
}

export function flagAttributes(long_name: string, no: string, yes: string): Attributes {
  return { long_name, flag_values: [0, 1], flag_meanings: `${no} ${yes}` }
}

export function namedKey<Row>(name: string, long_name: string, of: Label<Row>['of']): Key<Row> {
  return { dimension: name, labels: [{ name, attributes: { long_name }, of }] }
}

const POSITION = {
  latitude: { standard_name: 'latitude', long_name: 'Latitude', units: 'degrees_north' },
  longitude: { standard_name: 'longitude', long_name: 'Longitude', units: 'degrees_east' },
  elevation: { standard_name: 'surface_altitude', long_name: 'Elevation', units: 'm' },
}

/** A mean of several stations is at no one place. */
function positionOf({ members }: RecordLabel): RecordLabel['members'][0]['position'] {
  return members.every(({ id }) => id === members[0].id) ? (members.at(0)?.position ?? null) : null
}

/** `role` is CF's, for the ID of a series. */
export function stationKey<Row>(recordOf: (row: Row) => RecordLabel, role?: string): Key<Row> {
  const id = { long_name: 'Station or series', cf_role: role }
  const name = { standard_name: 'platform_name', long_name: 'Name' }
  return {
    dimension: 'station',
    labels: [
      { name: 'station', attributes: id, of: (row) => recordOf(row).id },
      { name: 'station_name', attributes: name, of: (row) => recordOf(row).name },
      ...(['latitude', 'longitude', 'elevation'] as const).map((part) => ({
        name: part,
        attributes: POSITION[part],
        of: (row: Row) => positionOf(recordOf(row))?.[part],
      })),
    ],
  }
}

/** Numbers, or text where any is `all` or the two hours of a difference. */
export function hourKey<Row>(hoursOf: (row: Row) => Hour[]): Key<Row> {
  return namedKey('hour', 'Launch hour (UTC)', (row) => {
    const hours = hoursOf(row)
    return hours.length > 1 ? hours.map(formatHour).join('-') : hours.at(0)
  })
}

export function datasetKey<Row>(datasetOf: (row: Row) => string): Key<Row> {
  return namedKey('dataset', 'Dataset', datasetOf)
}
