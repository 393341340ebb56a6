// The built command line in processes that outlast a test. A new process spends more time on
// compiling its code, in each of its threads, than on what a test asks of it.
import { fork } from 'node:child_process'
import { outcomeOf } from './aloft'

/** A server computes in its threads and a command mostly in place, so each keeps to its own kind. */
const idle = { servers: [], commands: [] }

function start(hosts, library, words, cwd = undefined) {
  const host = hosts.pop() ?? fork('test/support/host.mts', { execArgv: [] })
  const said = { stdout: '', stderr: '' }
  const [printed, ended] = [Promise.withResolvers(), Promise.withResolvers()]
  let running = true
  function end(status) {
    running = false
    host.off('message', hear).off('exit', die)
    ended.resolve(outcomeOf(words, status, said.stdout, said.stderr))
  }
  const die = (code, signal) => end(signal ?? (code || 1))
  function hear({ stream, text, status }) {
    if (stream === 'stdout') printed.resolve(text)
    if (stream) return void (said[stream] += text)
    end(status)
    hosts.push(host)
  }
  host.on('message', hear).on('exit', die).send({ library, words, cwd })
  const stop = () => running && host.send({ signal: 'SIGTERM' })
  return { printed: printed.promise, ended: ended.promise, stop }
}

/** As `aloftOn`. */
export const hostedOn =
  (library, { cwd = undefined } = {}) =>
  (...words) =>
    start(idle.commands, library, words, cwd).ended

/** As `serve`. */
export async function serveHosted(library) {
  const { printed, ended, stop } = start(idle.servers, library, ['serve', '--no-open'])
  const address = await Promise.race([
    printed,
    ended.then(({ stderr }) => Promise.reject(new Error(`aloft serve stopped: ${stderr}`))),
  ])
  return { address: address.trim(), stop: () => (stop(), ended) }
}
