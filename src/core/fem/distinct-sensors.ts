/** Readings at the same point share a sensor. Gives each reading's sensor, and each sensor's first reading. */
export function distinctSensors(
  dimension: number,
  points: Float64Array,
): { sensorOf: Int32Array; firstReadings: number[] } {
  const known = new Map<string, number>()
  const firstReadings: number[] = []
  const sensorOf = Int32Array.from({ length: points.length / dimension }, (_, reading) => {
    const place = points.subarray(reading * dimension, (reading + 1) * dimension).join()
    if (!known.has(place)) known.set(place, firstReadings.push(reading) - 1)
    return known.get(place) as number
  })
  return { sensorOf, firstReadings }
}
