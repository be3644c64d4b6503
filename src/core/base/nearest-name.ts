import { distance } from 'fastest-levenshtein'

/** The candidate that `name` most likely misspells or shortens, if there is a likely one. */
export function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const typed = name.toLowerCase()
  const likely = candidates
    .map((candidate) => ({ candidate, edits: distance(typed, candidate.toLowerCase()) }))
    .filter(({ candidate, edits }) => {
      const sharesStart = candidate.toLowerCase().startsWith(typed.slice(0, 3))
      return sharesStart || edits <= Math.max(2, candidate.length / 2)
    })
  return likely.sort((a, b) => a.edits - b.edits)[0]?.candidate
}
