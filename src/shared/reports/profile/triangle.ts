import { isSearched } from '@core/models/model'
import { LEAST_YEARS_APART, type TriangleCell } from '@core/models/triangle'
import { extent } from '@core/statistics'
import { withReason, worstFirst } from '@core/warnings'
import { decimalsFor } from '@core/wording'
import { distinct } from '../../collections'
import { drawTriangles, isOf, triangleHeight, type Years } from '../../figures/profile/triangle'
import { termsOf } from '../../profile/model'
import type { Profile, Triangle } from '../../profile/results'
import { yearsOf } from '../../profile/triangles'
import { intervalLimits } from '../../records/history'
import type { Figure } from '../report'
import type { Cell, Table } from '../table'
import { warningCell } from '../warnings'
import { count, describePlace, formatNumber, formatSigned, listOf } from '../wording'
import { confidenceOf, curveNamer, describeConfidence, trendUnit } from './labels'
import { describeMeasured } from './level-words'
import { datasetColumn, isSimulatedIn, keyCells, keyColumns, simulatedColumn } from './trend-table'
import type { Content } from './trends'

const MOST_PANELS = 6
const NO_SLOPE = 'No period has a slope; the warning says why.'

export function triangleExhibit(profile: Profile): Content & { title?: string } {
  const figure = triangleFigure(profile)
  const drawn = withSlopes(profile)
  const places = distinct(drawn.map(({ whole }) => describePlace(whole.place)))
  return {
    title: places.length === 1 && places[0] ? `Trend triangle, ${places[0]}` : undefined,
    caption: captionOf(profile, figure !== undefined),
    table: () => triangleTable(profile),
    figure,
    whyNoFigure: figure
      ? undefined
      : drawn.length === 0
        ? NO_SLOPE
        : `It has ${drawn.length} triangles, and a figure holds ${MOST_PANELS}. Choose one level, or a few, and fewer stations, seasons or overlays.`,
  }
}

/** `chosen` outlines the cell of a period. */
export function triangleFigure(profile: Profile, chosen?: Years): Figure | undefined {
  const drawn = withSlopes(profile)
  if (drawn.length === 0 || drawn.length > MOST_PANELS) return undefined
  const unit = trendUnit(profile)
  const titleOf = triangleNamer(profile)
  const panels = drawn.map((triangle) => ({
    title: titleOf(triangle),
    cells: triangle.cells.map((cell) => ({
      ...cell,
      significant: isSignificant(profile, cell) === true,
      describe: () =>
        [
          `${cell.firstYear} to ${cell.lastYear}`,
          cell.value === null ? 'No slope' : describeMeasured(cell, unit),
          ...distinct(worstFirst(cell.warnings).map(({ brief }) => brief)),
        ].join('\n'),
    })),
  }))
  const triangles = { panels, reach: reachOf(drawn), name: `Trend (${unit})`, chosen }
  return {
    draw: (style) => drawTriangles(style, triangles),
    printHeight: (width) => triangleHeight(panels.length, width),
    dense: true,
  }
}

/** The period under a point of the figure, given in the coordinates of one of its plots. */
export function periodAt(profile: Profile, x: number, y: number, plot: number = 0): Years | null {
  const years = { firstYear: Math.round(x), lastYear: Math.round(y) }
  const cells = withSlopes(profile).at(plot)?.cells ?? []
  return cells.some((cell) => isOf(cell, years)) ? years : null
}

export function triangleMethods({ request, regressors }: Profile): string {
  return [
    `The trend was estimated for every first and last year at least ${LEAST_YEARS_APART} apart, from January to December as far as the record goes, each time by a separate regression.`,
    termsOf(request)?.steps.length && 'Each period has the steps that fall within it.',
    regressors.some(isSearched) &&
      'A searched lag is the one that suits the whole period, and is then taken as given.',
    'The periods overlap, and each was tested alone, with no allowance for their number.',
  ]
    .filter(Boolean)
    .join(' ')
}

const trianglesOf = ({ records }: Profile): Triangle[] =>
  records.flatMap(({ triangles = [] }) => triangles)

const slopesOf = (cells: TriangleCell[]): number[] => cells.flatMap(({ value }) => value ?? [])

const withSlopes = (profile: Profile): Triangle[] =>
  trianglesOf(profile).filter(({ cells }) => cells.some(({ value }) => value !== null))

function isSignificant({ request }: Profile, { pValue }: TriangleCell): boolean | null {
  return pValue === null ? null : pValue < 1 - confidenceOf(request)
}

/** By whatever tells a triangle from the others. */
function triangleNamer(profile: Profile): (triangle: Triangle) => string {
  const rows = trianglesOf(profile).map(({ whole }) => whole)
  const levels = distinct(rows.map(({ place }) => describePlace(place))).length > 1
  const curveOf = curveNamer(rows)
  return ({ whole }) =>
    [profile.records.length > 1 && whole.name, levels && describePlace(whole.place), curveOf(whole)]
      .filter(Boolean)
      .join(' · ')
}

/** The cells with a slope that are at least half as long as the longest such. */
function longerOf({ cells }: Triangle): TriangleCell[] {
  const sloped = cells.filter(({ value }) => value !== null)
  const [, longest] = extent(sloped.map(yearsOf))
  return sloped.filter((cell) => 2 * yearsOf(cell) >= longest)
}

