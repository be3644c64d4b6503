/** Runs a generator to its end, and gives what it returns. */
export function drain<Step, Result>(steps: Generator<Step, Result>, onStep?: (step: Step) => void): Result {
  for (;;) {
    const next = steps.next()
    if (next.done) return next.value
    onStep?.(next.value)
  }
}

/** The same generator, with each step translated. */
export function* relay<From, To, Result>(
  steps: Generator<From, Result>,
  translate: (step: From) => To,
): Generator<To, Result> {
  for (;;) {
    const next = steps.next()
    if (next.done) return next.value
    yield translate(next.value)
  }
}
