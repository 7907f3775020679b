// The deteriorating laws have many branches that a regular protocol never takes. So springs with random parameters are
// taken along random paths, here and in a real OpenSees.

import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/numerics/arrays.ts';
import { materialsOf } from '../../src/opensees/materials.ts';
import { springSchema } from '../../src/structure/laws/table.ts';
import { SlowStory } from '../../src/structure/slow-story.ts';
import { frameSpring } from '../../src/structure/springs.ts';
import { gap } from '../support/histories.js';

const PYTHON = process.env.SHAKEFRAME_OPENSEESPY;
const CASES = Number(process.env.SHAKEFRAME_RANDOM_LOOPS ?? 20);
const [K, UY] = [1e8, 0.01];
/** m. Short, since OpenSees finds the energy of an excursion at the stroke before it ends. */
const STROKE = UY / 200;

const PROBE = `
import json, sys
try:
    import openseespy.opensees as ops
except ModuleNotFoundError:
    import opensees as ops
loops = []
for (kind, *values), drifts in json.load(sys.stdin):
    ops.wipe()
    ops.uniaxialMaterial(kind, 1, *[v if isinstance(v, str) else float(v) for v in values])
    ops.testUniaxialMaterial(1)
    loops.append([])
    for start, end in zip([0] + drifts, drifts):
        strokes = 1 + int(abs(end - start) / ${STROKE})
        for i in range(1, strokes + 1):
            ops.setStrain(start + (end - start) * i / strokes)
        force = ops.getStress()
        if force != force:
            break
        loops[-1].append(force)
print(json.dumps(loops))
`;

/** Each takes a function that draws a number between two others. */
const imkSide = (draw) => ({
  fy: K * UY * draw(0.7, 1.3),
  fmaxFy: Math.max(1, draw(0.95, 1.4)),
  fresFy: Math.max(0, draw(-0.1, 0.6)),
  up: UY * draw(1, 6),
  upc: UY * draw(4, 25),
  uu: UY * draw(8, 30),
});

function imk(draw, ...rates) {
  const lambdas = rates.map((rate) => [`lambda${rate}`, draw(0, 1) < 0.15 ? 0 : UY * draw(30, 300)]);
  const c = draw(0, 1) < 0.5 ? 1 : draw(0.8, 1.6);
  return { k: K, ...imkSide(draw), ...Object.fromEntries(lambdas), c, negative: draw(0, 1) < 0.5 ? imkSide(draw) : {} };
}

function pinching4(draw) {
  const side = () => {
    const second = draw(1.1, 1.4);
    const third = draw(0, 1) < 0.2 ? second : draw(1.1, 1.6);
    const forces = [draw(0.7, 1), second, third, draw(0.2, 1.7)];
    return [draw(0.8, 1.2), draw(2, 3), draw(4, 7), draw(8, 16)].map((drift, i) => [UY * drift, K * UY * forces[i]]);
  };
  const index = () => [draw(0, 0.5), draw(0, 0.4), draw(0.3, 1.5), draw(0.3, 1.5), draw(0.1, 0.8)];
  const damage = {
    gK: index(),
    gD: index(),
    gF: index(),
    gE: draw(1, 10),
    damage: draw(0, 1) < 0.5 ? 'energy' : 'cycle',
  };
  return {
    positive: side(),
    negative: draw(0, 1) < 0.5 ? side() : undefined,
    ...{ rDisp: draw(-0.1, 0.8), rForce: draw(0.05, 0.8), uForce: draw(-0.4, 0.3) },
    ...(draw(0, 1) < 0.6 && damage),
  };
}

const LAWS = {
  'imk-bilinear': (draw) => imk(draw, 'S', 'C', 'K'),
  'imk-peak-oriented': (draw) => imk(draw, 'S', 'C', 'A', 'K'),
  'imk-pinching': (draw) => ({ ...imk(draw, 'S', 'C', 'A', 'K'), kappaF: draw(0.1, 1), kappaD: draw(0, 1) }),
  pinching4,
};

/** Swings that grow, among small moves that turn back on any branch. */
function pathOf(draw) {
  const reach = UY * draw(3, 16);
  let drift = 0;
  return range(40).map((i) => {
    drift = draw(0, 1) < 0.4 ? ((i + 8) / 48) * draw(-reach, reach) : drift + UY * draw(-1.5, 1.5);
    return drift;
  });
}

test.skipIf(!PYTHON).each(Object.keys(LAWS))('random springs of %s follow OpenSees along random paths', (law) => {
  const whole = fc.sample(fc.noBias(fc.nat(1e9)), { seed: 1, numRuns: 150 * CASES });
  const draw = (low, high) => low + ((high - low) * whole.pop()) / 1e9;
  const cases = range(CASES).map(() => [springSchema.parse({ law, ...LAWS[law](draw) }), pathOf(draw)]);
  const input = JSON.stringify(cases.map(([spring, drifts]) => [materialsOf(spring)[0], drifts]));
  const theirs = JSON.parse(execFileSync(PYTHON, ['-c', PROBE], { input, stdio: 'pipe', timeout: 240_000 }));
  // A loop ends early where OpenSees raises a negative energy to the power c, and has no force from then on.
  expect(theirs.flat().length).toBeGreaterThan(0.9 * 40 * CASES);
  const gaps = cases.map(([spring, drifts], i) => {
    const story = new SlowStory([frameSpring(spring)]);
    const ours = drifts.slice(0, theirs[i].length).map((drift) => story.moveTo(drift));
    return gap(ours, theirs[i]);
  });
  expect(Math.max(...gaps)).toBeLessThan(0.0001);
});
