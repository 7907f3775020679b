// Follows responses over time, at instants that need not fall on steps. Peaks are those of the step that ends at or
// after an instant; the other channels are linear between steps. The host provides `channelsOf(responses)` and
// `IS_PEAK`.

alias Channels = array<f32, CHANNELS>;

struct Trace {
  instant: u32,      // the next to be written
  last: Channels,  // at the end of the last step that was observed
}

struct Instants {
  lane: u32,
  lanes: u32,
  count: u32,
  spacing: f32,    // steps between instants
  lead: f32,       // steps before instant 0
}

// An instant that falls this close after a step, in steps, belongs to it.
const SLACK = 0.01;

fn stepsToInstant(instants: Instants, instant: u32, step: u32) -> f32 {
  return f32(i32(instant)) * instants.spacing + instants.lead - f32(i32(step));
}

// Whether this step's responses are needed, for an instant before it or before the next.
fn instantIsNear(instants: Instants, instant: u32, step: u32) -> bool {
  return CHANNELS > 0u && instant < instants.count && stepsToInstant(instants, instant, step) <= 1.0 + SLACK;
}

fn writeInstant(instants: Instants, instant: u32, channel: u32, value: f32) {
  traces[(channel * instants.count + instant) * instants.lanes + instants.lane] = value;
}

fn observe(trace: ptr<function, Trace>, instants: Instants, step: u32, now: Channels) {
  while (trace.instant < instants.count && stepsToInstant(instants, trace.instant, step) <= SLACK) {
    let back = select(max(-stepsToInstant(instants, trace.instant, step), 0.0), 0.0, step == 0u);
    for (var channel = 0u; channel < CHANNELS; channel++) {
      let between = now[channel] - back * (now[channel] - trace.last[channel]);
      writeInstant(instants, trace.instant, channel, select(between, now[channel], IS_PEAK[channel]));
    }
    trace.instant++;
  }
  trace.last = now;
}

// Writes the final values once. Readers repeat them for all later instants.
fn finishTrace(instants: Instants, instant: u32, now: Channels, standing: bool) {
  if (instant < instants.count) {
    for (var channel = 0u; channel < CHANNELS; channel++) {
      writeInstant(instants, instant, channel, select(now[channel], COLLAPSED_PEAK, IS_PEAK[channel] && !standing));
    }
  }
  written[instants.lane] = min(instant + 1u, instants.count);
}
