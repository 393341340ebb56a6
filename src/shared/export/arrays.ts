// A result as named arrays on named dimensions. It is plain data, which the NetCDF writer stores as it is.
import * as z from 'zod'

const attributes = z.record(
  z.string(),
  z.union([z.string(), z.number(), z.array(z.number())]).optional(),
)

const namedArray = z.object({
  /** One that has the name of its only dimension is that dimension's coordinate. */
  name: z.string(),
  /** None for a single value. The last varies fastest. */
  dimensions: z.array(z.string()),
  /** NaN and the empty text are missing. */
  values: z.union([z.instanceof(Float64Array<ArrayBufferLike>), z.array(z.string())]),
  /** For counts and flags. Other numbers are doubles, so that they come back exactly. */
  type: z.enum(['int', 'byte']).optional(),
  /** It says where or when, and so is never missing. */
  isCoordinate: z.boolean().optional(),
  attributes,
})

export const arraySet = z.object({
  /** Their lengths. */
  dimensions: z.record(z.string(), z.int().positive()),
  arrays: z.array(namedArray),
  attributes,
})

/** Those that are undefined or empty are left out of the file. */
export type Attributes = z.infer<typeof attributes>
export type NamedArray = z.infer<typeof namedArray>
export type ArraySet = z.infer<typeof arraySet>

export function givenAttributes(all: Attributes): [string, string | number | number[]][] {
  return Object.entries(all).flatMap(([name, value]) =>
    value === undefined || value === '' ? [] : [[name, value]],
  )
}

/** What the file will hold, much as `ncdump -h` prints it. */
export function describeArrays({ dimensions, arrays }: ArraySet): string {
  const lines = arrays.map(({ name, dimensions: own, attributes: { units } }) =>
    [own.length > 0 ? `${name}(${own.join(', ')})` : name, units].filter(Boolean).join('  '),
  )
  const lengths = Object.entries(dimensions).map(([name, length]) => `${name} = ${length}`)
  const listed = (items: string[]): string[] => items.map((item) => `  ${item}`)
  return ['dimensions:', ...listed(lengths), 'variables:', ...listed(lines)].join('\n')
}
