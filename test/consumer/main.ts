import { openEngine, readResult, renderReport, runStudy, type Study } from 'shakeframe';
import { structure, study } from './study.js';

const result = await runStudy(study, { threads: 2, quiet: true });
const probability: number = readResult<'reliability'>(JSON.stringify(result)).limitStates[0].probability;

// This engine is never closed, and the program must end all the same.
const engine = await openEngine({ quiet: true });
const { demands } = await engine.simulate({
  structure,
  variables: { strength: [1e6, 2e6] },
  motions: [{ dt: 0.1, acceleration: [0, 0.5, 0] }],
  demands: ['peakDrift'],
});

const drifts = demands.peakDrift.length;
console.log(JSON.stringify({ ...result.device, probability, drifts, report: (await renderReport(result)).length }));

result.limitStates[0].cov satisfies number | null;
result.variants?.[0].reductions[0].relative satisfies number | null | undefined;
result.limitStates[0].addedLater satisfies unknown;
// @ts-expect-error: it is null where a sample collapsed
result.worst[0].utilisation satisfies number;
// @ts-expect-error: it was not asked for
demands.peakStoryShear;
// @ts-expect-error: a cyclic analysis has drifts and no samples
({ version: 1, analysis: { type: 'cyclic', springs: [], samples: 1 } }) satisfies Study;
