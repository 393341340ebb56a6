import { UsageError } from '../errors'
import { asdhr } from './asdhr/asdhr'
import { auto } from './auto/auto'
import { bayes } from './bayes/bayes'
import { eckner } from './eckner/eckner'
import { linearStl, loessStl, regressionStl } from './fill/fill-stl'
import type { Method } from './method'
import { stl } from './stl/stl'
import { x11 } from './x11/x11'

/** Every method. Its place here also gives it its colour. */
export const METHODS: Method[] = [
  auto,
  loessStl,
  asdhr,
  bayes,
  linearStl,
  regressionStl,
  eckner,
  stl,
  x11,
]

export const METHOD_NAMES = METHODS.map(({ name }) => name)

export const DEFAULT_METHOD = auto.name

export function findMethod(name: string): Method {
  const method = METHODS.find((candidate) => candidate.name === name)
  if (method) return method
  throw new UsageError(`There is no method "${name}". Choose one of ${METHOD_NAMES.join(', ')}.`)
}
