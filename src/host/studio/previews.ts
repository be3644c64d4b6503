import type { JobInput, JobName, JobOutput } from '../messages.ts'
import type { Draft } from './api.ts'
import type { ProblemInput } from './project/content.ts'
import { Workers, type Lane } from './workers.ts'

const LANES = {
  previewBody: 'geometry',
  previewDrawing: 'geometry',
  previewPicture: 'geometry',
  previewTable: 'geometry',
  previewState: 'models',
  previewMeasurements: 'models',
  previewSurvey: 'geometry',
  previewPrior: 'models',
  fitPriorMean: 'models',
  checkDraft: 'models',
} as const satisfies Partial<Record<JobName, Lane>>

export type PreviewName = keyof typeof LANES

/** Stopping a job costs its thread and all that it has cached, so a stale one gets this long to finish. */
const GRACE_MILLISECONDS = 5000

interface Request {
  job: PreviewName
  draft: Draft
  stop: AbortController
}

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b)

/** Keeps a slip, such as a resolution ten times too fine, from holding up the previews after it. */
export class Previews {
  private readonly pending = new Set<Request>()

  constructor(private readonly workers: Workers) {}

  async run<Name extends PreviewName>(
    job: Name,
    input: JobInput<Name> & ProblemInput,
  ): Promise<JobOutput<Name>> {
    const request = { job, draft: input.draft, stop: new AbortController() }
    this.retire((earlier) => earlier.job === job && differ(earlier.draft, input.draft))
    this.pending.add(request)
    try {
      return await this.workers.run(LANES[job], job, input, { signal: request.stop.signal })
    } finally {
      this.pending.delete(request)
    }
  }

  /** Told of the project's draft, or that there is none. */
  retireOtherMeshes(draft?: Draft): void {
    const isOfMesh = ({ job }: Request) => job !== 'previewDrawing' && job !== 'previewPicture'
    this.retire((earlier) => isOfMesh(earlier) && differ(earlier.draft.mesh, draft?.mesh))
  }

  private retire(isStale: (request: Request) => boolean): void {
    for (const { stop } of [...this.pending].filter(isStale))
      setTimeout(
        () => stop.abort(new Error('A newer preview has replaced this one.')),
        GRACE_MILLISECONDS,
      ).unref()
  }
}
