import type { Selector } from '../../../core/mesh/selectors.ts'
import type { BoundaryPick } from '../../views/scene.ts'
import { addSelector, boxSelector, faceSelector, freshName, planeSelector } from './boundaries.ts'
import type { Wizard } from './wizard.ts'

function add(wizard: Wizard, selector: Selector, name = freshName(wizard.boundaries)): void {
  wizard.change(addSelector(name, selector))
  wizard.selectedBoundary = name
  wizard.picking = undefined
}

/** To the boundary of that name, or to a new one. */
export function addPart(wizard: Wizard, kind: 'plane' | 'box', name?: string): void {
  const selectorOf = { plane: planeSelector, box: boxSelector }[kind]
  void wizard.withBody((body) => body && add(wizard, selectorOf(body), name))
}

/** A click selects the boundary there. It takes the face if asked to, or if no boundary has it. */
export function takePick(wizard: Wizard, { patch, facet }: BoundaryPick): void {
  if (wizard.isMeshing) return
  if (patch !== undefined && !wizard.picking) wizard.selectedBoundary = patch
  else if (wizard.facts) add(wizard, faceSelector(wizard.facts, facet), wizard.picking?.boundary)
}
