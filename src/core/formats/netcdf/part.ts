import type { Level } from '../../series/selection'
import type { Warning } from '../../warnings'
import type { NetcdfVariable } from './file'
import type { Grid, Sampling, Target } from './grid'
import type { Stamps } from './times'

/** The place of each among a variable's dimensions, or -1. Stations are rows. */
export type Axes = Record<'time' | 'hour' | 'level' | 'row' | 'column' | 'version', number>

/** A block of a variable whose sites share their times. Most files have one. */
export interface Part {
  variable: NetcdfVariable
  /** The numbers of soundings, in the same shape. */
  counts?: NetcdfVariable
  axes: Axes
  start: number[]
  count: number[]
  stamps: Stamps
  /** Empty where the file does not keep hours apart. */
  hours: number[]
  levels: Level[]
  /** Along `expver`, the final version first. */
  versions: number[]
  targets: Target[]
  isGrid: boolean
}

export interface Layout {
  parts: Part[]
  grid?: Grid
  /** The options that had an effect. */
  used: string[]
  treatments: string[]
  warnings: Warning[]
}

export interface LayoutRequest {
  sampling?: Sampling
  slice?: string
  pressureUnit?: string
  /** Hears of a grid before anything can go wrong with its sampling. */
  onGrid(grid: Grid): void
}
