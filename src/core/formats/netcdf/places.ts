// Where a variable's values lie: on a grid, or at stations.
import type { Site } from '../../datasets/dataset'
import { isAxis, roleOf, spannedBy } from './coordinates'
import { Dimensions } from './dimensions'
import { NetcdfFault } from './faults'
import { plainName, textOf, type NetcdfVariable } from './file'
import { ONLY, sampleGrid, type Target } from './grid'
import { readCoordinates } from './packing'
import type { Axes, Layout, LayoutRequest } from './part'
import { readSites, stationDimension } from './stations'

type Places = Pick<Axes, 'row' | 'column'> & { targets: Target[] }

export function placesOf(dimensions: Dimensions, request: LayoutRequest, layout: Layout): Places {
  const { file, header, field, all, free } = dimensions
  const curved = all.find(
    (one) =>
      roleOf(one) === 'latitude' && spannedBy(one).filter((name) => free.includes(name)).length > 1,
  )
  if (
    curved ||
    all.some((one) =>
      /^(grid_latitude|projection_y_coordinate)$/.test(textOf(one, 'standard_name')),
    )
  ) {
    throw new NetcdfFault(
      'its grid is rotated, projected or curvilinear. Aloft needs rows of latitude and columns of longitude: regrid it, as with cdo remapbil.',
    )
  }
  const [latitude, longitude] = [dimensions.find('latitude'), dimensions.find('longitude')]
  const [rows, columns] = [latitude, longitude].map((one) => one && spannedBy(one)[0])
  const isCollection = rows !== undefined && rows === columns
  // A grid of one cell needs no place to be chosen.
  const hasCells =
    (rows ?? columns) !== undefined ||
    (request.sampling !== undefined && !!latitude && isAxis(latitude))
  if (
    latitude &&
    !isCollection &&
    hasCells &&
    (longitude || /lat/.test(plainName(rows ?? '')) || isAxis(latitude))
  ) {
    const longitudes = longitude && readCoordinates(file, longitude)
    // Programs that average along a circle of latitude leave one longitude behind.
    const isZonal =
      longitudes?.length === 1 &&
      rows !== undefined &&
      ([0, 180].includes(longitudes[0]) ||
        /lon(gitude)?: *(\w+: *)*mean/.test(textOf(field, 'cell_methods')))
    layout.grid = {
      latitudes: readCoordinates(file, latitude),
      longitudes: isZonal ? null : (longitudes ?? null),
    }
    request.onGrid(layout.grid)
    const { targets, treatments, warnings } = sampleGrid(layout.grid, request.sampling)
    layout.used.push('at', 'region', 'atStations')
    layout.treatments.push(...treatments)
    layout.warnings.push(...warnings)
    return { row: dimensions.take(rows), column: dimensions.take(columns), targets }
  }
  const name = isCollection ? rows : stationDimension(all, free)
  const dimension = name === undefined ? undefined : { name, length: dimensions.lengthOf(name) }
  const { sites, warnings } = readSites(file, header, all, dimension)
  layout.warnings.push(...warnings)
  return { row: dimensions.take(name), column: -1, targets: sites.map(stationTarget) }
}

function stationTarget(site: Site, index: number): Target {
  return { site, rows: [{ index, weight: 1 }], columns: ONLY }
}

export function raggedPlaces(
  { file, header }: Dimensions,
  counts: NetcdfVariable,
  layout: Layout,
): Places {
  const dimension = { name: counts.dimensions[0], length: counts.shape[0] }
  const { sites, warnings } = readSites(file, header, header.variables, dimension)
  layout.warnings.push(...warnings)
  return { row: -1, column: -1, targets: sites.map((site) => stationTarget(site, 0)) }
}
