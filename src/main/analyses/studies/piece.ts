import type { JsonObject } from '@core/json'
import { runPiece, type Piece } from '@core/simulation/outcomes'
import { findStudy } from '@core/simulation/studies/table'
import type { Materials, Setting } from '@core/simulation/study'
import type { Assignment } from './schedule'

export interface PieceOrder extends Assignment {
  name: string
  study: string
  options: JsonObject
  materials: Materials
}

/** A worker's latest study, so that its pool is taken apart once and not for every piece. */
let latest: { name: string; settings: Setting[] } | undefined

export function studyPiece(order: PieceOrder): { piece: Piece; elapsedMs: number } {
  const { name, options, materials, setting } = order
  const study = findStudy(order.study)
  if (latest?.name !== name) latest = { name, settings: study.settings(options, materials) }
  const began = performance.now()
  const piece = runPiece(study, latest.settings[setting], order)
  return { piece, elapsedMs: performance.now() - began }
}
