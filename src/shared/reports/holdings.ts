import { formatMonth } from '@core/series/month'
import { formatTime } from '@core/series/time-axis'
import type { Inventory, Restoration } from '../api/library'
import type { IntegrityReport } from '../holdings'
import { describeAdjusting, describeDataset } from './datasets'
import { listReport, type Report } from './report'
import { count } from './wording'

/** A time and a value, as doubles. */
const BYTES_PER_ROW = 16

export function formatBytes(bytes: number): string {
  if (bytes < 999_500) return `${Math.max(1, Math.round(bytes / 1e3))} kB`
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`
}

export function holdingsReport({ path, bytes, stations, series, datasets }: Inventory): Report {
  const report = listReport('Holdings', ['library'], {
    columns: [
      { key: 'kind', label: 'Kind', exportOnly: true },
      { key: 'name', label: 'Name' },
      { key: 'station', label: 'ID' },
      { key: 'from', label: 'From' },
      { key: 'to', label: 'To' },
      { key: 'soundings', label: 'Soundings', exportOnly: true },
      { key: 'derived', label: 'Derived', exportOnly: true },
      { key: 'monthlyMeans', label: 'Monthly means', exportOnly: true },
      { key: 'values', label: 'Values', exportOnly: true },
      { key: 'unit', label: 'Unit', exportOnly: true },
      { key: 'bytes', label: 'Size' },
      { key: 'sources', label: 'Source files', exportOnly: true },
      { key: 'importedAt', label: 'Imported (UTC)' },
      { key: 'simulated', label: 'Simulated', exportOnly: true },
      { key: 'contents', label: 'Contents', exportOnly: true },
    ],
    rows: [
      ...stations.map(({ station: { id, name, held, simulated }, sources, ...totals }) => ({
        ...totals,
        kind: 'station',
        name,
        station: id,
        from: held && formatMonth(held.from),
        to: held && formatMonth(held.to),
        sources: sources.map((source) => source.name).join('; '),
        simulated,
      })),
      ...series.map(({ name, unit, axis, simulated, ...about }) => ({
        kind: 'series',
        name,
        from: formatTime(axis, about.from),
        to: formatTime(axis, about.to),
        values: about.observed,
        unit,
        bytes: BYTES_PER_ROW * about.length,
        sources: about.source?.name,
        importedAt: about.savedAt,
        simulated,
      })),
      ...datasets.map((dataset) => ({
        kind: 'dataset',
        name: dataset.name,
        from: formatTime(dataset.axis, dataset.from),
        to: formatTime(dataset.axis, dataset.to),
        values: dataset.observed,
        unit: dataset.quantity.unit,
        bytes: dataset.bytes,
        sources: dataset.sources.map(({ name }) => name).join('; '),
        importedAt: dataset.savedAt,
        simulated: dataset.simulated,
        contents: [describeDataset(dataset), describeAdjusting(dataset)].filter(Boolean).join('; '),
      })),
    ],
  })
  return { ...report, diagnostics: { path, bytes } }
}

export function describeIntegrity({ problems, stations, soundings }: IntegrityReport): string {
  return problems.length === 0
    ? `The library is sound: checked the file and ${count(soundings, 'sounding')} of ${count(stations, 'station')}.`
    : `The check found ${count(problems.length, 'problem')}. Restore a backup if you have one: that keeps this file too.`
}

export function describeDamagedCopy(place: string, problems: string[]): string[] {
  return [
    `The library is damaged, and so is its copy ${place}. Keep your earlier backups. ` +
      `A check found ${count(problems.length, 'problem')}:`,
    ...problems,
  ]
}

export function describeRestoration(name: string, { kept, stations }: Restoration): string[] {
  return [
    `Restored ${name}, which is sound and holds ${count(stations, 'station')}.`,
    ...(kept === null ? [] : [`The library that it replaced is kept as ${kept}.`]),
  ]
}
