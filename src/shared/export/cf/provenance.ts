// What a NetCDF file says of itself.
import { worstFirst } from '@core/warnings'
import { provenanceOf } from '../../reports/provenance'
import type { Exhibit, Report } from '../../reports/report'
import { warningLine } from '../../reports/warnings'
import type { Attributes } from '../arrays'

/** `provenance` is the JSON that every export carries. */
export function fileAttributes(report: Report, exhibit: Exhibit, provenance: string): Attributes {
  const { software, version, command, sources, methods, citations } = provenanceOf(report, exhibit)
  const files = sources.map(({ name, sha256 }) => `${name} (SHA-256 ${sha256})`)
  return {
    Conventions: 'CF-1.8',
    title: `${exhibit.title}: ${report.title}`,
    summary: report.subtitle,
    source: [`${software} ${version}`, ...files].join('\n'),
    history: command,
    references: citations?.join('\n'),
    comment: [...(report.simulated ? ['Simulated data.'] : []), ...report.notes].join(' '),
    simulated: report.simulated ? 'true' : undefined,
    methods,
    warnings: worstFirst(report.warnings).map(warningLine).join('\n'),
    provenance,
  }
}
