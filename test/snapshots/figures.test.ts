// Snapshots guard against unintended change. They are no evidence that a figure is right.
// After an intended change, run `npx vitest run test/snapshots --update` and look at the files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Resvg } from '@resvg/resvg-js'
import { beforeAll, expect, test } from 'vitest'
import { formatMonth } from '@core/series/month'
import { aloftInProcess, mustRun } from '../support/in-process'
import { steadySvg } from './steady-svg'
import { sampleLibrary, words } from './support'

const CO2 = '"Mauna Loa CO2"'
/** Skua is closed from 1992-03 to 1994-01. */
const YEARS = '--from 1988-01 --to 1999-12'
const FEW_YEARS = '--from 1991-01 --to 1994-12'
const SERIES = `skua --level 500 ${YEARS}`
const COMPARE = `compare ${SERIES} --method auto,bayes`
const LEVELS = `--levels 850,500,100 ${YEARS}`
const COEFFICIENTS = '--regress wave:0-3,wave:7:seasonal --steps 1994-01 --show coefficients'
const STUDY = '--workers 1'
const LOESS_STL = `simulate loess-stl --pool simulated --runs 8 --shares 0.1,0.4 --configurations 1,4 ${STUDY}`
const COVERAGE = `simulate coverage --patterns simulated --runs 3 --methods auto,loess-stl ${STUDY}`

/** A case for each exhibit that one command can show. */
const showing = (prefix, command, names) =>
  Object.fromEntries(names.map((name) => [`${prefix}-${name}`, `${command} --show ${name}`]))

const FIGURES: Record<string, string> = {
  series: `series ${SERIES}`,
  'series-one-column': `series ${CO2} --to 1965-12 --figure-width one-column --untitled`,
  decomposition: `decompose ${SERIES}`,
  'decomposition-band': `decompose ${CO2} --to 1965-12 --method bayes --log --forecast 12`,
  sounding: 'sounding skua 1995-06-02 --hour 12',

  ...showing('gaps-station', `gaps skua --levels 850,100,20 ${FEW_YEARS}`, [
    'summary',
    'counts',
    'reach-by-year',
    'reach-by-season',
    'hours',
  ]),
  ...showing('gaps-station', `gaps ${SERIES}`, ['lengths', 'calendar', 'years']),
  'gaps-station-event': 'gaps narwhal --levels 500,30 --from 1999-01 --to 2002-12 --show counts',
  ...showing('gaps-series', `gaps ${CO2} --to 1965-12`, ['summary', 'lengths', 'calendar']),

  ...showing('compare', COMPARE, [
    'summary',
    'components',
    'filled',
    'trends',
    'seasonals',
    'remainders',
    'mean-season',
  ]),
  'compare-holdout': `compare ${SERIES} --method auto,linear-stl --runs 5 --workers 1 --show holdout`,

  ...showing('diagnostic', `compare ${SERIES} --method loess-stl`, [
    'trend-diagnostic',
    'cycle-subseries',
    'seasonal-diagnostic',
    'autocorrelation',
    'distribution',
    'revisions',
    'end-smoothness',
    'frequency-response',
  ]),
  ...showing('diagnostic', `compare ${SERIES} --method bayes --outlier-threshold 2`, [
    'abic',
    'outliers',
    'forecast',
  ]),
  ...showing('diagnostic', `compare ${SERIES} --method asdhr`, ['period-scan', 'amplitudes']),
  'diagnostic-interventions': `compare ${SERIES} --method asdhr --interventions 1996-01 --show interventions`,

  profile: 'profile skua --levels surface,850,500,100,30',
  ...showing('profile', `profile fulmar ${LEVELS}`, ['seasons', 'months', 'bounds']),
  'profile-layers': `profile fulmar ${YEARS} --show layers`,
  'profile-anomalies': `profile skua --levels 850,500,100 ${FEW_YEARS} --show anomalies`,
  ...showing('profile', 'profile narwhal --levels 100,50,30 --from 1993-01 --to 2008-12', [
    'breaks',
    'steps',
  ]),
  'profile-suspected-step': 'profile narwhal --levels 100,50,30',
  'profile-level': `profile skua ${YEARS} --show level-500`,
  'profile-level-of-season': `profile fulmar ${YEARS} --season DJF --show level-500`,
  'profile-of-series': `profile ${CO2} ${YEARS} --season all,DJF,JJA`,
  'profile-series': `profile ${CO2} ${YEARS} --show series`,
  'profile-overlays': `profile fulmar ${LEVELS} --hour 00,12 --method auto,linear-stl`,
  'profile-periods': 'profile fulmar --levels 850,500,100 --compare-periods 1981-01:2000-12',
  'profile-stations': `profile fulmar skua narwhal ${LEVELS}`,
  'profile-group-mean': `profile fulmar skua ${LEVELS} --group-mean`,
  'profile-difference': `profile fulmar ${LEVELS} --difference`,
  'profile-sparse': 'profile skua --levels 500,100,20,7 --to 1996-12 --min-soundings 20',

  'profile-model-level': `profile skua ${YEARS} --regress "Mauna Loa CO2:3" --steps 1995-06 --exclude 1997-03:1997-08 --show level-500`,
  'profile-model-level-of-season': `profile fulmar --hinge best --season DJF --show level-500 --figure-width one-column`,
  'profile-triangle': 'profile skua --levels 500 --from 1988-01 --to 2003-12 --show triangle',
  'profile-layer-triangle': `profile fulmar ${YEARS} --show layer-triangle`,
  'profile-hinge': 'profile fulmar --levels 850,500,100 --hinge best',
  'profile-terms': `profile fulmar ${LEVELS} --regress wave --hinge 1994-01`,
  'profile-coefficients': `profile fulmar ${LEVELS} ${COEFFICIENTS}`,
  'profile-layer-coefficients': `profile fulmar skua ${YEARS} --regress wave --show layer-coefficients`,
  'profile-coefficients-of-series': `profile ${CO2} ${YEARS} ${COEFFICIENTS}`,

  'map-world': 'stations',
  'map-south-polar': 'stations --projection south-polar --colour trend',
  'map-north-polar': 'stations --projection north-polar --colour completeness',
  'map-zoomed': 'stations --zoom 8 --centre=-40,-72',

  ...showing('study-loess-stl', LOESS_STL, ['trend-error', 'slope-error', 'bounds', 'example']),
  'study-seasonal-bias': `simulate seasonal-bias --runs 2 --shares 0.1,0.4 --methods loess-stl,linear-stl ${STUDY}`,
  ...showing('study-coverage', COVERAGE, ['coverage', 'methods']),
  'study-real-gaps': `simulate real-gaps --pool simulated --patterns simulated --methods linear-stl,stl ${STUDY}`,
  'study-models': `simulate models --patterns simulated --runs 2 ${STUDY}`,
  'study-custom': `simulate custom --months 180 --trend 0.5 --runs 20 ${STUDY}`,
}

