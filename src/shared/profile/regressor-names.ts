// What the name of a regressor means: something whole, and after an @ a part of it.
import { rejoined } from '../datasets'
import { REGRESSOR, type AskedRegressor } from './model-options'

export interface NameAndPart {
  whole: string
  part?: string
}

/** The ways to read a name, the longest first, since a name or a path may have an @ of its own. */
export function readingsOf(name: string): NameAndPart[] {
  const cuts = [...name.matchAll(/(?<=.)@(?=.)/g)].map(({ index }) => ({
    whole: name.slice(0, index),
    part: name.slice(index + 1),
  }))
  return [{ whole: name }, ...cuts.reverse()]
}

export function splitName(
  name: string,
  exists: (whole: string) => boolean,
): NameAndPart | undefined {
  return readingsOf(name).find(({ whole }) => exists(whole))
}

/** Mends the names that were cut at a comma, or whose end was taken for a lag. */
export function withWholeNames(
  asked: AskedRegressor[],
  isName: (name: string) => boolean,
): AskedRegressor[] {
  const texts = asked.map((own) =>
    own.lags[1] > 0 || own.seasonal ? REGRESSOR.write(own) : own.name,
  )
  const read = (text: string): AskedRegressor => REGRESSOR.read(text) as AskedRegressor
  let next = 0
  return rejoined(texts, (text) => isName(read(text).name)).map((text) => {
    const own = text === texts[next] ? asked[next] : read(text)
    for (let left = text.split(',').length; left > 0;) left -= texts[next++].split(',').length
    const whole = REGRESSOR.write({ ...own, seasonal: false })
    const mistaken = !own.file && !isName(own.name) && isName(whole)
    return mistaken ? { ...own, name: whole, lags: [0, 0] } : own
  })
}
