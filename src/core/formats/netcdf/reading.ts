// From NetCDF files to a dataset: first their headers and coordinates, and only then their values.
import {
  outlineOf,
  sitesOf,
  type DatasetOutline,
  type DatasetReading,
  type Site,
  type SiteValues,
} from '../../datasets/dataset'
import { netcdfOptions, quantityOptions, readingOptions } from '../../datasets/options'
import { recogniseQuantity, type RecognisedQuantity } from '../../datasets/quantities'
import { DataError, UsageError } from '../../errors'
import type { JsonObject } from '../../json'

import { resolveOptions, type OptionValues } from '../../options'
import { noEffect, worstFirst, type Warning } from '../../warnings'
import { count } from '../../wording'
import { Collector } from './collector'
import { originOf } from './credit'
import {
  emptySiteWarnings,
  maskWarnings,
  PRELIMINARY,
  rangeWarnings,
  repeatedTimes,
} from './doubts'
import { NETCDF_LIMITS, NetcdfFault, refuseBeyond } from './faults'
import { chooseField, describeField, fieldsOf, type FieldChoice } from './fields'
import { plainName, shorten, textOf, type NetcdfFile, type NetcdfVariable } from './file'
import { samplingOf, type Grid, type Sampling } from './grid'
import { checkJoin, type PlannedFile } from './joining'
import { layoutOf, refuseSounding } from './layout'
import { surfaceOf, isAdjustedExport, warningsOfExport, withExportedVariable } from './own-exports'
import { hasRange, packingOf } from './packing'
import type { Part } from './part'
import { countCells, sumSlices, type Observed } from './slices'
import { timelineOf, type Timeline } from './timeline'
import { packedRangeWarnings, RangeLosses } from './valid-range'

const OPTIONS = { ...netcdfOptions, ...quantityOptions }

/** Why an option that was given did nothing. */
const IDLE: Record<string, string> = {
  at: 'the file is not a grid',
  region: 'the file is not a grid',
  atStations: 'the file is not a grid',
  slice: 'the variable has no further dimension to choose from',
  stampedAtEnd: 'the file has time bounds, or no monthly or yearly means',
  ignoreValidRange: 'the variable has no valid range',
  keepTimes: 'the file holds monthly or yearly means',
  pressureUnit: 'the variable has no pressure levels',
}

export interface NetcdfSource {
  paths: string[]
  /** For sentences. */
  nameOf(path: string): string
  /** The file is open only during `work`. */
  use<Result>(path: string, work: (file: NetcdfFile) => Result | Promise<Result>): Promise<Result>
  /** Reports progress, gives way to other work, and throws if the job was cancelled. */
  pause(message: string, fraction: number): Promise<void>
}

/** One reading. What it has learnt so far stays to be seen if a later step fails. */
export class NetcdfReading {
  fields: FieldChoice[] = []
  /** The first, known before a place in it is chosen. */
  grid?: Grid
  field?: NetcdfVariable
  readonly files: PlannedFile[] = []
  readonly parameters: JsonObject = {}
  private readonly settings: OptionValues<typeof OPTIONS>
  private readonly sampling: Sampling | undefined
  private readonly warnings: Warning[] = []
  private readonly observed = new Map<PlannedFile, Observed>()
  private readonly losses = new RangeLosses()

  constructor(
    private readonly source: NetcdfSource,
    given: JsonObject,
    stations: () => Site[],
  ) {
    if (source.paths.length === 0) throw new UsageError('Name a NetCDF file to read.')
    const isForTables = (key: string): boolean =>
      Object.hasOwn(readingOptions, key) && !Object.hasOwn(OPTIONS, key)
    const entries = Object.entries(given).filter(
      ([, value]) => value !== undefined && value !== null && value !== false,
    )
    for (const [key] of entries.filter(([key]) => isForTables(key))) {
      this.warnings.push(noEffect(key, 'it is for tables, and this is NetCDF'))
    }
    const own = Object.fromEntries(entries.filter(([key]) => !isForTables(key)))
    this.settings = resolveOptions(OPTIONS, own, 'NetCDF files')
    Object.assign(this.parameters, own)
    let held: Site[] | undefined
    this.sampling = samplingOf(this.settings, () => (held ??= stations()))
  }

