import { InputError } from '../errors.ts';
import type { Resolved } from '../quantity.ts';
import { formatNumber } from '../text/format.ts';
import { lawOf, type Spring } from './laws/table.ts';
import { SlowStory } from './slow-story.ts';
import { frameSpring } from './springs.ts';

/** How far the slope of a user's law at rest may be from the stiffness that it states, as a share of that. */
const STIFFNESS_TOLERANCE = 0.05;

/** The periods, the damping and the step depend on the stiffness that a user's law states, so that is checked. */
function customProblem(given: Resolved<Spring>): string | undefined {
  const spring = { ...frameSpring(given), fracture: Infinity };
  const { file } = spring.code.own;
  for (const [name, value] of Object.entries(spring.properties)) {
    const isLength = name === 'yieldDrift' || name === 'longestIncrement';
    if (!Number.isFinite(value) || value < 0 || (isLength && value === 0))
      return `${file}: ${name} gives ${formatNumber(value)} with these parameters, and must give a positive number.`;
  }
  const { initialStiffness, yieldDrift = 1e-3 } = spring.properties;
  const slopes = [1e-6, -1e-6].map(
    (share) => new SlowStory([spring]).forceAt(share * yieldDrift) / (share * yieldDrift),
  );
  if (slopes.some((slope) => Math.abs(slope - initialStiffness) <= STIFFNESS_TOLERANCE * initialStiffness))
    return undefined;
  return (
    `${file}: initialStiffness gives ${formatNumber(initialStiffness)} N/m, but force starts from rest at a slope of ` +
    `${formatNumber(slopes[0])} N/m. The periods and the damping would be wrong; make the two agree.`
  );
}

/** Why a spring's values do not go together, if they do not. */
export function springProblem(spring: Resolved<Spring>): string | undefined {
  if (spring.law !== 'custom') return lawOf(spring).check?.(spring);
  try {
    return customProblem(spring);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
