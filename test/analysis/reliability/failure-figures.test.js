import { expect, test } from 'vitest';
import { failureFigures } from '../../../src/report/presenters/failure-figures.ts';

function unitsOf(x, y, motion) {
  const prior = { [x]: [1, 2, 3, 4, 5, 6], [y]: [3, 6, 1, 4, 5, 2] };
  const [figure] = failureFigures({ limitState: 'collapse', prior, failed: { [x]: [6], [y]: [2] } }, { motion });
  return Object.fromEntries([figure.x, figure.y].map(({ label, unit }) => [label, unit]));
}

test("a variable's axis has the unit of the model's parameter that it stands for", () => {
  expect(unitsOf('r', 'motion.pulsePeriod', { distance: '$r' })).toEqual({ r: 'km', 'motion.pulsePeriod': 's' });
});

test('no unit is guessed from a name, or through an expression', () => {
  expect(unitsOf('distance', 'r', { distance: '1.6 * $r' })).toEqual({ distance: '', r: '' });
});
