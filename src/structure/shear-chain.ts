// A shear building as a system: a chain of floors, each story's drift a degree of freedom and its springs the elements.

import { variablesIn } from '../quantity.ts';
import type { Frame } from './frame.ts';
import type { Spring } from './laws/table.ts';
import type { Structure } from './schema.ts';
import { parametersOf, springKind } from './springs.ts';
import { storyEntries } from './stories.ts';
import type { Coefficient, Element, Freedom, System } from './system.ts';

const varies = (...parts: unknown[]) => variablesIn(parts).length > 0;

/** @param frame any one sample, from which come the numbers that no variable touches */
export function shearChain(structure: Structure, frame: Frame): System<Frame> {
  const { damping, pDelta } = structure;
  const coefficient = (differs: boolean, key: string, of: (frame: Frame) => number): Coefficient<Frame> =>
    differs ? { key, of } : of(frame);

  function elementOf(spring: Spring, story: number, index: number): Element<Frame> & { stiffnessVaries: boolean } {
    const { code } = springKind(spring);
    const known = code.known(
      parametersOf(spring, code).map((value) => (typeof value === 'number' ? value : undefined)),
    );
    const own = ({ stories }: Frame) => stories[story].springs[index];
    const key = `story ${story}, spring ${index}`;
    const flexibilityOf = (stiffness: number) => (stiffness > 0 ? 1 / stiffness : 0);
    return {
      code,
      constants: known.constants.map(
        (value, i) => value ?? { key: `${key}: ${i}`, of: (frame) => own(frame).constants[i] },
      ),
      fracture:
        spring.fracture && coefficient(varies(spring.fracture), `${key}: fracture`, (frame) => own(frame).fracture),
      flexibility:
        known.stiffness === undefined
          ? { key: `${key}: flexibility`, of: (frame) => flexibilityOf(own(frame).properties.initialStiffness) }
          : flexibilityOf(known.stiffness),
      stiffnessVaries: known.stiffness === undefined,
    };
  }

  // The stories of one entry share their numbers, which are read from the first of them.
  const entries = storyEntries(structure).map((entry, index) => {
    const first = frame.stories.findIndex((story) => story.entry === index);
    const elements = entry.springs.map((spring, i) => elementOf(spring, first, i));
    return { ...entry, first, elements, stiffnessVaries: elements.some((element) => element.stiffnessVaries) };
  });
  const modesVary = entries.some(
    ({ mass, height, stiffnessVaries }) => stiffnessVaries || varies(mass, pDelta && height),
  );
  const dampingVaries = varies(damping) || (modesVary && !(damping && 'rayleigh' in damping));

  const freedoms = frame.stories.map(({ entry }, i): Freedom<Frame> => {
    const { first, mass, height, elements, stiffnessVaries } = entries[entry];
    const shared = (differs: boolean, name: string, of: (story: Frame['stories'][number], frame: Frame) => number) =>
      coefficient(differs, `story ${first}: ${name}`, (frame) => of(frame.stories[first], frame));
    const weightVaries = varies(height, ...entries.slice(entry).map((above) => above.mass));
    const geometric = coefficient(weightVaries, `story ${i}: P-delta`, ({ stories }) => -stories[i].geometric);
    const dashpot = shared(
      dampingVaries || stiffnessVaries,
      'dashpot',
      (story, frame) => frame.stiffnessDamping * story.stiffness,
    );
    return {
      support: i - 1,
      inverseMass: shared(varies(mass), 'mass', (story) => 1 / story.mass),
      height: shared(varies(height), 'height', (story) => story.height),
      collapse: shared(varies(height), 'collapse', (story, frame) => frame.collapseDriftRatio * story.height),
      elements,
      stiffness: pDelta ? [{ column: i, value: geometric }] : [],
      damping: [{ column: i, value: dashpot }],
    };
  });
  return { massDamping: coefficient(dampingVaries, 'mass damping', (frame) => frame.massDamping), freedoms };
}
