import { UsageError } from '../../errors'
import type { Study } from '../study'
import { coverageStudy } from './coverage'
import { customStudy } from './custom'
import { homogenisationStudy } from './homogenisation'
import { loessStlStudy } from './loess-stl'
import { modelsStudy } from './models'
import { realGapsStudy } from './real-gaps'
import { seasonalBiasStudy } from './seasonal-bias'

/** Every study. */
export const STUDIES: Study[] = [
  loessStlStudy,
  seasonalBiasStudy,
  coverageStudy,
  realGapsStudy,
  customStudy,
  homogenisationStudy,
  modelsStudy,
]

export function findStudy(name: string): Study {
  const study = STUDIES.find((candidate) => candidate.name === name)
  if (study) return study
  const names = STUDIES.map((candidate) => candidate.name).join(', ')
  throw new UsageError(`There is no study "${name}". Choose one of ${names}.`)
}
