import { Command, CommanderError, InvalidArgumentError } from 'commander'
import { CancelledError, explanationOf, UsageError } from '@core/errors'
import { withFlags } from '@shared/reports/command'
import { VERSION } from '@shared/version'
import type { Spawn } from '../engine/pooled-worker'
import { addCompareCommand } from './commands/compare'
import { addGapsCommand } from './commands/gaps'
import { addHomogeniseCommand } from './commands/homogenise'
import { addLibraryCommands } from './commands/library'
import { addProfileCommands } from './commands/profile'
import { addSeriesCommands } from './commands/series'
import { addSimulateCommands } from './commands/simulate'
import { addStationsCommands } from './commands/stations'
import { addWindowCommands } from './commands/window'
import { tell } from './terminal'

/** An unset variable in a script must not lead to the user's own library. */
function libraryPath(text: string): string {
  if (text !== '') return text
  throw new InvalidArgumentError('Name a file.')
}

export function buildProgram(): Command {
  const program = new Command('aloft')
    .description('Trends from gappy radiosonde records. With no command, opens the desktop app.')
    .version(VERSION)
    .option(
      '--library <file>',
      'the library to use (default: ALOFT_LIBRARY, else your own)',
      libraryPath,
    )
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error/, 'aloft')) })
    .showHelpAfterError('Add --help to see what the command takes.')
    .helpCommand(true)
    .exitOverride()
  addWindowCommands(program)
  addLibraryCommands(program)
  addStationsCommands(program)
  addSeriesCommands(program)
  addGapsCommand(program)
  addHomogeniseCommand(program)
  addCompareCommand(program)
  addProfileCommands(program)
  addSimulateCommands(program)
  return program
}

/** Gives the exit status: 0 done, 1 bad data or a failed job, 2 bad usage. */
export async function runCommandLine(words: string[], spawn: Spawn): Promise<number> {
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') tell(`aloft: Cannot write the result: ${error.message}.`)
    process.exit(error.code === 'EPIPE' ? 0 : 1)
  })
  try {
    await buildProgram().setOptionValue('spawn', spawn).parseAsync(words, { from: 'user' })
    return 0
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
    tell(`aloft: ${withFlags(explanationOf(error))}`)
    if (error instanceof CancelledError) return 130
    return error instanceof UsageError ? 2 : 1
  }
}
