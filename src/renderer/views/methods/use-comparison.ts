import { useTimeoutFn } from '@vueuse/core'
import { computed, effectScope, onScopeDispose, shallowReactive, shallowRef, watch } from 'vue'
import type { ComputedRef, EffectScope, ShallowRef } from 'vue'
import { failedFit, type MethodFit } from '@core/compare/method-fit'
import { findMethod } from '@core/methods/table'
import type { Comparison, MeasuredEnds } from '@shared/api/methods'
import type { SeriesSource } from '@shared/api/series'
import { comparisonReport } from '@shared/reports/compare/comparison'
import type { Report } from '@shared/reports/report'
import { sameJson } from '../../composables/same-json'
import { useResult, type Result, type ResultState } from '../../composables/use-result'
import { useSelection } from '../../stores/selection'
import { choiceOf, useMethodSettings, type Entry } from './method-settings'

/** For this long the quick methods wait for the slow, so that a figure does not build up line by line. */
const PATIENCE_MS = 1000

interface Fitting {
  scope: EffectScope
  fit: Result<'compare'>
  ends: Result<'provisionalEnds'>
}

export interface Shown {
  source: SeriesSource
  comparison: Comparison
  report: Report
  /** By the id of their entry. */
  fits: Map<number, MethodFit>
}

interface Comparing {
  state: ResultState
  shown: ShallowRef<Shown | undefined>
  /** Whether provisional ends are still being measured. */
  measuring: ComputedRef<boolean>
}

/** One call for each method, so that a change of one method's settings refits that method alone. */
export function useComparison(): Comparing {
  const selection = useSelection()
  const settings = useMethodSettings()
  const fittings = shallowReactive(new Map<Entry, Fitting>())

  const all = (): Fitting[] => [...fittings.values()]
  const testingEnds = computed(() => all().some(({ ends }) => ends.busy.value))
  const shown = shallowRef<Shown>()
  /** Follows `shown` once it is on screen. Ends take many refits, which must not delay the figure. */
  const drawn = shallowRef<Shown>()
  /** Taken when all the ends are in, since each alone would cost a redraw. */
  const measured = shallowRef(new Map<MethodFit | undefined, MeasuredEnds | undefined>())

  function start(entry: Entry): void {
    const scope = effectScope(true)
    scope.run(() => {
      const { label } = findMethod(entry.name)
      const fit = useResult(
        'compare',
        `Fitting: ${label}`,
        () =>
          selection.filledSource && {
            source: selection.filledSource,
            methods: [choiceOf(entry)],
            trend: settings.trend,
          },
      )
      const ends = useResult('provisionalEnds', `Testing the ends: ${label}`, () => {
        const asked = fit.asked.value
        const own = fit.result.value?.fits[0]
        const wanted =
          settings.tab === 'compare' &&
          own?.decomposition &&
          drawn.value?.comparison.fits.includes(own)
        return asked && wanted ? { source: asked.source, methods: asked.methods } : null
      })
      fittings.set(entry, { scope, fit, ends })
    })
  }

  watch(
    () => [...settings.entries],
    (entries) => {
      for (const [entry, { scope }] of fittings) {
        if (entries.includes(entry)) continue
        scope.stop()
        fittings.delete(entry)
      }
      entries.filter((entry) => !fittings.has(entry)).forEach(start)
    },
    { immediate: true },
  )
  onScopeDispose(() => fittings.forEach(({ scope }) => scope.stop()))

  /** The methods that have answered for the series now selected. */
  const answered = computed(() =>
    settings.entries.flatMap((entry) => {
      const fitting = fittings.get(entry)
      const asked = fitting?.fit.asked.value
      const current =
        asked && sameJson([asked.source, asked.trend], [selection.filledSource, settings.trend])
      return fitting && current ? { entry, asked, ...fitting } : []
    }),
  )

  const latest = computed((): Shown | undefined => {
    const any = answered.value.find(({ fit }) => fit.result.value)
    if (!any?.fit.result.value) return undefined
    const fits = answered.value.map(
      ({ fit, asked }) =>
        fit.result.value?.fits[0] ?? failedFit(asked.methods[0], fit.failure.value ?? ''),
    )
    const comparison = { ...any.fit.result.value, fits }
    const report = comparisonReport(comparison, {
      trend: any.asked.trend,
      reference: Math.max(
        0,
        answered.value.findIndex(({ entry }) => entry === settings.reference),
      ),
      ends: fits.map((fit) => measured.value.get(fit)),
    })
    return {
      source: any.asked.source,
      comparison,
      report,
      fits: new Map(answered.value.map(({ entry }, i) => [entry.id, fits[i]])),
    }
  })

  const show = (): void => void (shown.value = latest.value ?? shown.value)
  const later = useTimeoutFn(show, PATIENCE_MS, { immediate: false })
  const complete = computed(() => answered.value.length === settings.entries.length)
  watch([latest, complete], () => {
    if (complete.value) shown.value = latest.value
    else if (!later.isPending.value) later.start()
  })
  watch(shown, (now) => setTimeout(() => (drawn.value = now)))
  watch(testingEnds, () => {
    if (testingEnds.value) return
    measured.value = new Map(
      all().map(({ fit, ends }) => [fit.result.value?.fits[0], ends.result.value?.[0]]),
    )
  })

  return {
    shown,
    measuring: computed(() => testingEnds.value || drawn.value !== shown.value),
    state: {
      title: 'Fitting the methods',
      busy: computed(() => all().some(({ fit }) => fit.busy.value)),
      progress: computed(() => all().find(({ fit }) => fit.busy.value)?.fit.progress.value),
      failure: computed(() =>
        complete.value && !latest.value ? all()[0].fit.failure.value : undefined,
      ),
      retry: () => all().forEach(({ fit }) => fit.retry()),
    },
  }
}
