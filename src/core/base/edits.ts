export type KeyPath = (string | number)[]

/** A change of one key of a problem file. Without a value, the key is removed. */
export interface Edit {
  path: KeyPath
  value?: unknown
}

function edited(tree: unknown, [key, ...rest]: KeyPath, value: unknown): unknown {
  if (key === undefined) return value
  const old = (tree ?? {}) as Record<string | number, unknown>
  const inner = edited(Object.hasOwn(old, key) ? old[key] : undefined, rest, value)
  if (Array.isArray(old)) return Object.assign([...old], { [key]: inner })
  const entries = Object.entries({ ...old, [key]: inner })
  return Object.fromEntries(entries.filter(([name]) => inner !== undefined || name !== String(key)))
}

/** A copy, which shares all that is unchanged. */
export const withEdits = <Tree>(tree: Tree, edits: Edit[]): Tree =>
  edits.reduce((result, { path, value }) => edited(result, path, value) as Tree, tree)
