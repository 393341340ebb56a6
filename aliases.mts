import { resolve } from 'node:path'

/** The layers' import prefixes for the bundler and the tests; tsconfig.json has the same list. */
const layers = Object.fromEntries(
  ['core', 'shared', 'main', 'renderer'].map((layer) => [`@${layer}`, resolve('src', layer)]),
)

export const alias = {
  ...layers,
  // h5wasm exports only one shared instance, which a damaged file could leave broken.
  '#hdf5-module': resolve('node_modules/h5wasm/dist/node/hdf5_util.js'),
}
