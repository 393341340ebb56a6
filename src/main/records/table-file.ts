import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { TABLE_LIMITS } from '@core/formats/table/limits'
import { fileError } from '../files'

/** Stops one byte past the limit on size, which is enough for the table reader to refuse the file. */
export function readTableFile(path: string): Promise<Uint8Array> {
  return buffer(createReadStream(path, { end: TABLE_LIMITS.bytes })).catch((error: unknown) => {
    throw fileError('read', path, error)
  })
}
