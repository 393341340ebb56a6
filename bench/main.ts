// npm run bench [-- section…]. Tables go to standard output; docs/performance.md explains them.
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from 'node:os'
import { messageOf } from '@core/errors'
import { benchHomogenise } from './sections/homogenise'
import { benchImport } from './sections/import'
import { benchMethods } from './sections/methods'
import { benchNetcdf } from './sections/netcdf'
import { benchScaling } from './sections/scaling'
import { benchStudy } from './sections/study'
import { benchWindow } from './sections/window'

/** Each gives Markdown, and throws if an answer is wrong. A missed target is only reported. */
const SECTIONS = new Map<string, () => Promise<string>>([
  ['methods', benchMethods],
  ['scaling', benchScaling],
  ['import', benchImport],
  ['netcdf', benchNetcdf],
  ['study', benchStudy],
  ['homogenise', benchHomogenise],
  ['window', benchWindow],
])

function describeMachine(): string {
  const cores = `${availableParallelism()} logical cores of ${cpus()[0].model.trim()}`
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`
  const load = `load average ${loadavg()[0].toFixed(1)} at the start`
  return `Machine: ${cores}, ${memory}, ${type()} ${machine()}, Node ${process.versions.node}; ${load}.`
}

async function main(asked: string[]): Promise<void> {
  const unknown = asked.find((name) => !SECTIONS.has(name))
  if (unknown !== undefined) {
    console.error(
      `There is no section "${unknown}". Choose from ${[...SECTIONS.keys()].join(', ')}.`,
    )
    process.exitCode = 2
    return
  }
  console.log(describeMachine())
  for (const [name, bench] of SECTIONS) {
    if (asked.length > 0 && !asked.includes(name)) continue
    console.log(`\n## ${name}\n`)
    try {
      console.log(await bench())
    } catch (error) {
      console.error(`FAILED: ${messageOf(error)}`)
      process.exitCode = 1
    }
  }
}

void main(process.argv.slice(2))
