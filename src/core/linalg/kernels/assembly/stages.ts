// How tasks on several threads wait for each other: each item has a stage, which only rises.

/** Ends every wait for the item. */
export const FAILED: i32 = -1
/** Then the other thread has likely lost its core, and needs this one. */
const SPINS = 1_000_000

/**
 * Sleeps briefly. True if a task has trapped or lost its thread, so that some stage will never be reached.
 * JavaScript does the sleeping: in Node 20's baseline code, a loop around `atomic.wait` never ends.
 */
declare function napUnlessFailed(): bool

export function reachStage(stages: usize, item: usize, stage: i32): void {
  atomic.store<i32>(stages + (item << 2), stage)
}

/** False if the item failed. Traps if the wait could last for ever. */
export function awaitStage(stages: usize, item: usize, stage: i32): bool {
  const place = stages + (item << 2)
  let reached = atomic.load<i32>(place)
  for (let spin = 0; <u32>reached < <u32>stage; reached = atomic.load<i32>(place)) {
    if (spin < SPINS) spin++
    else if (napUnlessFailed()) unreachable()
  }
  return reached !== FAILED
}
