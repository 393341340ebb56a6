import { option, say } from '@core/message'
import { definitionOf } from '@core/series/variables'
import { countPresent } from '@core/statistics'
import { warningKind, type Warning } from '@core/warnings'
import type { MeansQuery, StationMeans } from '@shared/holdings'
import type { RecordLevel } from '@shared/records/record'
import { count, theLevel } from '@shared/reports/wording'
import type { HeldLevel } from './held-means'
import type { LaunchKind } from './launch-years'

export function originOf(levels: HeldLevel[], start: number, end: number): StationMeans['origin'] {
  let [own, ready] = [false, false]
  for (const { counts, undated } of levels.flatMap(({ hours }) => hours)) {
    for (let row = start; row < Math.min(end, counts.length); row++) {
      if (undated[row] > 0) ready = true
      else if (counts[row] > 0) own = true
    }
  }
  return own && ready ? 'soundings and monthly means' : ready ? 'monthly means' : 'soundings'
}

const noCompleteMonth = warningKind({
  code: 'no-complete-month',
  severity: 'caution',
  scope: 'record',
  brief: 'no complete month',
})

/** Soundings that never make up a month would otherwise pass for no data at all. */
export function shortfallWarnings(
  { minSoundings }: Pick<MeansQuery, 'minSoundings'>,
  levels: Pick<RecordLevel, 'series' | 'soundings'>[],
): Warning[] {
  if (levels.some(({ series }) => countPresent(series.values) > 0)) return []
  const most = Math.max(
    ...levels.map(({ soundings }) => soundings?.reduce((a, b) => Math.max(a, b), 0) ?? 0),
  )
  if (most === 0) return []
  const rule =
    minSoundings === 'wmo' ? 'meets the WMO rule' : `has ${count(minSoundings, 'sounding')}`
  return [
    noCompleteMonth(
      `No month ${rule}: the fullest has ${most}.`,
      say`Ask for fewer with ${option('minSoundings')}.`,
    ),
  ]
}

const mixedOrigin = warningKind({
  code: 'mixed-origin',
  severity: 'note',
  scope: 'record',
  brief: 'soundings and monthly means mixed',
})

export const partialWmoRule = warningKind({
  code: 'partial-wmo-rule',
  severity: 'note',
  scope: 'record',
  brief: 'completeness rule applied in part',
})

const daysUnknown = warningKind({
  code: 'days-unknown',
  severity: 'caution',
  scope: 'record',
  brief: 'NOAA’s monthly means are not of daily anomalies',
})

export function originWarnings(
  { minSoundings, dailyAnomalies }: MeansQuery,
  origin: StationMeans['origin'],
): Warning[] {
  const warnings: Warning[] = []
  if (origin === 'soundings and monthly means') {
    warnings.push(
      mixedOrigin(
        "Some months are NOAA's monthly means, because those rest on more soundings than the " +
          'library holds. The others are computed from the soundings.',
      ),
    )
  }
  if (origin !== 'soundings' && minSoundings === 'wmo') {
    warnings.push(
      partialWmoRule(
        "NOAA's monthly means do not say which days are missing, so only the first half of the " +
          'WMO rule, fewer than 11 missing days, was applied to them.',
      ),
    )
  }
  if (origin !== 'soundings' && dailyAnomalies) {
    warnings.push(
      daysUnknown(
        "NOAA's monthly means do not say which days they rest on, so they were used as they are and not as means of daily anomalies.",
        'Import the station’s soundings.',
      ),
    )
  }
  return warnings
}

const derivedByNoaa = warningKind({
  code: 'derived-by-noaa',
  severity: 'note',
  scope: 'record',
  brief: 'from derived parameters',
})

const computedFromSoundings = warningKind({
  code: 'computed-from-soundings',
  severity: 'note',
  scope: 'record',
  brief: 'computed from soundings',
})

/** Says which was used, where both NOAA's derived parameters and the soundings can give a variable. */
export function kindWarnings({ variable }: MeansQuery, kind: LaunchKind | undefined): Warning[] {
  const { ofSounding, derivedColumn } = definitionOf(variable)
  if (!ofSounding || !derivedColumn) return []
  return [
    kind === 'derived'
      ? derivedByNoaa(
          "The values are NOAA's derived parameters. Soundings without them are left out.",
        )
      : computedFromSoundings(
          "The values are computed from the soundings, and are not NOAA's derived parameters.",
        ),
  ]
}

const damagedSoundings = warningKind({
  code: 'damaged-soundings',
  severity: 'serious',
  scope: 'record',
  brief: 'damaged soundings left out',
})

export function damageWarnings(damagedByMonth: Uint16Array): Warning[] {
  const total = damagedByMonth.reduce((sum, damaged) => sum + damaged, 0)
  if (total === 0) return []
  return [
    damagedSoundings(
      `Damage to the library left ${count(total, 'sounding')} out of the values that are computed on reading.`,
      'Check the library, then remove the station and import it again.',
    ),
  ]
}

const unlinkedHours = warningKind({
  code: 'unlinked-hours',
  severity: 'serious',
  scope: 'level',
  brief: 'launch hours hardly overlap',
})

const UNLINKED_SHARE_TOLERATED = 0.02

export function overlapWarnings({ level, unlinkedShare }: HeldLevel): Warning[] {
  if (unlinkedShare <= UNLINKED_SHARE_TOLERATED) return []
  return [
    unlinkedHours(
      `At ${theLevel(level)}, some launch hours hardly overlap the others in time. ` +
        'Any real change between their periods is removed with the difference between the ' +
        'hours, so a trend may be too small.',
      say`Prefer a single hour, with ${option('hour')}.`,
    ),
  ]
}
