// The columns that a table of slopes gains, at its end, where a method has fitted steps.
import type { Slope } from '@core/compare/without-steps'
import type { Cell, Column } from './table'

export function withoutStepsColumns(slopes: (Slope | null | undefined)[]): Column[] {
  if (!slopes.some(Boolean)) return []
  return [
    { key: 'trendWithoutStepsPerDecade', label: 'Without steps' },
    { key: 'ciLowWithoutSteps', label: 'Its low' },
    { key: 'ciHighWithoutSteps', label: 'Its high' },
    { key: 'pValueWithoutSteps', label: 'Its p', exportOnly: true },
  ]
}

export function withoutStepsCells(slope: Slope | null | undefined): Record<string, Cell> {
  if (!slope) return {}
  return {
    trendWithoutStepsPerDecade: slope.slope,
    ciLowWithoutSteps: slope.ciLow,
    ciHighWithoutSteps: slope.ciHigh,
    pValueWithoutSteps: slope.pValue,
  }
}
