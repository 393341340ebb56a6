import { LEAST_SHARE } from '@core/homogenise/describe'
import { formatMonth } from '@core/series/month'
import { formatHour } from '@core/series/selection'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import type { Column, Table } from '../table'
import { describeSpan, withUnit } from '../wording'
import { placeCell } from '../profile/trend-table'
import {
  describeEvidence,
  describeWitnesses,
  hasLevels,
  isAdjustedFor,
  largestStep,
  nameOf,
} from './labels'

export const hourCell = (hour: number | null): string | null =>
  hour === null ? null : formatHour(hour)

/** The columns that say where a size is. Those that are empty throughout stay off the screen. */
export function placeColumns(stations: AdjustedStation[]): Column[] {
  const timed = stations.some(({ hours }) => hours.some((hour) => hour !== null))
  return [
    { key: 'hour', label: 'Hour (UTC)', exportOnly: !timed },
    { key: 'pressureHpa', label: 'Level (hPa)', exportOnly: !stations.some(hasLevels) },
  ]
}

function breakColumns(stations: AdjustedStation[]): Column[] {
  return [
    { key: 'station', label: 'Station', exportOnly: stations.length === 1 },
    { key: 'time', label: 'First month after' },
    { key: 'status', label: 'Status' },
  ]
}

const nameColumn = (stations: AdjustedStation[]): Column => ({
  key: 'name',
  label: 'Name',
  exportOnly: stations.length === 1 || stations.every(({ member }) => member.name === member.id),
})

export function breaksTable({ stations, quantity }: Homogenisation): Table {
  const unit = quantity.changeUnit
  const moved = stations.some(({ breaks }) => breaks.some(({ status }) => status === 'moved'))
  return {
    columns: [
      ...breakColumns(stations),
      { key: 'evidence', label: 'Evidence' },
      { key: 'probability', label: 'Probability', digits: 2 },
      { key: 'earliest', label: 'Earliest' },
      { key: 'latest', label: 'Latest' },
      { key: 'movedFrom', label: 'Moved from', exportOnly: !moved },
      { key: 'largestSize', label: withUnit('Largest size', unit), digits: 2 },
      { key: 'largestSizeSe', label: withUnit('Standard error', unit), digits: 2 },
      ...placeColumns(stations),
      nameColumn(stations),
    ],
    rows: stations.flatMap((station) =>
      station.breaks.map((one) => {
        const { size, error, level, hour } = largestStep(station, one)
        return {
          station: station.station,
          time: formatMonth(one.month),
          status: one.status,
          evidence: describeEvidence(one),
          probability: one.probability,
          earliest: formatMonth(one.dates.from),
          latest: formatMonth(one.dates.to),
          movedFrom: one.movedFrom === undefined ? null : formatMonth(one.movedFrom),
          largestSize: size,
          largestSizeSe: error,
          hour: hourCell(hour),
          pressureHpa: placeCell(level),
          name: station.member.name,
        }
      }),
    ),
  }
}

export function sizesTable({ stations, quantity }: Homogenisation): Table {
  const noSun = stations.every(({ breaks }) => breaks.every(({ sunlit }) => !sunlit))
  const amount = (key: string, label: string, exportOnly = false): Column[] => [
    { key, label: withUnit(label, quantity.changeUnit), digits: 2, exportOnly },
    { key: `${key}Se`, label: 'Standard error', digits: 2, exportOnly },
  ]
  return {
    columns: [
      ...breakColumns(stations),
      ...placeColumns(stations),
      ...amount('size', 'Later less earlier'),
      ...amount('dark', 'In the dark', noSun),
      ...amount('sunlit', 'Added by full sun', noSun),
    ],
    rows: stations.flatMap(({ station, levels, breaks }) =>
      breaks.flatMap(({ month, status, byHour, anyHour, sunlit }) =>
        byHour.flatMap(({ hour, sizes, errors }) =>
          levels.map((level, at) => ({
            ...{ station, time: formatMonth(month), status },
            ...{ hour: hourCell(hour), pressureHpa: placeCell(level) },
            ...{ size: sizes[at], sizeSe: errors[at] },
            ...(sunlit && {
              ...{ dark: anyHour.sizes[at], darkSe: anyHour.errors[at] },
              ...{ sunlit: sunlit.sizes[at], sunlitSe: sunlit.errors[at] },
            }),
          })),
        ),
      ),
    ),
  }
}

export function stationsTable(homogenisation: Homogenisation): Table {
  const { stations, quantity } = homogenisation
  const unit = quantity.changeUnit
  return {
    columns: [
      { key: 'station', label: 'Station' },
      { ...nameColumn(stations), exportOnly: false },
      { key: 'from', label: 'From' },
      { key: 'to', label: 'To' },
      { key: 'breaks', label: 'Breaks adjusted' },
      { key: 'witnesses', label: 'Witnesses' },
      { key: 'unwitnessed', label: 'No neighbours or reference' },
      { key: 'smallestStep', label: withUnit('Smallest step seen, best level', unit), digits: 2 },
      { key: 'smallestStepWorst', label: withUnit('At the worst level', unit), digits: 2 },
      { key: 'neighbours', label: 'Neighbours and their shares' },
    ],
    rows: stations.map(({ station, member, span, breaks, smallestStep, ...more }) => {
      const steps = (smallestStep ?? []).map(Math.abs).filter(Number.isFinite)
      return {
        station,
        name: member.name,
        from: formatMonth(span.from),
        to: formatMonth(span.to),
        breaks: breaks.filter(isAdjustedFor).length,
        witnesses: describeWitnesses(more.witnesses) || 'none',
        unwitnessed: more.unwitnessed.map(describeSpan).join('; ') || null,
        smallestStep: steps.length > 0 ? Math.min(...steps) : null,
        smallestStepWorst: steps.length > 0 ? Math.max(...steps) : null,
        neighbours: describeNeighbours(homogenisation, more.neighbours),
      }
    }),
  }
}

const SLIGHT = `under ${100 * LEAST_SHARE}%`
export const SLIGHT_SHARES = `Neighbours with shares ${SLIGHT} are left out.`

/** A table may travel without its caption, so the cell itself accounts for the rest of the weight. */
function describeNeighbours(
  homogenisation: Homogenisation,
  neighbours: AdjustedStation['neighbours'],
): string | null {
  if (neighbours.length === 0) return null
  const rest = neighbours.reduce((left, { share }) => left - share, 1)
  return [
    ...neighbours.map(
      (one) => `${nameOf(homogenisation, one.station)} ${describeShare(one.share)}`,
    ),
    ...(rest >= 0.005 ? [`others (each ${SLIGHT}) ${describeShare(rest)}`] : []),
  ].join('; ')
}

export function describeShare(share: number): string {
  return share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`
}
