// The collapse capacities of the p695 example's frame, here and in OpenSees, for docs/validation/opensees.md.
//
//   node scripts/validate/collapse.mjs OPENSEES RECORDS      after a build; RECORDS is a folder

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { source } from '../bench/support.mjs';
import { printTable, readExample, runCases } from './example.mjs';

const [program, folder] = process.argv.slice(2);
if (!folder) throw new Error('Usage: node scripts/validate/collapse.mjs OPENSEES RECORDS');

const { loadRecordSource } = await source('src/motion/records.ts');
const { diskFiles } = await source('src/node/disk-files.ts');
const { TCL } = await source('src/opensees/languages.ts');
const { buildingModel } = await source('src/opensees/model.ts');
const { structureSchema } = await source('src/structure/schema.ts');

/** s */
const [STEP, FREE_VIBRATION] = [0.005, 5];
const { version, structure, limitStates } = readExample('p695');
const motion = { records: [resolve(folder)] };
const analysis = { type: 'ida', intensity: { measure: 'pga' }, freeVibration: FREE_VIBRATION };
const [ida] = runCases({ version, structure, motion, limitStates, analysis });
const ours = ida.limitStates[0].capacities;
const { records } = await loadRecordSource(motion, diskFiles(), () => {});

// From an intensity that stands, at least a fifth under ours, it climbs by 5% to a collapse and bisects to 0.6%.
const SEARCH = `
proc falls {pga} {
  building
  timeSeries Path 1 -dt $::dt -values $::motion -factor [expr {9.80665 * $pga / $::peak}]
  pattern UniformExcitation 1 1 -accel 1
  constraints Plain; numberer Plain; system BandGeneral; test NormDispIncr 1e-9 30; algorithm Newton
  integrator Newmark 0.5 0.25; analysis Transient
  while {[getTime] < $::seconds} {
    if {[analyze 4 ${STEP}] != 0 && [analyze 50 ${STEP / 50}] != 0} { error "no convergence" }
    set floor 0
    foreach limit {${structure.stories.map(({ height }) => height * structure.collapseDriftRatio).join(' ')}} {
      incr floor
      if {abs([nodeDisp $floor 1] - [nodeDisp [expr {$floor - 1}] 1]) >= $limit} { return 1 }
    }
  }
  return 0
}
proc capacity {near} {
  for {set low [expr {0.8 * $near}]} {[falls $low]} {set low [expr {0.8 * $low}]} {}
  for {set high [expr {1.05 * $low}]} {![falls $high]} {set high [expr {1.05 * $high}]} { set low $high }
  foreach _ {1 2 3} {
    set middle [expr {sqrt($low * $high)}]
    if {[falls $middle]} { set high $middle } else { set low $middle }
  }
  puts stdout "capacity [expr {sqrt($low * $high)}]"
}`;

const building = TCL.procedure('building', buildingModel(structureSchema.parse(structure)).statements);
const searches = records.map(({ dt, acceleration }, i) => {
  const peak = acceleration.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const seconds = dt * (acceleration.length - 1) + FREE_VIBRATION;
  return `${TCL.series('motion', acceleration)}lassign {${dt} ${peak} ${seconds}} dt peak seconds\ncapacity ${ours[i]}`;
});
const scratch = mkdtempSync(join(tmpdir(), 'validate-collapse-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));
const script = join(scratch, 'search.tcl');
writeFileSync(script, [building, SEARCH, ...searches].join('\n'));
const printed = execFileSync(program, [script], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
const theirs = [...printed.matchAll(/^capacity (\S+)/gm)].map(([, pga]) => Number(pga));
if (theirs.length !== ours.length) throw new Error(`OpenSees stopped after ${theirs.length} records.`);

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const rows = Object.entries({ shakeframe: ours, OpenSees: theirs }).map(([name, capacities]) => {
  const logs = capacities.map(Math.log);
  const variance = (mean(logs.map((log) => (log - mean(logs)) ** 2)) * logs.length) / (logs.length - 1);
  return [name, Math.exp(mean(logs)).toFixed(3), Math.sqrt(variance).toFixed(3)];
});
printTable(`Collapse under ${ours.length} records`, ['Program', 'Median PGA, g', 'Dispersion'], rows);
const gaps = ours.map((capacity, i) => 100 * Math.abs(capacity / theirs[i] - 1));
console.log(
  `\n${gaps.filter((gap) => gap < 2).length} are within 2%, and the worst is ${Math.max(...gaps).toFixed(1)}% away.`,
);
