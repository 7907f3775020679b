import { InputError } from '../errors.ts';
import { lackOf } from '../structure/attachments.ts';
import { type DemandName, SPRING_DEMANDS, type SpringDemandName } from '../structure/demands.ts';
import type { Structure } from '../structure/schema.ts';
import { springHas } from '../structure/springs.ts';
import { storyKinds } from '../structure/stories.ts';

/** An analysis's `demands`. One that no spring has is refused, since it would be 0 in every sample. */
export function askedDemands({ demands = [] }: { demands?: DemandName[] }, structure: Structure): DemandName[] {
  const springs = storyKinds(structure).flat();
  for (const [i, name] of demands.entries()) {
    const lack = lackOf(name, structure);
    if (lack) throw new InputError(lack, ['analysis', 'demands', i]);
    if (name in SPRING_DEMANDS && !springs.some((spring) => springHas(spring, name as SpringDemandName)))
      throw new InputError(`No spring has a law that gives ${name}. Leave it out.`, ['analysis', 'demands', i]);
  }
  return demands;
}
