import type { Command } from 'commander'
import type { JsonObject } from '@core/json'
import { optionsOf } from '@core/methods/decompose'
import type { Method } from '@core/methods/method'
import { DEFAULT_METHOD, findMethod, METHOD_NAMES, METHODS } from '@core/methods/table'
import { resolveOptions, type OptionSet } from '@core/options'
import type { MethodChoice } from '@shared/api/fields'
import { addOptionFlags, helpOf } from './option-flags'
import { givenFor, shareAt } from './shared-at'

/** The options of all methods together. Methods that share a key share its flag. */
export const allMethodOptions: OptionSet = {}
for (const method of METHODS) {
  for (const [key, option] of Object.entries(optionsOf(method))) allMethodOptions[key] ??= option
}

/** Worked out once, since many commands list them. */
const listedOptions = Object.entries(allMethodOptions).map(([key, option]) => {
  const takers = METHODS.filter((method) => key in optionsOf(method))
  const shown = { ...option, help: sharedHelp(key, takers), default: undefined, choices: undefined }
  return { key, takers, shown }
})

/** Lists each option under the methods that take it. */
export function addMethodOptionFlags(command: Command): Command {
  for (const { key, takers, shown } of listedOptions) {
    if (key === 'at' && shareAt(command, `${namesOf(takers)}: ${shown.help}`)) continue
    addOptionFlags(command, `Options of ${namesOf(takers)}`, { [key]: shown })
  }
  return command
}

function namesOf(methods: Method[]): string {
  if (methods.length === METHODS.length) return 'every method'
  return methods.map(({ name }) => name).join(', ')
}

/** Where an option differs between its methods, a line for each meaning. */
function sharedHelp(key: string, takers: Method[]): string {
  const helpIn = (method: Method): string => helpOf(optionsOf(method)[key])
  const texts = [...new Set(takers.map(helpIn))]
  if (texts.length === 1) return texts[0]
  return texts
    .map((text) => `${namesOf(takers.filter((method) => helpIn(method) === text))}: ${text}`)
    .join('\n')
}

export function addMethodFlags(command: Command): Command {
  command.option('--method <name>', `one of ${METHOD_NAMES.join(', ')}`, DEFAULT_METHOD)
  return addMethodOptionFlags(command)
}

export function givenMethodOptions(command: Command): JsonObject {
  return givenFor('method', command, allMethodOptions)
}

/** Refuses a wrong option before any data are read. */
export function methodChoiceOf(command: Command): MethodChoice {
  const method = findMethod(command.opts<{ method: string }>().method)
  const options = givenMethodOptions(command)
  resolveOptions(optionsOf(method), options, method.name)
  return { name: method.name, options }
}
