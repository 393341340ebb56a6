// Takes the sites' values out of a variable, a bounded slice at a time.
import type { Axes, Part } from './part'
import { combinations, product, stridesOf, type NetcdfFile, type NetcdfVariable } from './file'
import type { Share, Target } from './grid'
import { isOutside, isValid, unpack, type Packing } from './packing'

/** In values. */
export const SLICE_SIZES = {
  /** So that a slice takes a moment and little memory. */
  usual: 2 ** 21,
  /** A larger chunk is inflated more than once, to keep the memory bounded. */
  largest: 2 ** 24,
}

interface Range {
  start: number
  count: number
}

/** Of some times, hours and levels, the weighted sums at some targets. The targets run fastest. */
export interface Sums {
  targets: Target[]
  times: Range
  hours: Range
  levels: Range
  totals: Float64Array
  /** Of the cells that had a value. */
  weights: Float64Array
  /** By level and target, the numbers that lay inside and outside the valid range. */
  cells: {
    inside: Float64Array
    outside: Float64Array
    lowestOutside: number
    highestOutside: number
  }
}

/** What was met in passing. */
export interface Observed {
  lowest: number
  highest: number
  /** Some values came from a later `expver` than the first. */
  preliminary: boolean
}

/** Some rows and columns, and the cells in them that each target needs, counted from its corner. */
interface Tile {
  rows: Range
  columns: Range
  members: { target: number; rows: Share[]; columns: Share[] }[]
}

/** Whole chunks where they fit, and as many as make a slice. */
function sliceShape({ axes, count, targets, isGrid }: Part, variable: NetcdfVariable): number[] {
  const shape = count.map((length, i) =>
    i === axes.version ? length : Math.min(length, variable.chunks?.[i] ?? 1),
  )
  const stepAxes = [axes.time, axes.hour, axes.level].filter((axis) => axis >= 0)
  // Stations are summed a slice at a time, and the points of a grid all together.
  const sums = (): number =>
    isGrid ? targets.length * product(stepAxes.map((axis) => shape[axis])) : 0
  for (const axis of [...stepAxes, axes.row, axes.column].filter((axis) => axis >= 0)) {
    const isTooLarge = (): boolean =>
      product(shape) > SLICE_SIZES.largest ||
      (stepAxes.includes(axis) && sums() > SLICE_SIZES.usual)
    while (shape[axis] > 1 && isTooLarge()) shape[axis] = Math.ceil(shape[axis] / 2)
  }
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const size = Math.max(product(shape), stepAxes.includes(axis) ? sums() : 0)
    shape[axis] = Math.min(
      count[axis],
      shape[axis] * Math.max(1, Math.floor(SLICE_SIZES.usual / size)),
    )
  }
  return shape
}

/** Only those that a target needs, each cut down to what is needed. */
function tilesOf(targets: Target[], height: number, width: number): Tile[] {
  const inBands = (shares: Share[], size: number): [number, Share[]][] => {
    const bands = new Map<number, Share[]>()
    for (const share of shares) {
      const band = Math.floor(share.index / size)
      if (!bands.get(band)?.push(share)) bands.set(band, [share])
    }
    return [...bands]
  }
  const tiles = new Map<string, Tile['members']>()
  targets.forEach(({ rows: allRows, columns: allColumns }, target) => {
    const columnBands = inBands(allColumns, width)
    for (const [rowBand, rows] of inBands(allRows, height)) {
      for (const [columnBand, columns] of columnBands) {
        const [key, member] = [`${rowBand} ${columnBand}`, { target, rows, columns }]
        if (!tiles.get(key)?.push(member)) tiles.set(key, [member])
      }
    }
  })
  return [...tiles.values()].map((members) => {
    const spanOf = (side: 'rows' | 'columns'): Range => {
      const indices = Float64Array.from(
        members.flatMap((one) => one[side]),
        ({ index }) => index,
      ).sort()
      return { start: indices[0], count: indices[indices.length - 1] - indices[0] + 1 }
    }
    const [rows, columns] = [spanOf('rows'), spanOf('columns')]
    const from = ({ start }: Range, shares: Share[]): Share[] =>
      shares.map(({ index, weight }) => ({ index: index - start, weight }))
    return {
      rows,
      columns,
      members: members.map((one) => ({
        ...one,
        rows: from(rows, one.rows),
        columns: from(columns, one.columns),
      })),
    }
  })
}

/** The cells of a part that its targets use. */
export function countCells({ targets, stamps, hours, levels }: Part): number {
  const perStep = targets.reduce((sum, { rows, columns }) => sum + rows.length * columns.length, 0)
  return perStep * stamps.seconds.length * (hours.length || 1) * levels.length
}

