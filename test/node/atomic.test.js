import { mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../src/node/folder/atomic.ts';

vi.mock('node:fs', { spy: true });

test('a rename that Windows refuses for a moment is tried again, and elsewhere the refusal stands', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'atomic-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'result.json');
  const refuse = () => {
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  };
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  renameSync.mockImplementationOnce(refuse).mockImplementationOnce(refuse);
  await writeAtomically(path, 'first');
  platform.mockReturnValue('linux');
  renameSync.mockImplementationOnce(refuse);
  await expect(writeAtomically(path, 'second')).rejects.toThrow('not permitted');
  expect(readFileSync(path, 'utf8')).toBe('first');
});
