import type { Cell } from './rows'

export type DecimalMark = 'point' | 'comma'

const PLAIN = /^[+-]?\d+(\.\d+)?$/
/** A count or a footnote mark after a value, as in -36.1( 87) or 12.5*. */
const ANNOTATION = /(?<=\d) ?(\( *\d+ ?%? *\)|[*#])$/
const WRITTEN: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(\d+(\.\d*)?|\.\d+|[1-9]\d{0,2}([,\s'’]\d{3})+(\.\d*)?)([ed][+-]?\d+)?$/i,
  comma: /^[+-]?(\d+(,\d+)?|,\d+|[1-9]\d{0,2}([.\s'’]\d{3})+(,\d+)?)([ed][+-]?\d+)?$/i,
}
const NO_VALUE =
  /^(|[-–—−*.?_/…]+|m|n[./]?[ad]\.?|<na>|-?nan|nil|null|none|missing|#(n\/[ad]|nv|div\/0!|value!|wert!|valeur!))$/i

/** NaN unless the whole cell is one finite number. */
export function parseNumber(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell
  if (mark === 'point' && cell.length < 100 && PLAIN.test(cell)) return Number(cell)
  const text = cell.replace(ANNOTATION, '').replace(/^[−–‐‑]|(?<=e)−/gi, '-')
  if (!WRITTEN[mark].test(text)) return NaN
  const ungrouped = text.replace(mark === 'point' ? /[,\s'’]/g : /[.\s'’]/g, '')
  const number = Number(ungrouped.replace(',', '.').replace(/d/i, 'e'))
  return Number.isFinite(number) ? number : NaN
}

/** Reads with `mark` if it can, and else with the other. */
export function looseNumber(cell: Cell, mark: DecimalMark = 'point'): number {
  const number = parseNumber(cell, mark)
  return Number.isNaN(number) ? parseNumber(cell, mark === 'point' ? 'comma' : 'point') : number
}

export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(looseNumber(cell))
}

export function isAnnotated(cell: Cell): boolean {
  return typeof cell === 'string' && ANNOTATION.test(cell)
}

/** Empty, or a word or sign that can only mean that there is no value. */
export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && NO_VALUE.test(cell)
}

/** A spreadsheet's error begins with #, but the row that it opens is no comment. */
export function opensWithError(text: string): boolean {
  return /^\s*#(N\/[AD]|NV|(DIV\/0|VALUE|WERT|VALEUR|REF|NUM|NULL)!|NAME\?)(?![^\s,;|])/.test(text)
}

/** Rain or snow that was too little to measure. */
export function isTrace(cell: Cell): boolean {
  return typeof cell === 'string' && /^(T|[Tt]r\.?|TR|[Tt]race|TRACE)$/.test(cell)
}
