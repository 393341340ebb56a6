/** The bytes of one file, or of one member of a zip, already unpacked. */
export interface Source {
  path: string | null
  name: string
  member: string | null
  /** Whether it lies in a zip or a gzip. */
  packed?: boolean
  /** The size and SHA-256 of the file as it lies on disk. */
  bytes: number
  sha256(): Promise<string>
  /** Starts from the beginning each time. `onProgress` gets the share that has been read. */
  chunks(onProgress?: (fraction: number) => void): AsyncIterable<Uint8Array>
}

/** At least `size` bytes, if there are so many. */
export async function headOf(chunks: AsyncIterable<Uint8Array>, size: number): Promise<Buffer> {
  const parts: Uint8Array[] = []
  let length = 0
  for await (const chunk of chunks) {
    parts.push(chunk)
    length += chunk.length
    if (length >= size) break
  }
  return Buffer.concat(parts)
}
