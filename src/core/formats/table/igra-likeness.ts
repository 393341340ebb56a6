// An IGRA file that an editor or a spreadsheet has spoilt is still a grid of numbers, and would
// make a plausible, wrong series. These patterns overlook the spacing that the IGRA readers need.

const LINES_JUDGED = 200

/** One is enough: no table has such a line. */
const SOUNDING_HEADER = /^"?#([A-Z]{3}\w{8} \d{4} \d\d? \d\d? \d\d? \d+ \d+|\d{19} ?\d+$)/

/** Whole numbers only, so that a user's own values beside a station's ID are not mistaken. */
const DATA_LINES = [
  // A level, whose first field is its type. IGRA 1 runs the pressure on from it.
  /^[123][012] ?(?=.*(-9999|-8888|\d[AB]))(-?\d+(?:[AB] ?| |(?=-)|$)){6,8}$/,
  // A level of derived parameters.
  /^(?=.*-99999)(-?\d+( |$)){19}$/,
  // A monthly mean.
  /^([A-Z]{3}\w{8}|\d{5}) \d{4} \d\d? \d{1,4} -?\d+ \d\d?$/,
]

export function resemblesIgra(bytes: Uint8Array): boolean {
  // IGRA is ASCII, so dropping all else also reads a file that was saved as UTF-16.
  const lines = new TextDecoder()
    .decode(bytes.subarray(0, 65_536).filter((byte) => byte > 0 && byte < 128))
    .split(/[\r\n]+/, LINES_JUDGED)
    .map((line) => line.replace(/[\s,;]+/g, ' ').trim())
    .filter((line) => line !== '')
  if (lines.some((line) => SOUNDING_HEADER.test(line))) return true
  // A table with a header is the user's own, whatever its rows look like.
  if (/[a-z]{3}.* .*[a-z]{3}/i.test(lines[0] ?? '')) return false
  const alike = lines.filter((line) => DATA_LINES.some((pattern) => pattern.test(line)))
  return alike.length > lines.length / 2
}
