// A list of methods, each with its own settings: `auto,bayes:order=1,asdhr:periods=12,6:log`.
import { UsageError } from '@core/errors'
import type { JsonObject } from '@core/json'
import { optionsOf } from '@core/methods/decompose'
import { findMethod } from '@core/methods/table'
import { resolveOptions } from '@core/options'
import type { MethodChoice } from '../../api/fields'
import { flagOf, flagWords } from '../command'

/** Each method also takes those of the `shared` options that it knows and does not set itself. */
export function parseMethodList(text: string, shared: JsonObject): MethodChoice[] {
  // Inside a setting, a comma or a colon is followed by a number or a time, never by a word.
  const methods = text.split(/,(?!\s*[\d.+-])/).map((item) => {
    const [name, ...settings] = item.trim().split(/:(?!\d)/)
    const known = optionsOf(findMethod(name))
    const inherited = Object.entries(shared).filter(([key]) => key in known)
    const own = settings.map((setting) => parseSetting(name, setting))
    const options: JsonObject = Object.fromEntries([...inherited, ...own])
    resolveOptions(known, options, name)
    return { name, options }
  })
  const unused = Object.keys(shared).find((key) => !methods.some(({ options }) => key in options))
  if (unused === undefined) return methods
  const names = methods.map(({ name }) => name).join(', ')
  throw new UsageError(
    `${flagOf(unused)} is not an option of any method compared (${names}). Leave it out, or add a method that takes it.`,
  )
}

function parseSetting(method: string, setting: string): [string, string | boolean] {
  const [word, ...rest] = setting.split('=')
  const known = optionsOf(findMethod(method))
  const key = Object.keys(known).find((candidate) => flagOf(candidate) === `--${word}`)
  if (key === undefined) {
    const words = Object.keys(known).map((candidate) => flagOf(candidate).slice(2))
    throw new UsageError(
      `"${word}" is not a setting of ${method}, which takes ${words.join(', ')}.`,
    )
  }
  const value = rest.join('=')
  if (known[key].kind === 'flag') {
    return [key, ['', 'true', 'false'].includes(value) ? value !== 'false' : value]
  }
  if (value !== '') return [key, value]
  throw new UsageError(`${method}:${word} needs a value. Write ${method}:${word}=VALUE.`)
}

/** Such as `trend-window=41:robust`. */
export function settingsText(options: JsonObject): string {
  return Object.entries(options)
    .map(([key, value]) =>
      flagWords({ [key]: value })
        .join('=')
        .slice(2),
    )
    .filter(Boolean)
    .join(':')
}

export function methodListWords(methods: MethodChoice[]): string[] {
  const items = methods.map(({ name, options }) =>
    [name, settingsText(options)].filter(Boolean).join(':'),
  )
  return ['--method', items.join(',')]
}

/** How a method of a list is told from the others. */
export interface Identity {
  name: string
  label: string
  /** How many of the same method come before it. */
  twin: number
}

export function identify(methods: MethodChoice[]): Identity[] {
  return methods.map(({ name }, index) => {
    const twin = methods.slice(0, index).filter((other) => other.name === name).length
    const { label } = findMethod(name)
    return { name, twin, label: twin === 0 ? label : `${label} (${twin + 1})` }
  })
}

/** The index of the method that `--reference` names, by its name or its place from 1. */
export function findReference(methods: MethodChoice[], text: string): number {
  const index = methods.findIndex(({ name }, at) => text === name || text === String(at + 1))
  if (index >= 0) return index
  throw new UsageError(
    `--reference must be the name of a method compared, or its place from 1 to ${methods.length}, not "${text}".`,
  )
}
