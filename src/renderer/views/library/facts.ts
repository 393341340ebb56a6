// The lines of the panel of details.
import { IGRA_FORMATS } from '@core/formats/igra/recognise'
import { formatTime } from '@core/series/time-axis'
import type { Holding } from '@shared/holdings'
import type { PastImport } from '@shared/imports'
import { flagWords } from '@shared/reports/command'
import { formatBytes } from '@shared/reports/holdings'
import { describePeriod } from '@shared/reports/wording'
import type { UserSeriesSummary } from '@shared/saved'

type Facts = Record<string, string | null>

const amount = (number: number): string | null =>
  number > 0 ? number.toLocaleString('en-GB') : null

export const formatMoment = (iso: unknown): string => String(iso).slice(0, 16).replace('T', ' ')

export function stationFacts({ station, soundings, derived, monthlyMeans, bytes }: Holding): Facts {
  return {
    ID: station.id,
    Country: station.country,
    Period: station.held && describePeriod(station.held.from, station.held.to),
    Soundings: amount(soundings),
    'Derived sets': amount(derived),
    'Monthly means': amount(monthlyMeans),
    Size: formatBytes(bytes),
  }
}

export function seriesFacts({
  axis,
  from,
  to,
  observed,
  length,
  unit,
  credit,
}: UserSeriesSummary): Facts {
  const span = `${formatTime(axis, from)} to ${formatTime(axis, to)}`
  return {
    Period: axis === 'age' ? `${span} years before present` : span,
    Values: amount(observed),
    'Marked missing': amount(length - observed),
    Unit: unit,
    Credit: credit,
  }
}

export function importFacts({ report, importedAt, bytes, sha256 }: PastImport): Facts {
  const { format, member, parameters = {} } = report
  return {
    Format: format && { ...IGRA_FORMATS, table: 'Table', netcdf: 'NetCDF' }[format],
    'In the zip': member,
    Imported: `${formatMoment(importedAt)} UTC`,
    Size: formatBytes(bytes),
    'SHA-256': sha256,
    'Read with': flagWords(parameters).join(' '),
  }
}
