export const toBlob = (column: Float64Array | Uint16Array): Uint8Array =>
  new Uint8Array(column.buffer, column.byteOffset, column.byteLength)

/** A copy, since a blob need not begin where a double may. */
export const fromBlob = (blob: Uint8Array): Float64Array =>
  new Float64Array(new Uint8Array(blob).buffer)
