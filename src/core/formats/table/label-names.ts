// The names of columns that say where a value was measured.
import { splitUnit } from './units'
import { wordsOf } from './words'

export const PRESSURE_UNIT = 'hpa|mbar|mb|millibars?|kpa|pa'
export const SURFACE = 'surface|surf|sfc|srf|ground|boden|superficie'

const LEVEL = 'levels?|lev|lvl|niveau|nivel|livello'
const PRESSURE = `p|pp|pres|press|pressure|prs|plevs?|plevel|isobaric(inhpa)?|(luft)?druck(flache|flaeche|niveau)?|pression|presion|pressione|pressao|druk`
const STATION = 'stations?|stn|sta|stat|site|estacion|stazione|estacao'
const ID = 'id|no|nr|num|number|code|nummer|index|identifier'

const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`)
const inUnit = `( in)?( (${PRESSURE_UNIT}))?`

/** Each is matched against a name's words, without its unit in brackets. */
const NAMES = {
  pressure: whole(
    `((air|standard|std|mandatory) )?((${PRESSURE})( ?(${LEVEL}))?${inUnit}|(${LEVEL}) (${PRESSURE})${inUnit}|((${LEVEL}) )?(in )?(${PRESSURE_UNIT}))`,
  ),
  /** Of any kind. */
  level: whole(`((standard|std|mandatory|vertical) )?(${LEVEL})`),
  height: whole(
    `((geopotential|geometric) )?(z|height|hght|hgt|alt|altitude|hohe|hoehe|altura|depth)( (${LEVEL}))?( (m|km|ft|gpm|agl|asl))*|(${LEVEL}) (m|km|ft)`,
  ),
  modelLevel: whole(
    `(model|hybrid|sigma|eta|theta|isentropic) ?(${LEVEL})( (${ID}))?|hybrid|ml|(${LEVEL}) (${ID})`,
  ),
  stationId: whole(
    `(primary )?(${STATION}) ?(${ID})|(wmo|igra|icao)( ?(${STATION}))?( ?(${ID}))?|(${ID}) (${STATION}|wmo)|sid|numer sta`,
  ),
  station: whole(`station|stn|sta|site|estacion|stazione|estacao`),
  stationName: whole(`(${STATION}) ?name|(name|nom) (${STATION})`),
  /** These may as well be something else. */
  place: whole('id|name|location|place|city|region|zone|ort'),
  latitude: whole(`((${STATION}) )?(lat|latitude|latitud|breite)( (deg|degrees?|n|north))*`),
  longitude: whole(
    `((${STATION}) )?(lon|long|lng|longitude|longitud|lange|laenge)( (deg|degrees?|e|east))*`,
  ),
  elevation: whole(
    `(((${STATION}) )?(elev|elevation)|(${STATION}) ?(height|alt|altitude|hohe|hoehe))( m)?`,
  ),
  hour: whole(
    '((launch|nominal|synoptic|obs) )?(hour|hr|hh|stunde|heure|hora|uur|utc|termin)( (utc|z|gmt))?',
  ),
  variable: whole('(observed )?variable|var|element|parameter|param|quantity'),
  unit: whole('units?'),
}

export type Label = keyof typeof NAMES

export function namesA(name: string, ...labels: Label[]): boolean {
  if (name.length > 80) return false
  // The capital in hPa begins no word.
  const words = wordsOf(splitUnit(name).label.replace(/[hk]Pa/, (unit) => ` ${unit.toLowerCase()}`))
  return labels.some((label) => NAMES[label].test(words.join(' ')))
}

export function namesLabels(name: string): boolean {
  return namesA(name, 'pressure', 'level', 'stationId', 'station')
}
