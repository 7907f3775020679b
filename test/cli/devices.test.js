import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { smallStudy, workspace } from '../run/workspace.js';
import { CLI } from '../support/cli.js';

const env = { VK_ICD_FILENAMES: '/nonexistent', VK_DRIVER_FILES: '/nonexistent' };

test('devices numbers the adapters as --adapter takes them', async () => {
  const here = workspace(smallStudy({ samples: 4 }));
  expect((await here.succeed('devices')).stdout).toMatch(/^ {2}1 +\S.* (software|hardware)$[\s\S]*^By default/m);
  expect((await here.succeed('run study.json --adapter 1')).stderr).toMatch(/^Notice: .*\nDevice: .*\n(?!Warning)/);
  expect(here.result('study.out').device.backend).toBe('gpu');
  expect(await here.refusal('run study.json --adapter 99')).toMatch(/no adapter "99". Choose from 1 \(/);
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test('with no adapter, devices says what to install, auto takes wasm and gpu fails', async () => {
    const here = workspace(smallStudy({ samples: 4 }));
    const { stdout } = await here.succeed('devices', { env });
    expect(stdout).toMatch(/^No WebGPU adapter/);
    expect(readFileSync(/sudo sh '(.*)'/.exec(stdout)[1], 'utf8')).toContain('mesa-vulkan-drivers');
    await here.succeed('run study.json', { env });
    expect(here.result('study.out').device.backend).toBe('wasm');
    const { stderr } = await here.expectStatus(1, 'run study.json --backend gpu --out other', { env });
    expect(stderr).toMatch(/^error: No WebGPU adapter.*shakeframe devices/m);
  });

  test.each(['2>&1 | cat >log', '>log 2>&1', '>>log 2>&1'])('a log made by %s has no driver warning', (redirect) => {
    const here = workspace(smallStudy({ samples: 4 }));
    const script = `{ echo Warning: before; "$0" "$1" run study.json; echo after >&2; } ${redirect}`;
    execFileSync('sh', ['-c', script, process.execPath, CLI], { cwd: here.path('.'), env: { ...process.env, ...env } });
    expect(here.read('log')).toMatch(
      /^Warning: before\nNotice: .*\s+Device: .*\nThe probability[\s\S]*report.html\nafter\n$/,
    );
  });
});
