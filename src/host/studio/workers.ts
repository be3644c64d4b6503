import type { JobInput, JobName, JobOutput } from '../messages.ts'
import { Pool, type RunOptions } from '../pool.ts'

/**
 * Each lane is a pool, so no kind of work waits behind a slower kind. All but `solves` and `studies`
 * get memory first, and have one thread, which therefore keeps the mesh that it last read.
 */
export type Lane = 'solves' | 'studies' | 'geometry' | 'models' | 'regions' | 'files'

export class Workers {
  private readonly pools = new Map<Lane, Pool>()
  private isClosed = false

  constructor(
    private readonly workerFile: string,
    readonly cores: number,
  ) {}

  async run<Name extends JobName>(
    lane: Lane,
    job: Name,
    input: JobInput<Name>,
    options?: RunOptions,
  ): Promise<JobOutput<Name>> {
    if (this.isClosed) throw new Error('Misfit Studio has shut down.')
    const isUrgent = lane !== 'solves' && lane !== 'studies'
    const pool =
      this.pools.get(lane) ??
      new Pool({ workerFile: this.workerFile, threads: isUrgent ? 1 : this.cores, isUrgent })
    this.pools.set(lane, pool)
    return pool.run(job, input, options)
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all(Array.from(this.pools.values(), (pool) => pool.close()))
  }
}
