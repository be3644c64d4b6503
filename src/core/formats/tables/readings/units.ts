// The units that a table's headings may carry.

export interface Unit {
  symbol: string
  quantity: 'length' | 'temperature' | 'voltage' | 'pressure' | 'pixels'
  /** A whole multiple of the others of its quantity where it can be, so that 250 mm is exactly 0.25 m. */
  size: number
  /** What it reads at the quantity's common zero, such as the melting point of ice. */
  zero: number
}

const define = (quantity: Unit['quantity'], size: number, spellings: string, zero = 0): [string, Unit][] => {
  const names = spellings.split(' ')
  return names.map((name) => [name.toLowerCase(), { symbol: names[0], quantity, size, zero }])
}

const UNITS = new Map([
  ...define('length', 1, 'nm nanometre nanometer'),
  ...define('length', 1e3, 'μm um micron micrometre micrometer'),
  ...define('length', 1e6, 'mm millimetre millimeter'),
  ...define('length', 1e7, 'cm centimetre centimeter'),
  ...define('length', 1e8, 'dm'),
  ...define('length', 1e9, 'm metre meter'),
  ...define('length', 1e12, 'km kilometre kilometer'),
  ...define('length', 25.4e6, 'in inch inches'),
  ...define('length', 304.8e6, 'ft foot feet'),
  ...define('temperature', 9, 'mK', 273_150),
  ...define('temperature', 9000, 'K kelvin', 273.15),
  ...define('temperature', 9000, '°C c celsius'),
  ...define('temperature', 5000, '°F f fahrenheit', 32),
  ...define('voltage', 1, 'μV uv'),
  ...define('voltage', 1e3, 'mV millivolt'),
  ...define('voltage', 1e6, 'V volt'),
  ...define('voltage', 1e9, 'kV'),
  ...define('pressure', 1, 'Pa'),
  ...define('pressure', 100, 'hPa mbar'),
  ...define('pressure', 1e3, 'kPa'),
  ...define('pressure', 1e5, 'bar'),
  ...define('pressure', 1e6, 'MPa'),
  ...define('pressure', 6894.757293168, 'psi'),
  ...define('pixels', 1, 'px pixel'),
])

/** Takes "mm", "Millimetres", "deg C" and "℃". */
export function findUnit(text = ''): Unit | undefined {
  const name = text
    .replace(/[°º˚\s._]/g, '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(?:°|degrees?|deg)/, '')
  return UNITS.get(name) ?? (name.length > 4 ? UNITS.get(name.replace(/s$/, '')) : undefined)
}

/** Of a difference, such as a sigma. */
export const convertDifference = (value: number, from: Unit, to: Unit): number =>
  from.size >= to.size ? value * (from.size / to.size) : value / (to.size / from.size)

export const convert = (value: number, from: Unit, to: Unit): number =>
  convertDifference(value - from.zero, from, to) + to.zero
