import type { Station } from '../holdings'

/**
 * An IGRA 1 station goes by its WMO number until IGRA 2 supplies its ID. Whatever was saved before
 * then still has the number, so a stored ID passes through here. Any other stays as it is.
 */
export function presentId(stored: string, stations: Station[]): string {
  const same = stations.filter(({ wmo }) => wmo === stored)
  return (same.find(({ held }) => held) ?? same.at(0))?.id ?? stored
}
