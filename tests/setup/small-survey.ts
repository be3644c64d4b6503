const ELECTRODES = 12

/** a, b, m, n and the resistance of dipoles 2 m long on a uniform 100 Ω·m, from −ρ/(π n(n+1)(n+2) a). */
export const dipoleReadings = () =>
  [1, 2, 3, 4].flatMap((n) =>
    Array.from({ length: ELECTRODES - n - 2 }, (_, k) => [
      ...[k + 1, k + 2, k + n + 2, k + n + 3],
      -100 / (Math.PI * n * (n + 1) * (n + 2) * 2),
    ]),
  )

export const unifiedText = (readings, spacing = 2) =>
  [
    ELECTRODES,
    '# x z',
    ...Array.from({ length: ELECTRODES }, (_, k) => `${k * spacing} 0`),
    readings.length,
    '# a b m n r',
    ...readings.map((reading) => reading.join(' ')),
    '',
  ].join('\n')
