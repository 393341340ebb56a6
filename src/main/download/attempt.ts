import { constants } from 'node:fs'
import { open, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { request, type Dispatcher } from 'undici'
import { DataError } from '@core/errors'
import type { RemoteFile } from './access'
import { checkContent } from './content'
import { PassingFailure, brokenOff, statusFailure, webPageFailure } from './failures'
import { findPart, partPath, usableValidator, type Part, type Version } from './part-file'

export interface Connection {
  dispatcher: Dispatcher
  signal: AbortSignal
  /** Called for the headers and for each piece. `resumable` if a later attempt can keep these bytes. */
  onData(received: number, length: number | undefined, resumable: boolean): void
}

interface Transfer {
  path: string
  start: number
  length?: number
  resumable: boolean
}

const MOST_BYTES = { zip: 2e9, text: 1e8, listing: 2e7 }

/** One request for what the folder still lacks of a file. Returns the finished file's path. */
export async function attemptDownload(
  file: RemoteFile,
  folder: string,
  connection: Connection,
): Promise<string> {
  const part = await findPart(folder, file.name)
  const range = part && { range: `bytes=${resumeAt(part)}-`, 'if-range': part.validator }
  const response = await request(file.url, {
    dispatcher: connection.dispatcher,
    signal: connection.signal,
    maxRedirections: 5,
    headers: { 'user-agent': 'Aloft', 'accept-encoding': 'identity', ...range },
  })
  // A body that is left unread reports an error when its connection is closed.
  response.body.on('error', () => {})
  const transfer = await planTransfer(response, file, folder, part)
  const size = await receive(response.body, transfer, file, connection)
  const finished = join(folder, file.name)
  await rename(transfer.path, finished).catch(async (error: unknown) => {
    // Another run may have finished the same part first.
    if ((await stat(finished).catch(() => undefined))?.size !== size || !transfer.resumable)
      throw error
  })
  return finished
}

/** A part that is already whole asks for its last byte again, to learn that it is still current. */
function resumeAt({ size, length }: Part): number {
  return Math.min(size, length - 1)
}

async function planTransfer(
  { statusCode, headers }: Dispatcher.ResponseData,
  file: RemoteFile,
  folder: string,
  part: Part | undefined,
): Promise<Transfer> {
  const header = (name: string): string | undefined => headers[name]?.toString()
  const validator = usableValidator(header('etag'), header('last-modified'))
  if (part && (statusCode === 206 || statusCode === 416)) {
    // Some servers honour Range and ignore If-Range, so the version is checked here too.
    const expected = `bytes ${resumeAt(part)}-${part.length - 1}/${part.length}`
    if (
      statusCode === 206 &&
      header('content-range') === expected &&
      validator === part.validator
    ) {
      return { path: part.path, start: resumeAt(part), length: part.length, resumable: true }
    }
    await rm(part.path, { force: true })
    throw new PassingFailure(
      `${file.name} changed on ${file.url.host} during the download.`,
      'Try again.',
    )
  }
  if (statusCode !== 200) throw statusFailure(statusCode, header('retry-after'), file)
  if (file.kind !== 'listing' && header('content-type')?.includes('html'))
    throw webPageFailure(file)

  const length =
    header('content-length') === undefined ? undefined : Number(header('content-length'))
  const version: Version | undefined = validator && length ? { validator, length } : undefined
  const path = partPath(folder, file.name, version)
  if (part && part.path !== path) await rm(part.path, { force: true })
  return { path, start: 0, length, resumable: version !== undefined }
}

async function receive(
  body: AsyncIterable<Buffer>,
  { path, start, length, resumable }: Transfer,
  file: RemoteFile,
  connection: Connection,
): Promise<number> {
  const checkSize = (size: number): void => {
    if (size <= MOST_BYTES[file.kind]) return
    throw new DataError(
      `${file.name} is larger than ${MOST_BYTES[file.kind] / 1e6} MB, as no real one is. Check the archive's address.`,
    )
  }
  checkSize(length ?? 0)
  // Writes name their position, so two runs on one version put the same bytes in the same places.
  const handle = await open(path, constants.O_RDWR | (start === 0 ? constants.O_CREAT : 0))
  let [position, keep] = [start, resumable]
  try {
    connection.onData(position, length, resumable)
    for await (const piece of body) {
      checkSize(position + piece.length)
      for (let done = 0; done < piece.length;) {
        done += (await handle.write(piece, done, piece.length - done, position + done)).bytesWritten
      }
      connection.onData((position += piece.length), length, resumable)
    }
    if (length !== undefined && position < length) throw brokenOff(file)
    keep = false
    if (length !== undefined && position > length) throw brokenOff(file)
    await checkContent(handle, position, file, length !== undefined)
    keep = true
    return position
  } finally {
    await handle.close()
    if (!keep) await rm(path, { force: true })
  }
}
