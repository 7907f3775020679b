// Has the adapter compile the kernels of one structure, and saves their WGSL in a folder. Usage: compile.mjs JOB.json FOLDER

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openEngine, runStudy } from '../../dist/index.js';

const [file, folder] = process.argv.slice(2);
const { name, batch, study } = JSON.parse(readFileSync(file, 'utf8'));
const engine = await openEngine({ backend: 'gpu' });
const create = GPUDevice.prototype.createShaderModule;
let count = 0;
GPUDevice.prototype.createShaderModule = function (descriptor) {
  writeFileSync(join(folder, `${name} ${++count}.wgsl`), descriptor.code);
  return create.call(this, descriptor);
};
await (batch ? engine.simulate(batch) : runStudy(study, { engine })).catch(({ message }) => console.log(message));
await engine.close();
