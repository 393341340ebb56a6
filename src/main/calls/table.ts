import type { calls, CallName } from '@shared/api/calls'
import { datasetGaps, seriesGaps, stationGaps } from '../analyses/find-gaps'
import { breakEvidence } from '../analyses/homogenise/evidence'
import type { Order } from '../engine/engine'
import type { Task, TaskContext } from '../engine/task'
import { homogenising } from './homogenise'
import { housekeeping } from './housekeeping'
import type { Implementations, MainCall } from './implementation'
import { library } from './library'
import { methods } from './methods'
import { profiles } from './profile'
import { stations } from './stations'
import { studies } from './studies'

const implementations: Implementations<typeof calls> = {
  ...housekeeping,
  ...library,
  ...stations,
  stationGaps,
  seriesGaps,
  datasetGaps,
  ...methods,
  ...profiles,
  ...homogenising,
  breakEvidence,
  ...studies,
}

export function implementationOf(name: CallName): Task | MainCall {
  return implementations[name]
}

export function runOrder({ call, task = '', input }: Order, context: TaskContext): unknown {
  const found = implementationOf(call)
  return (typeof found === 'function' ? found : found.tasks[task])(input as never, context)
}
