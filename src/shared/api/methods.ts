import * as z from 'zod'
import type { Refused } from '@core/attempt'
import type { MethodFit } from '@core/compare/method-fit'
import type { Ranking } from '@core/compare/ranking'
import { DIAGNOSTIC_NAMES, type Diagnosis } from '@core/diagnostics/diagnose'
import type { ProvisionalEnds } from '@core/methods/ends/provisional'
import type { PreparedSeries } from '@core/series/prepare'
import { returns } from './call'
import { methodChoice, settings, type MethodChoice } from './fields'
import { seriesSource, type LoadedSeries } from './series'

export const USUAL_METHODS = ['auto', 'loess-stl', 'linear-stl', 'bayes', 'asdhr']

const methodsRequest = z.object({ source: seriesSource, methods: z.array(methodChoice).min(1) })

export type MethodsRequest = z.infer<typeof methodsRequest>

export interface Comparison {
  loaded: LoadedSeries
  /** The rows that the methods were given. */
  record: PreparedSeries
  fits: MethodFit[]
}

/** For each method: its provisional ends, or why they cannot be measured. */
export type MeasuredEnds = ProvisionalEnds | Refused

export interface HoldoutTest {
  loaded: LoadedSeries
  methods: MethodChoice[]
  runs: number
  seed: number
  /** Of the methods, and then of filling from other records where the series has some to fill from. */
  ranking: Ranking
}

export interface DiagnosedSeries {
  loaded: LoadedSeries
  diagnosis: Diagnosis
}

export const methodCalls = {
  compare: returns<Comparison>().given(methodsRequest.extend({ trend: settings })),
  /** Apart from `compare`, since it takes some thirty refits and a figure should not wait for it. */
  provisionalEnds: returns<MeasuredEnds[]>().given(methodsRequest),
  holdout: returns<HoldoutTest>().given(methodsRequest.extend({ test: settings })),
  diagnose: returns<DiagnosedSeries>().given(
    z.object({ source: seriesSource, method: methodChoice, name: z.enum(DIAGNOSTIC_NAMES) }),
  ),
}
