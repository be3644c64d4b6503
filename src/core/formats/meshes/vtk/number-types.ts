export interface NumberType {
  bytes: number
  whole: boolean
  read(view: DataView, at: number, littleEndian: boolean): number
}

const whole = (bytes: number, read: NumberType['read']): NumberType => ({ bytes, whole: true, read })

/** By their names in VTK's XML, in lower case. */
export const NUMBER_TYPES = new Map<string, NumberType>([
  ['int8', whole(1, (view, at) => view.getInt8(at))],
  ['uint8', whole(1, (view, at) => view.getUint8(at))],
  ['int16', whole(2, (view, at, little) => view.getInt16(at, little))],
  ['uint16', whole(2, (view, at, little) => view.getUint16(at, little))],
  ['int32', whole(4, (view, at, little) => view.getInt32(at, little))],
  ['uint32', whole(4, (view, at, little) => view.getUint32(at, little))],
  ['int64', whole(8, (view, at, little) => Number(view.getBigInt64(at, little)))],
  ['uint64', whole(8, (view, at, little) => Number(view.getBigUint64(at, little)))],
  ['float32', { bytes: 4, whole: false, read: (view, at, little) => view.getFloat32(at, little) }],
  ['float64', { bytes: 8, whole: false, read: (view, at, little) => view.getFloat64(at, little) }],
])

export function decodeNumbers(bytes: Uint8Array, type: NumberType, littleEndian: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const values = new Float64Array(bytes.length / type.bytes)
  for (let i = 0; i < values.length; i++) values[i] = type.read(view, i * type.bytes, littleEndian)
  return values
}
