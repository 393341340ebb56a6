#!/usr/bin/env node
// Starts the command line on a Node that is new enough: better-sqlite3 crashes on Node 20.
const { spawn } = require('node:child_process')
const { existsSync } = require('node:fs')
const { dirname, join } = require('node:path')

const OLDEST_NODE = 22
const cli = join(__dirname, '../out/main/cli.js')

/**
 * The binary of the optional `node` package, or of the package for this system that it installs.
 * @returns {string | undefined}
 */
function bundledNode() {
  try {
    const folder = dirname(require.resolve('node/package.json'))
    return ['bin/node', 'bin/node.exe'].map((file) => join(folder, file)).find(existsSync)
  } catch {
    return undefined
  }
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`aloft: ${message}`)
  process.exit(1)
}

if (!existsSync(cli)) fail('Aloft is not built yet. Run "npm run build".')

if (parseInt(process.versions.node) >= OLDEST_NODE) {
  // Compiling the bundles is a third of a short command's time. Workers inherit the setting.
  // The cache stays beside the code, since other users can write to Node's default folder.
  process.env.NODE_COMPILE_CACHE ??= join(__dirname, '../node_modules/.cache/aloft')
  require('node:module').enableCompileCache?.()
  require(cli)
} else {
  const node =
    bundledNode() ??
    fail(
      `Aloft needs Node ${OLDEST_NODE} or later, and this is ${process.version}. Install a newer Node, or reinstall Aloft and let its optional package "node" run its install script.`,
    )
  // The child watches this process, so as to follow if it is killed outright.
  const child = spawn(node, [cli, ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, ALOFT_LAUNCHER: String(process.pid) },
  })
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal))
  }
  child.on('error', (error) => fail(`Cannot start ${node}: ${error.message}.`))
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code)
    process.removeAllListeners(signal).kill(process.pid, signal)
  })
}
