import { unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { rejection } from '../../../support/messages'
import { read, workbook } from './support'

// Excel's day 1 is 1 January 1900, day 61 is 1 March 1900, and day 36526 is 1 January 2000.

const header = ['Date', 'T [K]']

test('dates, numbers, numbers as text and errors', async () => {
  const rows = [
    ['A title'],
    [],
    header,
    [{ day: 36526 }, 1.234],
    [{ day: 36557 }, '2,5'],
    [{ day: 36586 }, { error: '#N/A' }],
    [{ day: 36617 }, 4],
  ]
  expect(await read(workbook({ Notes: [['About']], Data: rows }))).toMatchObject({
    text: '2000-01=1.234 2000-02=2.5 2000-03=NaN 2000-04=4',
    unit: 'K',
    parameters: { sheet: 'Data' },
  })
})

test('the first two months of 1900 are not a day early', async () => {
  const rows = [header, [{ day: 1 }, 1], [{ day: 32 }, 2], [{ day: 61 }, 3]]
  expect((await read(workbook({ Data: rows }))).text).toBe('1900-01=1 1900-02=2 1900-03=3')
})

test('several sheets with tables are asked about', async () => {
  const bytes = workbook({
    North: [
      [1990, 1],
      [1991, 2],
    ],
    South: [
      [1990, 3],
      [1991, 4],
    ],
  })
  expect(await rejection(read(bytes))).toMatch('--sheet with one of: North, South')
  expect((await read(bytes, { sheet: '2' })).text).toBe('1990=3 1991=4')
  await expect(read(bytes, { sheet: 'East' })).rejects.toThrow('no sheet "East"')
})

test('a fault names its cell', async () => {
  const rows = [[], ['year', 'x'], [1990, 1], [1991, 'oops'], [1992, 3]]
  await expect(read(workbook({ Data: rows }))).rejects.toThrow('sheet "Data", cell B4: "oops"')
})

test('a bad date and a far-out value name their cells, past empty columns', async () => {
  const sheet = (rows) => workbook({ Data: [header, ...rows].map((row) => [null, null, ...row]) })
  const days = Array.from({ length: 40 }, (_, i) => [{ day: 36526 + i }, i / 10])
  await expect(read(sheet(days.with(2, ['2000-13-01', 1])))).rejects.toThrow(
    'cell C4: "2000-13-01"',
  )
  await expect(read(sheet(days.with(2, ['soon', 1])))).rejects.toThrow('cell C4: "soon 1"')
  expect((await read(sheet(days.with(2, [{ day: 36528 }, -777])))).warned).toMatch(
    '-777 in cell D4',
  )
})

test('a cut workbook and another archive are refused', async () => {
  await expect(read(workbook({ Data: [[1, 2]] }).subarray(0, 300))).rejects.toThrow('damaged')
  await expect(read(zipSync({ 'a.csv': new Uint8Array(3) }))).rejects.toThrow('not an .xlsx')
})

test('a digit that changed on the disk is noticed', async () => {
  const bytes = Buffer.from(
    zipSync(
      unzipSync(
        workbook({
          Data: [
            [1990, 777],
            [1991, 2],
          ],
        }),
      ),
      { level: 0 },
    ),
  )
  expect((await read(bytes)).text).toBe('1990=777 1991=2')
  bytes.write('1', bytes.indexOf('777'))
  await expect(read(bytes)).rejects.toThrow('damaged')
})

test('a far cell is refused before the sheet is filled out', async () => {
  const far =
    '<worksheet><sheetData><row r="900000"><c r="ALL900000"><v>1</v></c></row></sheetData></worksheet>'
  await expect(read(workbook({ Data: [] }, { 'xl/worksheets/sheet0.xml': far }))).rejects.toThrow(
    '10,000,000 cells',
  )
})

test('a large unpacked size is refused before unpacking', async () => {
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(10) }, { level: 0 }))
  bytes.writeUInt32LE(2e9, bytes.indexOf('PK\x01\x02') + 24)
  await expect(read(bytes)).rejects.toThrow('100,000,000 bytes when unpacked')
})
