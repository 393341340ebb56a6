// Lines in IGRA 2's layouts, for simulated stations.
import { calendarMonthOf, yearOf, type Month } from '../series/month'
import type { Position } from '../sphere'

export interface SampleFile {
  name: string
  parts(): Iterable<Uint8Array>
}

export interface Named {
  id: string
  name: string
}

export const right = (value: number | string, width: number): string =>
  String(value).padStart(width)
export const twoDigits = (value: number): string => String(value).padStart(2, '0')

export const encodeLines = (lines: string[]): Uint8Array =>
  new TextEncoder().encode(lines.map((line) => `${line}\n`).join(''))

export function textFile(name: string, lines: string[]): SampleFile {
  return { name, parts: () => [encodeLines(lines)] }
}

export function listLine(
  { id, name, latitude, longitude }: Named & Position,
  years: { first: number; last: number },
): string {
  const place = `${right(latitude.toFixed(4), 8)} ${right(longitude.toFixed(4), 9)}   20.0`
  return `${id} ${place}    ${name.padEnd(30)} ${years.first} ${years.last}      0`
}

/** The sondes are lettered, and change 0 is from A to B. */
export function sondeChangeLine(
  { id, name }: Named,
  month: Month,
  { change = 0, yearOnly = false } = {},
): string {
  const sonde = (index: number): string =>
    `SIMULATED SONDE ${String.fromCharCode(65 + (index % 26))}`
  const day = yearOnly ? '99 99 99' : `${twoDigits(calendarMonthOf(month) + 1)} 01 00`
  const event = `${'CHANGE SONDE MODEL'.padEnd(23)}${sonde(change).padEnd(41)} TO ${sonde(change + 1)}`
  return `${`${id} 99999 ${name}`.padEnd(84)}${yearOf(month)} ${day} 0 ${event}`
}
