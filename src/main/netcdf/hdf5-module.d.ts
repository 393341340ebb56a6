// h5wasm's bare library, of which there can be many instances. aliases.mts says where it is.
declare module '#hdf5-module' {
  type Published = (typeof import('h5wasm/node'))['Module']
  export type Hdf5Metadata = ReturnType<Published['get_attribute_metadata']>

  export interface Hdf5Module extends Omit<Published, 'FS'> {
    FS: {
      streams: (object | null)[]
      close(stream: object): void
      write(stream: object, heap: Int8Array, offset: number, length: number): number
    }
    get_dataset_metadata(file: bigint, path: string): Hdf5Metadata
    get_dataset_filters(file: bigint, path: string): { id: number; name: string }[]
    get_attached_scales(file: bigint, path: string, axis: number): string[]
    get_dataset_data(
      file: bigint,
      path: string,
      count: bigint[] | null,
      start: bigint[] | null,
      strides: bigint[] | null,
      pointer: bigint,
    ): number
  }

  export default function createModule(settings: object): Promise<Hdf5Module>
}
