import { existsSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { Option, type Command } from 'commander'
import {
  layoutOptions,
  netcdfOptions,
  quantityOptions,
  readingOptions,
} from '@core/datasets/options'
import { DataError, UsageError } from '@core/errors'

import { tableOptions } from '@core/formats/table/options'
import { resolveOptions } from '@core/options'
import type { RecordReference, RecordSelection } from '@shared/api/fields'
import type { SeriesSource } from '@shared/api/series'
import { flagOf } from '@shared/reports/command'
import {
  fillOptions,
  levelOptions,
  siteOptions,
  soundingOptions,
  versionOptions,
} from '@shared/selection-options'
import { matcherOf } from '@shared/stations/matching'
import { mayBeFile } from '../../library/rename'
import type { Session } from '../session'
import { addOptionFlags, givenOptions } from './option-flags'
import { addSelectionFlags, levelsOf, selectionOf } from './selection-flags'
import { givenFor } from './shared-at'

/** For a command that takes one series: a table, a station's level, or a series in the library. */
export function addSourceFlags(command: Command): Command {
  command.argument(
    '<source>',
    'a station (with --level), a dataset or series in the library, or a file',
  )

  // The selection flags of profile are taken too, where they mean one series.
  if (!command.options.some(({ long }) => long === '--levels')) {
    command.addOption(new Option('--levels <level>').hideHelp().conflicts('level'))
  }
  command.addOption(new Option('--season <name>').hideHelp().argParser(wholeYearOnly))
  addOptionFlags(addSelectionFlags(command), 'Selection', { ...versionOptions, ...siteOptions })
  return addReadingFlags(command)
}

export function addFillFlags(command: Command): Command {
  return addOptionFlags(command, 'Selection', fillOptions)
}

export function fillOf(command: Command): Pick<SeriesSource, 'fillFrom'> {
  return resolveOptions(fillOptions, givenOptions(command, fillOptions), 'a series')
}

/** They go before any method's flags, which then share --at. */
export function addReadingFlags(command: Command): Command {
  addOptionFlags(command, 'Reading a table', { ...tableOptions, ...layoutOptions })
  addOptionFlags(command, 'Reading NetCDF', {
    ...netcdfOptions,
    at: { ...netcdfOptions.at, kind: 'texts', placeholder: 'lat,lon' },
  })
  return addOptionFlags(command, 'Reading levels or stations', quantityOptions)
}

function wholeYearOnly(season: string): string {
  if (season.toLowerCase() === 'all') return season
  throw new UsageError(
    `This command takes the whole year. For a season’s trend or yearly means, use aloft profile --season ${season}.`,
  )
}

const STATION_KEYS = Object.keys({
  ...levelOptions,
  ...soundingOptions,
  ...versionOptions,
  ...fillOptions,
}).filter((key) => key !== 'dailyAnomalies')

const firstGiven = (command: Command, keys: string[]): string | undefined =>
  keys.find((key) => command.getOptionValue(key) !== undefined)

function refuseReading(command: Command, what: string): void {
  const [key] = Object.keys(givenFor('reading', command, readingOptions))
  const absent = command.args.find(mayBeFile)
  if (key && absent) throw new DataError(`There is no file ${absent}. Check the path.`)
  if (key) throw new UsageError(`${flagOf(key)} does not apply to ${what}. Leave it out.`)
}

const siteOf = (command: Command): string | undefined =>
  command.opts<{ station?: string }>().station

function fileReference(command: Command, { handleOf }: Session, path: string): RecordReference {
  const twin = command.args.some((other) => other !== path && basename(other) === basename(path))
  const options = givenFor('reading', command, readingOptions)
  return {
    kind: 'file',
    file: handleOf(path),
    options,
    site: siteOf(command),
    title: twin ? path : undefined,
  }
}

/** What the argument names. Unless it is a file, a flag that stations have lets it be a station. */
export function referenceOf(command: Command, session: Session): RecordReference {
  const [name] = command.args
  if (looksLikePath(name) || isFile(name)) return fileReference(command, session, name)
  refuseReading(command, `"${name}", which is not a file`)
  return {
    kind: firstGiven(command, STATION_KEYS) ? 'name' : 'series',
    name,
    site: siteOf(command),
  }
}

/** Without the defaults, so that a source can tell which options it was given. */
export function givenSelectionOf(command: Command): Partial<RecordSelection> {
  const given = Object.entries(selectionOf(command))
  return Object.fromEntries(given.filter(([key]) => command.getOptionValue(key) !== undefined))
}

export function sourceOf(command: Command, session: Session): SeriesSource {
  const reference = referenceOf(command, session)
  const { level: one, levels = one ? [one] : [] } = levelsOf(command)
  if (levels.length > 1) throw new UsageError(`This command takes one level, not ${levels}.`)
  return { reference, ...givenSelectionOf(command), ...fillOf(command), level: levels.at(0) }
}

/** For a command that takes several. A stray file in the folder never stands in for a station. */
export async function referencesOf(command: Command, session: Session): Promise<RecordReference[]> {
  const doubtful = command.args.filter((word) => !looksLikePath(word) && isFile(word))
  const known =
    doubtful.length > 0 && existsSync(session.workstation.libraryPath)
      ? (await session.call('contents', undefined)).stations
      : []
  const references = command.args.map((name): RecordReference => {
    const isPath = looksLikePath(name) || (doubtful.includes(name) && !known.some(matcherOf(name)))
    return isPath
      ? fileReference(command, session, name)
      : { kind: 'name', name, site: siteOf(command) }
  })
  if (!references.some((reference) => 'file' in reference)) {
    refuseReading(command, 'what is not a file')
  }
  return references
}

/** A mistyped path counts too, so that the error is about a file and not about a station. */
export const looksLikePath = (text: string): boolean =>
  /^[./~]|\.(csv|tsv|txt|dat|xlsx)$/i.test(text) || (mayBeFile(text) && isFile(text))

export const isFile = (text: string): boolean => existsSync(text) && !statSync(text).isDirectory()
