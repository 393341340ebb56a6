import { computed, ref, type ComputedRef } from 'vue'
import type { Level } from '@core/series/selection'
import type { Profile, TrendRow } from '@shared/profile/results'
import { heightsOf } from '@shared/figures/profile/heights'
import { curveNamer } from '@shared/reports/profile/labels'
import type { Exhibit, Report } from '@shared/reports/report'
import { nearestLevel } from '../../stores/offer'
import { useSelection } from '../../stores/selection'

interface LevelChoice {
  /** The selection's level, or the profile's nearest where it lacks that one. */
  level: ComputedRef<Level>
  /** At that level: the row of the curve last chosen, or else the first with values, of the selected hour if any is. */
  row: ComputedRef<TrendRow | undefined>
  /** The name of that row's curve, as in the legend. Empty where there is only one. */
  curve: ComputedRef<string>
  /** The same without its period and its method, which a triangle does not take. */
  source: ComputedRef<string>
  /** The report's exhibit, with a band across the chosen level on screen. */
  exhibit: ComputedRef<Exhibit>
  chooseRow(row: TrendRow): void
  chooseNearest(value: number, pressure: number): void
}

/** The one level and curve of a single profile that are looked at more closely. */
export function useLevelChoice(props: { profile: Profile; report: Report }): LevelChoice {
  const selection = useSelection()
  const levels = computed(() => props.profile.records[0].levels)
  const level = computed(
    () => nearestLevel(levels.value, selection.shown.level ?? selection.level) ?? 'none',
  )
  const rows = computed(() => props.profile.records[0].rows)
  const nameOf = computed(() => curveNamer(rows.value))
  const wanted = ref<string>()
  /** With a hinge, a curve has three rows at each level. */
  const wantedTerm = ref<TrendRow['term']>()
  const row = computed(() => {
    const all = rows.value.filter(({ place }) => place === level.value)
    const ofTerm = all.filter(({ term }) => term === wantedTerm.value)
    const here = ofTerm.length > 0 ? ofTerm : all
    const observed = here.filter(({ monthsObserved }) => monthsObserved > 0)
    const first = observed.at(0) ?? here.at(0)
    return (
      here.find((one) => nameOf.value(one) === wanted.value) ??
      observed.find(
        (one) => one.dataset === first?.dataset && one.hours.includes(selection.hour),
      ) ??
      first
    )
  })
  const curve = computed(() => (row.value ? nameOf.value(row.value) : ''))
  const source = computed(() => {
    if (!row.value) return ''
    const { period, method } = row.value
    return curveNamer(rows.value.map((one) => ({ ...one, period, method })))(row.value)
  })
  const heights = computed(() => {
    const drawn = rows.value.filter(({ slope }) => slope !== null)
    return heightsOf(drawn.length > 0 ? drawn.map(({ place }) => place) : levels.value)
  })

  const exhibit = computed<Exhibit>(() => {
    const [plain] = props.report.exhibits
    const { figure } = plain
    const yAxis = heights.value.positionOf(level.value)
    if (!figure || level.value === 'none') return plain
    const draw: typeof figure.draw = (style) => {
      const option = figure.draw(style)
      if (!style.interactive) return option
      const lineStyle = {
        color: style.palette[0],
        opacity: 0.13,
        width: 14,
        type: 'solid' as const,
      }
      const markLine = {
        silent: true,
        symbol: 'none',
        label: { show: false },
        lineStyle,
        data: [{ yAxis }],
      }
      const bands = [option.grid ?? []]
        .flat()
        .map((_, plot) => ({ type: 'line' as const, markLine, xAxisIndex: plot, yAxisIndex: plot }))
      return { ...option, series: [...[option.series ?? []].flat(), ...bands] }
    }
    return { ...plain, figure: { ...figure, draw } }
  })

  function choose(chosen: Level): void {
    if (chosen !== 'none') selection.level = chosen
  }

  function chooseRow(chosen: TrendRow): void {
    wanted.value = nameOf.value(chosen)
    wantedTerm.value = chosen.term
    if (typeof chosen.place !== 'object') choose(chosen.place)
  }

  function chooseNearest(_: number, pressure: number): void {
    const distance = (other: Level): number =>
      Math.abs(Math.log(heights.value.positionOf(other) / pressure))
    choose(levels.value.reduce((best, other) => (distance(other) < distance(best) ? other : best)))
  }

  return { level, row, curve, source, exhibit, chooseRow, chooseNearest }
}
