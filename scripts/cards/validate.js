// For Deno, whose WebGPU is wgpu, as Firefox's is: has naga validate every WGSL file of a folder.

const [folder] = Deno.args;
const device = await (await navigator.gpu.requestAdapter()).requestDevice();
let [valid, invalid] = [0, 0];
for (const { name } of Deno.readDirSync(folder)) {
  if (!name.endsWith('.wgsl')) continue;
  device.pushErrorScope('validation');
  device.createShaderModule({ code: Deno.readTextFileSync(`${folder}/${name}`) });
  const error = await device.popErrorScope();
  if (error) console.log(`${name}: ${error.message.slice(0, 600)}`);
  if (error) invalid++;
  else valid++;
}
console.log(`naga accepts ${valid} kernels, and refuses ${invalid}.`);
Deno.exit(invalid > 0 || valid === 0 ? 1 : 0);
