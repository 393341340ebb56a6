const HDF5_SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a]
const CLASSIC_SIGNATURE = [0x43, 0x44, 0x46]

const startsWith = (head: Uint8Array, signature: number[]): boolean =>
  signature.every((byte, i) => head[i] === byte)

/** NetCDF-4 files are HDF5 files. */
export function isHdf5(head: Uint8Array): boolean {
  return startsWith(head, HDF5_SIGNATURE)
}

/** By the first eight bytes of a file. */
export function isNetcdf(head: Uint8Array): boolean {
  return isHdf5(head) || (startsWith(head, CLASSIC_SIGNATURE) && [1, 2, 5].includes(head[3]))
}
