/**
 * The indices of about `points` points that keep the outline of long series: both ends, and in each of equal windows
 * the least and the greatest value of every series, and one gap if it has any.
 */
export function peakIndices(series: ArrayLike<number>[], points: number): number[] {
  const { length } = series[0];
  const width = Math.ceil(length / Math.ceil(points / (2 * series.length)));
  const kept = new Set([0, length - 1]);
  for (const values of series)
    for (let start = 0; start < length; start += width) {
      let [least, greatest, gap] = [-1, -1, -1];
      for (let index = start; index < Math.min(length, start + width); index++) {
        if (!Number.isFinite(values[index])) gap = index;
        else if (least < 0) least = greatest = index;
        else if (values[index] < values[least]) least = index;
        else if (values[index] > values[greatest]) greatest = index;
      }
      kept.add(least).add(greatest).add(gap);
    }
  return [...kept].filter((index) => index >= 0).sort((a, b) => a - b);
}
