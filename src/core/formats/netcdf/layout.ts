// What each dimension of a variable means, and so which slices of it belong to which site.
import { option, say, setting } from '../../message'
import type { Level } from '../../series/selection'
import { warningKind } from '../../warnings'
import { listOf, listSome } from '../../wording'
import { isAxis, roleOf, roleOfName, spannedBy, timeOf } from './coordinates'
import { Dimensions } from './dimensions'
import { PRELIMINARY } from './doubts'
import { NETCDF_LIMITS, NetcdfFault, refuseBeyond } from './faults'
import { isFlag, noTimeAxis } from './fields'
import {
  isNumberType,
  namedBy,
  plainName,
  product,
  shorten,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'
import { readLevels, TO_PRESSURE } from './levels'
import { exportedHours, isAtSurface, isOwnExport, isLayerEdge } from './own-exports'
import { readCoordinates, readLabels, readValues } from './packing'
import type { Layout, LayoutRequest, Part } from './part'
import { placesOf, raggedPlaces } from './places'
import { incompleteParts, raggedCounts, raggedParts } from './ragged'
import { isElevation, stationDimension } from './stations'
import { readStamps, timeRowWarnings } from './times'

const assumedHours = warningKind({
  code: 'assumed-hours',
  severity: 'caution',
  scope: 'record',
  brief: 'launch hours assumed',
})
const unusedFlags = warningKind({
  code: 'unused-flags',
  severity: 'note',
  scope: 'record',
  brief: 'quality flags not applied',
})

/** A balloon's flight has a time axis too, of an hour or two. */
export function refuseSounding(
  file: NetcdfFile,
  header: NetcdfHeader,
  field: NetcdfVariable,
): void {
  const time = timeOf(header, field)
  const hasPressure = header.variables.some(
    (one) =>
      roleOf(one) === 'vertical' &&
      !isAxis(one) &&
      one.dimensions.join() === time?.dimensions.join(),
  )
  if (!time || !hasPressure || spannedBy(field).length !== 1 || product(time.shape) < 20) return
  const seconds = readStamps(file, header, field, time).seconds.filter(Number.isFinite).sort()
  if (seconds[seconds.length - 1] - seconds[0] > 6 * 3600) return
  throw new NetcdfFault(
    'it is one sounding, and no series through time. Aloft needs many launches or monthly means on fixed pressure levels, such as the station’s IGRA file.',
  )
}

export function layoutOf(
  file: NetcdfFile,
  header: NetcdfHeader,
  field: NetcdfVariable,
  request: LayoutRequest,
): Layout {
  refuseBeyond(NETCDF_LIMITS.dimensions, field.shape.length, 'dimensions')
  const time = timeOf(header, field)
  if (!time) throw noTimeAxis(header, field)
  if (product(field.shape) === 0) {
    throw new NetcdfFault(`${shorten(field.name)} is empty. Write or download the file again.`)
  }
  if (new Set(field.dimensions).size < field.dimensions.length) {
    throw new NetcdfFault(
      `${shorten(field.name)} has one dimension twice. Choose another variable.`,
    )
  }
  const dimensions = new Dimensions(file, header, field)
  dimensions.checkLength(time)
  const layout: Layout = { parts: [], used: [], treatments: [], warnings: [] }
  const stamps = readStamps(file, header, field, time)
  layout.warnings.push(...timeRowWarnings(time))
  const timeAxis = dimensions.take(spannedBy(time).at(-1))
  const { axis: hour, hours } = hoursOf(dimensions, layout)
  const { axis: version, versions } = versionsOf(dimensions)
  if (version < 0 && isLabelledPreliminary(dimensions)) layout.warnings.push(PRELIMINARY)
  const { axis: level, levels } = levelsOf(dimensions, request, layout)
  const ragged = raggedCounts(header, field.dimensions[timeAxis])
  const { row, column, targets } = ragged
    ? raggedPlaces(dimensions, ragged, layout)
    : placesOf(dimensions, request, layout)

  const whole: Part = {
    variable: field,
    counts: layout.grid ? undefined : countsOf(header, field),
    axes: { time: timeAxis, hour, level, row, column, version },
    start: field.shape.map(() => 0),
    count: [...field.shape],
    stamps,
    hours: hours.length === 0 && stamps.widths ? exportedHours(file, header, field) : hours,
    levels,
    versions,
    targets,
    isGrid: layout.grid !== undefined,
  }
  if (
    spannedBy(time).length > 1 &&
    (layout.grid || spannedBy(time).slice(0, -1).join() !== field.dimensions[row])
  ) {
    throw new NetcdfFault(
      `its times run along ${listOf(spannedBy(time).map((name) => shorten(name)))}, as those of forecasts do. Aloft needs one time axis, or one for each station.`,
    )
  }
  chooseSlice(dimensions, request.slice, whole, layout)
  layout.parts = ragged
    ? raggedParts(whole, readValues(file, ragged))
    : spannedBy(time).length > 1
      ? incompleteParts(whole)
      : [whole]

  // In an export of components, the flag of filled values is not about the observed ones.
  const near = isOwnExport(header) ? namedBy(header, field, 'ancillary_variables') : dimensions.all
  const flags = near.filter(
    (one) => isFlag(one) && one.dimensions.join() === field.dimensions.join(),
  )
  if (flags.length > 0) {
    const names = listSome(
      flags.map(({ name }) => shorten(name)),
      3,
    )
    layout.warnings.push(
      unusedFlags(`The file has flags (${names}), and no value was left out for them.`),
    )
  }
  return layout
}

function countsOf(header: NetcdfHeader, field: NetcdfVariable): NetcdfVariable | undefined {
  return namedBy(header, field, 'ancillary_variables').find(
    (one) =>
      /(^|_)soundings(_|$)/.test(plainName(one.name)) &&
      isNumberType(one.type) &&
      one.dimensions.join() === field.dimensions.join() &&
      one.shape.join() === field.shape.join(),
  )
}

function hoursOf(dimensions: Dimensions, layout: Layout): { axis: number; hours: number[] } {
  const variable = dimensions.find('hour')
  const name = variable
    ? spannedBy(variable)[0]
    : dimensions.free.find((one) => roleOfName(one) === 'hour')
  if (!variable && name === undefined) return { axis: -1, hours: [] }
  let hours = variable ? readCoordinates(dimensions.file, variable) : []
  // RAOBCORE and RICH leave the two hours unnamed, or number them.
  if (
    name !== undefined &&
    dimensions.lengthOf(name) === 2 &&
    ['', '0,1', '1,2'].includes(hours.join())
  ) {
    hours = [0, 12]
    layout.warnings.push(
      assumedHours('The file does not name its two hours, which were taken for 00 and 12 UTC.'),
    )
  }
  const isHour = (hour: number): boolean => Number.isInteger(hour) && hour >= 0 && hour < 24
  if (hours.length === 0 || !hours.every(isHour) || new Set(hours).size < hours.length) {
    throw new NetcdfFault(
      'its dimension of hours does not list whole hours from 0 to 23, each once. Give it a variable that does.',
    )
  }
  return { axis: dimensions.take(name), hours }
}

function versionsOf(dimensions: Dimensions): { axis: number; versions: number[] } {
  const name = dimensions.free.find((one) => roleOfName(one) === 'version')
  if (name === undefined) return { axis: -1, versions: [0] }
  refuseBeyond(10, dimensions.lengthOf(name), 'values of expver')
  const variable = dimensions.find('version')
  const numbers = variable ? readLabels(dimensions.file, variable).map(Number) : []
  const versions = Array.from({ length: dimensions.lengthOf(name) }, (_, i) => i)
  return {
    axis: dimensions.take(name),
    versions: versions.sort((a, b) => numbers[a] - numbers[b] || 0),
  }
}

/** Where `expver` is no dimension, it labels each time or the whole file. ERA5T is 5. */
function isLabelledPreliminary({ file, all }: Dimensions): boolean {
  const labels = all.find((one) => roleOfName(one.name) === 'version' && one.type !== 'other')
  if (!labels || product(labels.shape) > 4 * NETCDF_LIMITS.times) return false
  const versions = isNumberType(labels.type)
    ? readValues(file, labels, Infinity)
    : file.readTexts(labels).map(Number)
  return versions.includes(5)
}

function levelsOf(
  dimensions: Dimensions,
  { pressureUnit }: LayoutRequest,
  layout: Layout,
): { axis: number; levels: Level[] } {
  const { file, stated, all, free } = dimensions
  const stations = stationDimension(all, free)
  const isOther = (one: NetcdfVariable): boolean =>
    !isAxis(one) &&
    (isElevation(one) ||
      isLayerEdge(one) ||
      (stations !== undefined && spannedBy(one).includes(stations)) ||
      stated.some(
        (axis) => isAxis(axis) && axis.name === spannedBy(one).join() && roleOf(axis) !== undefined,
      ))
  const vertical = dimensions.find('vertical', isOther)
  if (!vertical) {
    const varying =
      stated.find((one) => roleOf(one) === 'vertical' && !isOther(one)) ??
      stated.find((one) => roleOf(one) === 'vertical' && spannedBy(one).length > 1)
    const bare = free.find((name) => roleOfName(name) === 'vertical' || /^bottom_top/.test(name))
    if (!varying && !bare)
      return { axis: -1, levels: [isAtSurface(dimensions.field) ? 'surface' : 'none'] }
    const cause = varying
      ? `its levels (${shorten(varying.name)}) differ from one sounding or place to the next`
      : `its dimension ${shorten(bare ?? '')} gives no pressures, and may be model levels`
    throw new NetcdfFault(`${cause}. ${TO_PRESSURE}`)
  }
  const { levels, warnings } = readLevels(file, vertical, pressureUnit)
  layout.warnings.push(...warnings)
  if (typeof levels[0] === 'number') layout.used.push('pressureUnit')
  return { axis: dimensions.take(spannedBy(vertical)[0]), levels }
}

/** Any dimension that is left, such as an ensemble's, needs a choice. */
function chooseSlice(
  dimensions: Dimensions,
  slice: string | undefined,
  part: Part,
  layout: Layout,
): void {
  const given = slice?.split(',').map((pair) => pair.trim()) ?? []
  const chosen: string[] = []
  for (const name of dimensions.free) {
    const length = dimensions.lengthOf(name)
    refuseBeyond(NETCDF_LIMITS.coordinates, length, `values along ${shorten(name)}`)
    const along = dimensions.all.filter((one) => spannedBy(one).join() === name)
    const variable =
      along.find((one) => one.name === name) ?? along.find(({ type }) => !isNumberType(type))
    const read = variable ? readLabels(dimensions.file, variable) : []
    const areUsable = new Set(read).size === length && read.every((label) => /^[^,]+$/.test(label))
    const labels = areUsable ? read : Array.from({ length }, (_, i) => String(i + 1))
    const key = name.replace(/^.*\//, '')
    const pairs = labels.map((label) => `${key}=${label}`)
    const index = pairs.findIndex((pair) => given.includes(pair))
    if (index < 0) {
      const valueOf = (pair: string): string => [...chosen, pair].join()
      throw new NetcdfFault(
        say`${shorten(part.variable.name)} also runs along ${shorten(key)} (${listSome(labels, 6)}), as an ensemble does. Choose one with ${option('slice')}, as in ${setting({ slice: valueOf(pairs[0]) })}, or average them first.`,
        {
          option: 'slice',
          text: `Which ${shorten(key)} should be read?`,
          choices: pairs
            .slice(0, 200)
            .map((pair, i) => ({ value: valueOf(pair), label: labels[i] })),
        },
      )
    }
    const axis = part.variable.dimensions.indexOf(name)
    part.start[axis] = index
    part.count[axis] = 1
    chosen.push(pairs[index])
  }
  if (chosen.length === 0) return
  const stray = given.find((pair) => !chosen.includes(pair))
  if (stray !== undefined) {
    throw new NetcdfFault(
      say`${option('slice')} has "${shorten(stray)}" too many. Give ${setting({ slice: chosen.join() })}.`,
    )
  }
  layout.used.push('slice')
  layout.treatments.push(`Only the values at ${listOf(chosen)} were read.`)
}
