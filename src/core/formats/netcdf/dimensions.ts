import { companionsOf, roleOf, spannedBy, type Role } from './coordinates'
import { NetcdfFault } from './faults'
import {
  isNumberType,
  shorten,
  type NetcdfFile,
  type NetcdfHeader,
  type NetcdfVariable,
} from './file'

/** A variable, and its dimensions as they get their meanings. */
export class Dimensions {
  readonly stated: NetcdfVariable[]
  readonly all: NetcdfVariable[]
  private readonly taken = new Set<string>()

  constructor(
    readonly file: NetcdfFile,
    readonly header: NetcdfHeader,
    readonly field: NetcdfVariable,
  ) {
    const { stated, all } = companionsOf(header, field)
    this.stated = stated
    this.all = all
  }

  get free(): string[] {
    return this.field.dimensions.filter((name) => !this.taken.has(name) && this.lengthOf(name) > 1)
  }

  lengthOf(name: string): number {
    return this.field.shape[this.field.dimensions.indexOf(name)]
  }

  /** Gives its place. */
  take(name: string | undefined): number {
    if (name === undefined) return -1
    this.taken.add(name)
    return this.field.dimensions.indexOf(name)
  }

  /** A coordinate along one free dimension, or else a stated one with a single value. */
  find(
    role: Role,
    isOther: (variable: NetcdfVariable) => boolean = () => false,
  ): NetcdfVariable | undefined {
    const fits = (one: NetcdfVariable): boolean =>
      roleOf(one) === role && (isNumberType(one.type) || role === 'version') && !isOther(one)
    const runs = (one: NetcdfVariable): boolean => this.free.includes(spannedBy(one).join())
    const found =
      this.all.find((one) => fits(one) && runs(one)) ??
      this.stated.find((one) => fits(one) && spannedBy(one).length === 0)
    if (found) this.checkLength(found)
    return found
  }

  /** In NetCDF-4, variables can stop at different places along an unlimited dimension. */
  checkLength({ name, dimensions, shape }: NetcdfVariable): void {
    if (dimensions.every((own, i) => [undefined, shape[i]].includes(this.lengthOf(own)))) return
    throw new NetcdfFault(
      `${shorten(name)} and ${shorten(this.field.name)} differ in length, as if it was not written to its end. Write or download it again, or copy it with nccopy, which fills the rest.`,
    )
  }
}
