import { createHash } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import { CancelledError, DataError, throwIfCancelled } from '@core/errors'
import { checkLimit, TABLE_LIMITS } from '@core/formats/table/limits'
import type { Job } from '@core/progress'
import { fileError } from '../files'

function readStart(path: string, bytes: number): Promise<Buffer> {
  return buffer(createReadStream(path, { end: bytes - 1 })).catch((error: unknown) => {
    throw fileError('read', path, error)
  })
}

/** Enough to tell its format by. A pipe can be read only once, and so has none. */
export async function headOfFile(path: string): Promise<Uint8Array> {
  const found = await stat(path).catch((error: unknown) => {
    throw fileError('read', path, error)
  })
  return found.isFile() ? readStart(path, 4096) : new Uint8Array()
}

/**
 * `raw` is the file as it lies on disk, and `bytes` the same without any gzip. Stops one byte past the
 * limit on size, which is enough for the table reader to refuse the file.
 */
export async function readTableFile(path: string): Promise<{ raw: Buffer; bytes: Uint8Array }> {
  const raw = await readStart(path, TABLE_LIMITS.bytes + 1)
  if (raw.toString('hex', 0, 2) !== '1f8b') return { raw, bytes: raw }
  try {
    return { raw, bytes: gunzipSync(raw, { maxOutputLength: TABLE_LIMITS.bytes }) }
  } catch (error) {
    if (error instanceof RangeError) checkLimit('bytes', Infinity)
    throw new DataError(`${basename(path)} is a damaged or incomplete gzip file. Fetch it again.`)
  }
}

/** Of a file of any size. */
export async function sha256OfFile(path: string, job: Job): Promise<string> {
  const hash = createHash('sha256')
  try {
    const { size } = await stat(path)
    const stream = createReadStream(path, { highWaterMark: 2 ** 20 })
    for await (const chunk of stream) {
      throwIfCancelled(job.signal)
      hash.update(chunk as Buffer)
      job.report({
        message: `Taking the checksum of ${basename(path)}`,
        fraction: stream.bytesRead / size,
      })
    }
  } catch (error) {
    throw error instanceof CancelledError ? error : fileError('read', path, error)
  }
  return hash.digest('hex')
}
