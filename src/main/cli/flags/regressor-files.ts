// Which regressors are files. Only the command line may say so, since a name alone opens none.
import { existsSync } from 'node:fs'
import { extname } from 'node:path'
import type { AskedRegressor } from '@shared/profile/model-options'
import { readingsOf, splitName, withWholeNames } from '@shared/profile/regressor-names'
import { mayBeFile } from '../../library/rename'
import type { Session } from '../session'
import { isFile, looksLikePath } from './source-flags'

/** A stray file in the folder never stands in for what the library holds. */
export async function withFiles(
  asked: AskedRegressor[],
  { call, handleOf, workstation }: Session,
): Promise<AskedRegressor[]> {
  const regressors = withWholeNames(asked, (name) => {
    const found = splitName(name, isFile)
    return found !== undefined && !found.part?.includes(',')
  })
  const paths = regressors.map(({ name }) => splitName(name, isFile)?.whole ?? mistypedPath(name))
  const contents =
    paths.some(Boolean) && existsSync(workstation.libraryPath)
      ? await call('contents', undefined)
      : { series: [], datasets: [] }
  const held = [...contents.series, ...contents.datasets].map(({ name }) => name)
  return regressors.map((own, i) => {
    const longest = splitName(own.name, (whole) => held.includes(whole) || isFile(whole))
    const [path, isHeld] = [paths[i], longest && held.includes(longest.whole)]
    return path === undefined || isHeld ? own : { ...own, file: handleOf(path) }
  })
}

/** So that the error is about a file, and not about the library. */
function mistypedPath(name: string): string | undefined {
  const paths = readingsOf(name)
    .map(({ whole }) => whole)
    .filter((whole) => looksLikePath(whole) || mayBeFile(whole) || /[/\\].*\./.test(whole))
  return paths.find((path) => /^\.\w+$/.test(extname(path))) ?? paths.at(0)
}
