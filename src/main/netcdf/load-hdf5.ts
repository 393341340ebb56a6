type Hdf5 = typeof import('h5wasm/node')

/** Several megabytes of WebAssembly, so it is loaded only for a file that needs it. */
export async function loadHdf5(): Promise<Hdf5> {
  const hdf5 = await import('h5wasm/node')
  await hdf5.ready
  return hdf5
}
