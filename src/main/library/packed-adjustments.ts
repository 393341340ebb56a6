// A station's adjustment as it is stored: what lists need, and apart from that the draws of its error.
import type { ErrorTerm, StationAdjustment } from '@core/homogenise/adjustment'

type Draws = Pick<StationAdjustment, 'errors' | 'sunlight'>
export type Findings = Omit<StationAdjustment, keyof Draws>

export interface PackedDraws {
  layout: string
  /** The sunlight as 32-bit floats, and then each term's steps as 16-bit multiples of its scale. */
  draws: Uint8Array
}

interface Layout {
  sunlight: number
  terms: (Omit<ErrorTerm, 'steps'> & { scale: number; length: number })[]
}

const LARGEST = 2 ** 15 - 1

export function packDraws({ sunlight, errors }: Draws): PackedDraws {
  const terms = errors.map(({ steps, ...term }) => ({
    ...term,
    scale: steps.reduce((most, step) => Math.max(most, Math.abs(step)), 0) / LARGEST,
    length: steps.length,
  }))
  const columns = [
    sunlight ?? new Float32Array(0),
    ...errors.map(({ steps }, i) =>
      new Int16Array(steps.length).map((_, k) => Math.round(steps[k] / terms[i].scale)),
    ),
  ]
  const bytes = columns.map((one) => new Uint8Array(one.buffer, one.byteOffset, one.byteLength))
  const layout: Layout = { sunlight: sunlight?.length ?? 0, terms }
  return { layout: toJson(layout), draws: new Uint8Array(Buffer.concat(bytes)) }
}

export function unpackDraws(packed: PackedDraws): Draws {
  const layout = fromJson<Layout>(packed.layout)
  const { buffer } = new Uint8Array(packed.draws)
  const sunlight = new Float32Array(buffer, 0, layout.sunlight)
  const whole = new Int16Array(buffer, sunlight.byteLength)
  let next = 0
  return {
    sunlight: sunlight.length > 0 ? sunlight.slice() : null,
    errors: layout.terms.map(({ scale, length, ...term }) => ({
      ...term,
      steps: new Float32Array(whole.subarray(next, (next += length))).map((step) => step * scale),
    })),
  }
}

const NOT_FINITE = 'notFinite'

/** JSON would make null of an infinite error, and arithmetic would take that for none. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'number' && !Number.isFinite(part) ? { [NOT_FINITE]: String(part) } : part,
  )
}

export function fromJson<Value>(text: string): Value {
  const revive = (_: string, part: Record<string, unknown> | null): unknown =>
    part?.[NOT_FINITE] === undefined ? part : Number(part[NOT_FINITE])
  return JSON.parse(text, text.includes(NOT_FINITE) ? revive : undefined) as Value
}
