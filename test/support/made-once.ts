import { existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'

/** The path of a file that the first test to ask for it makes. No test may change it. */
export async function madeOnce(folder, name, make) {
  const path = join(folder, name)
  if (!existsSync(path)) {
    // Under another name until it is whole, since the other workers look for it too.
    const unfinished = join(folder, `${process.pid}-${name}`)
    await make(unfinished)
    renameSync(unfinished, path)
  }
  return path
}
