// Numbers, periods and lists as a reader should see them.
import { formatMonth, type Month } from './series/month'

/** With a true minus sign, and by default four significant digits. */
export function formatNumber(value: number, decimals?: number): string {
  const text =
    decimals !== undefined
      ? value.toFixed(decimals)
      : String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)))
  return Number(text) === 0 ? text.replace('-', '') : text.replace(/^-/, '−')
}

export function formatSigned(value: number, decimals?: number): string {
  return `${value > 0 ? '+' : ''}${formatNumber(value, decimals)}`
}

/** `count(1, 'month')` is "1 month", and `count(1200, 'month')` is "1,200 months". */
export function count(number: number, singular: string, plural: string = `${singular}s`): string {
  return `${number.toLocaleString('en-GB')} ${number === 1 ? singular : plural}`
}

export function describePeriod(from: Month, to: Month): string {
  return `${formatMonth(from)} to ${formatMonth(to)}`
}

export function listOf(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items)
}

/** As many decimals as give `error` two digits. */
export function decimalsFor(error: number): number {
  return Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(error))))
}

/** The first `most` items, and how many more there are. */
export function listSome(items: string[], most: number): string {
  return listOf(
    items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items,
  )
}

/** To follow other words. An acronym and Aloft's name keep their capitals. */
export function inLowerCase(text: string): string {
  return text.replace(/^\p{Lu}(?=\p{Ll}| )(?!loft)/u, (letter) => letter.toLowerCase())
}