/** Commands whose `--show list` must be covered, each with the start of its cases' names. */
const LISTS = [
  ['series', `series ${SERIES}`],
  ['decomposition', `decompose ${SERIES}`],
  ['sounding', FIGURES.sounding],
  ['gaps-station', `gaps ${SERIES}`],
  ['gaps-series', `gaps ${CO2}`],
  ['compare|diagnostic', COMPARE],
  ['profile', `profile skua ${LEVELS}`],
  ['map', 'stations'],
  ['study-loess-stl', LOESS_STL],
  ['study-seasonal-bias', FIGURES['study-seasonal-bias']],
  ['study-coverage', COVERAGE],
  ['study-real-gaps', FIGURES['study-real-gaps']],
  ['study-custom', FIGURES['study-custom']],
  ['study-models', FIGURES['study-models']],
]

const NAMES = Object.keys(FIGURES)
const samples = sampleLibrary()
const drawings = new Map()

// An invented regressor, with a period of 28 months.
beforeAll(async () => {
  const path = join(samples.folder, 'wave.csv')
  const months = Array.from({ length: 240 }, (_, month) => 12 * 1985 + month)
  const lines = months.map((month) => `${formatMonth(month)},${Math.sin(month / 4.5).toFixed(3)}`)
  writeFileSync(path, ['time,wind (m/s)', ...lines].join('\n'))
  await mustRun(samples.library, 'import', path)
})

async function draw(name) {
  const file = join(samples.folder, `${name}.svg`)
  const { stderr } = await mustRun(samples.library, ...words(FIGURES[name]), '--out', file)
  return {
    svg: steadySvg(readFileSync(file, 'utf8')),
    // The other lines hold paths, and progress that depends on the machine's speed.
    warnings: stderr.split('\n').filter((line) => line.startsWith('Warning: ')),
  }
}

/** Each is drawn once, by whichever test asks first. */
function drawn(name) {
  if (!drawings.has(name)) drawings.set(name, draw(name))
  return drawings.get(name)
}

test.each(NAMES)('%s is drawn as before', async (name) => {
  const { svg } = await drawn(name)
  expect(() => new Resvg(svg, { font: { loadSystemFonts: false } })).not.toThrow()
  await expect(svg).toMatchFileSnapshot(`figures/${name}.svg`)
})

// One list, since a first warning in a file of its own would be written without failing.
test('the figures come with the same warnings as before', async () => {
  let list = ''
  for (const name of NAMES) {
    for (const warning of (await drawn(name)).warnings) list += `${name}: ${warning}\n`
  }
  await expect(list).toMatchFileSnapshot('figures/warnings.txt')
})

test.each(LISTS)('every figure that is listed for %s has a snapshot', async (prefix, command) => {
  const aloft = aloftInProcess(samples.library)
  const { stdout } = await mustRun(samples.library, ...words(command), '--show', 'list')
  const listed = stdout.match(/^\S+(?=\t)/gm)
  const shown = NAMES.filter((name) => new RegExp(`^(${prefix})`).test(name)).map(
    (name) => /--show (\S+)/.exec(FIGURES[name])?.[1] ?? listed[0],
  )
  const out = join(samples.folder, 'uncovered.svg')
  for (const exhibit of listed.filter((name) => !shown.includes(name))) {
    const { stderr } = await aloft(...words(command), '--show', exhibit, '--out', out)
    expect(stderr, `--show ${exhibit} needs a case`).toMatch(/no figure/)
  }
})

test('every study has a snapshot', async () => {
  const { stdout } = await mustRun(samples.library, 'simulate', '--help')
  const studies = /^Studies:\n(.*?)\n\n/ms.exec(`${stdout}\n`)[1].match(/(?<=^ {2})\S+/gm)
  // That of homogenising is drawn from outcomes made by hand, in breaks.test.ts.
  expect([...LISTS.map(([prefix]) => prefix), 'study-homogenisation']).toEqual(
    expect.arrayContaining(studies.map((study) => `study-${study}`)),
  )
})

test('no snapshot has lost its case', () => {
  const kept = readdirSync('test/snapshots/figures').filter((file) => file.endsWith('.svg'))
  expect(kept.filter((file) => !NAMES.includes(file.slice(0, -4)))).toEqual([])
})
