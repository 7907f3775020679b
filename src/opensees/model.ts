// A shear building in OpenSees: floors in one dimension, joined by a zeroLength element for each spring.

import { Matrix } from 'ml-matrix';
import { InputError, type KeyPath } from '../errors.ts';
import { range } from '../numerics/arrays.ts';
import type { Resolved } from '../quantity.ts';
import { type Attachment, slabOf, tunedMassesOf } from '../structure/attachments.ts';
import { frameOf } from '../structure/frame.ts';
import type { Spring } from '../structure/laws/table.ts';
import { onDisplacements } from '../structure/matrices.ts';
import { modalRatioOf } from '../structure/modal-damping.ts';
import { dampingMatrixOf } from '../structure/modes.ts';
import type { Structure } from '../structure/schema.ts';
import { dampsTangent } from '../structure/shear-chain.ts';
import { derivedConstants, frameSpring } from '../structure/springs.ts';
import { entryKey, type FrameStory, hasColumn, storyEntries } from '../structure/stories.ts';
import { command, type Statement } from './languages.ts';
import { type Material, materialsOf } from './materials.ts';

/** The tags of the ground under a base slab, which is node 0; and those that a story's number is added to. */
export const NODES = { ground: 1000, tunedMass: 2000, column: 3000 };

/** Stories count from 1, and story i joins the nodes i − 1 and i. */
export class Model {
  readonly statements = [command('wipe')];
  readonly springs: [story: number, stiffness: number, elements: number[]][] = [];
  /** Each brace tears when it is next pulled, once its story's drift has spanned `range`. */
  readonly braces: [story: number, element: number, signOfTension: number, range: number][] = [];
  #materials = 0;
  #elements = 0;

  /** @param planar whether nodes have the three degrees of freedom that beams need */
  constructor(
    private readonly planar = false,
    ground = 0,
  ) {
    this.add(command('model', 'basic', '-ndm', planar ? 2 : 1, '-ndf', planar ? 3 : 1));
    this.add(command('node', ground, 0, ...(planar ? [0] : [])), command('fix', ground, 1, ...(planar ? [1, 1] : [])));
  }

  add(...statements: Statement[]): void {
    this.statements.push(...statements);
  }

  /** A mass that only sways. */
  addMass(node: number, mass: number): void {
    if (this.planar) this.add(command('node', node, 0, 0, '-mass', mass, 0, 0), command('fix', node, 0, 1, 1));
    else this.add(command('node', node, 0, '-mass', mass));
  }

