// The options that several studies take.
import { UsageError } from '../errors'
import { option, say } from '../message'
import type { Method } from '../methods/method'
import { findMethod, METHODS } from '../methods/table'
import { numberOption, numbersOption, textsOption, withDefault, type Option } from '../options'

export function runsOption(fallback: number, help: string, max = 100_000): Option<number> {
  return withDefault(fallback, numberOption({ label: 'Runs', help, min: 1, max, whole: true }))
}

export const seedOption = withDefault(
  1,
  numberOption({
    label: 'Seed',
    help: 'The same seed gives the same result, whatever the number of workers.',
    min: 0,
    // The generator takes 32 bits of a key, so a larger seed would repeat a smaller one.
    max: 2 ** 32 - 1,
    whole: true,
  }),
)

export function sharesOption(fallback: number[]): Option<number[]> {
  return withDefault(
    fallback,
    numbersOption({
      label: 'Missing shares',
      help: 'The shares of the months to remove, such as 0.1, 0.4.',
      above: 0,
      max: 0.9,
      advanced: true,
    }),
  )
}

const ALL_METHODS = METHODS.map(({ name }) => name)

export function methodsOption(fallback: string[] = ALL_METHODS): Option<string[]> {
  return withDefault(
    fallback,
    textsOption({ label: 'Methods', help: `Any of ${ALL_METHODS.join(', ')}.` }),
  )
}

/** A list option's items, each once. */
export function itemsOf<Item>(key: string, items: Item[]): Item[] {
  if (items.length === 0) throw new UsageError(say`${option(key)} is empty. Give at least one.`)
  return [...new Set(items)]
}

export function chosenMethods(names: string[]): Method[] {
  return itemsOf('methods', names).map(findMethod)
}

export function chosenShares(shares: number[]): number[] {
  return itemsOf('shares', shares).sort((a, b) => a - b)
}

/** A whole number that stands for a share among a random stream's keys. */
export function keyOfShare(share: number): number {
  return Math.round(share * 1e6)
}
