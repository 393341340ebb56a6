// The stations that a file names, whether one or a collection (CF 9).
import { DATASET_LIMITS, type Site } from '../../datasets/dataset'
import { warningKind, type Warning } from '../../warnings'
import { count } from '../../wording'
import { isAxis, roleOf, spannedBy } from './coordinates'
import { NETCDF_LIMITS, NetcdfFault, refuseBeyond } from './faults'
import {
  isNumberType,
  plainName,
  product,
  shorten,
  textOf,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'
import { signedLongitude } from './grid'
import { readCoordinates, readLabels, readValues } from './packing'

const movingSite = warningKind({
  code: 'moving-site',
  severity: 'caution',
  scope: 'record',
  brief: 'joined from several places',
})

const namedLike =
  (standard: string, pattern: RegExp) =>
  (variable: NetcdfVariable): boolean =>
    textOf(variable, 'standard_name') === standard || pattern.test(plainName(variable.name))

const hasIdRole = (variable: NetcdfVariable): boolean =>
  textOf(variable, 'cf_role') === 'timeseries_id'
const isId = namedLike(
  'platform_id',
  /^((station|stn|site|wmo|igra)_?(id|ids|number|no|code)|station|statid|id|wmo)$/,
)
const isName = namedLike('platform_name', /^((station|stn|site)_?)?names?$/)
export const isElevation = namedLike(
  'surface_altitude',
  /^(station_(alt(itude)?|height)|(station_)?elev(ation)?|alt(itude)?)$/,
)

/** The dimension along which stations lie, of those that have no other meaning. */
export function stationDimension(variables: NetcdfVariable[], free: string[]): string | undefined {
  const along = (test: (variable: NetcdfVariable) => boolean): string | undefined =>
    free.find((name) => variables.some((one) => test(one) && spannedBy(one).join() === name))
  return (
    along(hasIdRole) ??
    along((one) => roleOf(one) === 'latitude' && !isAxis(one)) ??
    free.find((name) => /^n?_?(stations?|stn|sites?|locations?)(_?ids?)?$/.test(plainName(name)))
  )
}

/** With no dimension, the file's only site. `variables` are those that could describe the sites. */
export function readSites(
  file: NetcdfFile,
  header: NetcdfHeader,
  variables: NetcdfVariable[],
  dimension: { name: string; length: number } | undefined,
): { sites: Site[]; warnings: Warning[] } {
  const length = dimension?.length ?? 1
  refuseBeyond(DATASET_LIMITS.sites, length, 'stations or unstructured cells')
  const own = variables.filter(
    (one) => spannedBy(one).join() === (length > 1 ? dimension?.name : ''),
  )
  const numeric = own.filter(({ type }) => isNumberType(type))
  const labels = (variable?: NetcdfVariable): string[] =>
    variable ? readLabels(file, variable) : []
  const numbers = (test: (variable: NetcdfVariable) => boolean): number[] => {
    const variable = numeric.find(test)
    return variable ? readCoordinates(file, variable) : []
  }
  const isOwnAxis = ({ name }: NetcdfVariable): boolean => name === dimension?.name
  const ids = labels(
    own.find(hasIdRole) ?? own.find(isId) ?? own.find(isOwnAxis) ?? own.find(isName),
  )
  const names = labels(own.find(isName))
  const latitudes = numbers((one) => roleOf(one) === 'latitude')
  const longitudes = numbers((one) => roleOf(one) === 'longitude')
  const elevations = numbers(
    (one) => isElevation(one) && /^(m|met(er|re)s?|)$/.test(textOf(one, 'units')),
  )
  const stated = (key: string): string => (length === 1 ? shorten(textOf(header, key)) : '')

  const sites = Array.from({ length }, (_, i): Site => {
    // CDO puts the mean of a whole field at 0°, 0°.
    const isPlaced =
      Math.abs(latitudes[i]) <= 90 &&
      Math.abs(longitudes[i]) <= 360 &&
      (latitudes[i] !== 0 || longitudes[i] !== 0)
    return {
      id:
        ids[i] ||
        stated('station_id') ||
        stated('unique_source_identifier') ||
        stated('Stationnumber') ||
        (length > 1 ? String(i + 1) : ''),
      name: names[i] || stated('station_name') || stated('Stationname'),
      latitude: isPlaced ? latitudes[i] : null,
      longitude: isPlaced ? signedLongitude(longitudes[i]) : null,
      elevation: elevations[i] > -500 ? elevations[i] : null,
    }
  })
  const seen = new Set<string>()
  for (const { id } of sites) {
    if (seen.has(id)) {
      throw new NetcdfFault(`two of its stations have the ID "${shorten(id)}". Give each its own.`)
    }
    seen.add(id)
  }
  const isTrack = length === 1 && sites[0].latitude === null
  return { sites, warnings: isTrack ? placeByTrack(file, variables, sites[0]) : [] }
}

/** Where a position is given for each time, the site gets it if it stays within about 10 km. */
function placeByTrack(file: NetcdfFile, variables: NetcdfVariable[], site: Site): Warning[] {
  const [latitudes, longitudes] = ['latitude', 'longitude'].map((role) => {
    const variable = variables.find(
      (one) => roleOf(one) === role && isNumberType(one.type) && spannedBy(one).length === 1,
    )
    const isSmall = variable && product(variable.shape) <= NETCDF_LIMITS.times
    return isSmall
      ? readValues(file, variable, NETCDF_LIMITS.times).filter(Number.isFinite)
      : new Float64Array()
  })
  if (latitudes.length === 0 || longitudes.length === 0) return []
  const isFixed = (values: Float64Array): boolean =>
    values.every((value) => Math.abs(value - values[0]) <= 0.1)
  if (isFixed(latitudes) && isFixed(longitudes)) {
    if (Math.abs(latitudes[0]) > 90) return []
    site.latitude = Number(latitudes[0].toFixed(4))
    site.longitude = Number(signedLongitude(longitudes[0]).toFixed(4))
    return []
  }
  const places = count(
    new Set(Array.from(latitudes, (value, i) => `${value} ${longitudes[i]}`)).size,
    'position',
  )
  return [
    movingSite(
      `The file gives ${places} through time, and a change of place can look like a change of climate.`,
    ),
  ]
}
