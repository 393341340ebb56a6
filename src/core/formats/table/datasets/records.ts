// From a table's values, each with its station, hour, level and time, to records.
import type { LevelValues, Site, SiteValues } from '../../../datasets/dataset'
import { describeHour, describeLevel, fromGroundUp, type Level } from '../../../series/selection'
import { formatTime } from '../../../series/time-axis'
import { mean } from '../../../statistics'
import { warningKind } from '../../../warnings'
import { counted, linesWord, listed, quote } from '../account'
import { isNumeric } from '../columns'
import {
  checkOneSeries,
  checkOneTable,
  groupByTime,
  repeatedTimes,
  whichRows,
  whichRule,
} from '../repeats'
import { groupsBy } from '../row-labels'
import { cellAt } from '../rows'
import type { ValueCells } from '../values'
import { checkDatasetLimit, type DatasetAccount } from './settings'
import type { ValueTimes } from './times'

/** The arrays have an item for each value. */
export interface Entries extends ValueTimes {
  source: ValueCells
  values: number[]
  counts?: number[]
  sites: Site[]
  siteOf: Int32Array
  /** Null for a value that is left out. */
  levels: (Level | null)[]
}

const emptySeries = warningKind({
  code: 'empty-series',
  severity: 'note',
  scope: 'record',
  brief: 'stations or levels with no values left out',
})

/** Also says whether any time occurs twice at one station and level. */
export function toRecords(
  entries: Entries,
  /** Each time has only one row, unless another table follows. */
  rowForEachTime: boolean,
  account: DatasetAccount,
): { records: SiteValues[]; repeats: boolean } {
  const { axis, times, hours, values, counts, sites, siteOf, levels } = entries
  const groups = groupsBy(
    values.length,
    (i) => 25 * siteOf[i] + (hours && hours[i] >= 0 ? hours[i] : 24),
  )
  const members = groups.firsts.map((): number[] => [])
  for (let i = 0; i < values.length; i++) if (levels[i] !== null) members[groups.of[i]].push(i)
  const frames = members.map((own) => frameOf(own, entries))
  checkDatasetLimit(
    'values',
    frames.reduce((sum, frame) => sum + frame.times.length * frame.levels.length, 0),
  )

  // Each value's slot among those of all records, and the slots that several values claim.
  const slots = new Float64Array(values.length).fill(NaN)
  const shared = new Map<number, { claims: number[]; into: LevelValues; at: number }>()
  let offset = 0
  const records = frames.map((frame, group): SiteValues => {
    const { length } = frame.times
    const [timeIndex, levelIndex] = [frame.times, frame.levels].map(
      (all) => new Map<unknown, number>([...all].map((item, i) => [item, i])),
    )
    const columns = frame.levels.map((level): LevelValues => ({
      level,
      values: new Float64Array(length).fill(NaN),
      ...(counts && { soundings: new Uint16Array(length) }),
    }))
    const holders = new Int32Array(length * columns.length).fill(-1)
    for (const i of members[group]) {
      const [at, level] = [timeIndex.get(times[i]), levelIndex.get(levels[i])]
      if (at === undefined || level === undefined) continue
      const [slot, into] = [level * length + at, columns[level]]
      slots[i] = offset + slot
      if (holders[slot] < 0) {
        holders[slot] = i
        into.values[at] = values[i]
        if (into.soundings && counts) into.soundings[at] = counts[i]
      } else {
        const repeat = shared.get(slots[i]) ?? { claims: [holders[slot]], into, at }
        shared.set(slots[i], repeat)
        repeat.claims.push(i)
      }
    }
    offset += holders.length
    const first = groups.firsts[group]
    const hour = hours && hours[first] >= 0 ? hours[first] : null
    return { site: sites[siteOf[first]], hour, axis, times: frame.times, levels: columns }
  })
  if (shared.size > 0) {
    const repeats = [...shared.values()]
    checkRepeats(
      repeats.map(({ claims }) => claims),
      slots,
      entries,
      rowForEachTime,
      account,
    )
    for (const { claims, into, at } of repeats) {
      const measured = claims.filter((i) => !Number.isNaN(values[i]))
      const taken = measured.at(account.settings.repeatedTimes === 'last' ? -1 : 0) ?? claims[0]
      const averaged = account.settings.repeatedTimes === 'mean' && measured.length > 1
      into.values[at] = averaged ? mean(measured.map((i) => values[i])) : values[taken]
      if (into.soundings && counts) into.soundings[at] = counts[taken]
    }
  }
  const filled = records.filter((record) => record.levels.length > 0)
  reportEmpty(filled, entries, account)
  const order = new Map(sites.map((site, i) => [site, i]))
  const rank = ({ site, hour }: SiteValues): number => 25 * (order.get(site) ?? 0) + (hour ?? 24)
  return { records: filled.sort((a, b) => rank(a) - rank(b)), repeats: shared.size > 0 }
}

