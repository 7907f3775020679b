// Isolation, tuned masses, columns and damping against a real OpenSees, through the exported scripts.

import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { PYTHON, TCL } from '../../../src/opensees/languages.ts';
import { tablesIn } from '../../opensees/printed.js';
import { exported, responseOf } from '../../opensees/support.js';
import { scratch } from '../../support/cli.js';
import { SYSTEMS } from './buildings.js';

const { SHAKEFRAME_OPENSEES, SHAKEFRAME_OPENSEESPY } = process.env;
const names = Object.keys(SYSTEMS);
const cases = [
  ...(SHAKEFRAME_OPENSEES ? names.map((name) => [name, SHAKEFRAME_OPENSEES, TCL, [1]]) : []),
  ...(SHAKEFRAME_OPENSEESPY ? [[names.at(-1), SHAKEFRAME_OPENSEESPY, PYTHON, [1, -0.7]]] : []),
];

test.skipIf(cases.length === 0).each(cases.length > 0 ? cases : [['a system']])(
  '%s in %s',
  async (name, program, language, scales) => {
    const structure = SYSTEMS[name];
    const { script } = await exported(responseOf(structure, scales, true), { language, step: 0.00125 });
    const { status, stdout, stderr } = spawnSync(program, ['script'], { cwd: scratch({ script }), encoding: 'utf8' });
    expect(status, stderr.slice(-1000)).toBe(0);
    const [{ period }, ...runs] = tablesIn(stdout);
    expect(period.percent).toBeLessThan(0.002);
    expect(runs.map((run) => run.status.join())).toEqual(scales.map(() => 'ok,ok'));
    const demands = ['peakDriftRatio', 'residualDriftRatio', 'peakRoofDisplacement'];
    if (structure.isolation) demands.push('peakIsolatorDisplacement');
    if (structure.stories.some(({ tunedMass }) => tunedMass)) demands.push('peakTunedMassStroke');
    for (const run of runs) {
      for (const demand of demands) expect(run[demand].percent, demand).toBeLessThan(1);
      expect(run.peakFloorAcceleration.percent).toBeLessThan(4);
    }
  },
);
