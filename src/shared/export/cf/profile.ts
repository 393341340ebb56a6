// A profile's trends and its anomalies as arrays.
import { atTimes } from '@core/compare/parts'
import { formatMonth } from '@core/series/month'
import type { Place, Span } from '@core/series/selection'
import { distinct } from '../../collections'
import type { Profile, ProfiledRecord } from '../../profile/results'
import { withFlags } from '../../reports/command'
import { confidenceOf, quantityOf } from '../../reports/profile/labels'
import { headerOf, type Cell, type Column, type Table } from '../../reports/table'
import type { ArraySet, Attributes } from '../arrays'
import { layOut, type Field, type Key } from './lay-out'
import { placeIn } from './series'
import {
  anomalyNameOf,
  creditAttributes,
  datasetKey,
  flagAttributes,
  hourKey,
  longNameOf,
  slopeUdunitsOf,
  stationKey,
  namedKey,
  udunitsOf,
} from './vocabulary'

interface TrendCells {
  record: ProfiledRecord
  place: Place
  cells: Record<string, Cell>
}

function valueOf(cell: Cell): string | number | null | undefined {
  if (typeof cell === 'boolean') return Number(cell)
  return typeof cell === 'object' && cell ? withFlags(cell) : cell
}

/** Further columns that tell rows apart, in the order of their dimensions. */
const KEYS = {
  season: 'Season or calendar month',
  method: 'Method',
  term: 'Term of the trend model',
}

/** Those that coordinates and attributes stand for. */
const TOLD = ['station', 'dataset', 'hour', 'name', 'variable', 'unit', 'pressureHpa', 'from', 'to']

function periodKey<Row>(periodOf: (row: Row) => Span | null): Key<Row> {
  return namedKey('period', 'First and last month', (row) => {
    const period = periodOf(row)
    return period && `${formatMonth(period.from)}:${formatMonth(period.to)}`
  })
}

function trendField({ key, label }: Column, profile: Profile): Omit<Field<TrendCells>, 'of'> {
  const quantity = quantityOf(profile)
  const { axis } = profile.records[0]
  const slope = (long_name: string, more?: Attributes): { attributes: Attributes } => ({
    attributes: { long_name, units: slopeUdunitsOf(quantity.changeUnit, axis), ...more },
  })
  const end = (which: string): { attributes: Attributes } =>
    slope(`${which} end of the trend’s confidence interval`, {
      confidence_level: confidenceOf(profile.request),
    })
  const month = (name: string): { attributes: Attributes } => ({
    attributes: { long_name: `${name}, as YYYY-MM` },
  })
  const counted = { type: 'int' as const, attributes: { long_name: label, units: '1' } }
  const described: Record<string, Omit<Field<TrendCells>, 'of' | 'name'>> = {
    trendPerDecade: {
      ...slope(
        `${longNameOf(profile.records[0])} trend per ${axis === 'number' ? 'unit of time' : 'decade'}`,
      ),
      ancillaries: [
        'ci_low',
        'ci_high',
        'p_value',
        'adjustment_se',
        'months_observed',
        'months_missing',
        'warning',
      ],
    },
    ciLow: end('Low'),
    ciHigh: end('High'),
    pValue: { attributes: { long_name: 'Two-sided p-value against no trend', units: '1' } },
    adjustmentSe: slope('Standard error from the adjustments for breaks, included in the interval'),
    trendWithoutStepsPerDecade: slope('Trend without the fitted steps'),
    ciLowWithoutSteps: end('Without the fitted steps, the low'),
    ciHighWithoutSteps: end('Without the fitted steps, the high'),
    pValueWithoutSteps: { attributes: { long_name: 'p-value without the steps', units: '1' } },
    hinge: month('Month at which the trend changes'),
    hingeFrom: month('Earliest hinge that fits about as well'),
    hingeTo: month('Latest hinge that fits about as well'),
    trendWithoutTerms: {
      ...slope('Trend from the same months, without the regressors and steps'),
      ancillaries: ['ci_low_without_terms', 'ci_high_without_terms', 'p_value_without_terms'],
    },
    ciLowWithoutTerms: end('Without the regressors and steps, the low'),
    ciHighWithoutTerms: end('Without the regressors and steps, the high'),
    pValueWithoutTerms: {
      attributes: { long_name: 'p-value without the regressors and steps', units: '1' },
    },
    varianceExplained: {
      attributes: {
        long_name: 'Share of the anomalies’ variance that the model explains',
        units: '1',
      },
    },
    fittedFrom: month('First month fitted, where a regressor shortens the period'),
    fittedTo: month('Last month fitted, where a regressor shortens the period'),
    monthsObserved: counted,
    monthsMissing: counted,
    significant: { type: 'byte', attributes: flagAttributes(label, 'no', 'yes') },
    simulated: { type: 'byte', attributes: flagAttributes(label, 'no', 'yes') },
  }
  const isSlope = /(Se|HalfWidth)$|^theilSen$/.test(key)
  return {
    name: headerOf(key),
    ...(described[key] ?? (isSlope ? slope(label) : { attributes: { long_name: label } })),
  }
}