/** Far enough for all the longer periods and for most others, but not for the wildest short ones. */
function reachOf(drawn: Triangle[]): number {
  const sizesOf = (cells: TriangleCell[]): Float64Array =>
    Float64Array.from(slopesOf(cells), Math.abs).sort()
  const all = sizesOf(drawn.flatMap(({ cells }) => cells))
  const [, longer] = extent(sizesOf(drawn.flatMap(longerOf)))
  return Math.max(longer, all[Math.floor(0.8 * (all.length - 1))]) || 1
}

function captionOf(profile: Profile, hasFigure: boolean): string {
  const drawn = withSlopes(profile)
  if (drawn.length === 0) return NO_SLOPE
  const unit = trendUnit(profile)
  const nameOf = triangleNamer(profile)
  const cells = drawn.flatMap((triangle) => triangle.cells)
  const reach = reachOf(drawn)
  const key = [
    `Blue is negative, and dots, dark or light, mark slopes that differ from zero with ${describeConfidence(profile.request)} confidence.`,
    slopesOf(cells).some((slope) => Math.abs(slope) > reach) &&
      `Slopes beyond ±${formatNumber(Number(reach.toPrecision(2)))} ${unit} take the end colours.`,
    cells.some(({ value }) => value === null) && 'Grey cells have no slope; the table says why.',
    ...drawn.map((triangle) => {
      const name = nameOf(triangle)
      return `${name ? `${name}: over` : 'Over'} ${describeRange(triangle, unit)}${describeLags(profile, triangle)}.`
    }),
  ]
  const lacking = trianglesOf(profile).length - drawn.length
  return [
    `Each cell is a plain regression over its own years${termsOf(profile.request) ? ', with the model’s terms' : ', so it may differ a little from a method’s slope'}.`,
    ...(hasFigure ? key : []),
    lacking > 0 && `There is no slope at all in ${count(lacking, 'other triangle')}.`,
    'Cells share their data and are each tested alone, so some may be significant by chance, and neighbours do not confirm each other.',
    ...intervalLimits(profile.records),
  ]
    .filter(Boolean)
    .join(' ')
}

function describeRange(triangle: Triangle, unit: string): string {
  const longer = longerOf(triangle)
  const [least, most] = extent(slopesOf(longer))
  const size = Math.max(-least, most)
  const decimals = size > 0 ? decimalsFor(size) : 0
  const ends = distinct([least, most].map((slope) => formatSigned(slope, decimals)))
  const range = ends.length > 1 ? `runs from ${ends.join(' to ')}` : `is ${ends[0]}`
  return `${extent(longer.map(yearsOf))[0]} years or more, the slope ${range} ${unit}`
}

function describeLags({ regressors }: Profile, { lags }: Triangle): string {
  const found = regressors.flatMap((own, index) =>
    isSearched(own) ? `${own.name} at its best lag of ${count(lags[index], 'month')}` : [],
  )
  return found.length > 0 ? `, with ${listOf(found)}` : ''
}

/** A triangle with no cells has one row, which says why. */
function triangleTable(profile: Profile): Table {
  const unit = trendUnit(profile)
  const rows = profile.records.flatMap((record) =>
    (record.triangles ?? []).flatMap(({ whole, cells }): Record<string, Cell>[] => {
      const { station, dataset, hour, season, pressureHpa, from, to } = keyCells(record, whole)
      const shared = {
        ...{ station, dataset, hour, season, pressureHpa, from, to, unit },
        simulated: isSimulatedIn(profile, record),
      }
      if (cells.length === 0) {
        return [
          { ...shared, warning: warningCell([...whole.recordWarnings, ...withReason(whole)]) },
        ]
      }
      const ofAll = [...whole.recordWarnings, ...whole.warnings]
      const usual = warningCell(ofAll)
      return cells.map((cell) => {
        const { firstYear, lastYear, ciLow, ciHigh, pValue, adjustmentSe, warnings } = cell
        return {
          ...{ ...shared, firstYear, lastYear, ciLow, ciHigh, pValue, adjustmentSe },
          trendPerDecade: cell.value,
          significant: isSignificant(profile, cell),
          warning: warnings.length > 0 ? warningCell([...ofAll, ...warnings]) : usual,
        }
      })
    }),
  )
  const share = describeConfidence(profile.request)
  const columns: Table['columns'] = [
    ...keyColumns(rows, ['station', 'hour', 'season', 'pressureHpa']),
    { key: 'firstYear', label: 'First year', digits: 0 },
    { key: 'lastYear', label: 'Last year', digits: 0 },
    { key: 'trendPerDecade', label: `Trend (${unit})`, digits: 3 },
    { key: 'ciLow', label: `${share} low`, digits: 3 },
    { key: 'ciHigh', label: `${share} high`, digits: 3 },
    { key: 'pValue', label: 'p', digits: 3 },
    { key: 'significant', label: 'Significant' },
    { key: 'unit', label: 'Unit', exportOnly: true },
    datasetColumn(rows),
    {
      key: 'adjustmentSe',
      label: 'Adjust. SE',
      digits: 3,
      exportOnly: rows.every(({ adjustmentSe }) => adjustmentSe === undefined),
    },
    { key: 'warning', label: 'Warning' },
  ]
  columns.push(...simulatedColumn(rows))
  // Overlaid periods have cells of the same years.
  if (profile.request.comparePeriods.length > 0) columns.push(...keyColumns(rows, ['from', 'to']))
  return { columns, rows }
}
