import * as z from 'zod'
import { UsageError } from './errors'
import type { JsonObject } from './json'
import { joinMessages, option, say } from './message'

/** One setting, described once: its flag, its form field and its validation all come from this. */
export interface Option<Value = unknown> extends Description {
  kind: 'number' | 'choice' | 'flag' | 'numbers' | 'texts' | 'text'
  choices?: readonly (string | number)[]
  default?: Value
  /** Completes "must be …". */
  expects: string
  /** Takes the value itself or the text that a user typed for it. */
  schema: z.ZodType<Value>
  /** What stands for its value in the help, where its kind says too little. */
  placeholder?: string
  /** The inverse of its schema, for a value that is not written as it is. */
  format?(value: Value): string
}

interface Description {
  label: string
  /** One line. Where there is no default, it says what happens instead. */
  help: string
  /** Folded away in forms. */
  advanced?: boolean
}

interface Bounds {
  min?: number
  above?: number
  max?: number
  whole?: boolean
  odd?: boolean
}

export type OptionSet = Record<string, Option>
export type OptionValues<Set extends OptionSet> = {
  [Key in keyof Set]: Set[Key] extends Option<infer Value> ? Value : never
}

export function numberOption(spec: Description & Bounds): Option<number | undefined> {
  return {
    ...spec,
    kind: 'number',
    expects: describeBounds(spec),
    schema: boundedNumber(spec).optional(),
  }
}

export function choiceOption<const Choice extends string | number>(
  spec: Description & { choices: readonly Choice[] },
): Option<Choice | undefined> {
  const match = (raw: unknown): unknown =>
    spec.choices.find((choice) => String(choice) === String(raw)) ?? raw
  const schema = z.preprocess(match, z.literal(spec.choices).optional())
  return { ...spec, kind: 'choice', expects: `one of ${spec.choices.join(', ')}`, schema }
}

export function flagOption(spec: Description): Option<boolean> {
  return { ...spec, kind: 'flag', default: false, expects: 'on or off', schema: z.boolean() }
}

/** Typed as `12,6,4`, or as `none` for an empty list. */
export function numbersOption(spec: Description & Bounds): Option<number[] | undefined> {
  const schema = z.preprocess(splitList, z.array(boundedNumber(spec)).optional())
  return {
    ...spec,
    kind: 'numbers',
    expects: `a list with commas, each ${describeBounds(spec)}`,
    schema,
  }
}

/** A list whose items the method reads itself, such as times, which depend on the series. */
export function textsOption(spec: Description): Option<string[] | undefined> {
  const schema = z.preprocess(splitList, z.array(z.coerce.string()).optional())
  return { ...spec, kind: 'texts', expects: 'a list with commas', schema }
}

export function textOption(spec: Description): Option<string | undefined> {
  return { ...spec, kind: 'text', expects: 'text', schema: z.string().optional() }
}

export function withDefault<Value>(
  fallback: NoInfer<Value>,
  option: Option<Value | undefined>,
): Option<Value> {
  return {
    ...option,
    default: fallback,
    schema: option.schema.transform((value) => value ?? fallback),
  }
}

/** A value as a user would type it. */
export function formatValue({ format }: Option, value: unknown): string {
  if (value === undefined || value === null) return ''
  if (format) return format(value)
  return Array.isArray(value) ? value.join() || 'none' : String(value)
}

/** Checks what the user gave and adds the defaults. `owner` names the method or study in errors. */
export function resolveOptions<Set extends OptionSet>(
  options: Set,
  given: JsonObject,
  owner: string,
): OptionValues<Set> {
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && !Object.hasOwn(options, key)) {
      const known = joinMessages(Object.keys(options).map(option), ', ')
      throw new UsageError(say`${option(key)} is not an option of ${owner}, which takes ${known}.`)
    }
  }
  const entries = Object.entries(options).map(([key, spec]) => {
    const raw = given[key] ?? undefined
    if (raw === undefined) return [key, spec.default]
    const parsed = spec.schema.safeParse(raw)
    if (parsed.success) return [key, parsed.data]
    throw new UsageError(say`${option(key)} must be ${spec.expects}, not "${String(raw)}".`)
  })
  return Object.fromEntries(entries) as OptionValues<Set>
}

function boundedNumber({
  min = -Infinity,
  above = -Infinity,
  max = Infinity,
  whole,
  odd,
}: Bounds): z.ZodType<number> {
  const read = (raw: unknown): unknown =>
    typeof raw === 'string' && raw.trim() !== '' ? Number(raw) : raw
  const allowed = (value: number): boolean =>
    value >= min &&
    value > above &&
    value <= max &&
    (!whole || Number.isInteger(value)) &&
    (!odd || value % 2 === 1)
  return z.preprocess(read, z.number().refine(allowed))
}

function describeBounds({ min, above, max, whole, odd }: Bounds): string {
  const noun = odd ? 'an odd number' : whole ? 'a whole number' : 'a number'
  if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}`
  const limits = [
    min !== undefined && `of at least ${min}`,
    above !== undefined && `above ${above}`,
    max !== undefined && `up to ${max}`,
  ].filter(Boolean)
  return `${noun} ${limits.join(' and ')}`.trim()
}

function splitList(raw: unknown): unknown {
  if (typeof raw === 'number') return [raw]
  if (typeof raw !== 'string') return raw
  return raw.trim() === 'none' ? [] : raw.split(',').map((item) => item.trim())
}
