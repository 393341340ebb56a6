import { distinct } from '../collections'
import type { SourceFile } from '../holdings'
import { VERSION } from '../version'
import { commandLine } from './command'
import type { Exhibit, Report } from './report'
import { caveatSentences, warningNote } from './warnings'

interface Provenance {
  software: string
  version: string
  command: string
  sources: SourceFile[]
  simulated: boolean
  notes: string[]
  methods?: string
  citations?: string[]
}

export function provenanceOf(report: Report, exhibit: Exhibit): Provenance {
  const { sources, simulated, citations } = report
  const shown = exhibit.name === report.exhibits[0].name ? [] : ['--show', exhibit.name]
  return {
    software: 'Aloft',
    version: VERSION,
    command: commandLine([...report.command, ...shown]),
    sources,
    simulated,
    notes: notesOf(report),
    methods: methodsOf(report),
    citations,
  }
}

/** What stands under a figure. */
export function notesOf({ simulated, notes, warnings }: Report, mostWarnings?: number): string[] {
  return distinct([
    ...(simulated ? ['Simulated data.'] : []),
    ...notes,
    ...warningNote(warnings, mostWarnings),
  ])
}

function methodsOf({ methods, warnings }: Report): string | undefined {
  return methods && [methods, ...caveatSentences(warnings)].join(' ')
}
