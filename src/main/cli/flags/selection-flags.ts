import type { Command } from 'commander'
import { UsageError } from '@core/errors'
import { resolveOptions, type OptionValues } from '@core/options'
import { formatMonth } from '@core/series/month'
import type { RecordSelection } from '@shared/api/fields'
import { levelOptions, selectionOptions, versionOptions } from '@shared/selection-options'
import { addOptionFlags, givenOptions } from './option-flags'

export function addSelectionFlags(command: Command): Command {
  return addOptionFlags(command, 'Selection', { level: levelOptions.level, ...selectionOptions })
}

export function selectionOf(command: Command): RecordSelection {
  const options = { ...selectionOptions, ...versionOptions }
  const selection = resolveOptions(options, givenOptions(command, options), 'a station')
  const { from, to } = selection
  if (from !== undefined && to !== undefined && from > to) {
    throw new UsageError(`--from ${formatMonth(from)} is after --to ${formatMonth(to)}. Swap them.`)
  }
  return selection
}

export function levelsOf(command: Command): OptionValues<typeof levelOptions> {
  return resolveOptions(levelOptions, givenOptions(command, levelOptions), 'a station')
}
