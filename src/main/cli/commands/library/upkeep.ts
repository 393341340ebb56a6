import { existsSync } from 'node:fs'
import { createInterface } from 'node:readline/promises'
import { Argument, type Command } from 'commander'
import { CancelledError, DataError, UsageError } from '@core/errors'
import { HELD_KINDS, type HeldKind } from '@shared/api/library'
import { describeDependants } from '@shared/reports/datasets'
import {
  describeDamagedCopy,
  describeIntegrity,
  describeRestoration,
} from '@shared/reports/holdings'
import { formatBytes, holdingsReport } from '@shared/reports/holdings'
import { pastImportsReport } from '@shared/reports/imports'
import { sizeOf } from '../../../files'
import { resolveLibraryPath } from '../../../locations'
import { addTableFlags, emit } from '../../output'
import { withSession } from '../../session'
import { tell, warn } from '../../terminal'

export function addUpkeepCommands(program: Command): void {
  const library = program
    .command('library')
    .description('list, check, back up or restore the library, or rename or remove what it holds')
    .hook('preAction', (_, command) => {
      if (command.name() !== 'restore') requireLibrary(command)
    })
    .allowExcessArguments(false)

  const list = library.command('list', { isDefault: true }).description('what the library holds')
  addTableFlags(list).action(() =>
    withSession(list, async ({ call }) => emit(list, holdingsReport(await call('inventory', {})))),
  )

  const imports = library
    .command('imports')
    .description('the reports of past imports')
    .argument('[number]', 'one of them, with its warnings and skipped lines')
  addTableFlags(imports).action((number?: string) =>
    withSession(imports, async ({ call }) => {
      const past = await call('pastImports', {})
      const only = past.find(({ id }) => String(id) === number)
      if (number !== undefined && !only) {
        throw new DataError(
          `There is no import number ${number}. "aloft library imports" lists them.`,
        )
      }
      await emit(imports, pastImportsReport(past, only))
    }),
  )

  const remove = library
    .command('remove')
    .description('remove stations’ data, datasets or series')
    .addArgument(new Argument('<kind>').choices(HELD_KINDS))
    .argument('<name...>', 'stations’ IDs, or the names of datasets or series')
    .option('--yes', 'do not ask first')
    .action((kind: HeldKind, names: string[], { yes = false }) =>
      withSession(remove, async ({ call }) => {
        const what = `${kind} ${names.map((name) => JSON.stringify(name)).join(', ')}`
        // A damaged library must still let go of what is damaged.
        const held = await call('contents', undefined).catch(() => undefined)
        if (kind !== 'station') describeDependants(names, held?.datasets ?? []).forEach(warn)
        if (!yes) {
          await confirm(
            `Remove the ${what}?`,
            `Removing the ${what} cannot be undone.`,
            'Nothing was removed.',
          )
        }
        await call('remove', { kind, names })
        tell(`Removed the ${what}.`)
      }),
    )

  const rename = library
    .command('rename')
    .description('give a dataset or a series another name; saved analyses follow')
    .argument('<name>')
    .argument('<new-name>')
    .action((name: string, newName: string) =>
      withSession(rename, async ({ call }) => {
        await call('rename', { name, newName })
        tell(`Renamed ${JSON.stringify(name)} to ${JSON.stringify(newName.trim())}.`)
      }),
    )

  const backup = library
    .command('backup')
    .description('copy the library, even while it is in use')
    .argument('<file>', 'a new file, which will be a library itself')
    .action((path: string) =>
      withSession(backup, async ({ call, handleOf }) => {
        const { bytes, problems } = await call('backUp', { file: handleOf(path) })
        if (problems.length > 0) throw new DataError(describeDamagedCopy(path, problems).join('\n'))
        tell(`Wrote ${path} (${formatBytes(bytes)}).`)
      }),
    )

  const restore = library
    .command('restore')
    .description('check a backup and put it in the library’s place, keeping what it replaces')
    .argument('<file>', 'the backup, which stays as it is')
    .option('--yes', 'do not ask first')
    .action((path: string, { yes = false }) =>
      withSession(restore, async ({ call, handleOf, workstation: { libraryPath } }) => {
        if (!yes && existsSync(libraryPath)) {
          await confirm(
            `Replace the library ${libraryPath} with ${path}?`,
            `Restoring replaces the library ${libraryPath}, which is kept under another name.`,
            'Nothing was restored.',
          )
        }
        describeRestoration(path, await call('restore', { file: handleOf(path) })).forEach(tell)
      }),
    )

  const check = library
    .command('check')
    .description('check the library file and all that it stores')
    .action(() =>
      withSession(check, async ({ call }) => {
        const report = await call('checkLibrary', undefined)
        const verdict = describeIntegrity(report)
        if (report.problems.length > 0)
          throw new DataError([verdict, ...report.problems].join('\n'))
        console.log(verdict)
      }),
    )
}

/** Opening a mistyped path would make an empty library, and then back that up or call it sound. */
function requireLibrary(command: Command): void {
  const path = resolveLibraryPath(command.optsWithGlobals<{ library?: string }>().library)
  if (sizeOf(path) > 0) return
  throw new DataError(
    `There is no library at ${path}. Check the path, restore one with "aloft library restore", or start one with "aloft import" or "aloft demo".`,
  )
}

/** `consequence` is said where there is nobody to ask, and `declined` if the answer is no. */
async function confirm(question: string, consequence: string, declined: string): Promise<void> {
  if (!process.stdin.isTTY) throw new UsageError(`${consequence} Add --yes to go ahead.`)
  const terminal = createInterface({ input: process.stdin, output: process.stderr })
  const answer = await terminal.question(`${question} [y/N] `).catch(() => '')
  terminal.close()
  if (!/^y(es)?$/i.test(answer.trim())) throw new CancelledError(declined)
}
