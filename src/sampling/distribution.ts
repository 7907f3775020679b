/** A random variable's law, after any truncation. */
export interface Distribution {
  /** The support; either end may be infinite. */
  min: number;
  max: number;
  /** The values and their probabilities, when there are only a few. */
  atoms?: { values: number[]; probabilities: number[] };
  cdf(x: number): number;
  /** The density, or the probability of an atom. */
  pdf(x: number): number;
  quantile(p: number): number;
  /** F⁻¹(Φ(z)), the value at the same fractile as the standard normal `z`; accurate far into both tails. */
  fromNormal(z: number): number;
}

/** One dimension of a study's sample space. */
export interface RandomInput {
  name: string;
  distribution: Distribution;
}
