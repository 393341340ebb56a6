// Whether several files are parts of one dataset.
import { spellUnit } from '../../datasets/units'
import { DataError } from '../../errors'
import { describeLevel, fromGroundUp, type Level } from '../../series/selection'
import { median } from '../../statistics'
import { warningKind, type Warning } from '../../warnings'
import { listSome } from '../../wording'
import { shorten, textOf, type NetcdfHeader, type NetcdfVariable } from './file'
import { describeGrid, sayPoint, type Grid } from './grid'
import type { Layout } from './part'
import { allPresent, spacingOf } from './times'

export interface PlannedFile extends Layout {
  path: string
  /** For sentences. */
  name: string
  header: Pick<NetcdfHeader, 'attributes'>
  field: NetcdfVariable
}

const changedGrid = warningKind({
  code: 'changed-grid',
  severity: 'serious',
  scope: 'record',
  brief: 'files on different grids',
})
const unlikeFiles = warningKind({
  code: 'unlike-files',
  severity: 'caution',
  scope: 'record',
  brief: 'the files differ',
})
const changedExtent = warningKind({
  code: 'changed-extent',
  severity: 'note',
  scope: 'request',
  brief: 'grids of different extent',
})

/** Files that differ in one of these are different datasets. */
const ESSENTIALS: [string, (file: PlannedFile) => string][] = [
  ['variables', ({ field }) => field.name],
  ['units', ({ field }) => spellUnit(textOf(field, 'units')) || 'none'],
  [
    'calendars',
    ({ parts: [{ stamps }] }) => (stamps.calendar.isReal ? 'standard' : stamps.calendar.name),
  ],
  ['layouts', ({ grid }) => (!grid ? 'stations' : grid.longitudes ? 'a grid' : 'zonal means')],
  ['levels', ({ parts }) => (parts.some(({ levels }) => levels[0] !== 'none') ? 'some' : 'none')],
]

/** Those that name a run of a model, and what they are called. */
const RUN_ATTRIBUTES = {
  source_id: 'models',
  model_id: 'models',
  experiment_id: 'experiments',
  variant_label: 'members',
}

const levelsOf = ({ parts }: PlannedFile): Level[] =>
  fromGroundUp(parts.flatMap(({ levels }) => levels))

/** Where the cells lie that each site's values come from. */
function cellsOf(
  { parts: [{ targets }] }: PlannedFile,
  { latitudes, longitudes }: Grid,
): Map<string, string> {
  const list = (degrees: number[]): string =>
    degrees
      .map((own) => own.toFixed(3))
      .sort()
      .join()
  return new Map(
    targets.map(({ site, rows, columns }) => [
      site.id,
      `${list(rows.map(({ index }) => latitudes[index]))} ${list(columns.map(({ index }) => ((longitudes?.[index] ?? 0) + 720) % 360))}`,
    ]),
  )
}

/** Undefined where a file has too few times to tell. `usual` is the days that the files' bounds span. */
function periodOf({ parts }: PlannedFile, usual: number): string | undefined {
  const stamps = parts.map((part) => part.stamps)
  // The last of a file for each month or year may be incomplete.
  const [{ widths: own }] = stamps
  if (own?.length === 1 && usual >= 26.5 && own[0] < usual) return undefined
  const isTold = stamps.some(
    ({ seconds, widths }) => seconds.filter(Number.isFinite).length > (widths ? 0 : 2),
  )
  return isTold ? spacingOf(stamps, false).spacing : undefined
}

export function checkJoin(files: PlannedFile[]): Warning[] {
  if (files.length === 1) return []
  const warnings: Warning[] = []
  /** The first two files that say different things. */
  const differing = (of: (file: PlannedFile) => string | undefined): string | undefined => {
    const said = files.map((file) => [file.name, of(file)]).filter(([, own]) => own)
    const other = said.find(([, own]) => own !== said[0][1])
    return (
      other &&
      [said[0], other].map(([name, own = '']) => `${shorten(own, 120)} in ${name}`).join(', but ')
    )
  }
  const unnamedPlace = ({
    grid,
    parts: [
      {
        targets: [{ site }],
      },
    ],
  }: PlannedFile): string | undefined =>
    grid || site.id || site.latitude === null || site.longitude === null
      ? undefined
      : sayPoint(Math.round(site.latitude * 10) / 10, Math.round(site.longitude * 10) / 10)
  const widths = files.flatMap(({ parts }) => parts[0].stamps.widths ?? [])
  const usual = widths.length === files.length ? median(allPresent(widths)) : NaN
  for (const [what, of] of [
    ...ESSENTIALS,
    ['time steps', (file: PlannedFile) => periodOf(file, usual)] as const,
    ['positions', unnamedPlace] as const,
  ]) {
    const difference = differing(of)
    if (difference) {
      throw new DataError(
        `The files cannot be joined, as their ${what} differ: ${difference}. Read them as separate datasets.`,
      )
    }
  }

  for (const [key, what] of Object.entries(RUN_ATTRIBUTES)) {
    const difference = differing(({ header }) => textOf(header, key))
    if (difference) warnings.push(unlikeFiles(`The files are of different ${what}: ${difference}.`))
  }
  const held = files.map(levelsOf)
  const partial = fromGroundUp(held.flat()).filter(
    (level) => !held.every((own) => own.includes(level)),
  )
  if (partial.length > 0) {
    warnings.push(
      unlikeFiles(
        `Not all of the files have ${listSome(partial.map(describeLevel), 6)}, so the levels may cover different periods.`,
      ),
    )
  }

  const other = files.find(({ grid }) => JSON.stringify(grid) !== JSON.stringify(files[0].grid))
  if (other) {
    const cells = files.map((file) => cellsOf(file, file.grid as Grid))
    const changed = cells.findIndex(
      (own) => own.size !== cells[0].size || [...own].some(([id, at]) => cells[0].get(id) !== at),
    )
    const both = [files[0], files[changed] ?? other].map(({ name, grid }) => {
      const { latitudes, longitudes } = grid as Grid
      return `${latitudes.length} × ${longitudes?.length ?? 1} cells over ${describeGrid(grid as Grid)} in ${name}`
    })
    const text = `The files have different grids: ${both.join(', but ')}.`
    warnings.push(
      changed < 0
        ? changedExtent(`${text} The cells that were used are the same.`)
        : changedGrid(
            `${text} The values come from different cells, which can make a step where the files meet.`,
            'Put the files on one grid first, as with cdo remapbil.',
          ),
    )
  }
  return warnings
}
