// How small multiples share a figure.

export interface Box {
  left: number
  top: number
  width: number
  height: number
  /** Whether it names the levels, and whether it names the values. */
  firstInRow: boolean
  lastInColumn: boolean
}

export const MARGINS = { left: 56, right: 14, top: 8, bottom: 42 }
const GAP = 14
export const TITLE_HEIGHT = 20
/** Between rows, for the numbers and the name of each panel's own axis. */
export const AXIS_ROOM = 34
const NARROWEST = 135

/** As few rows as the width allows, evenly filled. */
export function columnsFor(count: number, width: number): number {
  const most = Math.max(
    1,
    Math.floor((width - MARGINS.left - MARGINS.right + GAP) / (NARROWEST + GAP)),
  )
  return Math.ceil(count / Math.ceil(count / most))
}

export function boxesFor(
  count: number,
  width: number,
  height: number,
  headroom: number,
  { columns = columnsFor(count, width), ownAxes }: { columns?: number; ownAxes?: boolean } = {},
): Box[] {
  const below = GAP + (ownAxes ? AXIS_ROOM : 0)
  const rows = Math.ceil(count / columns)
  const top = MARGINS.top + headroom
  const pitch = (height - top - MARGINS.bottom + below) / rows
  const across = (width - MARGINS.left - MARGINS.right + GAP) / columns
  const title = count > 1 ? TITLE_HEIGHT : 0
  return Array.from({ length: count }, (_, index) => ({
    left: MARGINS.left + across * (index % columns),
    top: top + title + pitch * Math.floor(index / columns),
    width: across - GAP,
    height: Math.max(10, pitch - below - title),
    firstInRow: index % columns === 0,
    lastInColumn: ownAxes || index + columns >= count,
  }))
}