/** Each column of `table`, whose rows are the profile's, is a variable of the same name. */
export function trendArrays(profile: Profile, table: Table): ArraySet {
  const rows = profile.records
    .flatMap((record) => record.rows.map((row) => ({ ...row, record })))
    .map((row, index) => ({ ...row, cells: table.rows[index] }))
  type Row = (typeof rows)[number]
  const cellOf = (key: string) => (row: TrendCells) => valueOf(row.cells[key])
  const isText = (key: string): boolean => /^(warning|filler)$|^(hinge|fitted)/.test(key)
  const fields = table.columns
    .filter(({ key }) => !Object.hasOwn(KEYS, key) && !TOLD.includes(key))
    .map((column) => ({
      ...trendField(column, profile),
      of: (row: Row) => cellOf(column.key)(row) ?? (isText(column.key) ? '' : null),
    }))
  return layOut<Row>(
    {
      rows,
      keys: [
        stationKey(({ record }) => record),
        datasetKey(({ dataset }) => dataset),
        hourKey(({ hours }) => hours),
        ...Object.entries(KEYS).map(([key, label]) => namedKey<Row>(key, label, cellOf(key))),
        periodKey(({ period }) => period),
      ],
      placeOf: ({ record, place }) => placeIn(record, place),
      fields,
    },
    creditAttributes(profile.records),
  )
}

/** `normal` says what was subtracted. */
export function anomalyArrays(profile: Profile, normal: string): ArraySet {
  const rows = profile.records.flatMap((record) =>
    record.sections.flatMap(({ levels, ...section }) =>
      levels.map((level) => ({ ...section, record, ...level })),
    ),
  )
  type Row = (typeof rows)[number]
  const times = Float64Array.from(distinct(rows.flatMap(({ series }) => [...series.times]))).sort()
  const { changeUnit } = quantityOf(profile)
  const [first] = profile.records
  const anomaly: Field<Row> = {
    name: 'anomaly',
    attributes: {
      standard_name: anomalyNameOf(first),
      long_name: `${longNameOf(first).replace(/ anomaly$/, '')} anomaly`,
      units: udunitsOf(changeUnit),
      cell_methods: 'time: mean',
      comment: normal,
      aloft_variable: first.variable ?? undefined,
    },
    of: ({ series }) => atTimes(series.times, series.values, times),
  }
  return layOut<Row>(
    {
      rows,
      keys: [
        stationKey(({ record }) => record, 'timeseries_id'),
        datasetKey(({ dataset }) => dataset),
        hourKey(({ hours }) => hours),
        periodKey(({ period }) => period),
      ],
      placeOf: ({ record, level }) => placeIn(record, level),
      timeline: { axis: 'month', times },
      fields: [anomaly],
    },
    creditAttributes(profile.records),
  )
}