/** The levels that have values, and the times from the first value to the last. */
function frameOf(members: number[], entries: Entries): { times: Float64Array; levels: Level[] } {
  const [times, levels] = [new Set<number>(), new Set<Level>()]
  let [first, last] = [Infinity, -Infinity]
  for (const i of members) {
    const [time, level] = [entries.times[i], entries.levels[i]]
    times.add(time)
    if (level === null || Number.isNaN(entries.values[i])) continue
    levels.add(level)
    first = Math.min(first, time)
    last = Math.max(last, time)
  }
  const spanned = Float64Array.from(times).filter((time) => time >= first && time <= last)
  return { times: spanned.sort(), levels: fromGroundUp([...levels]) }
}

function checkRepeats(
  repeats: number[][],
  slots: Float64Array,
  entries: Entries,
  rowForEachTime: boolean,
  account: DatasetAccount,
): void {
  const { axis, times, hours, values, levels, sites, siteOf, source } = entries
  const given = account.settings.repeatedTimes
  const rule = given === 'keep' ? undefined : given
  const differ = (claims: number[]): boolean =>
    new Set(claims.map((i) => values[i]).filter((value) => !Number.isNaN(value))).size > 1
  const conflict = repeats.find(differ)
  if (conflict && !rule) {
    const placed = [...slots.keys()].filter((i) => !Number.isNaN(slots[i]))
    const own = { times: placed.map((i) => slots[i]), rows: placed.map((i) => source.rows[i]) }
    checkOneSeries(own, groupByTime(own.times), source.spare, account)
    // Two series may also meet at only a few times.
    for (const column of source.spare.filter((spare) => !isNumeric(spare))) {
      const labelOf = (i: number): string => String(cellAt(source.rows[i], column.index))
      const parted = repeats.every(([one, other]) => labelOf(one) !== labelOf(other))
      const labels = parted ? [...new Set(placed.map(labelOf))] : []
      if (parted && !labels.includes('')) throw whichRows(column, labels, 'series', account)
    }
  }
  if (conflict && rowForEachTime) {
    checkOneTable({ axis, times: [...times], values, rows: source.rows }, false, account)
  }
  const [one, other] = conflict ?? repeats[0]
  const { id } = sites[siteOf[one]]
  const where = [
    id && quote(id),
    describeLevel(levels[one] ?? 'none'),
    hours && hours[one] >= 0 && describeHour(hours[one]),
  ].filter(Boolean)
  const [line, otherLine] = [one, other].map((i) => source.rows[i].line)
  const places =
    line === otherLine
      ? `in columns ${source.columns[one].index + 1} and ${source.columns[other].index + 1}`
      : `on ${linesWord(account)} ${line} and ${otherLine}`
  const example = `${formatTime(axis, times[one])}${where.length > 0 ? ` (${where.join(', ')})` : ''} is ${places}`
  if (conflict && !rule) throw whichRule(example, false)
  const outcome = conflict ? `The ${rule} was taken` : 'The values agree, and were taken once'
  account.warnings.push(
    repeatedTimes(
      `Found ${counted(repeats.length, 'time')} more than once: ${example}. ${outcome}.`,
    ),
  )
}

function reportEmpty(
  records: SiteValues[],
  { sites, levels }: Entries,
  account: DatasetAccount,
): void {
  const held = new Set<unknown>(
    records.flatMap(({ site, levels }) => [site, ...levels.map(({ level }) => level)]),
  )
  const empty = [
    ...sites.filter((site) => !held.has(site)).map(({ id }) => quote(id)),
    ...[...new Set(levels)].flatMap((level) =>
      level === null || held.has(level) ? [] : describeLevel(level),
    ),
  ]
  if (empty.length > 0 && records.length > 0) {
    account.warnings.push(emptySeries(`Left out for having no values: ${listed(empty)}.`))
  }
}
