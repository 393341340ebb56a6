import { Option as Flag, type Command } from 'commander'
import { UsageError } from '@core/errors'
import { textOption, type Option } from '@core/options'
import type { Shard } from '@core/simulation/outcomes'
import type { Study } from '@core/simulation/study'
import { INPUT_NAMES, type StudyRequest, type InputSource } from '@shared/api/studies'
import { flagOf } from '@shared/reports/command'
import type { Session } from '../session'
import { warn } from '../terminal'
import { addOptionFlags, givenOptions } from './option-flags'
import { addSourceFlags, sourceOf } from './source-flags'
import { workerOptions } from './worker-flags'

const inputOption = (label: string): Option<string | undefined> =>
  textOption({
    label,
    help: `${label}: a CSV file, library or simulated. By default the library’s, if it has any.`,
  })

const inputOptions = {
  pool: inputOption('Complete series'),
  patterns: inputOption('Gap patterns'),
}

const runningOptions = {
  ...workerOptions,
  shard: textOption({
    label: 'Shard',
    help: 'I/N: run part I of N, and write it as JSON for "aloft simulate merge".',
  }),
}

/** The flags that describe a record, by their keys. They mean nothing where none is named. */
const recordFlags = new WeakMap<Command, string[]>()

export function addStudyFlags(command: Command, { options, needs }: Study): Command {
  if (needs.includes('record')) {
    addSourceFlags(command).registeredArguments[0].argOptional()
    recordFlags.set(
      command,
      command.options.map((flag) => flag.attributeName()),
    )
  }
  addOptionFlags(command, 'Study', options)
  // Every study takes these two, so that one script can run them all.
  for (const flag of ['runs', 'seed'].filter((key) => !(key in options)).map(flagOf)) {
    const ignore = (): void => warn(`${flag} has no effect: this study tries every case once.`)
    command.addOption(new Flag(`${flag} <number>`).hideHelp().argParser(ignore))
  }
  for (const kind of ['pool', 'patterns'] as const) {
    if (needs.includes(kind)) addOptionFlags(command, 'Study', { [kind]: inputOptions[kind] })
  }
  return addOptionFlags(command, 'Running', runningOptions)
}

export function requestOf(command: Command, study: Study, session: Session): StudyRequest {
  const flags = command.opts<Record<string, string | undefined>>()
  const inputOf = (text: string | undefined): InputSource =>
    text === undefined
      ? undefined
      : (INPUT_NAMES.find((name) => name === text) ?? { file: session.handleOf(text) })
  const named = command.args.length > 0
  const stray = recordFlags.get(command)?.find((key) => flags[key] !== undefined)
  if (stray && !named) {
    throw new UsageError(`${flagOf(stray)} describes a record. Name a station, series or file too.`)
  }
  return {
    study: study.name,
    options: givenOptions(command, study.options),
    pool: inputOf(flags.pool),
    patterns: inputOf(flags.patterns),
    record: named ? sourceOf(command, session) : undefined,
  }
}

export function shardOf(command: Command): Shard | undefined {
  const { shard } = command.opts<{ shard?: string }>()
  if (shard === undefined) return undefined
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(shard)?.slice(1).map(Number) ?? [0, 0]
  if (index >= 1 && index <= count) return { index, count }
  throw new UsageError(`--shard must be I/N with I from 1 to N, such as 2/8, not "${shard}".`)
}
