// Which cells of a grid make a point's or a region's value, and with what weights.
import { UNNAMED_SITE, type Site } from '../../datasets/dataset'
import { UsageError } from '../../errors'
import { option, say } from '../../message'
import { warningKind, type Warning } from '../../warnings'
import { count, listSome } from '../../wording'
import { NetcdfFault } from './faults'

export interface Grid {
  latitudes: number[]
  /** Null for zonal means. */
  longitudes: number[] | null
}

export interface Share {
  index: number
  weight: number
}

/** A site's value is the mean of the cells at these rows and columns, by the products of their weights. */
export interface Target {
  site: Site
  rows: Share[]
  columns: Share[]
}

interface Region {
  south: number
  north: number
  west: number
  /** Eastwards from `west`, in degrees. */
  width: number
}

export type Sampling =
  | { kind: 'at'; latitude: number; longitude: number }
  | ({ kind: 'region' } & Region)
  | { kind: 'atStations'; stations(): Site[] }

export interface SampledGrid {
  targets: Target[]
  treatments: string[]
  warnings: Warning[]
}

export const ONLY: Share[] = [{ index: 0, weight: 1 }]

/** In degrees: what single precision leaves uncertain. */
const TOLERANCE = 2e-5

const offGrid = warningKind({
  code: 'stations-off-grid',
  severity: 'note',
  scope: 'request',
  brief: 'stations off the grid',
})
const beyondGrid = warningKind({
  code: 'beyond-grid',
  severity: 'caution',
  scope: 'record',
  brief: 'the grid does not reach all of the place',
})
const onlyZonal = warningKind({
  code: 'zonal-means',
  severity: 'caution',
  scope: 'record',
  brief: 'zonal means',
})

function degreesIn(text: string): number[] {
  const parts = text.replaceAll('−', '-').split(',')
  return parts.map((part) => (part.trim() === '' ? NaN : Number(part)))
}

const isLatitude = (value: number): boolean => Math.abs(value) <= 90
const isLongitude = (value: number): boolean => Math.abs(value) <= 360
const eastOf = (from: number, to: number): number => (((to - from) % 360) + 360) % 360

export function samplingOf(
  { at, region, atStations }: { at?: string; region?: string; atStations: boolean },
  stations: () => Site[],
): Sampling | undefined {
  if ([at !== undefined, region !== undefined, atStations].filter(Boolean).length > 1) {
    throw new UsageError(
      say`Give only one of ${option('at')}, ${option('region')} and ${option('atStations')}.`,
    )
  }
  if (at !== undefined) {
    const [latitude, longitude, ...rest] = degreesIn(at)
    if (isLatitude(latitude) && isLongitude(longitude) && rest.length === 0) {
      return { kind: 'at', latitude, longitude }
    }
    throw new UsageError(
      say`${option('at')} must be a latitude from -90 to 90 and a longitude, such as 51.25,-0.5, not "${at}".`,
    )
  }
  if (region !== undefined) {
    const parts = degreesIn(region)
    const [south, north, west = 0, east = 360] = parts
    const isValid = [south, north].every(isLatitude) && [west, east].every(isLongitude)
    if (isValid && south <= north && [2, 4].includes(parts.length)) {
      const width = east - west >= 360 ? 360 : eastOf(west, east)
      return { kind: 'region', south, north, west, width }
    }
    throw new UsageError(
      say`${option('region')} must be S,N or S,N,W,E in degrees, with south first, such as -20,20 or -5,5,170,-120, not "${region}".`,
    )
  }
  return atStations ? { kind: 'atStations', stations } : undefined
}

const tidy = (degrees: number): number => Number(degrees.toFixed(4))
const sayLatitude = (value: number): string => `${tidy(Math.abs(value))}°${value < 0 ? 'S' : 'N'}`
export const signedLongitude = (value: number): number =>
  Math.abs(value) <= 180 ? value : Number((eastOf(-180, value) - 180).toFixed(10))
function sayLongitude(value: number): string {
  const signed = signedLongitude(value)
  return `${tidy(Math.abs(signed))}°${signed < 0 ? 'W' : 'E'}`
}
export const sayPoint = (latitude: number, longitude: number): string =>
  `${sayLatitude(latitude)}, ${sayLongitude(longitude)}`

function sayRegion({ south, north, west, width }: Region): string {
  const band = `${sayLatitude(south)} to ${sayLatitude(north)}`
  return width >= 360 ? band : `${band}, ${sayLongitude(west)} to ${sayLongitude(west + width)}`
}

