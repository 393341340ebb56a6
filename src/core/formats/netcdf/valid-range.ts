// What a variable's valid range took out. Anomalies and converted values often keep their source's.
import { say, setting } from '../../message'
import type { Level } from '../../series/selection'
import { warningKind, type Warning } from '../../warnings'
import { count, formatNumber, listOf } from '../../wording'
import { isCode, where } from './doubts'
import { NetcdfFault } from './faults'
import { shorten, type NetcdfVariable } from './file'
import type { Target } from './grid'
import { hasPackedRange } from './packing'
import type { Part } from './part'
import type { Sums } from './slices'

const outsideRange = warningKind({
  code: 'outside-valid-range',
  severity: 'note',
  scope: 'record',
  brief: 'values outside the file’s valid range left out',
})
const packedRange = warningKind({
  code: 'packed-valid-range',
  severity: 'note',
  scope: 'record',
  brief: 'the file’s valid range not applied',
})

/** Of one site and level. The values that go are the extremes, so few are enough to bias a trend. */
const SHARES = { caution: 0.005, serious: 0.05 }

const KEEP = say`If they are real, as when anomalies or converted values kept the range of their source, give ${setting({ ignoreValidRange: true })}.`

export function packedRangeWarnings(field: NetcdfVariable): Warning[] {
  if (!hasPackedRange(field)) return []
  return [
    packedRange(
      `The valid range of ${shorten(field.name)} is that of packed integers, but its values are unpacked, so it was not applied.`,
    ),
  ]
}

/** Fill values are in neither count. */
interface Loss {
  site: Target['site']
  level: Level
  inside: number
  outside: number
}

const shareOf = ({ inside, outside }: Loss): number => outside / (inside + outside)

export class RangeLosses {
  private readonly losses = new Map<string, Loss>()
  private lowest = Infinity
  private highest = -Infinity

  add(part: Part, { targets, levels, cells }: Sums): void {
    this.lowest = Math.min(this.lowest, cells.lowestOutside)
    this.highest = Math.max(this.highest, cells.highestOutside)
    cells.inside.forEach((inside, at) => {
      const { site } = targets[at % targets.length]
      const level = part.levels[levels.start + Math.floor(at / targets.length)]
      const key = `${level} ${site.id}`
      const loss = this.losses.get(key) ?? { site, level, inside: 0, outside: 0 }
      loss.inside += inside
      loss.outside += cells.outside[at]
      this.losses.set(key, loss)
    })
  }

  private get struck(): Loss[] {
    return [...this.losses.values()].filter(({ outside }) => outside > 0)
  }

  private get extent(): string {
    const [low, high] = [this.lowest, this.highest].map((value) => formatNumber(value))
    return low === high ? low : `${low} to ${high}`
  }

  private get isOneCode(): boolean {
    return this.lowest === this.highest && isCode(this.lowest)
  }

  /** For when no value is left. */
  fault(field: NetcdfVariable): NetcdfFault | undefined {
    if (this.struck.length === 0 || this.isOneCode) return undefined
    return new NetcdfFault(
      say`the values of ${shorten(field.name)} (${this.extent}) all lie outside the valid range that the file declares. ${KEEP}`,
    )
  }

  warnings(): Warning[] {
    const { struck } = this
    if (struck.length === 0) return []
    struck.sort((one, other) => shareOf(other) - shareOf(one))
    const counts = struck.map(
      (loss) =>
        `${loss.outside.toLocaleString('en-GB')} of ${count(loss.inside + loss.outside, 'value')}${where([loss])}`,
    )
    const all = struck.reduce((sum, { outside }) => sum + outside, 0)
    const lost =
      counts.length > 4
        ? `${count(all, 'value')}, among them ${listOf(counts.slice(0, 3))}`
        : listOf(counts)
    const text = `Apart from fill values, the file’s valid range left out ${lost} (${all > 1 ? 'they were' : 'it was'} ${this.extent}).`
    if (this.isOneCode) return [outsideRange(text)]
    const share = shareOf(struck[0])
    if (share < SHARES.caution) return [outsideRange(text, KEEP)]
    const warning = outsideRange(
      `${text} Losing the highest or lowest values biases means and trends.`,
      KEEP,
    )
    return [{ ...warning, severity: share < SHARES.serious ? 'caution' : 'serious' }]
  }
}
