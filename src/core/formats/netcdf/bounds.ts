// The bounds of a file's times (CF 7.1), and what can be told where they were lost.
import { yearOf } from '../../series/month'
import { median, present } from '../../statistics'
import { monthAt, parseTimeUnits, SECONDS_PER_DAY as DAY, type Calendar } from './calendars'
import { NETCDF_LIMITS } from './faults'
import {
  isNumberType,
  namedBy,
  product,
  shorten,
  textOf,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'
import { readValues } from './packing'

/** Programs often drop the attribute that names them, and keep the variable. */
function boundsOf(header: NetcdfHeader, time: NetcdfVariable): NetcdfVariable | undefined {
  const isNamedSo = ({ name, type, dimensions }: NetcdfVariable): boolean =>
    [time.name, 'time'].includes(/^(.*)_(bnds|bounds?)$/.exec(name)?.[1] ?? '') &&
    isNumberType(type) &&
    dimensions.slice(0, -1).join() === time.dimensions.join()
  return namedBy(header, time, 'bounds').at(0) ?? header.variables.find(isNamedSo)
}

export interface Clock {
  calendar: Calendar
  secondsOf(value: number): number
  isInRange(seconds: number): boolean
}

/** Their middles in seconds and their widths in days, unless they are not those of these times. */
export function readBounds(
  file: NetcdfFile,
  header: NetcdfHeader,
  time: NetcdfVariable,
  seconds: Float64Array,
  { calendar, secondsOf, isInRange }: Clock,
): { middles: Float64Array; widths: Float64Array } | undefined {
  const bounds = boundsOf(header, time)
  if (bounds?.shape.at(-1) !== 2 || product(bounds.shape) !== 2 * seconds.length) return undefined
  const ownUnits = textOf(bounds, 'units')
  const own = / since /.test(ownUnits) ? parseTimeUnits(ownUnits, calendar).secondsOf : secondsOf
  const edges = readValues(file, bounds, 2 * NETCDF_LIMITS.times).map(own)
  const spans = seconds.map((_, i) => Math.abs(edges[2 * i + 1] - edges[2 * i]))
  const middles = seconds.map((stamp, i) => stamp * 0 + (edges[2 * i] + edges[2 * i + 1]) / 2)
  if (!spans.some((span) => span > 0)) return undefined
  const usual = median(present(spans))
  // Those that nothing names may be left over from before the values were averaged.
  const step = median(present(seconds.subarray(1).map((stamp, i) => Math.abs(stamp - seconds[i]))))
  const areLeftOver = usual < Math.min(step / 2, 26.5 * DAY)
  if (areLeftOver && namedBy(header, time, 'bounds').length === 0) return undefined
  // Bounds that were never filled in, or that kept other units, lie far from their times.
  // An incomplete period may be stamped where the whole one would be.
  const fit = (stamp: number, i: number): boolean =>
    Number.isNaN(stamp) ||
    (Math.abs(middles[i] - stamp) <= spans[i] / 2 + 16 * DAY + Math.max(0, usual - spans[i]) &&
      isInRange(middles[i]))
  // Those that a program guessed lie halfway between times, so a month's can straddle its start.
  const straddles = (middle: number, i: number): boolean => {
    if (!(spans[i] >= 26.5 * DAY) || Number.isNaN(middle)) return false
    const [before, after] = [-3, 3].map((days) => monthAt(calendar, middle + days * DAY))
    return spans[i] < 32.5 * DAY
      ? before !== after
      : spans[i] > 330 * DAY && yearOf(before) !== yearOf(after)
  }
  if (!seconds.every(fit) || middles.some(straddles)) return undefined
  return { middles, widths: spans.map((span) => span / DAY) }
}

const END_STAMPING_MODEL =
  /^(CAM|EAM|WACCM|CLM|ELM|CESM|CCSM|E3SM)(?![a-z])|^Community (Atmosphere|Land|Earth System) Model/i

/** For a file with no usable bounds, why its means may be stamped at their ends. */
export function signOfEnds(
  header: NetcdfHeader,
  field: NetcdfVariable,
  time: NetcdfVariable,
  isModelLike: boolean,
): string | undefined {
  const source = textOf(header, 'source')
  // What was rewritten for CMIP no longer has the model's own times.
  const isRewritten = ['mip_era', 'cmor_version'].some((key) => header.attributes.has(key))
  if (END_STAMPING_MODEL.test(source) && !isRewritten) {
    return `the file comes from ${shorten(source, 30)} and has no usable time bounds`
  }
  // Reanalyses lose their bounds too, and stamp a month at its start.
  const origin = [header, field].flatMap((owner) =>
    ['title', 'source', 'institution', 'dataset'].map((key) => textOf(owner, key)),
  )
  const isReanalysis =
    /reanalys|\b(NCEP|ECMWF|ERA|JRA|MERRA)(?![a-z])/i.test(origin.join(' ')) ||
    time.attributes.has('avg_period') ||
    field.attributes.has('GRIB_paramId')
  const named = textOf(time, 'bounds')
  return named && !boundsOf(header, time) && isModelLike && !isReanalysis && !isRewritten
    ? `the file has lost its time bounds (${shorten(named)})`
    : undefined
}
