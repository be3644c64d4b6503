import { expect, it } from 'vitest'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'

const UPRIGHT_TRIANGLE = `$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n3\n1 0 5 0\n2 1 5 0\n3 0 5 1\n$EndNodes
$Elements\n1\n1 2 2 1 1 1 2 3\n$EndElements\n`

it('reads the sensors of a mesh in the xz plane by x and z', () => {
  const files = { mesh: UPRIGHT_TRIANGLE, observations: 'x,y,z,value\n0.1,5,0.3,1\n0.2,5,0.3,2\n' }
  const definition = {
    mesh: { file: 'a.msh' },
    boundaries: {},
    observations: { file: 'a.csv', sigma: 1 },
    prior: { std: 1, correlationLength: 1 },
  }
  const problem = buildProblem(definition, 'problem.json', (_, role) => new TextEncoder().encode(files[role]))
  expect([...problem.observations.points]).toEqual([0.1, 0.3, 0.2, 0.3])
})
