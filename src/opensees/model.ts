// A shear building in OpenSees: floors in one dimension, joined by a zeroLength element for each spring.

import { InputError, type KeyPath } from '../errors.ts';
import type { Resolved } from '../quantity.ts';
import { frameOf } from '../structure/frame.ts';
import type { Spring } from '../structure/laws/table.ts';
import type { Structure } from '../structure/schema.ts';
import { derivedConstants, frameSpring } from '../structure/springs.ts';
import { entryKey, storyEntries } from '../structure/stories.ts';
import { command, type Statement } from './languages.ts';
import { type Material, materialsOf } from './materials.ts';

/** Stories count from 1, and story i joins the nodes i − 1 and i. */
export class Model {
  readonly statements = [
    command('wipe'),
    command('model', 'basic', '-ndm', 1, '-ndf', 1),
    command('node', 0, 0),
    command('fix', 0, 1),
  ];
  readonly springs: [story: number, stiffness: number, elements: number[]][] = [];
  /** Each brace tears when it is next pulled, once its story's drift has spanned `range`. */
  readonly braces: [story: number, element: number, signOfTension: number, range: number][] = [];
  #materials = 0;
  #elements = 0;

  add(...statements: Statement[]): void {
    this.statements.push(...statements);
  }

  /** Returns the element's tag. */
  link(story: number, material: Material, ...options: (string | number)[]): number {
    const tag = this.#define(material);
    this.add(command('element', 'zeroLength', ++this.#elements, story - 1, story, '-mat', tag, '-dir', 1, ...options));
    return this.#elements;
  }

  /** @param stiffnessDamping a1, s */
  addSpring(story: number, spring: Resolved<Spring>, key: KeyPath, stiffnessDamping = 0): void {
    const { initialStiffness: stiffness } = frameSpring(spring).properties;
    // An element with Rayleigh damping ignores the damping of its material, and one that is removed takes it along.
    const rayleigh = stiffnessDamping > 0 && spring.law !== 'viscous' && spring.law !== 'brace-pair';
    this.add({ comment: `Story ${story}: ${spring.law}`, text: spring.name });
    const elements = counterpart(spring, key).map((material) =>
      this.link(story, material, ...(rayleigh ? ['-doRayleigh', 1] : [])),
    );
    this.springs.push([story, stiffness, elements]);
    if (spring.law !== 'brace-pair') return;
    const { fractureRange } = derivedConstants<{ fractureRange: number }>(spring);
    this.braces.push([story, elements[0], 1, fractureRange], [story, elements[1], -1, fractureRange]);
    if (stiffnessDamping === 0) return;
    this.add({ comment: `Story ${story}: the braces' share of Rayleigh damping, which outlasts them` });
    this.link(story, ['Viscous', stiffnessDamping * stiffness, 1]);
  }

  #define([type, ...values]: Material): number {
    const flat = values.map((value) => (Array.isArray(value) ? this.#define(value) : value));
    this.add(command('uniaxialMaterial', type, ++this.#materials, ...flat));
    return this.#materials;
  }
}

function counterpart(spring: Resolved<Spring>, key: KeyPath): Material[] {
  try {
    return materialsOf(spring);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, key) : error;
  }
}

export function buildingModel(structure: Resolved<Structure>): Model {
  const { stories, massDamping, stiffnessDamping } = frameOf(structure);
  const entries = storyEntries(structure);
  const model = new Model();
  for (const [below, { entry, mass, geometric }] of stories.entries()) {
    const story = below + 1;
    model.add(command('node', story, 0, '-mass', mass));
    for (const [index, spring] of entries[entry].springs.entries())
      model.addSpring(story, spring, entryKey(structure, entry, 'springs', index), stiffnessDamping);
    if (geometric === 0) continue;
    model.add({ comment: `Story ${story}: P-delta` });
    model.link(story, ['Elastic', -geometric]);
  }
  model.add(command('rayleigh', massDamping, 0, stiffnessDamping, 0));
  return model;
}
