// The figures of docs/validation/braced-frames.md, from the example braced-frames.
//
//   node scripts/validate/braced-frames.mjs [tables] [methods] [causes]      all three by default

import { percent, printTable, readExample, runCases } from './example.mjs';

const example = readExample('braced-frames');
const { proposals, ...asked } = example.analysis;
const LARGE = { ...asked, method: 'monte-carlo', samples: 50_000 };
const RANKED = [
  ...['magnitude', 'distance', 'motion.fbFactor', 'motion.epsilonFactor', 'motion.pulse'],
  ...['motion.pulseAmplitudeError', 'motion.pulsePeriodError', ...asked.entropy.groups.map(String)],
  ...['measure.sa', 'measure.pgv', 'motion.fa', 'motion.fb', 'motion.epsilon'],
  ...['motion.pulsePeriod', 'motion.ruptureLength', 'motion.pulseAmplitude'],
];

function entropyOf(ranking, label) {
  const found = ranking.find(({ variables }) => String(variables) === label);
  return found ? `${found.entropy.toFixed(2)} ± ${(found.interval[1] - found.entropy).toFixed(2)}` : '–';
}

/** Tables 1 to 3 of the paper. */
function tables() {
  for (const { name, periods, limitStates, entropy } of runCases({ ...example, analysis: LARGE })) {
    printTable(
      `${name}, ${periods[0].toFixed(3)} s, by Monte Carlo, %`,
      ['Limit state', 'All', 'Given a pulse', 'Given none', 'Failures with a pulse'],
      limitStates.map((each) => [each.name, ...[each, ...each.given].map(percent), each.given[0].share.toFixed(3)]),
    );
    printTable(
      `${name}, relative entropy`,
      ['Variables', 'All', 'Given no pulse'],
      RANKED.map((label) => [label, ...[entropy, entropy.given[1]].map(({ ranking }) => entropyOf(ranking, label))]),
    );
  }
}

/** The other methods, to set beside the Monte Carlo run. */
function methods() {
  const analyses = {
    "importance, the paper's proposals": { method: 'importance', proposals },
    'importance, adaptive': { method: 'importance' },
    subset: { method: 'subset' },
  };
  const rows = Object.entries(analyses).flatMap(([label, keys]) =>
    runCases({ ...example, analysis: { type: 'reliability', samples: 5000, ...keys } }).map((result) => {
      const { cov, effectiveSamples } = result.limitStates.at(-1);
      const quality = [
        cov.toFixed(3),
        effectiveSamples?.toFixed(0) ?? '–',
        result.conditions[0].probability.toFixed(4),
      ];
      return [label, result.name, ...result.limitStates.map(percent), ...quality];
    }),
  );
  const names = example.limitStates.map(({ name }) => name);
  printTable('5,000 samples, %', ['Method', 'Frame', ...names, 'C.o.v.', 'Effective failures', 'P(pulse)'], rows);
}

/** The chevron frame with `share` of each braced story's stiffness moved to a moment frame that yields at 1% drift. */
function withMomentFrame(share) {
  return example.structure.stories.map((story) => {
    const [braces] = story.springs;
    if (braces.law !== 'brace-pair') return story;
    const { pairs, area, width, height } = braces;
    const k = (share * 2 * pairs * area * 2e11 * width ** 2) / Math.hypot(width, height) ** 3;
    const frame = { law: 'bilinear', k, fy: k * 0.01 * story.height, b: 0.03 };
    return { ...story, springs: [{ ...braces, area: (1 - share) * area }, frame] };
  });
}

/** What the chevron frame's result owes to the assumptions. */
function causes() {
  const printed = { 'motion.pulseAmplitudeForm': 'printed' };
  const variants = [
    { name: 'no P-delta', set: { 'structure.pDelta': false } },
    { name: 'printed pulse amplitude', set: printed },
    { name: 'half in a moment frame', set: { 'structure.stories': withMomentFrame(0.5) } },
    { name: 'both of the last two', set: { 'structure.stories': withMomentFrame(0.5), ...printed } },
    { name: 'pulse: never', set: { 'motion.pulse': 'never' } },
  ];
  const analysis = { type: 'reliability', method: 'importance', samples: 8000, entropy: true };
  const ranked = ['magnitude', 'motion.pulse', 'distance'];
  printTable(
    'Collapse of the chevron frame, %',
    ['Case', 'Collapse', ...ranked],
    runCases({ ...example, analysis, variants }).map(({ name, limitStates, entropy }) => [
      name,
      percent(limitStates.at(-1)),
      ...ranked.map((label) => entropyOf(entropy.ranking, label)),
    ]),
  );
}

const parts = { tables, methods, causes };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!names.every((name) => Object.hasOwn(parts, name))) {
  console.error('Usage: node scripts/validate/braced-frames.mjs [tables] [methods] [causes]');
  process.exit(2);
}
for (const name of names) parts[name]();
