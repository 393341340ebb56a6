import { describe, expect, test } from 'vitest'
import { recogniseQuantity, splitTrailingUnit, variableNamed } from '@core/datasets/quantities'
import { conversionOf, hectopascalsIn, spellUnit, tidyPressure } from '@core/datasets/units'
import { VARIABLE_NAMES, variableInfo } from '@core/series/variables'
import { codes, refusal } from '../../support/messages'

const recognise = (name, unit, value, more = {}) => {
  const found = recogniseQuantity({ name, unit, sample: [value], ...more })
  return { ...found, ...found.quantity, value: found.convert(value) }
}

describe('units', () => {
  test.each([
    ['K', 'K,kelvin,degK,degrees_K,deg K,°K'],
    ['°C', 'degC,deg. C,degree_Celsius,degrees Celsius,ºC,˚C,℃,C,Grad C,centigrade'],
    ['m/s', 'm s-1,m s**-1,m.s^-1,m/sec,meters per second,m·s⁻¹,m s−1,meter second-1,mps'],
    ['m²/s²', 'm**2 s**-2,m2/s2,m^2 s^-2,J/kg'],
    ['hPa', 'mb,millibars,hectopascal,HPA'],
  ])('%s has many spellings', (ours, spellings) => {
    for (const spelling of spellings.split(',')) {
      const isSame = conversionOf(spellUnit(spelling), 'height')?.factor === 1 / 9.80665
      expect(ours === 'm²/s²' ? isSame : spellUnit(spelling) === ours, spelling).toBe(true)
    }
  })

  test('that are unknown stay as they are, and convert to nothing', () => {
    expect(spellUnit(' ppmv ')).toBe('ppmv')
    for (const unit of ['ppmv', 'constructor', 'm', '0.1 m', '10'])
      expect(conversionOf(unit, 'temperature')).toBeUndefined()
  })

  test('of pressure give tidy hPa', () => {
    expect(['Pa', 'kPa', 'mbar', '0.1 hPa', 'K'].map(hectopascalsIn)).toEqual([
      0.01,
      10,
      1,
      0.1,
      undefined,
    ])
    expect([92_500 * 0.01, Math.fround(0.7)].map(tidyPressure)).toEqual([925, 0.7])
  })
})

describe('names', () => {
  test('of our variables are known, by their keys and their labels', () => {
    for (const variable of VARIABLE_NAMES) {
      expect([variable, variableInfo(variable).label].map(variableNamed)).toEqual([
        variable,
        variable,
      ])
    }
  })

  test.each([
    [
      'temperature',
      'T,ta,air,TEMP,mean_temp,AirTemperature,Température,Lufttemperatur,T_anom,Monthly mean air temperature',
    ],
    ['u-wind', 'u,uwnd,zonal_wind,U component of wind'],
    ['height', 'z,HGHT,geopotential'],
    [null, 'dewpoint temperature,temp_sd,potential temperature,tmax,ozone,value,'],
  ])('for %s are told from others', (variable, names) => {
    for (const name of names.split(',')) expect(variableNamed(name), name).toBe(variable)
  })

  test('may end in a unit', () => {
    const split = ['temp_K', 'TempC', 'T in deg C', 'u_ms', 'u m/s', 'dew_point'].map(
      splitTrailingUnit,
    )
    expect(split.map(({ label, unit }) => `${label}|${unit ?? ''}`)).toEqual([
      'temp|K',
      'Temp|C',
      'T|deg C',
      'u|m/s',
      'u|m/s',
      'dew_point|',
    ])
  })
})

describe('quantities', () => {
  test.each([
    ['t', 'K', 250.15, -23, '°C'],
    ['t', 'degF', -40, -40, '°C'],
    ['t', '0.1 K', 2501.5, -23, '°C'],
    ['t anomaly', 'degF', 9, 5, 'K'],
    ['t', 'K', 0.5, 0.5, 'K'],
    ['z', 'm**2 s**-2', 98_066.5, 10_000, 'm'],
    ['hgt', 'dam', 552, 5520, 'm'],
    ['hgt', 'ft', 10_000, 3048, 'm'],
    ['wspd', 'kt', 36, 18.52, 'm/s'],
    ['rh', '1', 0.5, 50, '%'],
    ['vapr', 'Pa', 611, 6.11, 'hPa'],
    ['dpd', 'degC', 5, 5, 'K'],
    ['precipitable water', 'kg m-2', 25, 25, 'mm'],
    ['cape', 'J kg-1', 900, 900, 'J/kg'],
    ['dew point', 'K', 250.15, -23, '°C'],
    ['theta', 'K', 300, 300, 'K'],
    ['lifted index', 'K', -3, -3, '°C'],
  ])('%s in %s: %d is %d %s', (name, unit, written, value, ours) => {
    expect(recognise(name, unit, written)).toMatchObject({ value, unit: ours })
  })

  test('with no unit are told by their size, with a note', () => {
    expect(recognise('t', undefined, 250.15).value).toBe(-23)
    const { value, warnings } = recognise('t', undefined, -23)
    expect([value, codes(warnings)]).toEqual([-23, ['assumed-unit']])
    const sample = [...Array(20).fill(250.15), -777]
    expect(recogniseQuantity({ name: 't', sample }).convert(250.15)).toBe(-23)
  })

  test('are what the user says', () => {
    expect(recognise('x', '', 250.15, { quantity: 'temperature' }).value).toBe(-23)
    expect(recognise('t', 'K', 250.15, { valuesAre: 'anomalies' }).value).toBe(250.15)
    expect(recognise('t', 'furlongs', 5, { valueUnit: 'degC' }).value).toBe(5)
    expect(recognise('t', 'days', 5, { quantity: 'other' })).toMatchObject({
      variable: null,
      unit: 'days',
    })
  })

  test('go by a standard name before their own', () => {
    expect(recognise('v', 'K', 0.5, { standardName: 'air_temperature_anomaly' })).toMatchObject({
      variable: 'temperature',
      anomalies: true,
    })
    expect(recognise('t', 'K', 280, { standardName: 'sea_water_temperature' }).variable).toBeNull()
  })

  test('of ours in an unknown unit are refused', () => {
    expect(refusal(() => recognise('u', 'Beaufort', 5))).toMatch(
      /"Beaufort" is no unit of eastward wind.*--value-unit.*--quantity other/,
    )
  })
})
