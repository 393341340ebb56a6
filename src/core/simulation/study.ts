import { DataError } from '../errors'
import type { JsonObject } from '../json'
import type { OptionSet, OptionValues } from '../options'
import type { Series } from '../series/series'
import type { GapPattern } from './gap-patterns'

/** The data that a study draws on. What it does not ask for is empty. */
export interface Materials {
  /** Monthly series with no gaps. */
  pool: Series[]
  patterns: GapPattern[]
  /** One monthly series, with its gaps. */
  record?: Series
}

/** One row of a study's table: so many runs under the same conditions. */
export interface Setting<Labels = JsonObject, Measure extends string = string> {
  labels: Labels
  runs: number
  /** Depends on the run's number alone, never on earlier runs. Null where the method failed. */
  trial(run: number): Record<Measure, number | null> | null
}

/** A question that many runs answer. Its options yield its flags and its form. */
export interface Study<
  Options extends OptionSet = OptionSet,
  Labels = JsonObject,
  Measure extends string = string,
  Summary = JsonObject,
> {
  /** As given to `aloft simulate`. */
  name: string
  label: string
  /** What it does, in a sentence. */
  summary: string
  options: Options
  /** A `record` is the user's and may be left out; `mauna-loa` arrives as the record. */
  needs: ('pool' | 'patterns' | 'record' | 'mauna-loa')[]
  /** Whether a run takes a second or so, and so should be dealt out alone from the start. */
  slow?: boolean
  /** The numbers that each run gives. The first is never null. */
  measures: readonly Measure[]
  /** Throws where the options and the materials cannot work together. */
  settings(options: OptionValues<Options>, materials: Materials): Setting<Labels, Measure>[]
  /** `columns` hold the runs that did not fail, in order, of `runs` in all. */
  summarise(columns: Record<Measure, Float64Array>, runs: number): Summary
  /** What else the report shows, such as one run in full. */
  details?(options: OptionValues<Options>, materials: Materials): JsonObject
}

export interface Tally {
  runs: number
  failed: number
}

/** A setting's labels with its summary, which is absent until some run has succeeded. */
export type RowOf<Of> = Of extends {
  settings(...inputs: never[]): Setting<infer Labels>[]
  summarise(...inputs: never[]): infer Summary
}
  ? Labels & Tally & Partial<Summary>
  : never

/** Lets a study's functions take their types from its options and measures. */
export function defineStudy<
  Options extends OptionSet,
  Labels extends JsonObject,
  const Measure extends string,
  Summary extends JsonObject,
>(study: Study<Options, Labels, Measure, Summary>): Study<Options, Labels, Measure, Summary> {
  return study
}

/** Null where a method says that it cannot answer for these data. */
export function unlessRefused<Result>(work: () => Result): Result | null {
  try {
    return work()
  } catch (error) {
    if (error instanceof DataError) return null
    throw error
  }
}
