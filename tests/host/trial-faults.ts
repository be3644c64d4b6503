// Real faults, and a way to have one strike inside a kernel. It loads before the worker, whose helpers never return.
import { getEnvironmentData, setEnvironmentData, workerData } from 'node:worker_threads'

export const FAULTS = {
  trap: (kernels) => kernels.combine(1000, 1, 2 ** 31, 1, 2 ** 31),
  exit: () => process.exit(7),
  heap() {
    for (const kept = []; ;) kept.push(new Array(1000).fill(kept.length))
  },
  buffer: () => new ArrayBuffer(2 ** 50),
}

/** One task breaks, once a helper is at work. */
const [ALONE, SHARED, BROKEN] = [0, 1, 2]
const isHelper = !!workerData?.assignment
let sabotage = getEnvironmentData('sabotage')

/** For workspaces made from now on, and their helpers. */
export function breakKernel(order) {
  setEnvironmentData('sabotage', (sabotage = order))
}

const { Instance } = WebAssembly
WebAssembly.Instance = function (module, imports) {
  const { exports } = new Instance(module, imports)
  if (!sabotage) return { exports }
  const { kernel, fault, on, phase } = sabotage
  function broken(...values) {
    if (isHelper) Atomics.compareExchange(phase, 0, ALONE, SHARED)
    if (isHelper === (on === 'helper') && Atomics.compareExchange(phase, 0, SHARED, BROKEN) === SHARED) {
      // Time for the other threads to begin waiting for the stage that this task never reaches.
      Atomics.wait(phase, 0, BROKEN, 300)
      FAULTS[fault](exports)
    }
    return exports[kernel](...values)
  }
  return { exports: { ...exports, [kernel]: broken } }
}
