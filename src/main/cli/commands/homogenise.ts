import { Option as Flag, type Command } from 'commander'
import { UNNAMED_SITE } from '@core/datasets/dataset'
import { DataError, UsageError } from '@core/errors'
import { resolveOptions } from '@core/options'
import { noEffect } from '@core/warnings'
import { count, listSome } from '@core/wording'
import { findSite } from '@shared/datasets'
import { ADJUSTED_DATASET, type HomogeniseRequest } from '@shared/homogenise/request'
import type { Homogenisation } from '@shared/homogenise/results'
import { breaksReport } from '@shared/reports/breaks/report'
import { stationBreaksReport, TRENDS } from '@shared/reports/breaks/station-report'
import { commandLine } from '@shared/reports/command'
import type { Report } from '@shared/reports/report'
import { soundingOptions } from '@shared/selection-options'
import { stationNamed } from '@shared/stations/naming'
import { addEditFlags, editsOf } from '../flags/edit-flags'
import { addOptionFlags, givenOptions } from '../flags/option-flags'
import { looksLikePath } from '../flags/source-flags'
import { workerOptions, workersOf } from '../flags/worker-flags'
import { addOutputFlags, emit, findExhibit, listExhibits } from '../output'
import { withSession, type Session } from '../session'
import { tell } from '../terminal'

interface Flags extends Pick<HomogeniseRequest, 'group' | 'dataset' | 'reference' | 'replace'> {
  name?: string
  open?: string
  again?: string
  station?: string
  evidence?: string
  show?: string
}

/** Known beforehand, so that listing them or mistyping one runs no search. */
const OF_ALL = {
  breaks: 'Breaks',
  sizes: 'Sizes of the breaks',
  stations: 'Witnesses',
}
const OF_ONE = {
  neighbours: 'One station less its neighbours',
  reference: 'One station less the reference',
  'day-night': 'One station’s day less night',
  anomalies: 'One station’s anomalies, where it has no witness',
  adjustments: 'What was added to one station',
  served: 'The neighbours that served one station',
  history: 'One station’s history',
  [TRENDS]: 'One station’s trends before and after',
}
const EXHIBITS = Object.entries({ ...OF_ALL, ...OF_ONE }).map(([name, title]) => ({ name, title }))

const EXAMPLES = `
Every held station of the dataset can witness, also those that are not named:
  aloft homogenise --group Antarctica --reference era5
  aloft homogenise 89512 --reject 1995-03 --add 2001-07
  aloft homogenise --open adjusted --evidence 89512 --out evidence.pdf
  aloft profile 89512 --dataset igra,adjusted`

const { hour: hourOption, ...ruleOptions } = soundingOptions
const evidenceOptions = {
  hour: { ...hourOption, default: undefined, help: 'The launch hour of the evidence, in UTC.' },
}

const ALL_HOURS_SEARCHED = noEffect('hour', 'all launch hours are searched together')

export function addHomogeniseCommand(program: Command): void {
  const ofOutput = (flags: string, help: string): Flag => new Flag(flags, help).helpGroup('Output:')
  const command = program
    .command('homogenise')
    .alias('homogenize')
    .description('find changes of instrument, and keep a dataset that is adjusted for them')
    .argument('[stations...]', 'stations, or a dataset; by default all of the group or the dataset')
    .option('--group <name>', 'the stations of a group')
    .option('--dataset <name>', 'where the raw records are (default: igra)')
    .addOption(new Flag('--station <name>').hideHelp())
    .option('--reference <name>', 'a dataset to compare each station with, such as a reanalysis')
    .option('--name <name>', `of the adjusted dataset (default: ${ADJUSTED_DATASET})`)
    .option('--replace', 'start afresh, whatever an adjusted dataset of that name has')
    .option('--open <name>', 'print the breaks of an adjusted dataset, with no new search')
    .option('--again <name>', 'search again for one whose data have changed, with its edits')
    .addHelpText('after', EXAMPLES)
  addEditFlags(addOptionFlags(command, 'Selection', ruleOptions))
  addOutputFlags(command).addOption(ofOutput('--evidence <station>', 'show one station’s evidence'))
  addOptionFlags(command, 'Output', { ...evidenceOptions, ...workerOptions }).action(() => {
    const { show, open } = command.opts<Flags>()
    if (show === 'list') return listExhibits(EXHIBITS)
    findExhibit(EXHIBITS, show)
    checkFlags(command)
    const workers = open === undefined ? workersOf(command) : 1
    return withSession(
      command,
      async (session) =>
        emit(command, await reportOf(command, session, await resultOf(command, session))),
      workers === 1 ? undefined : workers,
    )
  })
}

function wantsEvidence(command: Command): boolean {
  const { evidence, show = '' } = command.opts<Flags>()
  return evidence !== undefined || Object.hasOwn(OF_ONE, show)
}

