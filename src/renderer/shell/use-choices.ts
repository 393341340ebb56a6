// What each control of the selection bar offers and shows, in the view that is open.
import { computed, type ComputedRef } from 'vue'
import { fromGroundUp, STANDARD_LEVELS, type Hour, type Level } from '@core/series/selection'
import { VARIABLE_NAMES, variableInfo, type Variable } from '@core/series/variables'
import { distinct } from '@shared/collections'
import { describeQuantity } from '@shared/reports/datasets'
import { useNavigation } from '../stores/navigation'
import type { Offer } from '../stores/offer'
import { useOtherDatasets } from '../stores/other-datasets'
import { useSelection } from '../stores/selection'

interface Choices extends Offer {
  /** Why the view shows IGRA whatever is selected. */
  onlyIgra?: string
  /** None where the record is of one `quantity`. */
  variables: Variable[]
  quantity?: string
  hour?: Hour
  level?: Level
  /** Whether pressures between the levels can be had. */
  anyLevel: boolean
}

export function useChoices(): ComputedRef<Choices> {
  const [selection, others, navigation] = [useSelection(), useOtherDatasets(), useNavigation()]

  /** Each list has the current choice even if the station has not, so that the bar never lies. */
  function ofSoundings(onlyIgra?: string): Choices {
    const { variable, hour, level } = selection
    const held = selection.availability ?? []
    const own = held.find((one) => one.variable === variable)
    const levels = onlyIgra ? ['surface' as const, ...STANDARD_LEVELS] : (own?.levels ?? [])
    const flat = variableInfo(variable).wholeSounding
    return {
      ...{ onlyIgra, hour, anyLevel: !flat, counted: true, daily: true, dated: true },
      variables: onlyIgra
        ? [...VARIABLE_NAMES]
        : distinct([...held.map((one) => one.variable), variable]),
      hours: distinct<Hour>([0, 12, ...(own?.hours.map((one) => one.hour) ?? []), 'all', hour]),
      level: flat ? undefined : level,
      levels: flat ? [] : fromGroundUp([...levels, level]),
    }
  }

  function ofSelection(): Choices {
    const { version, offer, shown } = selection
    const { inProfile } = navigation
    if (navigation.view === 'stations') return ofSoundings('The map is of IGRA’s stations only.')
    if (inProfile && others.stationsInstead)
      return ofSoundings('This profile is of IGRA’s stations.')
    if (version && !offer) return ofSoundings()
    const { levels = [], hours = [], counted = false, daily = false, dated = false } = offer ?? {}
    const { dataset, series } = version ?? {}
    const beside = inProfile ? others.takes : undefined
    const borrowed = beside && hours.length < 2 && beside.hours.length > 1
    return {
      ...{ levels, dated, level: offer && shown.level, anyLevel: false },
      // Where the dataset does not say what it is of, the soundings beside it are of the chosen one.
      variables: beside?.soundings && !shown.variable ? [...VARIABLE_NAMES] : [],
      quantity: dataset
        ? describeQuantity(dataset)
        : series && `Value${series.unit && ` (${series.unit})`}`,
      hours: borrowed ? distinct([...beside.hours, selection.hour]) : hours,
      hour: borrowed ? selection.hour : offer && shown.hour,
      counted: counted || Boolean(beside?.counted),
      daily: daily || Boolean(beside?.daily),
    }
  }

  // Breaks are sought in the whole record.
  const whole = computed(() => navigation.view === 'breaks' && !navigation.inProfile)
  return computed(() => ({ ...ofSelection(), ...(whole.value && { dated: false }) }))
}
