import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import { NetcdfFault } from '@core/formats/netcdf/faults'
import type { NetcdfFile } from '@core/formats/netcdf/file'
import { isHdf5, isNetcdf } from '@core/formats/netcdf/recognise'
import { fileError } from '../files'
import { ClassicFile } from './classic-file'
import { Hdf5File } from './hdf5-file'
import { Hdf5Instance } from './hdf5-instance'

type Work<Result> = (file: NetcdfFile) => Result | Promise<Result>

/** The file is open only during `work`. */
export async function withNetcdf<Result>(path: string, work: Work<Result>): Promise<Result> {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const head = new Uint8Array(8)
    readSync(descriptor, head, 0, head.length, 0)
    if (!isNetcdf(head)) {
      throw new NetcdfFault(
        'it does not begin as a NetCDF file does. Name only the NetCDF files of one dataset, unpacked.',
      )
    }
    return await (isHdf5(head) ? withHdf5(path, work) : work(new ClassicFile(descriptor)))
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError('read', path, error) : error
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

async function withHdf5<Result>(path: string, work: Work<Result>): Promise<Result> {
  const instance = await Hdf5Instance.take()
  let file: Hdf5File | undefined
  try {
    file = new Hdf5File(instance, resolve(path))
    return await work(file)
  } finally {
    instance.release(() => file?.close())
  }
}
