// The file that a shard writes, and the merging of such files.
import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import * as z from 'zod'
import { DataError } from '@core/errors'
import type { Json } from '@core/json'
import { option, say, type Message } from '@core/message'
import { joinPieces, type Piece, type Shard } from '@core/simulation/outcomes'
import type { StudyOutline, StudyResult } from '@shared/api/studies'

import { stamped, upgraded } from '@shared/stored'
import { VERSION } from '@shared/version'
import type { TaskContext } from '../../engine/task'
import { fileError } from '../../files'
import { OUTLINE_UPGRADES } from './kept'
import { summariser } from './result'

const FORMAT = 'aloft-shard-1'

interface Content {
  shard: Shard
  outline: StudyOutline
  /** Each setting's measures, as little-endian doubles in base 64, which keeps every bit. */
  measures: string[]
}

const envelope = z.object({ format: z.literal(FORMAT), sha256: z.string(), content: z.unknown() })

const checksum = (content: unknown): string =>
  createHash('sha256').update(JSON.stringify(content)).digest('hex')

export function shardText(input: {
  outline: StudyOutline
  shard: Shard
  pieces: Piece[][]
}): string {
  const { shard, outline, pieces } = input
  const measures = pieces.map((some) => Buffer.from(joinPieces(some).buffer).toString('base64'))
  const content = { shard, outline: stamped(outline, OUTLINE_UPGRADES), measures }
  return `${JSON.stringify({ format: FORMAT, sha256: checksum(content), content })}\n`
}

async function readShard(path: string): Promise<Content & { path: string }> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw fileError('read', path, error)
  })
  let content: Content
  try {
    const file = envelope.parse(JSON.parse(text))
    z.literal(file.sha256).parse(checksum(file.content))
    const stored = file.content as Omit<Content, 'outline'> & { outline: Json }
    const outline = upgraded(stored.outline, OUTLINE_UPGRADES) ?? stored.outline
    content = { ...stored, outline: outline as unknown as StudyOutline }
  } catch {
    throw new DataError(
      say`${path} is not a whole shard. Give the file that ${option('shard')} wrote, or run that shard again.`,
    )
  }
  if (content.outline.version === VERSION) return { ...content, path }
  throw new DataError(
    `${path} was made by Aloft ${content.outline.version}, and this is ${VERSION}. Merge it with that release.`,
  )
}

export async function mergeShards(files: string[], { pathOf }: TaskContext): Promise<StudyResult> {
  const shards: Awaited<ReturnType<typeof readShard>>[] = []
  for (const file of files) shards.push(await readShard(pathOf(file)))
  checkBelongTogether(shards)
  const { outline } = shards[0]
  const decode = (text: string): Float64Array =>
    new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer)
  // A shard's number orders its runs as well as the first of them would.
  const pieces = outline.settings.map((_, setting) =>
    shards.map(({ shard, measures }) => ({ from: shard.index, values: decode(measures[setting]) })),
  )
  return summariser(outline)(pieces)
}

function checkBelongTogether(shards: (Content & { path: string })[]): void {
  const [first] = shards
  const { count } = first.shard
  const seen = new Map<number, string>()
  for (const { path, shard, outline } of shards) {
    if (outline.name !== first.outline.name) {
      throw new DataError(
        say`${first.path} and ${path} differ in ${differenceOf(first.outline, outline)}. Run all shards with the same flags and data.`,
      )
    }
    if (shard.count !== count) {
      throw new DataError(
        `${first.path} is one of ${count} shards, but ${path} is one of ${shard.count}. Merge the shards of one split.`,
      )
    }
    if (seen.has(shard.index)) {
      throw new DataError(
        `${seen.get(shard.index)} and ${path} are both shard ${shard.index}/${count}. Leave one out.`,
      )
    }
    seen.set(shard.index, path)
  }
  if (seen.size === count) return
  const missing: number[] = []
  for (let index = 1; index <= count && missing.length < 10; index++) {
    if (!seen.has(index)) missing.push(index)
  }
  const more = count - seen.size > missing.length ? ' and more' : ''
  throw new DataError(
    `Of ${count} shards, these are missing: ${missing.join(', ')}${more}. Run them, and merge all together.`,
  )
}

function differenceOf(one: StudyOutline, other: StudyOutline): Message {
  if (one.study !== other.study) return 'their study'
  const key = Object.keys({ ...one.options, ...other.options }).find(
    (name) => String(one.options[name]) !== String(other.options[name]),
  )
  return key ? option(key) : 'their data'
}
