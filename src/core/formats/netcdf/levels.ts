// The vertical coordinate, which must be pressure.
import { DATASET_LIMITS } from '../../datasets/dataset'
import { hectopascalsIn, tidyPressure } from '../../datasets/units'
import { option, say } from '../../message'
import { HIGHEST_PRESSURE, type Level } from '../../series/selection'
import { warningKind, type Warning } from '../../warnings'
import { NetcdfFault, refuseBeyond } from './faults'
import { plainName, product, shorten, textOf, type NetcdfFile, type NetcdfVariable } from './file'
import { readCoordinates } from './packing'

const assumedPressureUnit = warningKind({
  code: 'assumed-pressure-unit',
  severity: 'note',
  scope: 'record',
  brief: 'unit of pressure assumed',
})

export const TO_PRESSURE =
  'Aloft needs pressure levels: get the data on those, or interpolate them, as with cdo ml2pl.'

/** Screen height and the wind mast count as the surface. */
const SURFACE_METRES = 10

const NO_UNIT = /^(|1|levels?|none|-|unspecified|unknown|n\/a)$/i
const DUMMY_NAME = /^(unspecified|dummy|surface|sfc|msl|toa)(_?\d+)?$/

export function readLevels(
  file: NetcdfFile,
  vertical: NetcdfVariable,
  givenUnit: string | undefined,
): { levels: Level[]; warnings: Warning[] } {
  const name = shorten(vertical.name)
  const units = textOf(vertical, 'units')
  const words = [plainName(name), textOf(vertical, 'standard_name'), textOf(vertical, 'long_name')]
  const refuse = (kind: string): NetcdfFault =>
    new NetcdfFault(`its levels (${name}) are ${kind}. ${TO_PRESSURE}`)
  // CESM gives its hybrid levels in hPa.
  if (
    vertical.attributes.has('formula_terms') ||
    /hybrid|sigma|model.?level|\beta\b/i.test([...words, units].join(' '))
  ) {
    throw refuse('model or sigma levels')
  }
  refuseBeyond(DATASET_LIMITS.levels, product(vertical.shape), 'levels')
  const values = readCoordinates(file, vertical)
  if (/^(k?m|gpm|(kilo)?met(er|re)s?|ft|feet)$/i.test(units)) {
    if (values.length > 1) throw refuse(`heights in ${units}`)
    const isLow = /^m/i.test(units) && values[0] <= SURFACE_METRES
    return { levels: [isLow ? 'surface' : 'none'], warnings: [] }
  }

  const warnings: Warning[] = []
  let unit = givenUnit ?? units
  // Some programs give every variable a level.
  const isDummy =
    !(values[0] > 0) ||
    (hectopascalsIn(unit) === undefined &&
      (DUMMY_NAME.test(words[0]) || (values[0] === 1 && NO_UNIT.test(unit))))
  if (values.length === 1 && isDummy) return { levels: ['none'], warnings }
  if (hectopascalsIn(unit) === undefined) {
    const remedy = say`If they are pressures, give ${option('pressureUnit')}. Otherwise ${TO_PRESSURE}`
    if (!NO_UNIT.test(unit)) {
      throw new NetcdfFault(
        say`its levels (${name}) are in "${shorten(unit)}", which is no unit of pressure. ${remedy}`,
      )
    }
    const areNumbered = values.every((value, i) => i === 0 || Math.abs(value - values[i - 1]) === 1)
    const named = /pres|plev|isobaric/i.test(words.join(' '))
    const usual = values.some((value) => [850, 500, 300, 85000, 50000, 30000].includes(value))
    if (!named && (!usual || (areNumbered && values.length > 1) || !/lev|^p$/.test(words[0]))) {
      throw new NetcdfFault(
        say`its levels (${name}) have no unit, and may be model levels or heights. ${remedy}`,
      )
    }
    unit = values.some((value) => value > HIGHEST_PRESSURE) ? 'Pa' : 'hPa'
    warnings.push(
      assumedPressureUnit(
        `The file gives no unit for its levels, which were taken to be in ${unit}.`,
        say`If that is wrong, give ${option('pressureUnit')}.`,
      ),
    )
  }
  const factor = hectopascalsIn(unit) ?? NaN
  const levels = values.map((value) => tidyPressure(value * factor))
  const odd = levels.findIndex((level) => !(level > 0 && level <= HIGHEST_PRESSURE))
  if (odd >= 0) {
    throw new NetcdfFault(
      say`one of its levels is ${Number.isNaN(values[odd]) ? 'missing' : `${values[odd]} ${unit}, which is no pressure of the air`}. If the unit is wrong, give ${option('pressureUnit')}.`,
    )
  }
  const twice = levels.find((level, i) => levels.indexOf(level) < i)
  if (twice) throw new NetcdfFault(`it has ${twice} hPa twice. Keep each level once, as with ncks.`)
  return { levels, warnings }
}
