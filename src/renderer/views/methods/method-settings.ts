import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import * as z from 'zod'
import { DIAGNOSTIC_NAMES } from '@core/diagnostics/diagnose'
import type { JsonObject } from '@core/json'
import { optionsOf } from '@core/methods/decompose'
import { findMethod, METHODS } from '@core/methods/table'
import { trendOptions } from '@core/trends/trend-estimate'
import { settings, type MethodChoice } from '@shared/api/fields'
import { USUAL_METHODS } from '@shared/api/methods'
import { identify } from '@shared/reports/compare/method-list'
import { presentId } from '@shared/stations/renamed'
import { sameJson } from '../../composables/same-json'
import { asValuesOf, type Remedy } from '../../composables/use-remedies'
import { useHoldings } from '../../stores/holdings'
import { remembered } from '../../stores/preferences'
import { useSelection } from '../../stores/selection'

const entry = z.object({
  id: z.int(),
  name: z.enum(METHODS.map(({ name }) => name)),
  options: settings,
})

/** A method in the list. Its `id` stays when others come and go. */
export type Entry = z.infer<typeof entry>

export const TABS = [
  { name: 'compare', label: 'Compare' },
  { name: 'summary', label: 'Summary' },
  { name: 'test', label: 'Test on this series' },
  { name: 'diagnose', label: 'Diagnose' },
] as const

export const choiceOf = ({ name, options }: Entry): MethodChoice => ({ name, options })

/** Options that name the times or cycles of one record. */
const OF_ONE_RECORD = /^(interventions|at|periods|harmonicNvr|scanRange|stretch.*)$/

const usualEntries = (): Entry[] => USUAL_METHODS.map((name, id) => ({ id, name, options: {} }))

export const useMethodSettings = defineStore('methods', () => {
  const entries = remembered('methodsCompared', z.array(entry).min(1), usualEntries())
  const referenceId = remembered('methodsReference', z.int(), 0)
  const diagnosedId = remembered('methodsDiagnosed', z.int(), 0)
  const trend = remembered('methodsTrend', settings, {})
  const withId = (id: number): Entry =>
    entries.value.find((candidate) => candidate.id === id) ?? entries.value[0]
  const methods = computed(() => entries.value.map(choiceOf))

  function add(name: string): Entry {
    const id = Math.max(...entries.value.map((other) => other.id)) + 1
    entries.value.push({ id, name, options: {} })
    return withId(id)
  }

  /** An undefined value stands for the default. */
  function replace(id: number, options: JsonObject): void {
    const given = Object.entries(options).filter(([, value]) => value !== undefined)
    withId(id).options = Object.fromEntries(given)
  }

  /** Advice to use another method adds it beside those that are there. */
  const remedy: Remedy = ({ method, ...others }) => {
    if (method === undefined) {
      const values = asValuesOf(trendOptions, others)
      return values && ((): void => void Object.assign(trend.value, values))
    }
    const name = String(method)
    const options = asValuesOf(optionsOf(findMethod(name)), others)
    if (!options || methods.value.some((known) => sameJson(known, { name, options })))
      return undefined
    return () => replace(add(name).id, options)
  }

  // One station's change of sonde must not be fitted to the next.
  const selection = useSelection()
  const record = remembered('methodsRecord', z.string().optional(), undefined)
  watch(
    () =>
      [selection.reference?.name, selection.reference?.site].filter(Boolean).join(':') || undefined,
    (name) => {
      if (name === record.value) return
      const { stations, presentName } = useHoldings()
      const renamed = record.value && presentName(presentId(record.value, stations)) === name
      record.value = name
      if (renamed) return
      for (const { id, options } of entries.value) {
        replace(
          id,
          Object.fromEntries(Object.entries(options).filter(([key]) => !OF_ONE_RECORD.test(key))),
        )
      }
    },
    { immediate: true, flush: 'sync' },
  )

  return {
    entries,
    methods,
    identities: computed(() => identify(methods.value)),
    referenceId,
    diagnosedId,
    reference: computed(() => withId(referenceId.value)),
    diagnosed: computed(() => withId(diagnosedId.value)),
    tab: remembered('methodsTab', z.enum(TABS.map(({ name }) => name)), 'compare'),
    diagnostic: remembered('methodsDiagnostic', z.enum(DIAGNOSTIC_NAMES), 'trend-diagnostic'),
    trend,
    test: remembered('methodsTest', settings, {}),
    add,
    replace,
    remedy,
    remove: (id: number) => void (entries.value = entries.value.filter((other) => other.id !== id)),
    reset: () => void (entries.value = usualEntries()),
  }
})
