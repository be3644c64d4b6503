/** The upper one of an even count. */
export const median = (values: Float64Array): number => values.slice().sort()[values.length >> 1]
