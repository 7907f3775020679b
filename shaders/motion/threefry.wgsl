// Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011). It gives the words of src/sampling/threefry.ts.

fn threefryRound(words: vec2u, by: u32) -> vec2u {
  let sum = words.x + words.y;
  return vec2u(sum, ((words.y << by) | (words.y >> (32u - by))) ^ sum);
}

fn threefryBlock(words: vec2u, by: vec4u) -> vec2u {
  return threefryRound(threefryRound(threefryRound(threefryRound(words, by.x), by.y), by.z), by.w);
}

fn threefry(key: vec2u, counter: vec2u) -> vec2u {
  const EVEN = vec4u(13, 15, 26, 6);
  const ODD = vec4u(17, 29, 16, 24);
  let parity = key.x ^ key.y ^ 0x1bd11bdau;
  var words = counter + key;
  words = threefryBlock(words, EVEN) + vec2u(key.y, parity + 1u);
  words = threefryBlock(words, ODD) + vec2u(parity, key.x + 2u);
  words = threefryBlock(words, EVEN) + vec2u(key.x, key.y + 3u);
  words = threefryBlock(words, ODD) + vec2u(key.y, parity + 4u);
  return threefryBlock(words, EVEN) + vec2u(parity, key.x + 5u);
}
