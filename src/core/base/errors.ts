/** Where in the user's input a fault lies. */
export interface InputLocation {
  file?: string
  line?: number
  column?: number
  /** A dotted key of the problem file, such as `boundaries.root`, or a flag such as `--size`. */
  key?: string
  /** Points of a drawing, for a picture to mark. */
  places?: number[][]
}

function describeLocation({ file, line, column, key }: InputLocation): string {
  const parts = [file, line && `line ${line}`, column && `column ${column}`, key].filter(Boolean)
  return parts.length > 0 ? `${parts.join(', ')}: ` : ''
}

/** A fault that the user can mend. The command line prints `message` alone and exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError'

  /** `fault` and `mend` are whole sentences. */
  constructor(
    readonly fault: string,
    readonly mend: string,
    readonly location: InputLocation = {},
  ) {
    super(`${describeLocation(location)}${fault} ${mend}`)
  }
}

/** Why something cannot be done: an InputError that has yet to be thrown. */
export type Refusal = Pick<InputError, 'fault' | 'mend'>

export const refusalAt = ({ fault, mend }: Refusal, location: InputLocation): InputError =>
  new InputError(fault, mend, location)

export function requireFinite(value: number, key: string, file?: string): void {
  if (!Number.isFinite(value))
    throw new InputError(`The value is ${value}.`, 'Give a finite number.', { file, key })
}

/** The step's value, or its refusal. */
export function attempt<Value>(step: () => Value): Value | InputError {
  try {
    return step()
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}
