// What can be asked of a run. Each has one value a story, but for the `SINGLE_DEMANDS`.

export const FRAME_DEMANDS = {
  peakDrift: { label: 'Peak story drift', unit: 'm' },
  peakDriftRatio: { label: 'Peak drift ratio', unit: '' },
  residualDrift: { label: 'Residual story drift', unit: 'm' },
  residualDriftRatio: { label: 'Residual drift ratio', unit: '' },
  peakFloorAcceleration: { label: 'Peak floor acceleration', unit: 'g' },
  peakStoryShear: { label: 'Peak story shear', unit: 'N' },
  hystereticEnergy: { label: 'Hysteretic energy', unit: 'J' },
  peakRoofDisplacement: { label: 'Peak roof displacement', unit: 'm' },
  peakIsolatorDisplacement: { label: 'Peak isolator displacement', unit: 'm' },
  /** From its floor; the largest, where there are several. */
  peakTunedMassStroke: { label: 'Peak stroke of the tuned mass', unit: 'm' },
} as const;

/** Only a structure with bearings, or with a tuned mass, has these. */
export const ATTACHMENT_DEMANDS = ['peakIsolatorDisplacement', 'peakTunedMassStroke'] as const;

/** Those with one value a run. */
export const SINGLE_DEMANDS: readonly Demand[] = ['peakRoofDisplacement', ...ATTACHMENT_DEMANDS];

/** Demands on springs. A story's value is that of its worst spring, and 0 where no spring has the demand. */
export const SPRING_DEMANDS = {
  peakDeformation: { label: 'Peak spring deformation', unit: 'm' },
  /** 1 at first yield. */
  peakDuctility: { label: 'Peak ductility', unit: '' },
  residualDuctility: { label: 'Residual ductility', unit: '' },
  cumulativePlasticDuctility: { label: 'Cumulative plastic ductility', unit: '' },
  peakCoreStrain: { label: 'Peak core strain', unit: '' },
  fatigueDamage: { label: "Miner's damage index", unit: '' },
  /** The share of its fracture capacity that a spring has used: 1 at fracture. */
  fractureRatio: { label: 'Share of fracture capacity', unit: '' },
} as const;

export type SpringDemandName = keyof typeof SPRING_DEMANDS;
export type DemandName = keyof typeof FRAME_DEMANDS | SpringDemandName;

/** A demand's name. After a colon, a spring demand may name the springs it looks at: `peakDuctility:fuse`. */
export type Demand = DemandName | `${SpringDemandName}:${string}`;

export const DEMANDS: Record<DemandName, { label: string; unit: string }> = { ...FRAME_DEMANDS, ...SPRING_DEMANDS };
export const DEMAND_NAMES = Object.keys(DEMANDS) as DemandName[];

export function splitDemand(demand: Demand): { name: DemandName; spring?: string } {
  const colon = demand.indexOf(':');
  if (colon < 0) return { name: demand as DemandName };
  return { name: demand.slice(0, colon) as DemandName, spring: demand.slice(colon + 1) };
}
