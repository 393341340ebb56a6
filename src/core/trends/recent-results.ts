import { buf as crc32 } from 'crc-32'

type KeyPart = string | number | Float64Array

/**
 * Remembers the last `capacity` results, which have to be plain JSON, of a pure calculation. Each
 * column of a key is kept as its checksum, so that all the stations of a large mean fit. Results are
 * copied, so nothing that a caller changes afterwards can give a stale answer.
 */
export function recentResults<Result>(
  capacity: number,
): (key: KeyPart[], calculate: () => Result) => Result {
  /** The least recently used first. */
  const entries = new Map<string, string>()
  return (parts, calculate) => {
    const key = JSON.stringify(
      parts.map((part) => (typeof part === 'object' ? digest(part) : part)),
    )
    const json = entries.get(key) ?? JSON.stringify(calculate())
    entries.delete(key)
    entries.set(key, json)
    const [oldest] = entries.keys()
    if (entries.size > capacity) entries.delete(oldest)
    return JSON.parse(json) as Result
  }
}

/** Forwards and backwards, since one checksum of 32 bits could match by accident. */
function digest({ buffer, byteOffset, byteLength }: Float64Array): number[] {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength)
  return [byteLength, crc32(bytes), crc32(bytes.slice().reverse())]
}
