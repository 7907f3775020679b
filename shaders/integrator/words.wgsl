// A building's own words of storage. Word w of every building lies together, so neighbouring lanes read neighbouring
// addresses. Whole numbers are stored as f32, which is exact up to 2²⁴.
//
// The host provides `recall(&variable, firstWord)` and `keep(variable, firstWord)`, which move a whole struct through
// these functions. What no demand depends on is neither recalled nor kept.

var<private> slot: u32;
var<private> slots: u32;

fn loadMemory(word: u32) -> f32 {
  return words[word * slots + slot];
}

fn storeMemory(word: u32, value: f32) {
  words[word * slots + slot] = value;
}

// One of the numbers in which the buildings of a batch differ.
fn constantOf(column: u32) -> f32 {
  return constants[column * slots + slot];
}