function hourOf(command: Command): number | undefined {
  const given = givenOptions(command, evidenceOptions)
  if (given.hour === undefined) return undefined
  const { hour } = resolveOptions({ hour: hourOption }, given, 'the evidence')
  return hour === 'all' ? undefined : hour
}

function checkFlags(command: Command): void {
  hourOf(command)
  const { open, again } = command.opts<Flags>()
  if ((open ?? again) === undefined) return
  const own = open === undefined ? 'again' : 'open'
  const setting = command.options.find(
    (flag) =>
      command.getOptionValueSource(flag.attributeName()) === 'cli' &&
      flag.helpGroupHeading !== 'Output:' &&
      flag.name() !== own,
  )
  const extra = setting?.long ?? (own === 'again' ? command.args[0] : undefined)
  if (extra) throw new UsageError(`--${own} takes a dataset as it was made. Leave out ${extra}.`)
}

async function resultOf(command: Command, { call }: Session): Promise<Homogenisation> {
  const { open, again } = command.opts<Flags>()
  const name = open ?? again
  const kept = name === undefined ? undefined : await call('openHomogenisation', { name })
  if (kept === null) {
    throw new DataError(
      `The library has no adjusted dataset ${JSON.stringify(name)}. "aloft library" lists what it has.`,
    )
  }
  if (kept && open !== undefined) return kept
  const result = await call('homogenise', kept?.request ?? (await requestOf(command, call)))
  const { request, stations } = result
  const use = commandLine(['profile', stations[0].station, '--dataset', request.name])
  const example = request.dataset === undefined ? use : commandLine(['profile', request.name])
  const variable =
    request.dataset || request.variable === ruleOptions.variable.default
      ? ''
      : ` --variable ${request.variable}`
  tell(
    `Kept the dataset "${request.name}", of ${count(stations.length, 'station')}. Use it as in: ${example}${variable}`,
  )
  return result
}

async function requestOf(command: Command, call: Session['call']): Promise<HomogeniseRequest> {
  const {
    group,
    dataset,
    reference,
    replace,
    station,
    name = ADJUSTED_DATASET,
  } = command.opts<Flags>()
  const stations = [...command.args, ...(station?.split(',').map((word) => word.trim()) ?? [])]
  const files = [...stations, dataset ?? '', reference ?? ''].filter(looksLikePath)
  const held = files.length > 0 ? await call('contents', undefined) : { series: [], datasets: [] }
  const file = files.find((word) =>
    [...held.series, ...held.datasets].every((one) => one.name !== word),
  )
  if (file !== undefined) {
    throw new UsageError(
      `Adjustments are kept in the library, beside their raw records. Import ${file} first, and give its name: ${commandLine(['import', file, '--name', 'NAME'])}`,
    )
  }
  const rule = resolveOptions(ruleOptions, givenOptions(command, ruleOptions), 'a station')
  return { stations, group, dataset, reference, name, ...rule, edits: editsOf(command), replace }
}

/** The ID of the adjusted station that a user's word names. */
async function idIn(
  { request, stations }: Homogenisation,
  word: string,
  { call }: Session,
): Promise<string> {
  const sites = stations.map(({ station: id, member: { name } }) => ({ ...UNNAMED_SITE, id, name }))
  const held = request.dataset === undefined ? (await call('contents', undefined)).stations : []
  const id = stationNamed(held, word).station?.id ?? word
  const site = findSite(sites, { id, name: id })
  if (site) return site.id
  const has = listSome(
    sites.map((one) => one.id),
    8,
  )
  throw new DataError(`"${request.name}" has no station ${JSON.stringify(word)}. It has ${has}.`)
}

/** Of the stations that were named, where the dataset has more. */
async function reportOf(
  command: Command,
  session: Session,
  whole: Homogenisation,
): Promise<Report> {
  const { evidence, show } = command.opts<Flags>()
  const named = (): Promise<string[]> =>
    Promise.all(command.args.map((word) => idIn(whole, word, session)))
  const ids = whole.asked ?? (await named())
  const stations = whole.stations.filter(({ station }) => ids.length === 0 || ids.includes(station))
  if (!wantsEvidence(command)) {
    const idle = hourOf(command) === undefined ? [] : [ALL_HOURS_SEARCHED]
    return breaksReport({ ...whole, stations, warnings: [...whole.warnings, ...idle] })
  }
  const { name } = whole.request
  if (evidence === undefined && stations.length > 1) {
    const words = [
      'homogenise',
      '--open',
      name,
      '--evidence',
      stations[0].station,
      '--show',
      show ?? '',
    ]
    throw new UsageError(
      `--show ${show} is of one station. Choose it, as in: ${commandLine(words)}`,
    )
  }
  const station =
    evidence === undefined ? stations[0].station : await idIn(whole, evidence, session)
  const request = { name, station, hour: hourOf(command), trends: show === TRENDS }
  return stationBreaksReport(whole, await session.call('breakEvidence', request))
}
