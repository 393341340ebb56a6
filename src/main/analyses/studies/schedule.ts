import type { Piece, RunRange } from '@core/simulation/outcomes'

export interface Assignment extends RunRange {
  setting: number
}

interface Lane extends RunRange {
  /** The first run that no worker has been given. */
  next: number
  done: number
  lastSize: number
  msPerRun?: number
}

/** Long enough to repay a message, and short enough that a cancel is felt at once. */
const PIECE_MS = 150
const FIRST_SIZE = 4
const MOST_GROWTH = 8

/** Deals out a study's runs in pieces, always from the setting that lags, so that all fill in together. */
export class Schedule {
  readonly pieces: Piece[][]
  readonly total: number
  done = 0
  private readonly lanes: Lane[]

  constructor(
    ranges: RunRange[],
    private readonly firstSize = FIRST_SIZE,
  ) {
    this.lanes = ranges.map((range) => ({ ...range, next: range.from, done: 0, lastSize: 0 }))
    this.pieces = ranges.map(() => [])
    this.total = ranges.reduce((sum, { from, to }) => sum + to - from, 0)
  }

  take(): Assignment | undefined {
    const dealt = ({ from, to, next }: Lane): number => (next - from) / (to - from)
    const lane = this.lanes
      .filter(({ next, to }) => next < to)
      .sort((a, b) => dealt(a) - dealt(b))
      .at(0)
    if (!lane) return undefined
    const { next: from, msPerRun, lastSize } = lane
    const size =
      msPerRun === undefined
        ? this.firstSize
        : Math.min(MOST_GROWTH * lastSize, Math.ceil(PIECE_MS / msPerRun))
    lane.next = Math.min(lane.to, from + size)
    return { setting: this.lanes.indexOf(lane), from, to: lane.next }
  }

  finish({ setting, from, to }: Assignment, piece: Piece, elapsedMs: number): void {
    const lane = this.lanes[setting]
    lane.lastSize = to - from
    lane.msPerRun = elapsedMs / lane.lastSize
    lane.done += lane.lastSize
    this.done += lane.lastSize
    this.pieces[setting].push(piece)
  }

  /** One worker's time for the rest. Unknown until every setting has been timed on warm code. */
  msLeft(): number | undefined {
    let sum = 0
    for (const [setting, { from, to, done, msPerRun = 0 }] of this.lanes.entries()) {
      if (done < to - from && this.pieces[setting].length < 2) return undefined
      sum += (to - from - done) * msPerRun
    }
    return sum
  }
}
