import { kernelBinary } from './binary.generated.ts'
import type { NumericKernels } from './numeric.ts'
import type { SketchKernels } from './sketch.ts'

/** The exports of `assembly/index.ts`. Arrays are passed by address. */
export type Kernels = NumericKernels & SketchKernels

let compiled: WebAssembly.Module | undefined

export function kernelModule(): WebAssembly.Module {
  if (compiled) return compiled
  const text = atob(kernelBinary)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return (compiled = new WebAssembly.Module(bytes))
}

/** A kernel that waits for another thread's task calls `napUnlessFailed`, and gives up if that is true. */
export function instantiateKernels(
  memory: WebAssembly.Memory,
  module = kernelModule(),
  napUnlessFailed = () => false,
): Kernels {
  const imports = { env: { memory }, stages: { napUnlessFailed } }
  return new WebAssembly.Instance(module, imports).exports as unknown as Kernels
}