/**
 * Gives `onSums` the sums of `variable`, which is the part's own or its counts. After each slice it
 * yields the share of the part that is done, and how many stored values that slice went through.
 */
export function* sumSlices(
  file: NetcdfFile,
  part: Part,
  variable: NetcdfVariable,
  packing: Packing,
  observed: Observed,
  onSums: (sums: Sums) => void,
): Generator<{ done: number; size: number }> {
  const { axes } = part
  const shape = sliceShape(part, variable)
  const [height = 1, width = 1] = [shape[axes.row], shape[axes.column]]
  const size = part.isGrid ? part.targets.length : height
  const batches = Array.from({ length: Math.ceil(part.targets.length / size) }, (_, i) => {
    const targets = part.targets.slice(i * size, (i + 1) * size)
    return { targets, tiles: tilesOf(targets, height, width) }
  })
  const rangesAlong = (axis: number): Range[] => {
    const [length = 1, step = 1] = [part.count[axis], shape[axis]]
    return Array.from({ length: Math.ceil(length / step) }, (_, i) => ({
      start: i * step,
      count: Math.min(step, length - i * step),
    }))
  }
  const ranges = [axes.time, axes.hour, axes.level].map(rangesAlong)
  const slices =
    batches.flatMap(({ tiles }) => tiles).length * product(ranges.map(({ length }) => length))
  let done = 0
  for (const [times, hours, levels] of combinations(ranges)) {
    for (const { targets, tiles } of batches) {
      const length = times.count * hours.count * levels.count * targets.length
      const sums = {
        targets,
        times,
        hours,
        levels,
        totals: new Float64Array(length),
        weights: new Float64Array(length),
        cells: {
          inside: new Float64Array(levels.count * targets.length),
          outside: new Float64Array(levels.count * targets.length),
          lowestOutside: Infinity,
          highestOutside: -Infinity,
        },
      }
      for (const tile of tiles) {
        const [start, count] = [[...part.start], [...part.count]]
        const cut = (axis: number, range: Range, origin: number): void => {
          if (axis < 0) return
          start[axis] = origin + range.start
          count[axis] = range.count
        }
        cut(axes.time, times, part.start[axes.time])
        cut(axes.hour, hours, 0)
        cut(axes.level, levels, 0)
        cut(axes.row, tile.rows, 0)
        cut(axes.column, tile.columns, 0)
        const strides = stridesOf(count)
        const strideOf = (role: keyof Axes): number => strides[axes[role]] ?? 0
        addTile(
          file.read(variable, start, count),
          packing,
          strideOf,
          part.versions,
          tile,
          sums,
          observed,
        )
        if (tile === tiles.at(-1)) onSums(sums)
        yield { done: ++done / slices, size: product(shape) }
      }
    }
  }
}

function addTile(
  stored: ArrayLike<number>,
  packing: Packing,
  strideOf: (role: keyof Axes) => number,
  versions: number[],
  { members }: Tile,
  { targets, times, hours, levels, totals, weights, cells }: Sums,
  observed: Observed,
): void {
  const [perTime, perHour, perLevel, perRow, perColumn] = (
    ['time', 'hour', 'level', 'row', 'column'] as const
  ).map(strideOf)
  const offsets = Int32Array.from(versions, (version) => version * strideOf('version'))

  // A row at a time, and with no NaN passed about, which keeps the loop free of allocations.
  function addRow(start: number, rowWeight: number, columns: Share[], at: number): void {
    const cell = at % cells.inside.length
    let inside = 0
    for (let x = 0; x < columns.length; x++) {
      const column = columns[x]
      for (let version = 0; version < offsets.length; version++) {
        const number = stored[start + column.index * perColumn + offsets[version]]
        if (!isValid(packing, number)) {
          if (isOutside(packing, number)) addOutside(unpack(packing, number), cell)
          continue
        }
        inside++
        const value = unpack(packing, number)
        if (version > 0) observed.preliminary = true
        if (value < observed.lowest) observed.lowest = value
        if (value > observed.highest) observed.highest = value
        totals[at] += value * rowWeight * column.weight
        weights[at] += rowWeight * column.weight
        break
      }
    }
    cells.inside[cell] += inside
  }

  function addOutside(value: number, cell: number): void {
    cells.outside[cell]++
    if (value < cells.lowestOutside) cells.lowestOutside = value
    if (value > cells.highestOutside) cells.highestOutside = value
  }

  let first = 0
  for (let time = 0; time < times.count; time++) {
    for (let hour = 0; hour < hours.count; hour++) {
      for (let level = 0; level < levels.count; level++, first += targets.length) {
        const plane = time * perTime + hour * perHour + level * perLevel
        for (const { target, rows, columns } of members) {
          for (const { index, weight } of rows)
            addRow(plane + index * perRow, weight, columns, first + target)
        }
      }
    }
  }
}
