// The entry of the command line.
import { removeDraftsOnSignals } from '../drafts'
import { spawnThread } from '../engine/threads'
import { followLauncher } from './follow-launcher'
import { runCommandLine } from './program'

followLauncher()
removeDraftsOnSignals()

void runCommandLine(process.argv.slice(2), spawnThread).then(
  (status) => (process.exitCode = status),
)
