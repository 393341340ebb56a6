import { createReadStream, createWriteStream } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { basename } from 'node:path'
import { text } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { parse, stringify } from 'devalue'
import { answer } from '@shared/api/events'
import { readAsset } from '../assets'
import { fileError } from '../files'
import type { Workstation } from '../workstation/workstation'

interface Exchange {
  request: IncomingMessage
  response: ServerResponse
  workstation: Workstation
}

export function respondInText(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${message}\n`)
}

/** `route` is the path after the token. */
export async function serveRoute(route: string, exchange: Exchange): Promise<void> {
  const { request, response } = exchange
  const [kind, name = ''] = route.split('/').map(decodeURIComponent)
  if (request.method === 'POST' && kind === 'calls') return call(name, exchange)
  if (request.method === 'PUT' && kind === 'files') return upload(name, exchange)
  if (request.method === 'GET' && kind === 'files') return download(name, exchange)
  const asset = request.method === 'GET' && (await readAsset(route))
  if (asset) response.writeHead(200, asset.headers).end(asset.body)
  else respondInText(response, 404, 'There is nothing at this address.')
}

/** Streams a line for each event, in an encoding that keeps NaN and typed arrays. Hanging up cancels. */
async function call(name: string, { request, response, workstation }: Exchange): Promise<void> {
  const input: unknown = parse(await text(request))
  const cancellation = new AbortController()
  response.on('close', () => cancellation.abort())
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson', 'Cache-Control': 'no-store' })
  await answer(
    (job) => workstation.receive(name, input, job),
    cancellation.signal,
    (event) => response.write(`${stringify(event)}\n`),
  )
  response.end()
}

async function upload(name: string, { request, response, workstation }: Exchange): Promise<void> {
  const { path, ...file } = await workstation.files.stage(name)
  await pipeline(request, createWriteStream(path)).catch((error: unknown) => {
    throw fileError('write', path, error)
  })
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(file))
}

async function download(handle: string, { response, workstation }: Exchange): Promise<void> {
  const { path } = workstation.files.stagedFileOf(handle)
  const name = encodeURIComponent(basename(path)).replaceAll("'", '%27')
  response.writeHead(200, {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
  })
  await pipeline(createReadStream(path), response)
}
