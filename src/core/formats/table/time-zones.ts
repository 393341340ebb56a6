import { warningKind } from '../../warnings'
import { listed, quote, type Account } from './account'
import { titleOf, type Column } from './columns'
import { cellAt, type Row } from './rows'
import type { Stamp } from './stamps'

const ZONE_NAME = /^(tz([ _]?(cd|code))?|time[ _]?zone)$/i
/** Hours ahead of UTC, for the abbreviations that have one meaning. */
// prettier-ignore
const ZONES: Record<string, number> = {
  UTC: 0, GMT: 0, Z: 0, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EDT: -4, MDT: -6, PDT: -7,
  AKST: -9, AKDT: -8, HST: -10,
}
/** These mean other zones elsewhere, but the U.S. Geological Survey's tz_cd leaves no doubt. */
const US_ZONES: Record<string, number> = { AST: -4, EST: -5, CST: -6, CDT: -5, MST: -7, PST: -8 }

const localTimes = warningKind({
  code: 'local-times',
  severity: 'note',
  scope: 'record',
  brief: 'local times converted to UTC',
})
const unknownZone = warningKind({
  code: 'unknown-time-zone',
  severity: 'caution',
  scope: 'record',
  brief: 'local times read as UTC',
})

/** Applies a column of time zones to times of day. Whole days stay as they are written. */
export function inZones(
  stamps: Stamp[],
  rows: Row[],
  columns: Column[],
  account: Account,
): Stamp[] {
  const column = columns.find(({ name, cells }) => ZONE_NAME.test(name) && cells.length > 0)
  if (!column || !stamps.some(({ seconds }) => seconds) || stamps.some(({ zone }) => zone))
    return stamps
  // The zone may be the station's, beside times that say they are in UTC.
  const timeCells = rows[0].cells.filter((_, i) => i !== column.index)
  const universal =
    columns.some(({ name }) => /(\b|_)(utc|gmt)(\b|_)/i.test(name)) ||
    timeCells.some((cell) => /\d ?(z|utc|gmt|\+00:?00)$/i.test(String(cell)))
  if (universal) return stamps

  const known = /cd$/i.test(column.name) ? { ...ZONES, ...US_ZONES } : ZONES
  const names = rows.map((row) => String(cellAt(row, column.index)))
  const hours = names.map((name) => known[name.toUpperCase()] ?? hoursOfOffset(name))
  const unknown = [...new Set(names.filter((_, i) => Number.isNaN(hours[i])))]
  if (unknown.length > 0) {
    account.warnings.push(
      unknownZone(
        `The times were read as UTC, though ${titleOf(column)} has ${listed(unknown.map(quote))}.`,
        'To convert them, write each zone as an offset, such as -05:00.',
      ),
    )
    return stamps
  }
  if (hours.some((hour) => hour !== 0))
    account.warnings.push(localTimes(`The times were converted to UTC by ${titleOf(column)}.`))
  return stamps.map((stamp, i) => ({ ...stamp, zone: 3600 * hours[i] }))
}

/** Such as -05:00, +0530 or UTC+1. */
function hoursOfOffset(text: string): number {
  const [, sign, hours, minutes = 0] =
    /^(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?$/.exec(text) ?? []
  return (sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60)
}
