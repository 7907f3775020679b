// Keys of a structure that do not go together, whatever their values.

import { InputError } from '../errors.ts';
import { sum } from '../numerics/arrays.ts';
import { modalRatioOf } from './modal-damping.ts';
import type { Structure } from './schema.ts';
import { entryKey, hasColumn, storyCount, storyEntries } from './stories.ts';

/** Modal damping joins every story to every other, and its kernel grows as their square. */
const MOST_MODAL_STORIES = 50;

export function checkLayout(structure: Structure): void {
  const { columnBase, isolation } = structure;
  const entries = storyEntries(structure);
  const refuse = (message: string, ...key: string[]) => new InputError(message, ['structure', ...key]);
  if (hasColumn(structure) && !columnBase)
    throw refuse('is missing. With "columnEI" it must be pinned or fixed.', 'columnBase');
  if (columnBase && !hasColumn(structure))
    throw refuse('goes with a column. Give "columnEI" to the stories that it passes through.', 'columnBase');
  if (columnBase === 'fixed' && entries[0].columnEI === undefined)
    throw refuse(
      'is fixed, but the first story has no "columnEI". A column that starts higher is pinned.',
      'columnBase',
    );

  const shares = isolation?.springs.map((one) => (one.law === 'friction-pendulum' ? one.weightShare : 0)) ?? [];
  if (sum(shares) > 1.001)
    throw refuse(
      'The pendulums carry more than the whole weight. Give each its "weightShare".',
      'isolation',
      'springs',
    );

  const isModal = modalRatioOf(structure) !== undefined;
  if (isModal && storyCount(structure) > MOST_MODAL_STORIES)
    throw refuse(`takes at most ${MOST_MODAL_STORIES} stories. Use { ratio } damping.`, 'damping', 'modal');
  for (const [entry, { count, tunedMass, springs }] of entries.entries()) {
    if (tunedMass && count > 1)
      throw new InputError(
        `would stand on each of ${count} floors. Give the story under it an entry of its own.`,
        entryKey(structure, entry, 'tunedMass'),
      );
    const leftOut = springs.findIndex(({ rayleigh }) => rayleigh === false);
    if (isModal && leftOut >= 0)
      throw new InputError(
        'Modal damping cannot leave a spring out. Remove "rayleigh: false", or use { ratio } damping.',
        entryKey(structure, entry, 'springs', leftOut),
      );
  }
}
