// A record's values, and the components of one of its series, as arrays.
import { atTimes } from '@core/compare/parts'
import type { Decomposition } from '@core/methods/decompose'
import type { Level, Place } from '@core/series/selection'
import type { Series } from '@core/series/series'
import { variableInfo } from '@core/series/variables'
import { filledSeries } from '@core/witnesses/filled-fits'
import type { Timeline } from '../../figures/marks'
import { isHomogenised } from '../../records/adjusted-history'
import { valuesOf, type RecordLabel, type RecordLevel } from '../../records/record'
import { headerOf } from '../../reports/table'
import type { ArraySet, Attributes } from '../arrays'
import { layOut, type Field, type Key, type Layout } from './lay-out'
import {
  creditAttributes,
  datasetKey,
  flagAttributes,
  hourKey,
  longNameOf,
  quantityAttributes,
  slopeUdunitsOf,
  stationKey,
  namedKey,
  udunitsOf,
} from './vocabulary'

/** One level of a record. */
export interface Subject {
  record: RecordLabel
  level: Place
}

export type LevelSeries = Pick<
  RecordLevel,
  'level' | 'series' | 'soundings' | 'adjustments' | 'filled'
>

/** What was added to each value. NaN where there is no value, or the level was not adjusted. */
export function adjustmentColumn({ series, adjustments }: LevelSeries): Float64Array {
  const added = adjustments && atTimes(adjustments.times, adjustments.values, series.times)
  return series.values.map((value, row) => (added && !Number.isNaN(value) ? added[row] : NaN))
}

/** A parameter of the whole sounding is only stored as the surface's. */
export function placeIn({ variable }: RecordLabel, place: Place): Place {
  return variable && variableInfo(variable).wholeSounding ? 'none' : place
}

/** Arrays of one record. Aloft reads the first field from the file, unless it is told another. */
function ofRecord<Row>(
  record: RecordLabel,
  { keys = [], ...layout }: Omit<Layout<Row>, 'keys'> & { keys?: Key<Row>[] },
): ArraySet {
  const { placeOf, fields } = layout
  const own = [
    stationKey<Row>(() => record, 'timeseries_id'),
    datasetKey<Row>(() => record.dataset),
    hourKey<Row>(() => record.hours),
  ]
  return layOut(
    { ...layout, keys: [...own, ...keys], placeOf: (row) => placeIn(record, placeOf(row)) },
    { ...creditAttributes([record]), aloft_field: fields[0].name },
  )
}

/** Beside the observed values and never in their place, so that no program takes one for the other. */
function filledFields<Row>(
  record: RecordLabel,
  columnsOf: (row: Row) => Pick<Decomposition, 'observed' | 'filled'>,
): Field<Row>[] {
  return [
    {
      name: 'filled',
      attributes: {
        ...quantityAttributes(record),
        long_name: `${longNameOf(record)}, with the gaps filled`,
      },
      ancillaries: ['is_filled'],
      of: (row) => columnsOf(row).filled,
    },
    {
      name: 'is_filled',
      type: 'byte',
      attributes: flagAttributes('Whether the value was filled', 'observed', 'filled'),
      of(row) {
        const { observed, filled } = columnsOf(row)
        return filled.map((value, i) =>
          Number.isNaN(value) ? NaN : Number(Number.isNaN(observed[i])),
        )
      },
    },
  ]
}

/** The levels share their times. */
export function seriesArrays(
  record: RecordLabel,
  levels: LevelSeries[],
  oneLevel = false,
): ArraySet {
  const values: Field<LevelSeries> = {
    name: record.variable?.replaceAll('-', '_') ?? 'value',
    attributes: quantityAttributes(record),
    ancillaries: ['soundings', 'adjustment'],
    of: ({ series }) => series.values,
  }
  const counts: Field<LevelSeries> = {
    name: 'soundings',
    type: 'int',
    attributes: {
      standard_name: 'number_of_observations',
      long_name: 'Soundings in the month, also where they were too few for a mean',
      units: '1',
    },
    of: ({ soundings }) => soundings,
  }
  const added: Field<LevelSeries> = {
    name: 'adjustment',
    attributes: {
      long_name: 'What was added to the raw value, for changes of instrument',
      units: udunitsOf(record.quantity.changeUnit),
    },
    of: adjustmentColumn,
  }
  return ofRecord(record, {
    rows: levels,
    placeOf: ({ level }): Level => level,
    oneLevel,
    timeline: levels[0].series,
    fields: [
      values,
      ...(levels.some(({ soundings }) => soundings) ? [counts] : []),
      ...(isHomogenised(record) ? [added] : []),
      ...(levels.some(({ filled }) => filled)
        ? filledFields<LevelSeries>(record, (row) => ({
            observed: row.series.values,
            filled: filledSeries(row).values,
          }))
        : []),
    ],
  })
}

/** What a method made of a series, on the times of the file. */
export type Components = Pick<
  Decomposition,
  'observed' | 'filled' | 'borrowed' | 'trend' | 'seasonal' | 'remainder' | 'trendSe'
>

