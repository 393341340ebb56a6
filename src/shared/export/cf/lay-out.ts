// Sets the rows of a result on dimensions: one for each thing that tells them apart.
import { DataError } from '@core/errors'
import type { Layer, Place } from '@core/series/selection'
import { distinct, distinctBy } from '../../collections'
import type { Timeline } from '../../figures/marks'
import type { ArraySet, Attributes, NamedArray } from '../arrays'
import { timeCoordinates } from './time'

type Value = string | number | null | undefined

interface Described extends Pick<NamedArray, 'name' | 'type'> {
  attributes: Attributes
}

/** Says what a row is of, such as its station's name. One that no row has is left out. */
export interface Label<Row> extends Described {
  of(row: Row): Value
}

/** Something that tells rows apart. It is a dimension only where it has to be. */
export interface Key<Row> {
  dimension: string
  /** The first tells the rows apart, and the others go with it. */
  labels: Label<Row>[]
}

export interface Field<Row> extends Described {
  /** One value, or a number for each time. */
  of(row: Row): Value | ArrayLike<number>
  /** The names of the fields that qualify it, such as its counts. */
  ancillaries?: string[]
  /** The dimension of a key that it is the same along. */
  sharedBy?: string
}

export interface Layout<Row> {
  rows: Row[]
  keys: Key<Row>[]
  placeOf(row: Row): Place
  /** The rows are of one level, so that a pressure is no dimension. */
  oneLevel?: boolean
  timeline?: Timeline
  fields: Field<Row>[]
}

interface Dimension<Row> {
  name: string
  /** The first row at each index. */
  rows: Row[]
  indexOf(row: Row): number
}

const isMissing = (value: unknown): boolean => value === null || value === undefined || value === ''

function dimensionOf<Row>(name: string, rows: Row[], keyOf: (row: Row) => string): Dimension<Row> {
  const firsts = distinctBy(rows, keyOf)
  const indices = new Map(firsts.map((row, index) => [keyOf(row), index]))
  return { name, rows: firsts, indexOf: (row) => indices.get(keyOf(row)) as number }
}

function labelArrays<Row>(labels: Label<Row>[], along: string[], rows: Row[]): NamedArray[] {
  return labels.flatMap(({ of, ...described }) => {
    const cells = rows.map(of)
    if (cells.every(isMissing)) return []
    const values = cells.some((cell) => typeof cell === 'string')
      ? cells.map((cell) => String(cell ?? ''))
      : Float64Array.from(cells, (cell) => Number(cell ?? NaN))
    return { ...described, dimensions: along, values, isCoordinate: true }
  })
}

/** A key that never varies gives scalars, and one that an earlier key settles lies along that one. */
function keyDimensions<Row>({ rows, keys }: Layout<Row>): [Dimension<Row>[], NamedArray[]] {
  const dimensions: Dimension<Row>[] = []
  const arrays = keys.flatMap(({ dimension, labels }) => {
    const own = dimensionOf(dimension, rows, (row) => String(labels[0].of(row)))
    if (own.rows.length === 1) return labelArrays(labels, [], own.rows)
    const settles = (other: Dimension<Row>): boolean =>
      rows.every((row) => own.indexOf(row) === own.indexOf(other.rows[other.indexOf(row)]))
    const along = dimensions.find(settles) ?? own
    if (along === own) dimensions.push(own)
    return labelArrays(labels, [along.name], along.rows)
  })
  return [dimensions, arrays]
}

/** Rows that no key tells apart get a dimension of their own, so that none hides another. */
function repeatsOf<Row>({ rows, placeOf }: Layout<Row>, keyed: Dimension<Row>[]): Dimension<Row>[] {
  const counts = new Map<string, number>()
  const turns = new Map(
    rows.map((row) => {
      const cell = JSON.stringify([placeOf(row), keyed.map(({ indexOf }) => indexOf(row))])
      counts.set(cell, (counts.get(cell) ?? 0) + 1)
      return [row, String(counts.get(cell))]
    }),
  )
  const repeat = dimensionOf('repeat', rows, (row) => turns.get(row) as string)
  return repeat.rows.length > 1 ? [repeat] : []
}

/** The rows of one kind of place. Each kind has variables of its own, since only one has pressures. */
interface Tier<Row> {
  rows: Row[]
  suffix: string
  attributes: Attributes
  dimension?: Dimension<Row>
  coordinates: NamedArray[]
}

const inHectopascals = (long_name: string): Attributes => ({ long_name, units: 'hPa' })

const PRESSURE = {
  ...inHectopascals('Pressure'),
  ...{ standard_name: 'air_pressure', positive: 'down', axis: 'Z' },
}

