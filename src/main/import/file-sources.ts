import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { DataError, throwIfCancelled } from '@core/errors'
import { LIMITS } from '@core/formats/igra/limits'
import { tooLarge } from '@core/formats/igra/lines'
import { isNetcdf } from '@core/formats/netcdf/recognise'
import { headOf, type Source } from './source'
import { asGzip, zipMembers } from './zip'

const CHUNK_BYTES = 2 ** 20

/** What a file holds: itself, its gunzipped self, or the members of a zip. Told by content. */
export async function sourcesIn(path: string, signal: AbortSignal): Promise<Source[]> {
  const found = await stat(path)
  if (!found.isFile()) throw new DataError('it is not an ordinary file. Save it to a file first.')
  if (found.size === 0) throw new DataError('it is empty. Fetch it again.')

  async function* range(start: number, size: number, onProgress?: Progress): AsyncIterable<Buffer> {
    if (size === 0) return
    const stream = createReadStream(path, {
      start,
      end: start + size - 1,
      highWaterMark: CHUNK_BYTES,
    })
    for await (const chunk of stream) {
      throwIfCancelled(signal)
      onProgress?.(stream.bytesRead / size)
      yield chunk
    }
    const now = await stat(path)
    if (now.size !== found.size || now.mtimeMs !== found.mtimeMs) {
      throw new DataError('it changed while it was being read. Try again when it is complete.')
    }
  }

  let hash: Promise<string> | undefined
  const plain: Source = {
    path,
    name: basename(path),
    member: null,
    bytes: found.size,
    sha256: () => (hash ??= sha256Of(range(0, found.size))),
    chunks: (onProgress) => range(0, found.size, onProgress),
  }
  const head = await headOf(range(0, Math.min(4096, found.size)), 4096)
  // Only slices of a NetCDF file are read, so it may be of any size.
  if (isNetcdf(head)) return [plain]
  if (found.size > LIMITS.unpackedBytes) throw tooLarge()
  const magic = head.toString('hex', 0, 4)
  if (magic.startsWith('1f8b')) {
    return [{ ...plain, packed: true, chunks: (onProgress) => gunzip(plain.chunks(onProgress)) }]
  }
  if (magic !== '504b0304' && magic !== '504b0506') return [plain]

  const members = await zipMembers(path)
  // A workbook is a zip too, but is one document.
  if (members.some(({ entry }) => entry.fileName === '[Content_Types].xml')) return [plain]
  if (members.length === 0) throw new DataError('the zip holds no files. Fetch it again.')
  return members.map(({ entry, start }) => ({
    ...plain,
    member: entry.fileName,
    packed: true,
    chunks: (onProgress) => gunzip(asGzip(entry, range(start, entry.compressedSize, onProgress))),
  }))
}

type Progress = (fraction: number) => void

async function sha256Of(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of chunks) hash.update(chunk)
  return hash.digest('hex')
}

/** Large chunks keep zlib's own thread busy while the previous chunk is being parsed. */
function gunzip(packed: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const input = Readable.from(packed, { highWaterMark: 2 })
  // Errors reach the reader through the stream that is returned.
  return pipeline(input, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
}