/** A row or a column, and where it lies. */
interface Line {
  index: number
  at: number
}

/** A grid's rows from the south, and its columns eastwards from its western edge. */
interface Lines {
  rows: Line[]
  /** Each once, at degrees east of `extent.west`. None for zonal means. */
  columns: Line[]
  extent: Region
}

function sortedLines(positions: number[]): Line[] {
  return positions.map((at, index) => ({ index, at })).sort((one, other) => one.at - other.at)
}

function linesOf({ latitudes, longitudes }: Grid): Lines {
  const rows = sortedLines(latitudes)
  const isRepeat = ({ at }: Line, i: number, all: Line[]): boolean =>
    i > 0 && at - all[i - 1].at < TOLERANCE
  if (!latitudes.every(isLatitude) || rows.some(isRepeat) || longitudes?.some(Number.isNaN)) {
    throw new NetcdfFault(
      'its latitudes or longitudes are missing, repeated or impossible. Correct them, or download it again.',
    )
  }
  const band = { south: rows[0].at, north: rows[rows.length - 1].at }
  if (!longitudes) return { rows, columns: [], extent: { ...band, west: 0, width: 360 } }

  // Some grids repeat their first meridian at the end.
  const around = sortedLines(longitudes.map((value) => eastOf(0, value))).filter(
    (line, i, all) => !isRepeat(line, i, all),
  )
  const gaps = around.map(({ at }, i) => eastOf(around.at(i - 1)?.at ?? at, at))
  const [widest, second = 0] = gaps.toSorted((a, b) => b - a)
  const wraps = around.length > 2 && widest < 1.5 * second
  const first = wraps ? 0 : gaps.indexOf(widest)
  const west = around[first].at
  const columns = [...around.slice(first), ...around.slice(0, first)].map(({ index, at }) => ({
    index,
    at: eastOf(west, at),
  }))
  const width = wraps ? 360 : columns[columns.length - 1].at
  return { rows, columns, extent: { ...band, west, width } }
}

export const describeGrid = (grid: Grid): string => sayRegion(linesOf(grid).extent)

/** The one or two lines that a position lies on or between, or none. */
function between(lines: Line[], position: number): Share[] {
  const next = lines.findIndex(({ at }) => at >= position - TOLERANCE)
  if (next < 0) return []
  const [low, high] = [lines[next - 1], lines[next]]
  if (high.at - position <= TOLERANCE) return [{ index: high.index, weight: 1 }]
  if (!low) return []
  const weight = (position - low.at) / (high.at - low.at)
  return [
    { index: low.index, weight: 1 - weight },
    { index: high.index, weight },
  ]
}

const stepAtEnd = (lines: Line[], end: 0 | -1): number =>
  lines.length < 2
    ? 0
    : end === 0
      ? lines[1].at - lines[0].at
      : lines[lines.length - 1].at - lines[lines.length - 2].at

/** The latitude to interpolate at. A global grid's last row stands for the cap beyond it. */
function withinRows({ rows, extent }: Lines, latitude: number): number {
  if (extent.width < 360) return latitude
  if (extent.south - stepAtEnd(rows, 0) <= -90 && latitude < extent.south) return extent.south
  if (extent.north + stepAtEnd(rows, -1) >= 90 && latitude > extent.north) return extent.north
  return latitude
}

function pointTarget(lines: Lines, site: Site): Target | undefined {
  const { columns, extent } = lines
  if (site.latitude === null || site.longitude === null) return undefined
  const rows = between(lines.rows, withinRows(lines, site.latitude))
  const east = eastOf(extent.west - TOLERANCE, site.longitude) - TOLERANCE
  const closed = extent.width < 360 ? columns : [...columns, { ...columns[0], at: 360 }]
  const shares = columns.length > 0 ? between(closed, Number(east.toFixed(10))) : ONLY
  return rows.length > 0 && shares.length > 0 ? { site, rows, columns: shares } : undefined
}

