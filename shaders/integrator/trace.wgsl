// Follows responses over time, at frames that need not fall on steps. Peaks are those of the step that ends at or
// after a frame; the other channels are linear between steps. The host provides `channelsOf(responses)` and `IS_PEAK`.

alias Channels = array<f32, CHANNELS>;

struct Trace {
  frame: u32,      // the next to be written
  last: Channels,  // at the end of the last step that was observed
}

struct Frames {
  lane: u32,
  lanes: u32,
  count: u32,
  spacing: f32,    // steps between frames
  lead: f32,       // steps before frame 0
}

// A frame that falls this close after a step, in steps, belongs to it.
const SLACK = 0.01;

fn stepsToFrame(frames: Frames, frame: u32, step: u32) -> f32 {
  return f32(i32(frame)) * frames.spacing + frames.lead - f32(i32(step));
}

// Whether this step's responses are needed, for a frame before it or before the next.
fn frameIsNear(frames: Frames, frame: u32, step: u32) -> bool {
  return CHANNELS > 0u && frame < frames.count && stepsToFrame(frames, frame, step) <= 1.0 + SLACK;
}

fn writeFrame(frames: Frames, frame: u32, channel: u32, value: f32) {
  traces[(channel * frames.count + frame) * frames.lanes + frames.lane] = value;
}

fn observe(trace: ptr<function, Trace>, frames: Frames, step: u32, now: Channels) {
  while (trace.frame < frames.count && stepsToFrame(frames, trace.frame, step) <= SLACK) {
    let back = select(max(-stepsToFrame(frames, trace.frame, step), 0.0), 0.0, step == 0u);
    for (var channel = 0u; channel < CHANNELS; channel++) {
      let between = now[channel] - back * (now[channel] - trace.last[channel]);
      writeFrame(frames, trace.frame, channel, select(between, now[channel], IS_PEAK[channel]));
    }
    trace.frame++;
  }
  trace.last = now;
}

// Writes the frame that stands for all that are left.
fn finishTrace(frames: Frames, frame: u32, now: Channels, standing: bool) {
  if (frame < frames.count) {
    for (var channel = 0u; channel < CHANNELS; channel++) {
      writeFrame(frames, frame, channel, select(now[channel], COLLAPSED_PEAK, IS_PEAK[channel] && !standing));
    }
  }
  written[frames.lane] = min(frame + 1u, frames.count);
}