  private async inFile<Result>(
    path: string | undefined,
    work: () => Result | Promise<Result>,
  ): Promise<Result> {
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof NetcdfFault)) throw error
      const { paths, nameOf } = this.source
      const others =
        path === undefined && paths.length > 1
          ? ` with ${count(paths.length - 1, 'other file')}`
          : ''
      throw error.in(nameOf(path ?? paths[0]) + others)
    }
  }

  private planFile(path: string, file: NetcdfFile): PlannedFile {
    const header = file.header()
    const fields = fieldsOf(header)
    if (fields.length > 0) refuseSounding(file, header, fields[0])
    const first = this.files.at(0)
    if (!first) this.fields = fields.map(describeField)
    // A later file with one variable of another name is better told by `checkJoin`.
    const wanted = this.settings.field ?? (fields.length > 1 ? first?.field.name : undefined)
    const field = chooseField(header, fields, wanted)
    this.field ??= field
    if (!first && (wanted !== undefined || fields.length > 1)) this.parameters.field = field.name
    const request = {
      ...this.settings,
      sampling: this.sampling,
      onGrid: (grid: Grid) => (this.grid ??= grid),
    }
    const layout = layoutOf(file, header, field, request)
    const surface = surfaceOf(header, field)
    if (surface) layout.parts.push(...layoutOf(file, header, surface, request).parts)
    if (layout.parts.length === 0)
      throw new NetcdfFault('its stations have no times. Write or download it again.')
    if (!this.settings.ignoreValidRange) layout.warnings.push(...packedRangeWarnings(field))
    else if (hasRange(field)) {
      layout.used.push('ignoreValidRange')
      layout.treatments.push('The valid range that the file declares was not applied.')
    }
    return {
      ...layout,
      path,
      name: this.source.nameOf(path),
      header: { attributes: header.attributes },
      field,
    }
  }

  /** Everything that can be refused without reading a value is refused here. */
  async plan(): Promise<{ timeline: Timeline; collector: Collector }> {
    const { source, files, settings } = this
    for (const path of new Set(source.paths)) {
      await source.pause(`Opening ${source.nameOf(path)}`, 0)
      files.push(
        await this.inFile(path, () => source.use(path, (file) => this.planFile(path, file))),
      )
    }
    // So that the order in which the files were named changes nothing.
    const startOf = ({ parts }: PlannedFile): number =>
      parts[0].stamps.seconds.find(Number.isFinite) ?? 0
    files.sort((one, other) => startOf(one) - startOf(other) || (one.name < other.name ? -1 : 1))
    return this.inFile(undefined, () => {
      this.warnings.push(...files.flatMap(({ warnings }) => warnings), ...checkJoin(files))
      const parts = files.flatMap((file) => file.parts)
      refuseBeyond(NETCDF_LIMITS.cells, cellsIn(parts), 'cells to read')
      const timeline = timelineOf(parts, settings)
      this.warnings.push(...timeline.warnings)
      const used = new Set([...files.flatMap((file) => file.used), ...timeline.used])
      for (const [key, cause] of Object.entries(IDLE)) {
        if (this.parameters[key] === undefined || used.has(key)) continue
        Reflect.deleteProperty(this.parameters, key)
        this.warnings.push(noEffect(key, cause))
      }
      this.recognise([])
      return { timeline, collector: new Collector(timeline) }
    })
  }

  /** Stops once it has gone through `most` stored values, and says whether it read them all. */
  async collect({ timeline, collector }: Plan, most: number = Infinity): Promise<boolean> {
    const { source, files, settings } = this
    const all = cellsIn(files.flatMap(({ parts }) => parts))
    let [before, spent] = [0, 0]
    const readParts = async (file: NetcdfFile, planned: PlannedFile): Promise<boolean> => {
      const { name, parts } = planned
      const observed = { lowest: Infinity, highest: -Infinity, preliminary: false }
      this.observed.set(planned, observed)
      for (const part of parts) {
        const passes =
          part.counts && !timeline.tallied ? [part.variable, part.counts] : [part.variable]
        const share = countCells(part) / passes.length
        for (const variable of passes) {
          const areCounts = variable !== part.variable
          const seen = areCounts ? { ...observed } : observed
          const packing = packingOf(variable, settings.ignoreValidRange && !areCounts)
          for (const { done, size } of sumSlices(file, part, variable, packing, seen, (sums) => {
            collector.add(part, sums, areCounts)
            if (!areCounts) this.losses.add(part, sums)
          })) {
            await source.pause(`Reading ${name}`, Math.min(1, (before + done * share) / all))
            spent += size
            if (spent > most && before + done * share < all) return false
          }
          before += share
        }
      }
      return true
    }
    for (const planned of files) {
      const { path } = planned
      if (!(await this.inFile(path, () => source.use(path, (file) => readParts(file, planned)))))
        return false
    }
    return true
  }

  private recognise(records: SiteValues[]): RecognisedQuantity {
    const { field } = this.files[0]
    const { quantity, valueUnit, valuesAre } = this.settings
    const columns = records.flatMap(({ levels }) => levels.map(({ values }) => values))
    const sample = spread(columns, 500).flatMap((values) =>
      spread(Array.from(values).filter(Number.isFinite), 20),
    )
    try {
      const recognised = recogniseQuantity({
        name: shorten(plainName(field.name)),
        description: shorten(textOf(field, 'long_name'), 120) || undefined,
        standardName: textOf(field, 'standard_name') || undefined,
        unit: shorten(textOf(field, 'units')),
        sample,
        quantity,
        valueUnit,
        valuesAre,
      })
      return withExportedVariable(recognised, field)
    } catch (error) {
      throw error instanceof DataError ? new NetcdfFault(error.explanation) : error
    }
  }

  /** After all the values were collected. */
  async finish({ timeline, collector }: Plan): Promise<DatasetReading> {
    const { files, sampling, losses } = this
    const records = collector.takeRecords()
    const recognised = await this.inFile(undefined, () => {
      if (records.length > 0) return this.recognise(records)
      const [{ field }] = files
      const place = this.grid
        ? ' there, as it may be below the ground. Choose another place'
        : '. Choose another variable or file'
      throw (
        losses.fault(field) ??
        new NetcdfFault(`every value of ${shorten(field.name)} is missing${place}.`)
      )
    })
    for (const { values } of records.flatMap(({ levels }) => levels)) {
      values.forEach((value, row) => (values[row] = recognised.convert(value)))
    }
    const held = new Set(records.map(({ site }) => site.id))
    const warnings = [
      ...this.warnings,
      ...files.flatMap(({ header }) => warningsOfExport(header)),
      ...recognised.warnings,
      ...(await this.doubtsByFile(recognised)),
      ...losses.warnings(),
      ...maskWarnings(collector.coverage(), sampling?.kind === 'region'),
      ...emptySiteWarnings(
        sitesOf(files.flatMap(({ parts }) => parts.flatMap(({ targets }) => targets))).filter(
          ({ id }) => !held.has(id),
        ),
      ),
    ]
    if (collector.repeats > 0) {
      warnings.push(
        repeatedTimes(
          `${count(collector.repeats, 'value')} came twice and agreed, and each was used once.`,
        ),
      )
    }
    const treatments = [
      ...files.flatMap((file) => file.treatments),
      ...timeline.treatments,
      ...recognised.treatments,
    ]
    return {
      ...originOf(files[0].header),
      simulated: files.some(({ header }) => originOf(header).simulated),
      ...(files.some(({ field }) => isAdjustedExport(field)) && { homogenised: true }),
      quantity: recognised.quantity,
      treatments: [...new Set(treatments)],
      ...(this.parameters.keepTimes === true && { keepTimes: true }),
      parameters: this.parameters,
      warnings: worstFirst(warnings),
      records,
    }
  }

  /** File by file, so that the one that holds an odd value is named. */
  private async doubtsByFile(recognised: RecognisedQuantity): Promise<Warning[]> {
    const odd: Warning[] = []
    for (const [{ path, name }, observed] of this.observed) {
      const subject = this.files.length > 1 ? name : undefined
      odd.push(...(await this.inFile(path, () => rangeWarnings(observed, recognised, subject))))
    }
    const isPreliminary = [...this.observed.values()].some(({ preliminary }) => preliminary)
    // A few are enough where hundreds of files share a code.
    return [...odd.slice(0, 3), ...(isPreliminary ? [PRELIMINARY] : [])]
  }

  /** After some of the values were collected. */
  glimpse({ collector }: Plan): Promise<{ outline: DatasetOutline; warnings: Warning[] }> {
    return this.inFile(undefined, () => {
      const { quantity, warnings } = this.recognise(collector.takeRecords())
      const outline = outlineOf({ quantity, records: collector.emptyRecords() })
      return { outline, warnings: worstFirst([...this.warnings, ...warnings]) }
    })
  }
}

export type Plan = Awaited<ReturnType<NetcdfReading['plan']>>

const cellsIn = (parts: Part[]): number => parts.reduce((sum, part) => sum + countCells(part), 0)

/** At most `most` of them, from first to last. */
function spread<Item>(items: Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most)
  return items.filter((_, i) => i % step === 0)
}
