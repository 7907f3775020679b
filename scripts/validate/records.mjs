// The figures of docs/validation/records.md: spectra against those that PEER sends with its records.
//
//   node scripts/validate/records.mjs FOLDER_OF_AT2_FILES _SearchResults.csv

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { csvParseRows } from 'd3-dsv';
import { source } from '../bench/support.mjs';

const { describeRecords } = await source('src/analysis/records/describe.ts');
const { readRecordFiles } = await source('src/motion/record-files.ts');
const { diskFiles } = await source('src/node/disk-files.ts');
const { openEngine } = await source('src/node/open-engine.ts');
const { sorted } = await source('src/numerics/arrays.ts');
const { fractile } = await source('src/numerics/fractiles.ts');

const BANDS = [0.01, 0.1, 0.5, 5, 21];

const [folder, searchResults] = process.argv.slice(2);
if (!searchResults) throw new Error("Give a folder of PEER's records, and its _SearchResults.csv.");
const rows = csvParseRows(readFileSync(searchResults, 'utf8')).map((row) => row.map((cell) => cell.trim()));
const [names, ...spectra] = rows
  .slice(rows.findIndex(([title]) => title.includes('Unscaled Horizontal')) + 1)
  .filter(([period], i) => i === 0 || Number(period) > 0);
const periods = spectra.map(([period]) => Number(period));

function publishedSpectrum(file) {
  const row = rows.find((cells) => cells.includes(basename(file)));
  const horizontal = row?.filter((cell) => cell.endsWith('.AT2')).indexOf(basename(file)) + 1;
  const column = names.indexOf(`RSN-${row?.[2]} Horizontal-${horizontal} pSa (g)`);
  return column < 0 ? undefined : spectra.map((cells) => Number(cells[column]));
}

const all = await readRecordFiles([folder], diskFiles(), {}, () => {});
const records = all.filter(({ file }) => publishedSpectrum(file));
for (const backend of ['gpu', 'wasm', 'cpu']) {
  const described = await describeRecords(await openEngine({ backend, quiet: true }), records, { periods });
  console.log(`${backend}, ${records.length} records, ${periods.length} periods; our Sa over PEER's, less 1:`);
  for (const [band, below] of BANDS.slice(1).entries()) {
    const gaps = described.flatMap(({ file, spectrum }) =>
      publishedSpectrum(file).flatMap((sa, j) =>
        periods[j] >= BANDS[band] && periods[j] < below ? [spectrum.sa[j] / sa - 1] : [],
      ),
    );
    const [least, median, most] = [0, 0.5, 1].map((share) => (100 * fractile(sorted(gaps), share)).toFixed(2));
    console.log(`  from ${BANDS[band]} s: median ${median}%, from ${least}% to ${most}%`);
  }
}
process.exit();
