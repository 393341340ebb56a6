export type Column = Int8Array | Int16Array | Float32Array

const KINDS = { 1: Int8Array, 2: Int16Array, 4: Float32Array }

/** The narrowest array that holds the values exactly, and then a byte that gives its width. */
export function packColumn(values: Float32Array): Uint8Array {
  let width: 1 | 2 | 4 = 1
  for (let i = 0; i < values.length && width < 4; i++) {
    const value = values[i]
    if ((value << 16) >> 16 !== value) width = 4
    else if ((value << 24) >> 24 !== value) width = 2
  }
  const bytes = new Uint8Array(values.length * width + 1)
  new KINDS[width](bytes.buffer, 0, values.length).set(values)
  bytes[bytes.length - 1] = width
  return bytes
}

export function unpackColumn(blob: Uint8Array): Column {
  const width = blob[blob.length - 1] as 1 | 2 | 4
  const bytes = blob.byteOffset % width === 0 ? blob : Uint8Array.from(blob)
  return new KINDS[width](bytes.buffer as ArrayBuffer, bytes.byteOffset, (bytes.length - 1) / width)
}

/** A row holds only the levels that have values: the set bits of its mask, lowest first. */
export function levelsInMask(mask: number): number[] {
  const levels: number[] = []
  for (let level = 0; mask >> level !== 0; level++) if ((mask >> level) & 1) levels.push(level)
  return levels
}

/** A copy with only the levels that are in the mask. Each level has `size` cells. */
export function keepLevels(cells: Float32Array, mask: number, size: number): Float32Array {
  const levels = levelsInMask(mask)
  const kept = new Float32Array(levels.length * size)
  levels.forEach((level, i) => kept.set(cells.subarray(level * size, (level + 1) * size), i * size))
  return kept
}
