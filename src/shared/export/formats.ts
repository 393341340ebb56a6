import type { Exhibit } from '../reports/report'

const TABLE_FORMATS = ['csv', 'json'] as const
const FIGURE_FORMATS = ['svg', 'pdf', 'png'] as const
export const EXPORT_FORMATS = [...TABLE_FORMATS, 'nc', ...FIGURE_FORMATS] as const

export type ExportFormat = (typeof EXPORT_FORMATS)[number]

export function isFigureFormat(format: ExportFormat): boolean {
  return (FIGURE_FORMATS as readonly string[]).includes(format)
}

/** Those that an exhibit can be exported in. */
export function formatsOf({ figure, arrays }: Pick<Exhibit, 'figure' | 'arrays'>): ExportFormat[] {
  return EXPORT_FORMATS.filter((format) =>
    format === 'nc' ? arrays : figure || !isFigureFormat(format),
  )
}

export function describeFormat(format: ExportFormat): string {
  return format === 'nc' ? 'NetCDF' : format.toUpperCase()
}

export const WHAT_NETCDF_HOLDS =
  'NetCDF holds series, components, anomalies and profiles. Export this as CSV or JSON.'

/** CSV has no room for provenance, so it goes in this file beside it. */
export function sidecarOf(path: string): string {
  return `${path}.provenance.json`
}
