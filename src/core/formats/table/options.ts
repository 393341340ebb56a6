import {
  choiceOption,
  numberOption,
  textOption,
  textsOption,
  type OptionValues,
} from '../../options'

/** Each is worked out from the file when it is not given. */
export const tableOptions = {
  timeColumn: textOption({
    label: 'Time column',
    help: 'Its name or number, or several such as year,month,day. By default it is recognised.',
  }),
  valueColumn: textOption({
    label: 'Value column',
    help: 'Its name or number. By default the first column of values after the time.',
  }),
  where: textOption({
    label: 'Only rows where',
    help: 'COLUMN=TEXT, such as station=Syowa;level=500, in a file of several series.',
  }),
  sheet: textOption({
    label: 'Sheet',
    help: 'The name or number of a workbook’s sheet. By default the only one with a table.',
  }),
  timeKind: choiceOption({
    label: 'Times are',
    help: 'Months, dates, years, ages before present, plain numbers, or Julian or modified Julian days. By default recognised.',
    choices: ['month', 'date', 'year', 'age', 'number', 'julian', 'mjd'],
  }),
  dateOrder: choiceOption({
    label: 'Date order',
    help: 'The order of day, month and year. Needed only where the dates do not tell.',
    choices: ['dmy', 'mdy', 'ymd'],
  }),
  firstYear: numberOption({
    label: 'Two-digit years start at',
    help: 'With 1950, 50 to 99 are 1950 to 1999 and 00 to 49 follow. By default up to 2039.',
    min: 1000,
    max: 2900,
    whole: true,
    advanced: true,
  }),
  decimalMark: choiceOption({
    label: 'Decimal mark',
    help: 'Needed only where the numbers do not tell, as with 1,234.',
    choices: ['point', 'comma'],
  }),
  missingCodes: textsOption({
    label: 'Missing values',
    help: 'More codes for no value. Outlying nines such as -99.99 count too, unless you add none.',
  }),
  repeatedTimes: choiceOption({
    label: 'Repeated times',
    help: 'For different values at one calendar time. Only asdhr and eckner keep them unasked.',
    choices: ['mean', 'first', 'last', 'keep'],
    advanced: true,
  }),
  separator: choiceOption({
    label: 'Separator',
    help: 'What stands between the columns of a text file. By default it is recognised.',
    choices: ['comma', 'semicolon', 'tab', 'bar', 'blanks'],
    advanced: true,
  }),
  dataLines: textOption({
    label: 'Lines of data',
    help: 'FIRST-LAST, such as 12-480 or 12-, to read part of a file. By default the whole table.',
    advanced: true,
  }),
}

export type TableSettings = OptionValues<typeof tableOptions>
