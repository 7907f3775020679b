import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { adapterIsQuicker, LARGE } from '../engine/choice.ts';
import { describeAdapter } from '../engine/gpu/adapter.ts';
import { cardName, findAdapter, type ListedAdapter, listAdapters, whyDawnFails } from '../node/dawn.ts';
import { formatTable, print } from './terminal.ts';

// This module is bundled into dist/, which lies beside scripts/.
const INSTALLER = join(dirname(fileURLToPath(import.meta.url)), '../scripts/install-lavapipe.sh');

const ADVICE: Partial<Record<NodeJS.Platform, string>> = {
  linux: [
    "With a graphics card, install its maker's Vulkan driver and the Vulkan loader (libvulkan1, or vulkan-loader).",
    "Without one, install lavapipe, which runs the kernels on the processor. It is in Mesa's Vulkan drivers:",
    `  Debian, Ubuntu   sudo sh '${INSTALLER}'`,
    '  Fedora, RHEL     sudo dnf install mesa-vulkan-drivers vulkan-loader',
    "Debian 12's own Mesa 22.3 is too old, so there the script takes Mesa from bookworm-backports.",
  ].join('\n'),
  win32: "Install the graphics card's current driver, which must support Direct3D 12.",
  darwin: 'WebGPU needs Metal here. Update macOS; a virtual machine may have no Metal device.',
};

const DAWN_NEEDS =
  'Dawn needs glibc 2.34 and the libstdc++ of GCC 12 on Linux, macOS 26, or the Visual C++ runtime on Windows.';
const WASM = 'runs use WebAssembly SIMD on the processor';

async function kindOf(listed: ListedAdapter[], index: number): Promise<string> {
  // Dawn chooses by name, so of two alike it gives the first.
  const first = listed.findIndex(({ api, name }) => api === listed[index].api && name === listed[index].name);
  const found = await findAdapter(String(first + 1), true).catch(() => undefined);
  if (!found) return 'unusable';
  return describeAdapter(found.adapter).software ? 'software' : 'hardware';
}

export async function devicesCommand(): Promise<void> {
  const failure = await whyDawnFails();
  if (failure) return print(`${failure}\nSo ${WASM}. ${DAWN_NEEDS}`);
  const listed = await listAdapters(true);
  const rows = [];
  for (const [i, { name, api }] of listed.entries()) rows.push([String(i + 1), name, api, await kindOf(listed, i)]);
  if (rows.length > 0) print(`${formatTable({ columns: ['adapter', 'name', 'API', 'kind'], rows })}\n`);

  const found = await findAdapter(undefined, true);
  const best = found && describeAdapter(found.adapter);
  const name = found && !best?.software ? (cardName(found.adapter, listed) ?? best?.name) : best?.name;
  if (best && adapterIsQuicker(LARGE, availableParallelism(), best))
    return print(`By default, large runs use ${name}, and small ones WebAssembly SIMD. --adapter chooses another.`);
  if (best) print(`By default, ${WASM}, which is quicker than ${best.name}.`);
  else print(`No WebGPU adapter was found, so ${WASM}. It needs no driver.`);
  const advice = ADVICE[process.platform];
  if (advice) print(`\n${advice}`);
}
