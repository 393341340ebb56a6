// Stands in for a later release, whose table of variables has more entries.
import { VARIABLE_NAMES, VARIABLES } from '@core/series/variables'

export const EXTRA = {
  kelvin: {
    label: 'Kelvin',
    unit: 'K',
    scale: 100,
    atLevel: (level) => level.temperature + 273.15,
  },
  spread: {
    label: 'Lowest less highest temperature',
    unit: 'K',
    scale: 10,
    ofSounding: (levels) => levels[0].temperature - levels.at(-1).temperature,
  },
}

/** Adds or replaces entries for as long as `work` takes. */
export async function withVariables(entries, work) {
  const [before, names] = [{ ...VARIABLES }, [...VARIABLE_NAMES]]
  const added = Object.keys(entries).filter((name) => !names.includes(name))
  Object.assign(VARIABLES, entries)
  VARIABLE_NAMES.push(...added)
  try {
    return await work()
  } finally {
    for (const name of added) Reflect.deleteProperty(VARIABLES, name)
    Object.assign(VARIABLES, before)
    VARIABLE_NAMES.length = names.length
  }
}
