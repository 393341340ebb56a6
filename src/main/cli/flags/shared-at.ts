// --at is both a grid's point and asdhr's extra times. It is the point where a NetCDF file is named.
import { closeSync, openSync, readSync } from 'node:fs'
import type { Command } from 'commander'
import { isNetcdf } from '@core/formats/netcdf/recognise'
import type { JsonObject } from '@core/json'
import type { OptionSet } from '@core/options'
import { statsOf } from '../../files'
import { givenOptions } from './option-flags'

const shared = new WeakSet<Command>()

/** Gives whether the command has the flag already, in which case `help` is added to its own. */
export function shareAt(command: Command, help: string): boolean {
  const flag = command.options.find(({ long }) => long === '--at')
  if (!flag) return false
  flag.description += `\nFor any other source: ${help}`
  shared.add(command)
  return true
}

function namesNetcdf(path: string): boolean {
  if (/\.nc4?$/i.test(path)) return true
  if (!statsOf(path)?.isFile()) return false
  try {
    const [file, head] = [openSync(path, 'r'), new Uint8Array(8)]
    readSync(file, head)
    closeSync(file)
    return isNetcdf(head)
  } catch {
    // Reading it will say why.
    return false
  }
}

/** As `givenOptions`, without --at where that has its other meaning. */
export function givenFor(
  use: 'reading' | 'method',
  command: Command,
  options: OptionSet,
): JsonObject {
  const { at, ...rest } = givenOptions(command, options)
  if (at === undefined) return rest
  const meant = !shared.has(command) || command.args.some(namesNetcdf) === (use === 'reading')
  return meant ? givenOptions(command, options) : rest
}
