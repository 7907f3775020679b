// Where a `hysteretic` spring's force jumps. It unloads at ku = k1 / μ^unloading, and never reloads more steeply. Once ku is
// below the secant f / u of the backbone, the force passes zero on the far side of the origin. Reloading then falls short
// of the point that it aims at, and jumps up to it. OpenSees's Hysteretic does the same.

import type { Resolved } from '../quantity.ts';
import type { Spring } from '../structure/laws/table.ts';

type Backbone = [drift: number, force: number][];

/** The secant over ku beyond which a jump is worth a warning. */
const NOTICEABLE = 1.02;
/** The ratio of each drift that is tried to the one before. */
const SCAN = 1.01;

/** Beyond the last point the backbone keeps its slope if that rises, and is level otherwise. */
function forceAt([first, second, third]: Backbone, drift: number): number {
  const [[u0, f0], [u1, f1]] = drift < second[0] ? [first, second] : [second, third];
  return drift > u1 && f1 < f0 ? f1 : f0 + ((f1 - f0) * (drift - u0)) / (u1 - u0);
}

/** The least drift, m, after which the spring jumps on reloading, if that is within `reach`. */
export function jumpDrift(spring: Resolved<Spring>, reach: number): number | undefined {
  if (spring.law !== 'hysteretic' || !(spring.unloading > 0)) return undefined;
  const last = Math.min(reach, spring.fracture ?? Infinity);
  let least = Infinity;
  for (const backbone of [spring.positive, spring.negative ?? spring.positive]) {
    const [u1, f1] = backbone[0];
    for (let drift = u1; drift > 0 && drift <= last && drift < least; drift *= SCAN) {
      const unloadingSlope = f1 / u1 / (drift / u1) ** spring.unloading;
      if (forceAt(backbone, drift) / drift > NOTICEABLE * unloadingSlope) least = drift;
    }
  }
  return least < Infinity ? least : undefined;
}
