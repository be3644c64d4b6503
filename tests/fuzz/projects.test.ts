import { expect, test } from 'vitest'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { packProject, unpackProject } from '../../src/host/studio/project/archive.ts'
import { sha256 } from '../../src/host/studio/project/content.ts'
import { bytes, fixture } from '../formats/support.ts'
import { entriesOf, packed, unpackedText } from './archives.ts'
import { fuzz } from './harness.ts'

const PROBLEM = {
  version: 1,
  units: { length: 'mm' },
  mesh: { shape: 'disk', radius: 2 },
  boundaries: { top: { robin: 1, ambient: 2, where: [{ plane: { axis: 'y', at: 1 } }] } },
  observations: {
    file: 'o',
    sigma: 'auto',
    matrix: { topLeft: [0, 1], topRight: [1, 1], bottomLeft: [0, 0] },
  },
  prior: { mean: 0, std: 'auto', correlationLength: [1, 2] },
  solver: { sketch: 'gaussian', size: 'auto' },
}
const PROJECT = fixture('projects/version-1.misfit')
const OTHER_ENTRIES = entriesOf(unpackedText(PROJECT))

/** What opens can be saved again. */
const open = (archive) => packProject(unpackProject(archive, 'p'), false)

function openWithManifest(manifest) {
  const checksum = bytes(sha256(manifest))
  return open(packed([...OTHER_ENTRIES, ['project.json', manifest], ['project.json.sha256', checksum]]))
}

const TARGETS = {
  'problem files': {
    seeds: [fixture('cases/fin/problem.json'), JSON.stringify(PROBLEM, null, 1)],
    read: (content) => parseProblemFile(content, 'p'),
  },
  projects: { seeds: [PROJECT], read: open },
  "projects' manifests": { seeds: [OTHER_ENTRIES.get('project.json')], read: openWithManifest },
}

test.each(Object.keys(TARGETS))('mutated %s open or give a named error', (kind) => {
  const { accepted, refused } = fuzz(TARGETS[kind])
  expect(Math.min(accepted, refused)).toBeGreaterThan(0)
})
