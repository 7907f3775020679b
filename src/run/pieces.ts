// A batch that would take long is simulated in pieces, so that an interruption loses only the pieces in flight.

import type { Batch, DeviceInfo, Outcome } from '../engine/engine.ts';
import { batchOfPart, OutcomeJoiner, type Part } from '../engine/parts.ts';
import { chainStarts } from '../engine/plan.ts';
import { IN_FLIGHT } from './batches.ts';

/** Histories in a piece: the fewest that keep the device busy, and the number to take until its rate is known. */
const SIZES = {
  processor: { least: 64, first: 1024 },
  software: { least: 2048, first: 2 ** 14 },
  hardware: { least: 2 ** 16, first: 2 ** 18 },
};
/** A piece should take this share of the time that the run has taken so far, within these bounds in seconds. */
const [SHARE, SHORTEST, LONGEST] = [0.05, 0.3, 30];

/** @param rate histories a second, once it is known */
export function pieceSize({ backend, software }: DeviceInfo, rate: number | undefined, elapsed: number): number {
  const { least, first } = SIZES[backend !== 'gpu' ? 'processor' : software ? 'software' : 'hardware'];
  if (rate === undefined) return first;
  return Math.max(least, Math.ceil(rate * Math.min(LONGEST, Math.max(SHORTEST, SHARE * elapsed))));
}

/** Sums of traces are rounded batch by batch, so they would depend on the cut. */
export function canBeCut({ trace }: Batch): boolean {
  return !trace?.reduce;
}

/** Equal pieces of whole chains. Those that share a motion stay together, so that it is made or uploaded only once. */
function piecesOf(batch: Batch, size: number): Part[] {
  const { motion } = batch;
  const starts = chainStarts(batch);
  const order = [...starts.subarray(1).keys()].sort((a, b) => motion[starts[a]] - motion[starts[b]]);
  const each = Math.ceil(order.length / Math.ceil(motion.length / size));
  const pieces: Part[] = [];
  for (let from = 0; from < order.length; from += each) {
    const chains = order.slice(from, from + each);
    const runs: number[] = [];
    for (const chain of chains) for (let run = starts[chain]; run < starts[chain + 1]; run++) runs.push(run);
    pieces.push({
      chains,
      runs,
      motions: [...new Set(runs.map((run) => motion[run]))],
      share: chains.length / order.length,
    });
  }
  return pieces;
}

/** @param size about how many histories a piece should hold */
export async function simulateInPieces(
  batch: Batch,
  size: number,
  simulate: (piece: Batch) => Promise<Outcome>,
): Promise<Outcome> {
  const parts = piecesOf(batch, size);
  const joiner = new OutcomeJoiner(batch);
  const flying: Promise<Outcome>[] = [];
  for (const [index, part] of parts.entries()) {
    for (const next of parts.slice(index + flying.length, index + IN_FLIGHT)) {
      const outcome = simulate(batchOfPart(batch, next));
      outcome.catch(() => {}); // It may fail before its turn to be awaited.
      flying.push(outcome);
    }
    joiner.add(part, await (flying.shift() as Promise<Outcome>));
  }
  return joiner.outcome;
}