function componentFields<Row extends Components>(
  record: RecordLabel,
  { rows, multiplicative }: ComponentLayout<Row>,
): Field<Row>[] {
  const { unit, changeUnit } = valuesOf(record)
  const label = longNameOf(record)
  const borrowedFlag: Field<Row> = {
    name: 'is_borrowed',
    type: 'byte',
    attributes: flagAttributes(
      'Whether the value was filled from other records',
      'own',
      'borrowed',
    ),
    of: ({ borrowed }) => borrowed?.map((value) => Number(!Number.isNaN(value))) ?? null,
  }
  const part = (name: string): Attributes =>
    multiplicative
      ? { long_name: `${name}, as a factor of the trend`, units: '1' }
      : { long_name: name, units: udunitsOf(changeUnit) }
  const error: Field<Row> = {
    name: 'trend_se',
    attributes: { long_name: 'Standard error of the trend', units: udunitsOf(changeUnit) },
    of: ({ trendSe }) => trendSe,
  }
  return [
    ...filledFields<Row>(record, (row) => row),
    ...(rows.some(({ borrowed }) => borrowed) ? [borrowedFlag] : []),
    {
      name: 'trend',
      attributes: { long_name: `${label}, trend component`, units: udunitsOf(unit) },
      ancillaries: ['trend_se'],
      of: ({ trend }) => trend,
    },
    { name: 'seasonal', attributes: part('Seasonal component'), of: (row) => row.seasonal },
    { name: 'remainder', attributes: part('Remainder'), of: (row) => row.remainder },
    ...(rows.some(({ trendSe }) => trendSe?.some(Number.isFinite)) ? [error] : []),
  ]
}

interface ComponentLayout<Row> {
  timeline: Timeline
  observed: Float64Array
  /** One for each method. */
  rows: Row[]
  multiplicative?: boolean
  keys?: Key<Row>[]
  more?: Field<Row>[]
}

function componentArrays<Row extends Components>(
  { record, level }: Subject,
  layout: ComponentLayout<Row>,
): ArraySet {
  const { timeline, observed, rows, keys, more = [] } = layout
  const values: Field<Row> = {
    name: 'observed',
    attributes: quantityAttributes(record),
    sharedBy: 'method',
    of: () => observed,
  }
  return ofRecord(record, {
    ...{ rows, keys, timeline },
    placeOf: () => level,
    oneLevel: true,
    fields: [values, ...componentFields(record, layout), ...more],
  })
}

/** The unit of a column that only some methods give. */
function columnUnit(key: string, record: RecordLabel, multiplicative: boolean): string | undefined {
  const { unit, changeUnit } = multiplicative ? { unit: '1', changeUnit: '1' } : valuesOf(record)
  if (key.startsWith('slope')) return slopeUdunitsOf(changeUnit, record.axis)
  if (key.startsWith('trend')) return udunitsOf(unit)
  return /^(amplitude|cycle|fitSe)/.test(key) ? udunitsOf(changeUnit) : undefined
}

export function decompositionArrays(
  subject: Subject,
  result: Decomposition,
  line?: Float64Array,
): ArraySet {
  const fitted = { long_name: 'Fitted line', units: udunitsOf(valuesOf(subject.record).unit) }
  const more = line ? [{ name: 'line', attributes: fitted, of: () => line }] : []
  const multiplicative = result.parameters.log === true
  const columns = Object.entries(result.columns).map(([key, values]) => ({
    name: headerOf(key),
    attributes: {
      long_name: `${headerOf(key).replaceAll('_', ' ')}, from ${result.method}`,
      units: columnUnit(key, subject.record, multiplicative),
    },
    of: () => values,
  }))
  return componentArrays<Components>(subject, {
    timeline: result,
    observed: result.observed,
    rows: [result],
    multiplicative,
    more: [...columns, ...more],
  })
}

interface Compared extends Components {
  /** With its own settings, as in a list of methods. */
  method: string
  difference: Float64Array
  provisional: Float64Array
}

export function comparisonArrays(subject: Subject, series: Series, rows: Compared[]): ArraySet {
  const difference = {
    long_name: 'Trend less that of the reference method',
    units: udunitsOf(valuesOf(subject.record).changeUnit),
  }
  const unsettled = 'Whether the trend would still move if the record went on'
  return componentArrays<Compared>(subject, {
    timeline: series,
    observed: series.values,
    rows,
    keys: [namedKey('method', 'Method', ({ method }) => method)],
    more: [
      { name: 'trend_difference', attributes: difference, of: (row) => row.difference },
      {
        name: 'provisional',
        type: 'byte',
        attributes: flagAttributes(unsettled, 'settled', 'provisional'),
        of: (row) => row.provisional,
      },
    ],
  })
}

/** The parts of a trend model, the anomalies first. Users' names are kept in the long names. */
export function contributionArrays(
  { record, level }: Subject,
  timeline: Timeline,
  parts: { key: string; header?: string; label: string; cells: Float64Array }[],
): ArraySet {
  const units = udunitsOf(record.quantity.changeUnit)
  const terms = parts.filter(({ header }) => header !== undefined)
  const fields = parts.map((part) => {
    const term = terms.indexOf(part) + 1
    return {
      name: term ? `term${term}_${part.key.replace(/\W+/g, '_').slice(0, 40)}` : part.key,
      attributes: { long_name: term ? `Contribution of ${part.label}` : part.label, units },
      of: () => part.cells,
    }
  })
  return ofRecord(record, { rows: [level], placeOf: () => level, oneLevel: true, timeline, fields })
}
