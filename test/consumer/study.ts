// With main.ts and page.ts, a user's project. scripts/check-install.mjs compiles and runs it on the installed package.

import type { Structure, Study } from 'shakeframe';

export const structure: Structure = {
  damping: { ratio: 0.05 },
  stories: [{ count: 2, mass: 3e5, height: 3.5, springs: [{ law: 'bilinear', k: 1e8, fy: '$strength', b: 0.03 }] }],
};

export const study = {
  version: 1,
  variables: { strength: { distribution: 'lognormal', mean: 2e6, cov: 0.2 } },
  structure,
  motion: { records: ['records/synthetic-1.AT2'] },
  limitStates: [{ name: 'damage', peakDriftRatio: 0.012 }],
  // Enough for the workers to be started.
  analysis: { type: 'reliability', samples: 4096, freeVibration: 0 },
} satisfies Study;
