type Hdf5 = typeof import('h5wasm/node')

/**
 * For writing. Several megabytes of WebAssembly, so it is a chunk of its own and is loaded only when it
 * is needed. The binary is inside that chunk, which therefore also loads from an asar.
 * h5wasm prints most of HDF5's errors and goes on, so check what was written.
 */
export async function loadHdf5(): Promise<Hdf5> {
  const hdf5 = await import('h5wasm/node')
  await hdf5.ready
  return hdf5
}
