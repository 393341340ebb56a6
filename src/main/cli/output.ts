import { Option as Flag, type Command } from 'commander'
import { UsageError } from '@core/errors'
import { resolveOptions } from '@core/options'
import { worstFirst } from '@core/warnings'
import { exportContent, tableText } from '@shared/export/content'
import { EXPORT_FORMATS, WHAT_NETCDF_HOLDS } from '@shared/export/formats'
import { COLUMN_WIDTHS, pageOptions, type Page } from '@shared/export/page'
import type { Exhibit, Report } from '@shared/reports/report'
import { warningLine } from '@shared/reports/warnings'
import { writeExport } from '../export/write-export'
import { addOptionFlags, givenOptions } from './flags/option-flags'
import { addTarget, checkTargets, targetsOf } from './targets'
import { tell, warn } from './terminal'

type Named = Pick<Exhibit, 'name' | 'title'>

/** Whether what `--show` names can be NetCDF, so that it is refused before a long job and not after. */
type HasArrays = (show: string | undefined) => boolean

/** For a command whose result is a plain list with no figure. */
export function addTableFlags(command: Command, hasArrays?: HasArrays): Command {
  const formats = EXPORT_FORMATS.filter((format) => format !== 'nc' || hasArrays)
  const out = new Flag('--out <file>', `write to a file: ${formats.join(', ')}; may be repeated`)
  return command
    .addOption(new Flag('--json', 'print JSON in place of CSV').helpGroup('Output:'))
    .addOption(out.argParser(addTarget).helpGroup('Output:'))
    .hook('preAction', () => checkTargets(command))
    .hook('preAction', () => checkNetcdf(command, hasArrays))
}

function checkNetcdf(command: Command, hasArrays?: HasArrays): void {
  const { show } = command.opts<{ show?: string }>()
  const target = targetsOf(command).find(({ format }) => format === 'nc')
  if (!target || show === 'list' || hasArrays?.(show)) return
  const remedy =
    command.name() === 'compare'
      ? 'Add --show components, or export this as CSV or JSON.'
      : WHAT_NETCDF_HOLDS
  throw new UsageError(`--out ${target.path}: this result has no form in NetCDF. ${remedy}`)
}

export function addOutputFlags(command: Command, hasArrays?: HasArrays): Command {
  const show = new Flag('--show <name>', 'another of the result’s tables; "--show list" names them')
  addTableFlags(command, hasArrays).addOption(show.helpGroup('Output:'))
  // So that a wrong size is refused before a long job and not after it.
  return addOptionFlags(command, 'Output', pageOptions).hook(
    'preAction',
    () => void pageOf(command),
  )
}

function pageOf(command: Command): Page {
  const given = givenOptions(command, pageOptions)
  const preset = Object.entries(COLUMN_WIDTHS).find(([name]) => name === given.figureWidth)
  return resolveOptions(
    pageOptions,
    preset ? { ...given, figureWidth: preset[1] } : given,
    'a figure',
  )
}

/** Prints a report's table, or writes the files that `--out` asks for. */
export async function emit(command: Command, report: Report): Promise<void> {
  const { json = false, show } = command.opts<{ json?: boolean; show?: string }>()
  if (show === 'list') return listExhibits(report.exhibits)
  const exhibit = findExhibit(report.exhibits, show)
  const out = targetsOf(command)
  if (report.simulated) tell('These data are simulated.')
  worstFirst(report.warnings).map(warningLine).forEach(warn)

  const contents = await Promise.all(
    out.map(({ format }) => exportContent(report, exhibit, format, pageOf(command))),
  )
  for (const [index, { path }] of out.entries()) {
    tell(`Wrote ${(await writeExport(path, contents[index])).join(' and ')}`)
  }
  if (json || out.length === 0) process.stdout.write(tableText(report, exhibit, json))
}

export function listExhibits(exhibits: Named[]): void {
  for (const { name, title } of exhibits) console.log(`${name}\t${title}`)
}

export function findExhibit<Found extends Named>(
  exhibits: Found[],
  name: string = exhibits[0].name,
): Found {
  const exhibit = exhibits.find((candidate) => candidate.name === name)
  if (exhibit) return exhibit
  const names = exhibits.map((candidate) => candidate.name).join(', ')
  throw new UsageError(`--show must be one of ${names}, not "${name}".`)
}
