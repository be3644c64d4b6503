// The keys that a problem of the ground cannot have.
import { InputError } from '../../base/errors.ts'
import type { ProblemSource } from '../problem-builder.ts'
import { LOAD_KEYS } from '../problem-keys.ts'
import type { ProblemDefinition } from '../problem-schema.ts'

type Keys = Pick<ProblemSource, 'get'>

const NO_LOADS = "The ground is driven only by the readings' currents, and it has no boundaries to state."
const AS_READ = "A survey's readings are taken as its instrument gives them."

export function checkGroundKeys({ get }: Keys): void {
  const [mesh, units, electrodes, observations] = [
    get('mesh'),
    get('units'),
    get('electrodes'),
    get('observations'),
  ]
  const ofFile = 'file' in observations ? observations : undefined
  const isGiven = (value: unknown) =>
    typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : !!value
  const faults: [key: string, isWrong: unknown, fault: string][] = [
    ['thickness', get('thickness'), 'The ground goes on to both sides of a section, so it has no thickness.'],
    ...LOAD_KEYS.map((key): [string, unknown, string] => [key, isGiven(get(key)), NO_LOADS]),
    [
      'discipline',
      (get('discipline') ?? 'electrical') !== 'electrical',
      'A survey of the ground is electrical.',
    ],
    ...Object.entries({ length: 'm', state: 'V', conductivity: 'S/m' }).map(
      ([name, own]): [string, unknown, string] => [
        `units.${name}`,
        (units?.[name as keyof typeof units] ?? own) !== own,
        'The ground is solved in metres, volts and S/m, to which its files are converted.',
      ],
    ),
    [
      'electrodes.boundaries',
      electrodes && 'boundaries' in electrodes,
      'Electrodes in the ground are points.',
    ],
    [
      'electrodes.errors',
      electrodes?.errors,
      'The noise of a survey of the ground is found from its own readings.',
    ],
    [
      'mesh.electrodes',
      'shape' in mesh && mesh.shape === 'ground' && mesh.electrodes && listedPoints(electrodes),
      "The electrodes' positions are given twice.",
    ],
    ['observations.gain', ofFile?.gain, AS_READ],
    ['observations.offset', ofFile?.offset, AS_READ],
    ['observations.columns', ofFile?.columns, 'Readings of electrodes are found by their headings.'],
    ['observations.matrix', ofFile?.matrix, 'Readings of electrodes are found by their headings.'],
  ]
  const [key, , fault] = faults.find(([, isWrong]) => isWrong) ?? []
  if (fault) throw new InputError(fault, 'Remove this key.', { key })
}

export const listedPoints = (electrodes: ProblemDefinition['electrodes']): number[][] | undefined =>
  electrodes && 'points' in electrodes && Array.isArray(electrodes.points) ? electrodes.points : undefined
