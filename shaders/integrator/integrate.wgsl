// One invocation takes one building through up to `job.budget` steps of its run, with its state in registers.
// src/engine/kernels/integrator-kernel.ts provides the places of its words, and `report`, which stores its demands.

// What a run carries from one dispatch to the next, beside its building.
struct Progress {
  step: u32,
  quiet: u32,      // steps for which the building has been at rest
  peaks: AllPeaks,
  trace: Trace,
}

// A lane's place on its track: the point at or before its time, the steps since, and that point's value and the next.
struct Reader { point: u32, substep: u32, here: f32, next: f32 }

fn valueAt(run: Run, point: u32) -> f32 {
  return tracks[run.offset + min(point, run.lastShaken / run.substeps)];
}

fn readerAt(run: Run, step: u32) -> Reader {
  let point = step / run.substeps;
  return Reader(point, step - point * run.substeps, valueAt(run, point), valueAt(run, point + 1u));
}

// The ground's acceleration at the end of the next step, in m/s², linear between points. The last has half weight.
// Each point is loaded once, and a step before it is needed.
fn groundAt(run: Run, reader: ptr<function, Reader>, step: u32) -> f32 {
  reader.substep++;
  if (reader.substep == run.substeps) { *reader = Reader(reader.point + 1u, 0u, reader.next, valueAt(run, reader.point + 2u)); }
  let value = reader.here + f32(i32(reader.substep)) / f32(run.substeps) * (reader.next - reader.here);
  return value * run.scale * select(select(0.0, 0.5, step == run.lastShaken), 1.0, step < run.lastShaken);
}

fn isAtRest(building: ptr<function, Building>, run: Run) -> bool {
  var fastest = 0.0;
  for (var i = 0u; i < FREEDOMS; i++) { fastest = max(fastest, abs(building.movements[i].increment)); }
  return fastest < run.quietIncrement;
}

// The readings are one table after another, each with a row for every run. `before` is the width of the earlier tables.
fn storeReading(before: u32, width: u32, run: u32, column: u32, value: f32) {
  readings[before * job.allRuns + run * width + column] = value;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let lane = job.first + id.x;
  if (lane >= job.end) { return; }
  let run = runs[lane];
  slot = run.slot;
  slots = job.slots;
  let begins = job.begins != 0u;
  if (!begins && loadMemory(FINISHED_WORD) != 0.0) { return; }

  loadSystem();
  var building: Building;
  var progress: Progress;
  recall(&building, BUILDING_WORD);
  recall(&progress, PROGRESS_WORD);
  let clock = clockOf(run.step);
  let instants = Instants(lane, job.allLanes, job.instants, run.spacing, run.lead);
  var reader = readerAt(run, select(progress.step, 0u, begins));
  var ground = 0.0;

  if (begins) {
    beginRun(&building, run.step);
    progress = Progress(0u, 0u, startingPeaks(&building, clock), Trace());
    if (building.status == STANDING) {
      // Leapfrog starts with a half step, so the motion's first point gives half a step's impulse.
      ground = 0.5 * run.scale * reader.here;
      jolt(&building, clock, ground);
      if (instantIsNear(instants, 0u, 0u)) {
        var responses = responsesOf(&building, &progress.peaks, clock, ground);
        responses.ground *= 2.0;
        observe(&progress.trace, instants, 0u, channelsOf(responses));
      }
    }
  }

  var end = select(progress.step, run.steps, building.status == STANDING);
  let pause = progress.step + job.budget;
  while (progress.step < min(end, pause)) {
    progress.step++;
    let step = progress.step;
    ground = groundAt(run, &reader, step);
    advanceWithPeaks(&building, &progress.peaks, clock, ground);
    if (instantIsNear(instants, progress.trace.instant, step)) {
      observe(&progress.trace, instants, step, channelsOf(responsesOf(&building, &progress.peaks, clock, ground)));
    }
    if (step % CHECK_EVERY == 0u || step == end) {
      building.status = statusOf(&building, &progress.peaks);
      if (SETTLES && step > run.lastShaken) {
        progress.quiet = select(0u, progress.quiet + CHECK_EVERY, isAtRest(&building, run));
        if (progress.quiet >= run.quietSteps) { end = step; }
      }
      if (building.status != STANDING) { end = step; }
    }
  }

  // This adds 0. The words' addresses are then worked out afresh, and are not held in registers all through the loop.
  slot += progress.step >> 31u;
  let finished = progress.step >= end;
  if (finished) {
    var responses = responsesOf(&building, &progress.peaks, clock, ground);
    responses.ground = 0.0;
    report(run.index, progress.step, building.status, responses, building.elements.laws);
    if (CHANNELS > 0u) {
      finishTrace(instants, progress.trace.instant, channelsOf(responses), building.status == STANDING);
    }
    atomicAdd(&counts[job.count], 1u);
  }
  atomicAdd(&counts[job.count + 1u], (progress.step + job.budget - pause) / CHECK_EVERY);
  storeMemory(FINISHED_WORD, f32(finished));
  keep(building, BUILDING_WORD);
  keep(progress, PROGRESS_WORD);
}
