// Proposal densities that a study states for some of its variables, as Sonwani et al. (2021, section 4.3) do.

import { InputError } from '../../errors.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import type { Distribution } from '../../sampling/distribution.ts';
import { createDistribution, type DistributionSpec } from '../../sampling/distributions.ts';
import type { Points } from '../../sampling/points.ts';
import { formatNumber } from '../../text/format.ts';
import { suggest } from '../../text/suggest.ts';
import type { Model } from '../model.ts';

/** The nearest to 0 or 1 that a cumulative probability is taken, so that its normal value is finite. */
const [LEAST_SHARE, MOST_SHARE] = [1e-300, 1 - Number.EPSILON / 2];

/** Returns a function that turns standard normal points into draws from the proposals and gives their weights. */
export function statedProposals(
  model: Model,
  specs: Record<string, DistributionSpec>,
): (points: Points) => Float64Array {
  const proposals = Object.entries(specs).map(([name, spec]) => checkedProposal(model, name, spec));
  return ({ count, normal }) => {
    const weights = new Float64Array(count).fill(1);
    for (const { dimension, prior, proposal } of proposals) {
      for (let i = 0; i < count; i++) {
        const at = i * model.dimensions + dimension;
        const value = proposal.fromNormal(normal[at]);
        const density = value < prior.min || value > prior.max ? 0 : prior.pdf(value);
        const ratio = density / proposal.pdf(value);
        weights[i] *= Number.isFinite(ratio) ? ratio : 0;
        // A value that the variable cannot take has no weight, and runs as the median.
        const share = density > 0 ? prior.cdf(value) - (prior.atoms ? density / 2 : 0) : 0.5;
        normal[at] = normalQuantile(Math.min(MOST_SHARE, Math.max(LEAST_SHARE, share)));
      }
    }
    return weights;
  };
}

function checkedProposal({ inputs, correlated }: Model, name: string, spec: DistributionSpec) {
  const key = ['analysis', 'proposals', name];
  const names = inputs.map((input) => input.name);
  const dimension = names.indexOf(name);
  if (dimension < 0) throw new InputError(`"${name}" is not a random variable. ${suggest(name, names)}`, key);
  if (correlated.has(name)) {
    const cure = 'Leave out "proposals" to have them found for all the variables together.';
    throw new InputError(
      `"${name}" is correlated with another variable, so it has no density of its own. ${cure}`,
      key,
    );
  }
  const [prior, proposal] = [inputs[dimension].distribution, createDistribution(spec, key)];
  const fault = faultOf(prior, proposal);
  if (fault) throw new InputError(`The proposal for "${name}" ${fault}`, key);
  return { dimension, prior, proposal };
}

/** Failures outside a proposal's support would be silently left out of the estimate. */
function faultOf(prior: Distribution, proposal: Distribution): string | undefined {
  if (Boolean(prior.atoms) !== Boolean(proposal.atoms)) {
    return `must be ${prior.atoms ? 'discrete' : 'continuous'}, as the variable is.`;
  }
  if (prior.atoms) {
    const missed = prior.atoms.values.find((value) => prior.pdf(value) > 0 && !(proposal.pdf(value) > 0));
    return missed === undefined ? undefined : `never draws the value ${missed}. Give it some probability.`;
  }
  if (proposal.min <= prior.min && proposal.max >= prior.max) return undefined;
  const span = ({ min, max }: Distribution) => `${formatNumber(min)} to ${formatNumber(max)}`;
  return `covers ${span(proposal)}, but the variable runs from ${span(prior)}. Widen it, or failures outside it are missed.`;
}
