import { formatMonth } from '@core/series/month'
import { markDiscoveries } from '@core/trends/false-discovery'
import { distinct, groupBy } from '../../collections'
import { anomalyArrays, trendArrays } from '../../export/cf/profile'
import { drawAnomalies, drawMonths, type HistoryMarks } from '../../figures/profile/sections'
import { drawSeries } from '../../figures/series-figure'
import type { Profile, TrendRow } from '../../profile/results'
import { intervalLimits } from '../../records/history'
import { valuesOf } from '../../records/record'
import type { Figure } from '../report'
import type { Table } from '../table'
import { describeHours, describePlace, describeSpan, formatNumber, withUnit } from '../wording'
import {
  confidenceOf,
  describeEstimate,
  describeSeason,
  hasLevels,
  quantityOf,
  trendUnit,
} from './labels'
import { slopeCaption } from './model-words'
import { datasetColumn, keyColumns, overlayCells, placeCell, trendTable } from './trend-table'
import { trendExhibit, type Content } from './trends'

export const SECTION_KEY = 'Blue, hatched in print, is negative; blank is missing.'
const ONLY_CHANGE =
  'The figure shows the change of trend; the table also has the trends before and after.'
const printHeight = (width: number): number => Math.max(330, 0.48 * width)

export function monthsExhibit(profile: Profile): Content {
  const { request, records } = profile
  const rate = 1 - confidenceOf(request)
  const sections = records.flatMap(({ rows }) =>
    groupBy(
      rows,
      ({ dataset, hours, period, term }) =>
        dataset + describeHours(hours) + describeSpan(period) + term,
    ).map(([, some]) => some),
  )
  const marked = new Set<TrendRow>(
    sections.flatMap((rows) => {
      const marks = markDiscoveries(
        rows.map(({ pValue }) => pValue),
        rate,
      )
      return rows.filter((_, index) => marks[index])
    }),
  )
  // Of a hinge's three slopes, the change is the one that it was fitted for.
  const hinged = sections.some(([{ term }]) => term === 'change')
  const isDrawn = ({ term }: TrendRow): boolean => !hinged || term === 'change'
  const [section, ...others] = sections.filter(([row]) => isDrawn(row))
  const unit = trendUnit(profile)
  const { levels } = records[0]
  const cellOf = (
    month: number,
    level: number,
  ): { value: number; marked: boolean; text: string } => {
    const row = section[month * levels.length + level]
    const text = `${describeSeason(row.season)}, ${describePlace(row.place)}\n${describeEstimate(row, unit)}`
    return { value: row.slope ?? NaN, marked: marked.has(row), text }
  }
  const significant = { key: 'significant', label: 'Significant' }
  const control = `with the false discovery rate held to ${formatNumber(100 * rate)}%${hinged ? ' for each term apart' : ''}`
  const table = (): Table =>
    trendTable(profile, [significant], (row) => ({
      significant: row.pValue === null ? null : marked.has(row),
    }))
  const arrays: Content['arrays'] = () => trendArrays(profile, table())
  if (!records.some(hasLevels)) {
    const drawn = records.map((record) => ({ ...record, rows: record.rows.filter(isDrawn) }))
    const caption = `${hinged ? `${ONLY_CHANGE} ` : ''}The table judges significance ${control}.`
    return {
      ...trendExhibit({ ...profile, records: drawn }, { caption }),
      table,
      arrays,
    }
  }
  const drawn = section !== undefined && others.length === 0
  const reading = drawn
    ? `${hinged ? `${ONLY_CHANGE} Dots mark changes` : 'Dots mark trends'} that differ from zero, ${control}. ${SECTION_KEY}`
    : `Significance is judged ${control}${hinged ? ', and' : ''} for each station, dataset, hour and period.`
  return {
    caption: [reading, ...slopeCaption(profile), ...intervalLimits(records)].join(' '),
    table,
    arrays,
    figure: drawn
      ? {
          draw: (style) =>
            drawMonths(style, levels, cellOf, `${hinged ? 'Change of trend' : 'Trend'} (${unit})`),
          printHeight,
        }
      : undefined,
  }
}

/** The months that the normals rest on, which may be fewer than were asked for. */
export function describeBase({ request, records }: Profile): string {
  const { base, from, to } = request
  const asked = base ?? (from === undefined || to === undefined ? null : { from, to })
  const name = base ? describeSpan(base) : 'the whole period'
  const bases = records.flatMap(({ sections }) => sections.flatMap(({ basis }) => basis ?? []))
  if (!asked || bases.every((own) => own.from < asked.from + 12 && own.to > asked.to - 12))
    return name
  const [own, ...others] = distinct(bases.map(describeSpan))
  return others.length > 0
    ? `the part of ${name} that its record covers`
    : `${own}, the part of ${name} that the record covers`
}

export function anomaliesExhibit(profile: Profile): Content {
  const figure = anomalyFigure(profile)
  const normal = `its calendar month’s mean over ${describeBase(profile)}`
  return {
    caption: `Each month less ${normal}.${figure && hasLevels(profile.records[0]) ? ` ${SECTION_KEY}` : ''}`,
    table: () => anomalyTable(profile),
    arrays: () => anomalyArrays(profile, `Each month less ${normal}.`),
    figure,
  }
}

/** None for several stations, hours or periods. */
export function anomalyFigure({ records }: Profile, marks?: HistoryMarks): Figure | undefined {
  const [{ sections }] = records
  if (records.length > 1 || sections.length !== 1) return undefined
  const anomalies = valuesOf({ ...records[0], change: 'Anomaly' })
  if (!hasLevels(records[0])) {
    return { draw: (style) => drawSeries(style, sections[0].levels[0].series, anomalies) }
  }
  return {
    draw: (style) => drawAnomalies(style, sections[0], anomalies.unit, marks),
    printHeight,
    dense: true,
  }
}

function anomalyTable(profile: Profile): Table {
  const rows = profile.records.flatMap((record) =>
    record.sections.flatMap((section) =>
      section.levels.flatMap(({ level, series }) =>
        Array.from(series.times, (time, row) => ({
          ...overlayCells(record, section),
          pressureHpa: placeCell(level),
          time: formatMonth(time),
          anomaly: series.values[row],
        })),
      ),
    ),
  )
  return {
    columns: [
      ...keyColumns(rows, ['station', 'hour', 'pressureHpa']),
      { key: 'time', label: 'Month' },
      {
        key: 'anomaly',
        label: withUnit('Anomaly', quantityOf(profile).changeUnit),
        digits: 2,
      },
      datasetColumn(rows),
    ],
    rows,
  }
}
