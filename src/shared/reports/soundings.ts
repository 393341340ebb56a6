import { formatMonth } from '@core/series/month'
import type { ChosenSounding, SoundingsInMonth } from '../api/library'
import { drawSounding, verticalOf } from '../figures/sounding-figure'
import { figureNotes } from '../records/history'
import { asArchived } from '../records/igra'
import { describeLaunch, type Sounding, type SoundingLevels } from '../soundings'
import { listReport, type Report } from './report'
import { headerOf, tableOfColumns, type Table } from './table'
import { count, describeStation } from './wording'

type Quantity = Exclude<keyof SoundingLevels, 'types' | 'flags'>

export const QUANTITIES: { quantity: Quantity; key: string; label: string; digits: number }[] = [
  { quantity: 'pressure', key: 'pressureHpa', label: 'Pressure (hPa)', digits: 2 },
  { quantity: 'height', key: 'heightM', label: 'Height (m)', digits: 0 },
  { quantity: 'temperature', key: 'temperatureC', label: 'Temp. (°C)', digits: 1 },
  { quantity: 'relativeHumidity', key: 'relativeHumidityPercent', label: 'RH (%)', digits: 1 },
  {
    quantity: 'dewpointDepression',
    key: 'dewpointDepressionK',
    label: 'Dew-pt depr. (K)',
    digits: 1,
  },
  { quantity: 'windDirection', key: 'windDirectionDegrees', label: 'Wind from (°)', digits: 0 },
  { quantity: 'windSpeed', key: 'windSpeedMs', label: 'Wind (m/s)', digits: 1 },
  { quantity: 'elapsed', key: 'elapsedS', label: 'Time (s)', digits: 0 },
]

/** The second digit of IGRA's level type says more than the first, where it says anything. */
function levelName([major, minor]: string): string {
  return { 1: 'surface', 2: 'tropopause' }[minor] ?? (major === '1' ? 'standard' : 'other')
}

/** A removed value is as empty as a missing one, and its column is named under `removed`. */
function levelTable(sounding: Sounding): Table {
  const removedAt = (_: string, row: number): string =>
    QUANTITIES.filter(({ quantity }) => sounding[quantity].removed[row])
      .map(({ key }) => headerOf(key))
      .join(' ')
  return tableOfColumns([
    { key: 'level', label: 'Level', cells: sounding.types.map(levelName) },
    { key: 'levelType', label: 'Type', cells: sounding.types, exportOnly: true },
    ...QUANTITIES.map((column) => ({ ...column, cells: sounding[column.quantity].values })),
    ...Object.entries(sounding.flags).map(([quantity, cells]) => ({
      key: `${quantity}Flag`,
      label: 'Flag',
      cells,
      exportOnly: true,
    })),
    { key: 'removed', label: 'Removed', cells: sounding.types.map(removedAt), exportOnly: true },
  ])
}

export function soundingReport({ station, number, sounding }: ChosenSounding): Report {
  const { date, hour, release, latitude, longitude, pressureSource, otherSource } = sounding
  return {
    title: describeStation(station),
    subtitle: `${date}, ${describeLaunch(sounding)}, ${count(sounding.levelCount, 'level')}`,
    command: [
      'sounding',
      station.id,
      date,
      ...(hour === null ? ['--number', `${number}`] : ['--hour', `${hour}`]),
    ],
    parameters: { station: station.id, date, hour, number },
    diagnostics: { release, latitude, longitude, pressureSource, otherSource },
    warnings: [],
    sources: [sounding.source],
    simulated: station.simulated,
    notes: figureNotes(asArchived([station])),
    exhibits: [
      {
        name: 'sounding',
        title: 'Sounding',
        caption: `Lines join the levels that have a value and a ${verticalOf(sounding)}.`,
        table: () => levelTable(sounding),
        figure: {
          draw: (style) => drawSounding(style, sounding),
          printHeight: (width) => Math.max(420, 0.65 * width),
        },
      },
    ],
  }
}

export function monthOfSoundingsReport({ station, month, soundings }: SoundingsInMonth): Report {
  const report = listReport('Soundings', ['sounding', station.id, formatMonth(month)], {
    columns: [
      { key: 'date', label: 'Date' },
      { key: 'number', label: 'Number' },
      { key: 'hour', label: 'Hour (UTC)' },
      { key: 'release', label: 'Released (UTC)' },
      { key: 'levels', label: 'Levels' },
    ],
    rows: soundings.map((sounding) => ({ ...sounding, levels: sounding.levelCount })),
  })
  return { ...report, simulated: station.simulated }
}
