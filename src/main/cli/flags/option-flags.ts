import { Option as Flag, type Command } from 'commander'
import type { JsonObject } from '@core/json'
import { formatValue, type Option, type OptionSet } from '@core/options'
import { flagOf } from '@shared/reports/command'

const PLACEHOLDERS: Record<Option['kind'], string> = {
  flag: '',
  number: ' <n>',
  choice: ' <choice>',
  numbers: ' <list>',
  texts: ' <list>',
  text: ' <text>',
}

/** A flag for each option, under one heading of the help. Values are checked where they are used. */
export function addOptionFlags(command: Command, heading: string, options: OptionSet): Command {
  for (const [key, option] of Object.entries(options)) {
    const value = option.placeholder ? ` <${option.placeholder}>` : PLACEHOLDERS[option.kind]
    const flag = new Flag(flagOf(key) + value, helpOf(option))
    if (option.kind === 'numbers' || option.kind === 'texts') {
      flag.argParser(joinRepeats)
    }
    command.addOption(flag.helpGroup(`${heading}:`))
  }
  return command
}

/** Lets a list be given with commas or by repeating its flag. */
export function joinRepeats(item: string, earlier?: string): string {
  return earlier === undefined ? item : `${earlier},${item}`
}

export function helpOf(option: Option): string {
  const { help, choices, kind } = option
  const fallback = formatValue(option, option.default)
  const list = choices && `One of ${choices.join(', ')}.`
  const usual = fallback && kind !== 'flag' && `Default: ${fallback}.`
  return [help, list, usual].filter(Boolean).join(' ')
}

/** Those of `options` that the user gave, as typed. */
export function givenOptions(command: Command, options: OptionSet): JsonObject {
  const flags = command.opts<JsonObject>()
  const given = Object.keys(options).filter((key) => flags[key] !== undefined)
  return Object.fromEntries(given.map((key) => [key, flags[key]]))
}
