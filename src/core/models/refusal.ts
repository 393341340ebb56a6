// A model that the data cannot bear costs its row the numbers. Each cause has words of its own under a figure.
import { DataError } from '../errors'
import type { Message } from '../message'
import { refusalOf, type Warning } from '../warnings'

const BRIEFS = {
  'hinge-refused': 'no result, as the hinge has too few values on one side',
  'too-many-terms': 'no result, as there are too many terms',
  'regressor-constant': 'no result, as a regressor is constant',
  'regressor-repeated': 'no result, as a regressor repeats the line or another term',
  'regressor-absent': 'no result, as a regressor lacks these months',
}

export class ModelRefusal extends DataError {
  readonly code: keyof typeof BRIEFS

  constructor(code: keyof typeof BRIEFS, cause: Message) {
    super(cause)
    this.code = code
  }
}

/** Any error that is not of the data is a fault, and is thrown on. */
export function reasonOf(error: unknown): Warning {
  if (!(error instanceof DataError)) throw error
  const reason = refusalOf(error)
  return error instanceof ModelRefusal
    ? { ...reason, code: error.code, brief: BRIEFS[error.code] }
    : reason
}