  /** Returns the element's tag. */
  join(from: number, to: number, material: Material, ...options: (string | number)[]): number {
    const tag = this.#define(material);
    this.add(command('element', 'zeroLength', ++this.#elements, from, to, '-mat', tag, '-dir', 1, ...options));
    return this.#elements;
  }

  link(story: number, material: Material, ...options: (string | number)[]): number {
    return this.join(story - 1, story, material, ...options);
  }

  /** A base slab or a tuned mass, whose springs take no Rayleigh damping. */
  attach(what: string, support: number, node: number, { key, mass, springs }: Attachment): void {
    this.addMass(node, mass);
    for (const [index, spring] of springs.entries()) {
      const at = [...key, 'springs', index];
      if (spring.law === 'brace-pair') throw new InputError('A brace-pair is exported only in a story.', at);
      this.add({ comment: `${what}: ${spring.law}`, text: spring.name });
      for (const material of counterpart(spring, at)) this.join(support, node, material);
    }
  }

  /** Beams between nodes of their own, which sway with the floors and are free to turn. */
  addColumn(stories: FrameStory[], isolated: boolean): void {
    this.add({ comment: 'The continuous column' }, command('geomTransf', 'Linear', 1));
    let elevation = 0;
    const addJoint = (floor: number, clamped: boolean) => {
      const [node, grounded] = [NODES.column + floor, floor === 0 && !isolated];
      this.add(command('node', node, 0, elevation), command('fix', node, Number(grounded), 1, Number(clamped)));
      if (!grounded) this.add(command('equalDOF', floor, node, 1));
    };
    for (const [below, { height, columnEI, clamped }] of stories.entries()) {
      if (columnEI > 0 && !stories[below - 1]?.columnEI) addJoint(below, clamped);
      elevation += height;
      if (columnEI === 0) continue;
      addJoint(below + 1, false);
      const ends = [NODES.column + below, NODES.column + below + 1];
      this.add(command('element', 'elasticBeamColumn', ++this.#elements, ...ends, 1, columnEI, 1, 1));
    }
  }

  /** @param stiffnessDamping a1, s, or 0 for a spring that is left out of it */
  addSpring(story: number, spring: Resolved<Spring>, key: KeyPath, stiffnessDamping = 0, tangent = false): void {
    const { initialStiffness: stiffness } = frameSpring(spring).properties;
    // An element with Rayleigh damping ignores the damping of its material, and one that is removed takes it along.
    const rayleigh = stiffnessDamping > 0 && spring.law !== 'viscous' && (tangent || spring.law !== 'brace-pair');
    this.add({ comment: `Story ${story}: ${spring.law}`, text: spring.name });
    const elements = counterpart(spring, key).map((material) =>
      this.link(story, material, ...(rayleigh ? ['-doRayleigh', 1] : [])),
    );
    this.springs.push([story, stiffness, elements]);
    if (spring.law !== 'brace-pair') return;
    const { fractureRange } = derivedConstants<{ fractureRange: number }>(spring);
    this.braces.push([story, elements[0], 1, fractureRange], [story, elements[1], -1, fractureRange]);
    if (stiffnessDamping === 0 || tangent) return;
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

/** Any damping on drifts is the same as a dashpot between each two masses. OpenSees's own would damp the bearings. */
function addModalDamping(model: Model, structure: Resolved<Structure>, stories: number): void {
  const onDrifts = dampingMatrixOf(structure, 0);
  const first = onDrifts.rows - stories;
  // Node 0 comes first, with no damping to what carries it.
  const damping = onDisplacements(Matrix.zeros(stories + 1, stories + 1).setSubMatrix(onDrifts, 1 - first, 1 - first));
  model.add({ comment: 'Modal damping, as a dashpot between each two floors' });
  for (const to of range(stories, 1))
    for (const from of range(to)) model.join(from, to, ['Elastic', 0, -damping.get(from, to)]);
}

export function buildingModel(structure: Resolved<Structure>): Model {
  const { stories, massDamping, stiffnessDamping } = frameOf(structure);
  const [entries, slab, tangent] = [storyEntries(structure), slabOf(structure), dampsTangent(structure)];
  const model = new Model(hasColumn(structure), slab ? NODES.ground : 0);
  if (slab) model.attach('Isolation', NODES.ground, 0, slab);
  for (const [below, { entry, mass, geometric }] of stories.entries()) {
    const story = below + 1;
    model.addMass(story, mass);
    for (const [index, spring] of entries[entry].springs.entries()) {
      const key = entryKey(structure, entry, 'springs', index);
      model.addSpring(story, spring, key, spring.rayleigh === false ? 0 : stiffnessDamping, tangent);
    }
    if (geometric === 0) continue;
    model.add({ comment: `Story ${story}: P-delta` });
    model.link(story, ['Elastic', -geometric]);
  }
  if (hasColumn(structure)) model.addColumn(stories, Boolean(slab));
  if (modalRatioOf(structure) !== undefined) addModalDamping(model, structure, stories.length);
  model.add(command('rayleigh', massDamping, 0, ...(tangent ? [0, stiffnessDamping] : [stiffnessDamping, 0])));
  // The command above reaches only what is there already, so these masses take no damping from it.
  for (const tuned of tunedMassesOf(structure)) {
    const floor = tuned.story + 1;
    model.attach(`Tuned mass on floor ${floor}`, floor, NODES.tunedMass + floor, tuned);
  }
  return model;
}