function tiersOf<Row>({ rows, placeOf, oneLevel }: Layout<Row>): Tier<Row>[] {
  const where = (test: (place: Place) => boolean): Row[] => rows.filter((row) => test(placeOf(row)))
  const stacked = (own: Row[], labels: Label<Row>[]): Omit<Tier<Row>, 'suffix'> => {
    const along = dimensionOf(labels[0].name, own, (row) => String(labels[0].of(row)))
    const coordinates = labelArrays(labels, oneLevel ? [] : [along.name], along.rows)
    return { rows: own, attributes: {}, dimension: oneLevel ? undefined : along, coordinates }
  }
  const pressureOf = (row: Row): number => placeOf(row) as number
  const layerOf = (row: Row): Layer => placeOf(row) as Layer
  const pressures = stacked(
    where((place) => typeof place === 'number').sort((a, b) => pressureOf(b) - pressureOf(a)),
    [{ name: 'pressure', attributes: PRESSURE, of: pressureOf }],
  )
  const layers = stacked(
    where((place) => typeof place === 'object'),
    [
      {
        name: 'layer',
        attributes: { long_name: 'Layer, in hPa' },
        of: (row) => `${layerOf(row).bottom}-${layerOf(row).top}`,
      },
      ...(['bottom', 'top'] as const).map((end) => ({
        name: `layer_${end}`,
        attributes: inHectopascals(`Pressure at the ${end} of the layer`),
        of: (row: Row) => layerOf(row)[end],
      })),
    ],
  )
  const levelless = { rows: where((place) => place === 'none'), attributes: {}, coordinates: [] }
  const surface = where((place) => place === 'surface')
  const tiers = [
    { ...pressures, suffix: '' },
    { ...layers, suffix: '_layer' },
    { rows: surface, suffix: '_surface', attributes: { level: 'surface' }, coordinates: [] },
    { ...levelless, suffix: '_no_level' },
  ].filter((tier) => tier.rows.length > 0)
  return tiers.with(0, { ...tiers[0], suffix: '' })
}

/** In the order of the keys, then time, then the vertical. */
function valuesOf<Row>(
  cells: [Row, ReturnType<Field<Row>['of']>][],
  keyed: Dimension<Row>[],
  times: number,
  vertical: Dimension<Row> | undefined,
): NamedArray['values'] {
  const depth = vertical?.rows.length ?? 1
  const length = keyed.reduce((product, { rows }) => product * rows.length, times * depth)
  const isText = cells.some(([, cell]) => typeof cell === 'string')
  const values = isText ? new Array<string>(length).fill('') : new Float64Array(length).fill(NaN)
  for (const [row, cell] of cells) {
    const block = keyed.reduce((at, { rows, indexOf }) => at * rows.length + indexOf(row), 0)
    const start = block * times * depth + (vertical?.indexOf(row) ?? 0)
    if (cell === null || cell === undefined) continue
    if (typeof cell !== 'object') values[start] = isText ? String(cell) : cell
    else for (let time = 0; time < times; time++) values[start + time * depth] = cell[time]
  }
  return values
}

/** CF's name for dated series at stations. It has none for any with further dimensions. */
function featureTypeOf({ dimensions, arrays }: Omit<ArraySet, 'attributes'>): string | undefined {
  const isPlaced = ['time', 'latitude', 'longitude'].every((name) =>
    arrays.some((array) => array.name === name && array.attributes.standard_name === name),
  )
  const usual = ['station', 'time', 'bounds', 'pressure']
  if (!isPlaced || Object.keys(dimensions).some((name) => !usual.includes(name))) return undefined
  return dimensions.pressure ? 'timeSeriesProfile' : 'timeSeries'
}

export function layOut<Row>(layout: Layout<Row>, attributes: Attributes = {}): ArraySet {
  const { timeline, fields } = layout
  if (layout.rows.length === 0 || timeline?.times.length === 0)
    throw new DataError('There are no values to write. Choose another selection or period.')
  const time = timeline && timeCoordinates(timeline)
  const [byKeys, labels] = keyDimensions(layout)
  const keyed = [...byKeys, ...repeatsOf(layout, byKeys)]
  const tiers = tiersOf(layout)
  const shared = [...(time?.arrays ?? []), ...labels]

  const arraysOf = ({ rows, suffix, dimension, ...tier }: Tier<Row>): NamedArray[] =>
    fields.map(({ of, ancillaries = [], sharedBy, ...field }) => {
      const own = keyed.filter(({ name }) => name !== sharedBy)
      const dimensions = [...own.map(({ name }) => name), time?.dimension, dimension?.name].filter(
        (name) => name !== undefined,
      )
      const auxiliaries = [...shared, ...tier.coordinates].filter(
        ({ name, dimensions: along }) =>
          !dimensions.includes(name) && along.every((one) => dimensions.includes(one)),
      )
      const present = ancillaries.filter((name) => fields.some((other) => other.name === name))
      const cells = rows.map((row): [Row, ReturnType<typeof of>] => [row, of(row)])
      return {
        ...{ ...field, dimensions },
        name: field.name + suffix,
        values: valuesOf(cells, own, timeline?.times.length ?? 1, dimension),
        attributes: {
          ...{ ...field.attributes, ...tier.attributes },
          coordinates: distinct(auxiliaries.map(({ name }) => name)).join(' '),
          ancillary_variables: present.map((name) => name + suffix).join(' '),
        },
      }
    })
  const lengthsOf = (some: Dimension<Row>[]): Record<string, number> =>
    Object.fromEntries(some.map(({ name, rows }) => [name, rows.length]))
  const set = {
    dimensions: {
      ...lengthsOf(keyed),
      ...time?.dimensions,
      ...lengthsOf(tiers.flatMap(({ dimension }) => dimension ?? [])),
    },
    arrays: [...shared, ...tiers.flatMap((tier) => tier.coordinates), ...tiers.flatMap(arraysOf)],
  }
  return { ...set, attributes: { featureType: featureTypeOf(set), ...attributes } }
}
