// Snapshots guard against unintended change. They are no evidence that a number is correct:
// the tests against independent software are.
import { join } from 'node:path'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { mustRun } from '../support/in-process'
import { scratchFolder } from '../support/scratch'
import { lacksSharedData, sharedData } from '../support/shared-data'
import { sampleLibrary, words } from './support'

const LEVELS = '--levels 850,500,100,30'

const OF_SAMPLES = {
  skua: 'skua',
  narwhal: 'narwhal',
  fulmar: 'fulmar',
  seasons: `skua ${LEVELS} --show seasons`,
  layers: 'skua --show layers',
  months: 'fulmar --levels 500,100 --show months',
  breaks: 'narwhal --show breaks',
  steps: 'narwhal --show steps',
  bounds: `skua ${LEVELS} --show bounds`,
  difference: `narwhal ${LEVELS} --difference`,
  'group-mean': `fulmar skua narwhal ${LEVELS} --group-mean`,
  'all-hours': `skua ${LEVELS} --hour all`,
  periods: `fulmar ${LEVELS} --compare-periods 1981-01:2000-12,2001-01:2020-12`,
  methods:
    'skua --levels 500 --method auto,loess-stl,asdhr,bayes,linear-stl,regression-stl,eckner,stl,x11',
  santer: `skua ${LEVELS} --interval santer --confidence 0.9`,
  sparse: 'skua --levels 500,100,20,10 --from 1990-01 --to 1997-12',
  'sparse-aloft': 'skua --levels 500,100,20,7 --to 1996-12 --min-soundings 20',
  'sparse-allowed': 'skua --levels 500,100,20,10 --from 1990-01 --to 1997-12 --allow-sparse',
}

const OF_SHARED_FILES = [
  ['amundsen-scott', 'igra2/amundsen-scott/temp_00z-mly.txt', 'AYM00089009 --season all,DJF,JJA'],
  ['simulated-real-gaps', 'simulated/ZZXSIM89512-data.txt.zip', 'ZZXSIM89512 --hour 00,12'],
]

/** The last digits depend on the order of sums, which may change. */
const rounded = (cell) =>
  /^-?\d+(\.\d+|(\.\d+)?e[-+]?\d+)$/.test(cell) ? String(Number(Number(cell).toPrecision(9))) : cell

async function expectAsBefore(name, library, command) {
  const { stdout } = await mustRun(library, 'profile', ...words(command))
  const { data } = Papa.parse(stdout, { delimiter: ',', skipEmptyLines: true })
  const rows = data.map((row) => row.map(rounded))
  await expect(`${Papa.unparse(rows, { newline: '\n' })}\n`).toMatchFileSnapshot(
    `profiles/${name}.csv`,
  )
}

const samples = sampleLibrary()

test.each(Object.entries(OF_SAMPLES))('the sample profile %s is as before', (name, command) =>
  expectAsBefore(name, samples.library, command),
)

test.skipIf(lacksSharedData).each(OF_SHARED_FILES)(
  'the profile %s is as before',
  async (name, file, command) => {
    const library = join(scratchFolder(), 'library.sqlite')
    await mustRun(library, 'import', sharedData(file))
    await expectAsBefore(name, library, command)
  },
)
