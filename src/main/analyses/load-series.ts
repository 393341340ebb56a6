import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import { DataError, UsageError } from '@core/errors'
import { readTable } from '@core/formats/table/read-table'
import { restrictToPeriod } from '@core/series/restrict'
import { describeHour, describeLevel } from '@core/series/selection'
import type { Series } from '@core/series/series'
import { formatTime } from '@core/series/time-axis'
import { variableInfo } from '@core/series/variables'
import { countPresent } from '@core/statistics'
import type { MethodChoice } from '@shared/api/fields'
import type { LoadedSeries, SeriesSource } from '@shared/api/series'
import { flagWords, periodParameters, selectionParameters } from '@shared/reports/command'
import { matchesStation } from '@shared/reports/stations'
import { describePeriod, describeStation, stationNotes } from '@shared/reports/wording'
import type { TaskContext } from '../engine/task'
import { readingOfSeries } from '../library/imports'
import type { Library } from '../library/library'
import { readRecord } from '../library/records'
import { findStation, listStations } from '../library/stations'
import { listUserSeries, readUserSeries } from '../library/user-series'
import { readTableFile } from './table-file'

type SourceOf<Kind> = Extract<SeriesSource, { kind: Kind }>

/** The methods made for any times, to which a repeated one is no sign of a faulty table. */
const TAKE_REPEATS = ['asdhr', 'eckner']

/** `methods` are those that the series is for. */
export async function loadSeries(
  source: SeriesSource,
  { library, pathOf }: TaskContext,
  methods: MethodChoice[] = [],
): Promise<LoadedSeries> {
  const repeatsAllowed =
    methods.length > 0 && methods.every(({ name }) => TAKE_REPEATS.includes(name))
  if (source.kind === 'file')
    return fromFile({ ...source, path: pathOf(source.file) }, repeatsAllowed)
  if (source.kind === 'saved') return fromSaved(library(), source)
  const loaded = fromStation(library(), source)
  const { series, title, warnings } = loaded
  // The warnings hold the cause, which a method that is given nothing could not tell.
  if (methods.length > 0 && countPresent(series.values) === 0 && warnings.length > 0) {
    throw new DataError(`${title} has no monthly means for this selection. ${warnings.join(' ')}`)
  }
  return loaded
}

function fromStation(library: Library, source: SourceOf<'station'>): LoadedSeries {
  const { level, variable, hour } = source
  const station = findStation(library, source.station)
  const { from, to, levels, origin, sources, warnings } = readRecord(library, {
    ...source,
    station: station.id,
    levels: [level],
  })
  const { label, unit, changeUnit, derived } = variableInfo(variable)
  const where = derived ? '' : ` at ${level === 'surface' ? 'the ' : ''}${describeLevel(level)}`
  const selection = { level, ...selectionParameters({ ...source, from, to }) }
  return {
    series: levels[0].series,
    soundings: levels[0].soundings,
    title: describeStation(station),
    subtitle: `${label}${where}, ${describeHour(hour)}, ${describePeriod(from, to)}`,
    label,
    unit,
    changeUnit,
    simulated: station.simulated,
    notes: stationNotes([station]),
    sources,
    commandWords: [station.id, ...flagWords(selection)],
    parameters: { station: station.id, ...selection, origin },
    warnings,
  }
}

function fromSaved(library: Library, source: SourceOf<'saved'>): LoadedSeries {
  if (!listUserSeries(library).some(({ name }) => name === source.name)) {
    throw unknownSeries(library, source.name)
  }
  const {
    name,
    unit,
    credit,
    simulated,
    source: file,
    series,
  } = readUserSeries(library, source.name)
  const { parameters, warnings } = readingOfSeries(library, name, file)
  const period = periodParameters(source)
  return {
    ...plainSeries(restrictToPeriod(series, source), 'Value', unit),
    title: name,
    simulated,
    notes: credit ? [`Data: ${credit}`] : [],
    sources: file ? [file] : [],
    commandWords: [name, ...flagWords(period)],
    parameters: { series: name, ...parameters, ...period },
    warnings: warnings.map((warning) => `On importing ${file?.name}: ${warning}`),
  }
}

function unknownSeries(library: Library, name: string): Error {
  const saved = listUserSeries(library).map((series) => JSON.stringify(series.name))
  const alike = saved.filter((other) => other.toLowerCase().includes(name.toLowerCase()))
  if (
    alike.length === 0 &&
    listStations(library).some((station) => matchesStation(station, name))
  ) {
    return new UsageError('A station’s series needs a level. Add one, such as --level 500.')
  }
  const remedy =
    alike.length > 0 ? `Give a whole name: ${alike.slice(0, 10).join(', ')}.` : 'Check the name.'
  return new DataError(`There is no file, station or series named "${name}". ${remedy}`)
}

function plainSeries(
  series: Series,
  label: string,
  unit: string,
): Pick<LoadedSeries, 'series' | 'soundings' | 'subtitle' | 'label' | 'unit' | 'changeUnit'> {
  const { axis, times } = series
  const span = [0, times.length - 1].map((row) => formatTime(axis, times[row])).join(' to ')
  const subtitle = axis === 'age' ? `${span} years before present` : span
  return { series, soundings: null, subtitle, label, unit, changeUnit: unit === '°C' ? 'K' : unit }
}

async function fromFile(
  source: SourceOf<'file'> & { path: string },
  repeatsAllowed: boolean,
): Promise<LoadedSeries> {
  const name = basename(source.path)
  const bytes = await readTableFile(source.path)
  const {
    series,
    label = 'Value',
    unit = '',
    simulated,
    parameters,
    warnings,
  } = await readTable(bytes, name, source.options, { repeatsAllowed })
  const period = periodParameters(source)
  return {
    ...plainSeries(restrictToPeriod(series, source), label, unit),
    title: name,
    simulated,
    notes: [],
    sources: [{ name, sha256: createHash('sha256').update(bytes).digest('hex') }],
    commandWords: [source.path, ...flagWords({ ...source.options, ...period })],
    parameters: { ...parameters, ...period },
    warnings,
  }
}
