// The stations of a table, with their names and positions.
import { UNNAMED_SITE, type Site } from '../../../datasets/dataset'
import { option, say } from '../../../message'
import { warningKind } from '../../../warnings'
import { TableFault, counted, listed, placeOf, quote } from '../account'
import { titleOf, type Column } from '../columns'
import { isBlank, looseNumber, type DecimalMark } from '../numbers'
import { groupRows, groupsBy, type Groups } from '../row-labels'
import { cellAt, type Cell, type Row } from '../rows'
import type { Layout } from './layout'
import { checkDatasetLimit, type DatasetAccount } from './settings'

type Coordinate = 'latitude' | 'longitude' | 'elevation'

/** `far` is a move that may show in the values. */
const COORDINATES: Record<Coordinate, { low: number; high: number; far: number }> = {
  latitude: { low: -90, high: 90, far: 0.5 },
  longitude: { low: -180, high: 360, far: 0.5 },
  elevation: { low: -450, high: 8850, far: 50 },
}

const joinedStations = warningKind({
  code: 'joined-stations',
  severity: 'caution',
  scope: 'record',
  brief: 'stations of like names joined',
})
const position = { code: 'varying-position', scope: 'record', brief: 'position varies' } as const
const nearPositions = warningKind({ ...position, severity: 'note' })
const farPositions = warningKind({ ...position, severity: 'caution' })
const badPosition = warningKind({
  code: 'unread-position',
  severity: 'note',
  scope: 'record',
  brief: 'a position left out',
})

/** Names that differ only in case are one station, since that is how stations are looked up. */
export function groupNames(names: string[], account: DatasetAccount): Groups {
  const groups = groupsBy(names.length, (i) => names[i].toLowerCase())
  checkDatasetLimit('sites', groups.firsts.length)
  const pairs = names.flatMap((name, i) => {
    const first = names[groups.firsts[groups.of[i]]]
    return name === first ? [] : `${quote(name)} as ${quote(first)}`
  })
  if (pairs.length > 0) {
    account.warnings.push(
      joinedStations(
        `Names that differ only in case were read as one station: ${listed([...new Set(pairs)], 3)}.`,
        'If they are different stations, rename one.',
      ),
    )
  }
  return groups
}

/** The rows of each station. */
export function groupSites(
  rows: Row[],
  { labels, byPosition }: Layout,
  account: DatasetAccount,
): Groups {
  const { station, latitude, longitude } = labels
  const written = groupRows(rows, byPosition ? [latitude, longitude] : [station])
  if (!station) {
    checkDatasetLimit('sites', written.firsts.length)
    return written
  }
  const names = written.firsts.map((i) => String(cellAt(rows[i], station.index)))
  if (names.includes('') && names.length > 1) {
    throw new TableFault(
      say`There is no station under ${titleOf(station)}. Write it in every row, or give another ${option('stationColumn')}.`,
      rows[written.firsts[names.indexOf('')]].line,
      station.index,
    )
  }
  const { of } = groupNames(names, account)
  return groupsBy(rows.length, (i) => of[written.of[i]])
}

/** One for each group. A station that moves has the position that most of its rows give. */
export function describeSites(
  rows: Row[],
  groups: Groups,
  { labels, byPosition }: Layout,
  mark: DecimalMark,
  account: DatasetAccount,
): Site[] {
  const sites = groups.firsts.map((i): Site => {
    const [id, name, latitude, longitude] = [
      labels.station,
      labels.name,
      labels.latitude,
      labels.longitude,
    ].map((column) => (column ? String(cellAt(rows[i], column.index)) : ''))
    const own = byPosition ? `${latitude} ${longitude}`.trim().replaceAll(',', '.') : id
    return { ...UNNAMED_SITE, id: own, name: name || own }
  })
  for (const coordinate of ['latitude', 'longitude', 'elevation'] as const) {
    const column = labels[coordinate]
    if (!column) continue
    const tallies = tallyCoordinate(rows, groups, column, coordinate, mark, account)
    const spreads = tallies.map((tally, i) => {
      const numbers = [...tally.keys()].sort((a, b) => (tally.get(b) ?? 0) - (tally.get(a) ?? 0))
      sites[i][coordinate] = numbers.at(0) ?? null
      const apart = (number: number): number => {
        const distance = Math.abs(number - numbers[0])
        return coordinate === 'longitude' ? Math.min(distance, 360 - distance) : distance
      }
      return numbers.reduce((most, number) => Math.max(most, apart(number)), 0)
    })
    const widest = Math.max(...spreads)
    if (widest === 0) continue
    const moved = sites.filter((_, i) => spreads[i] > 0).map(({ id }) => id && quote(id))
    const where = moved[0] ? ` at ${counted(moved.length, 'station')} (${listed(moved, 3)})` : ''
    const by = `${Number(widest.toPrecision(3))}${coordinate === 'elevation' ? ' m' : '°'}`
    account.warnings.push(
      (widest > COORDINATES[coordinate].far ? farPositions : nearPositions)(
        `The ${coordinate} varies${where}, by up to ${by}. The commonest was taken, and the values were kept together.`,
      ),
    )
  }
  return sites
}

/** For each station, the rows that give each number. */
function tallyCoordinate(
  rows: Row[],
  sites: Groups,
  column: Column,
  coordinate: Coordinate,
  mark: DecimalMark,
  account: DatasetAccount,
): Map<number, number>[] {
  const written = groupRows(rows, [column])
  const cells = written.firsts.map((i) => cellAt(rows[i], column.index))
  const numbers = cells.map((cell) => readCoordinate(cell, coordinate, mark))
  const odd = cells.findIndex((cell, i) => !isBlank(cell) && Number.isNaN(numbers[i]))
  if (odd >= 0) {
    const place = placeOf(account, rows[written.firsts[odd]].line)
    account.warnings.push(
      badPosition(
        `${quote(cells[odd])} on ${place} is no ${coordinate}, and was left out.`,
        coordinate === 'elevation'
          ? undefined
          : 'Write positions in decimal degrees, such as -33.9 or 33.9S.',
      ),
    )
  }
  const tallies = sites.firsts.map(() => new Map<number, number>())
  for (let i = 0; i < rows.length; i++) {
    const [tally, number] = [tallies[sites.of[i]], numbers[written.of[i]]]
    if (!Number.isNaN(number)) tally.set(number, (tally.get(number) ?? 0) + 1)
  }
  return tallies
}

function readCoordinate(cell: Cell, coordinate: Coordinate, mark: DecimalMark): number {
  const suffix = { latitude: /°? ?([NS]?)$/i, longitude: /°? ?([EW]?)$/i, elevation: / ?m?()$/ }[
    coordinate
  ]
  const text = String(cell)
  const sign = /[SW]/i.test(suffix.exec(text)?.[1] ?? '') ? -1 : 1
  const number =
    sign * looseNumber(typeof cell === 'number' ? cell : text.replace(suffix, ''), mark)
  const { low, high } = COORDINATES[coordinate]
  if (!(number >= low && number <= high)) return NaN
  return coordinate === 'longitude' && number > 180 ? Number((number - 360).toFixed(8)) : number
}
