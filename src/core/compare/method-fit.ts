import { attempt, isRefused } from '../attempt'
import { remainderAutocorrelation } from '../diagnostics/remainder'
import type { JsonObject } from '../json'
import type { Message } from '../message'
import type { Decomposition } from '../methods/decompose'
import { counting } from '../methods/method'
import { findMethod } from '../methods/table'
import type { Series } from '../series/series'
import { standardDeviation } from '../statistics'
import type { TrendOptions } from '../trends/estimate-trend'
import { refused, type Warning } from '../warnings'
import { decomposeFilled, methodTrend } from '../witnesses/filled-fits'
import { partsAt, observedPartOf } from './parts'
import type { Slope } from './without-steps'

/** A method by name, with the options that the user gave it. */
export interface MethodChoice {
  name: string
  options: JsonObject
}

interface FitNumbers {
  slope: number | null
  ciLow: number | null
  ciHigh: number | null
  pValue: number | null
  /** Where the trend has steps, which `slope` counts as change. */
  withoutSteps: Slope | null
  seasonalSd: number
  remainderSd: number
  /** At a lag of one row. */
  remainderAutocorrelation: number
}

/** One method's answer in a comparison. Plain data. */
export interface MethodFit {
  method: MethodChoice
  /** Both are null where the method failed. */
  decomposition: Decomposition | null
  numbers: FitNumbers | null
  /** Why there is no fit, or no slope. */
  reason: Warning | null
  warnings: Warning[]
}

export function failedFit(method: MethodChoice, reason: Message): MethodFit {
  return { method, decomposition: null, numbers: null, reason: refused(reason), warnings: [] }
}

/** A record too sparse for a slope still gets its decomposition. */
export function fitMethod(
  series: Series,
  choice: MethodChoice,
  trend: TrendOptions,
  report: (passes: number) => void = () => {},
  filled?: Series,
): MethodFit {
  const record = observedPartOf(series)
  const fit = attempt((): MethodFit => {
    const method = counting(findMethod(choice.name), report)
    const estimate = methodTrend({ series, filled }, method, choice.options, trend)
    const { slope, ciLow, ciHigh, pValue, withoutSteps, reason } = estimate
    const decomposition =
      estimate.decomposition ?? decomposeFilled({ series: record, filled }, method, choice.options)
    const { seasonal, remainder } = partsAt(decomposition, record.times)
    return {
      method: choice,
      decomposition,
      numbers: {
        ...{ slope, ciLow, ciHigh, pValue, withoutSteps },
        seasonalSd: standardDeviation(seasonal),
        remainderSd: standardDeviation(remainder),
        remainderAutocorrelation: remainderAutocorrelation(record, remainder, 1).correlations[0],
      },
      reason,
      warnings: estimate.decomposition ? estimate.warnings : decomposition.warnings,
    }
  })
  return isRefused(fit) ? failedFit(choice, fit.refusal) : fit
}