function atPoints(lines: Lines, sites: Site[], place: string): SampledGrid {
  const found = sites.map((site) => pointTarget(lines, site))
  const targets = found.filter((target) => target !== undefined)
  const names = (some: Site[]): string =>
    listSome(
      some.map(({ id, name }) => id || name),
      5,
    )
  const warnings: Warning[] = []
  const off = sites.filter((_, i) => !found[i])
  if (off.length > 0) {
    warnings.push(
      offGrid(
        `${count(off.length, 'station')} off the grid (${sayRegion(lines.extent)}) or with no position ${off.length > 1 ? 'were' : 'was'} left out: ${names(off)}.`,
      ),
    )
  }
  const polar = targets
    .map(({ site }) => site)
    .filter(({ latitude }) => latitude !== null && withinRows(lines, latitude) !== latitude)
  if (polar.length > 0) {
    warnings.push(
      beyondGrid(`The grid ends short of the pole, so its last row was used for ${names(polar)}.`),
    )
  }
  const isZonal = lines.columns.length === 0
  if (isZonal) {
    warnings.push(
      onlyZonal(
        'The file holds zonal means, so the values are those of a whole circle of latitude.',
      ),
    )
  }
  const treatment = isZonal
    ? `Zonal means were interpolated linearly in latitude to ${place}.`
    : `The grid was interpolated bilinearly to ${place}.`
  return { targets, treatments: [treatment], warnings }
}

function overRegion(lines: Lines, region: Region): SampledGrid {
  const { extent } = lines
  const name = sayRegion(region)
  const rows = lines.rows
    .filter(({ at }) => at >= region.south - TOLERANCE && at <= region.north + TOLERANCE)
    .map(({ index, at }) => ({ index, weight: Math.cos((at * Math.PI) / 180) }))
  const isInside = ({ at }: Line): boolean =>
    eastOf(region.west - TOLERANCE, extent.west + at) <= region.width + 2 * TOLERANCE
  const isZonal = lines.columns.length === 0
  const columns = isZonal
    ? ONLY
    : lines.columns.filter(isInside).map(({ index }) => ({ index, weight: 1 }))
  if (rows.length === 0 || columns.length === 0) {
    throw new NetcdfFault(
      say`no cell of its grid, which covers ${sayRegion(extent)}, has its centre in ${name}. Give a wider ${option('region')}, or a point with ${option('at')}.`,
    )
  }
  const warnings: Warning[] = []
  const step = stepAtEnd(lines.columns, 0)
  const fallsShort =
    region.south < extent.south - stepAtEnd(lines.rows, 0) ||
    region.north > extent.north + stepAtEnd(lines.rows, -1) ||
    (extent.width < 360 &&
      eastOf(extent.west - step, region.west) + region.width > extent.width + 2 * step)
  if (fallsShort) {
    warnings.push(
      beyondGrid(
        `The grid covers only ${sayRegion(extent)}, so the mean is not that of all of ${name}.`,
      ),
    )
  }
  if (isZonal && region.width < 360) {
    warnings.push(onlyZonal('The file holds zonal means, so the mean is that of all longitudes.'))
  }
  const cells = count(rows.length * columns.length, isZonal ? 'zonal mean' : 'grid cell')
  const site = { ...UNNAMED_SITE, name: isZonal ? sayRegion({ ...region, width: 360 }) : name }
  return {
    targets: [{ site, rows, columns }],
    treatments: [
      `Values are means over ${site.name} (${cells}), weighted by the cosine of latitude.`,
    ],
    warnings,
  }
}

export function sampleGrid(grid: Grid, sampling: Sampling | undefined): SampledGrid {
  const lines = linesOf(grid)
  const extent = sayRegion(lines.extent)
  if (!sampling) {
    throw new NetcdfFault(
      say`it is a grid, which covers ${extent}. Say where to take it, with ${option('at')}, ${option('region')} or ${option('atStations')}.`,
    )
  }
  if (sampling.kind === 'region') return overRegion(lines, sampling)
  if (sampling.kind === 'at') {
    const { latitude, longitude } = sampling
    const name = sayPoint(latitude, longitude)
    const site = { ...UNNAMED_SITE, name, latitude, longitude: signedLongitude(longitude) }
    const sampled = atPoints(lines, [site], name)
    if (sampled.targets.length > 0) return sampled
    throw new NetcdfFault(
      say`${name} is off its grid, which covers ${extent}. Give ${option('at')} a point inside that, latitude first.`,
    )
  }
  const stations = sampling.stations()
  const sampled = atPoints(lines, stations, 'the position of each station')
  if (sampled.targets.length > 0) return sampled
  const cause =
    stations.length > 0
      ? `none of the library’s stations lies on its grid, which covers ${extent}`
      : 'the library holds no station with a position'
  throw new NetcdfFault(
    say`${cause}. Import stations first, or use ${option('at')} or ${option('region')}.`,
  )
}
