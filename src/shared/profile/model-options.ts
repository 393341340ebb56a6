// How users write the terms of a trend model.
import * as z from 'zod'
import type { Month } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { distinct, distinctBy } from '../collections'
import { fileHandle } from '../api/fields'
import { FIRST_MONTH, listNotation, SPAN, type Notation } from '../selection-options'

export const BEST = 'best'
export const HISTORY = 'history'
const SEASONAL = 'seasonal'

/** In months. */
export const LONGEST_LAG = 120
export const USUAL_LAGS: [number, number] = [0, 12]

const isBest = (text: string): boolean => /^(best|auto|search)$/i.test(text)

export const HINGE: Notation<Month | typeof BEST> = {
  schema: z.union([FIRST_MONTH.schema, z.literal(BEST)]),
  expects: `a month such as 1997-01, or ${BEST}`,
  placeholder: 'month',
  read: (text) => (isBest(text) ? BEST : FIRST_MONTH.read(text)),
  write: (hinge) => (hinge === BEST ? BEST : FIRST_MONTH.write(hinge)),
}

export type AskedStep = Month | typeof HISTORY

const orderOf = (step: AskedStep): number => (step === HISTORY ? -1 : step)

const STEP: Notation<AskedStep> = {
  schema: z.union([FIRST_MONTH.schema, z.literal(HISTORY)]),
  expects: `${HISTORY}, or a month such as 1990-01`,
  placeholder: 'month',
  read: (text) => (text.toLowerCase() === HISTORY ? HISTORY : FIRST_MONTH.read(text)),
  write: (step) => (step === HISTORY ? HISTORY : FIRST_MONTH.write(step)),
}

/** A list that may be empty, as it is by default. */
function optionalList<Value>(
  item: Notation<Value>,
  tidy: (values: Value[]) => Value[],
): Notation<Value[]> {
  return { ...listNotation(item), schema: z.array(item.schema).transform(tidy) }
}

export const STEPS = optionalList(STEP, (steps) =>
  distinct(steps).sort((one, other) => orderOf(one) - orderOf(other)),
)

/** A month or a year alone is a period too. */
export const EXCLUDED: Notation<Span[]> = optionalList(
  {
    ...SPAN,
    schema: SPAN.schema.refine(({ from, to }) => from <= to),
    expects: 'a month, a year, or a period from earlier to later such as 2002-09:2002-11',
    read: (text) => SPAN.read(text.includes(':') ? text : `${text}:${text}`),
  },
  (spans) => distinctBy(spans, SPAN.write).sort((one, other) => one.from - other.from),
)

const lag = z.int().min(0).max(LONGEST_LAG)

const askedRegressor = z.object({
  /** A series or dataset in the library, or a file's path. `@` adds which level, station or column. */
  name: z.string().min(1),
  /** Only the command line gives this, where the name is a path. A name alone is never opened as a file. */
  file: fileHandle.optional(),
  lags: z.tuple([lag, lag]).refine(([least, most]) => least <= most),
  seasonal: z.boolean(),
})

export type AskedRegressor = z.infer<typeof askedRegressor>

/** `3`, a range to search such as `0-6`, or `best`. A negative or broken lag is read so as to be refused. */
export function readLags(text: string): number[] | undefined {
  if (isBest(text)) return USUAL_LAGS
  const [, least, most = least] = /^([-+−]?[\d.]+)(?:[-–](\d+))?$/.exec(text) ?? []
  return least === undefined ? undefined : [Number(least), Number(most)]
}

export function writeLags([least, most]: AskedRegressor['lags']): string {
  return least === most ? String(least) : `${least}-${most}`
}

export const LAGS: Notation<AskedRegressor['lags']> = {
  schema: askedRegressor.shape.lags,
  expects: `whole months from 0 to ${LONGEST_LAG}, a rising range such as 0-6, or ${BEST}`,
  placeholder: 'months',
  read: readLags,
  write: writeLags,
}

export const REGRESSOR: Notation<AskedRegressor> = {
  schema: askedRegressor,
  expects: `NAME, NAME:LAG with a lag from 0 to ${LONGEST_LAG} months, NAME:0-6 or NAME:${BEST}, each with :${SEASONAL} if wanted`,
  placeholder: 'name',
  // From the right, since a name or a path may have colons of its own.
  read(text) {
    const parts = text.split(':')
    const take = <Value>(read: (part: string) => Value | undefined): Value | undefined => {
      const value = parts.length > 1 ? read(parts[parts.length - 1].trim()) : undefined
      if (value !== undefined) parts.pop()
      return value
    }
    const takeSeasonal = (): true | undefined =>
      take((part) => part.toLowerCase() === SEASONAL || undefined)
    const [last, lags = [0, 0]] = [takeSeasonal(), take(readLags)]
    const seasonal = last ?? takeSeasonal() ?? false
    return { name: parts.join(':').trim(), lags, seasonal }
  },
  write: ({ name, lags, seasonal }) =>
    [name, (lags[1] > 0 || name.includes(':')) && writeLags(lags), seasonal && SEASONAL]
      .filter(Boolean)
      .join(':'),
}

export const REGRESSORS = optionalList(REGRESSOR, (all) => all)
