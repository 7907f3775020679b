# The rest runs the models above and compares. It is the same in every script, and is followed by the motions.

import math
import sys
from types import SimpleNamespace

try:
    import openseespy.opensees as ops
except ModuleNotFoundError:
    try:
        import opensees as ops  # the name of the module in conda-forge's package, and in a build from source
    except ModuleNotFoundError:
        sys.exit("This script needs OpenSeesPy: pip install openseespy")

DEMANDS = "peakDriftRatio residualDriftRatio peakFloorAcceleration peakStoryShear hystereticEnergy"
GRAVITY = 9.80665
frame = SimpleNamespace()
tally = SimpleNamespace(runs=0, differences=[], disputed=[])


def row(name, place, theirs, ours, base):
    percent = 100 * (ours - theirs) / max(abs(base), 1e-30)
    print(f"  {name:<24} {place:>9} {theirs:13.6g} {ours:13.6g} {percent:+9.3f}%")
    return abs(percent)


def heading(title, place):
    print(f"\n{title}\n  {'':<24} {place:>9} {'OpenSees':>13} {'shakeframe':>13} {'difference':>10}")


def watch(heights, springs, braces, collapse, strokes):
    """Takes the story heights; each spring as its story, initial stiffness and elements; each brace as its story,
    element, sign of tension and the range of drift at which it tears; each story's drift ratio of collapse; and each
    demand on bearings or tuned masses as its name, its value at collapse and the pairs of nodes that it lies between."""
    frame.heights, frame.springs, frame.braces, frame.collapse = heights, springs, braces, collapse
    frame.strokes, frame.collapsed, frame.torn = strokes, False, set()
    frame.drifts, frame.lowest, frame.highest = ([0.0] * len(heights) for _ in range(3))
    frame.forces = [0.0] * len(springs)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-11, 20, 0)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")


def modes(ours):
    heading("Periods, s", "mode")
    for mode, (value, period) in enumerate(zip(ops.eigen("-fullGenLapack", len(ours)), ours), 1):
        theirs = 2 * math.pi / math.sqrt(value)
        row("period", mode, theirs, period, theirs)


def force(elements):
    return sum(ops.eleResponse(element, "basicForce")[0] for element in elements if element not in frame.torn)


def tear():
    """OpenSees has no material that breaks on a range of deformation, so a brace that tears is removed."""
    for story, element, sign, span in frame.braces:
        i = story - 1
        frame.lowest[i] = min(frame.lowest[i], frame.drifts[i])
        frame.highest[i] = max(frame.highest[i], frame.drifts[i])
        if frame.highest[i] - frame.lowest[i] >= span and sign * force([element]) > 0:
            ops.remove("element", element)
            frame.torn.add(element)


def advance(step, halvings=0):
    """One step. Where Newton's method fails, as it can at a damper's reversal, a line search is tried, and then
    halves."""
    if ops.analyze(1, step) == 0:
        return
    ops.algorithm("NewtonLineSearch")
    status = ops.analyze(1, step)
    ops.algorithm("Newton")
    if status == 0:
        return
    if halvings == 8:
        sys.exit(f"OpenSees did not converge at {ops.getTime()} s. Export again with a shorter --step.")
    advance(step / 2, halvings + 1)
    advance(step / 2, halvings + 1)


def integrate(motion, dt, scale, seconds, substeps):
    step = dt / substeps
    peaks, accelerations, shears, energies = ([0.0] * len(frame.heights) for _ in range(4))
    roof, strokes = 0.0, [0.0] * len(frame.strokes)
    for count in range(1, round(seconds / step) + 1):
        if frame.collapsed:
            break
        advance(step)
        point, part = divmod(count, substeps)
        ground = 0.0
        if point + 1 < len(motion):
            ground = scale * (motion[point] + (motion[point + 1] - motion[point]) * part / substeps)
        before = list(frame.drifts)
        floor = ops.nodeDisp(0, 1)
        for i, height in enumerate(frame.heights):
            below, floor = floor, ops.nodeDisp(i + 1, 1)
            frame.drifts[i] = floor - below
            peaks[i] = max(peaks[i], abs(floor - below) / height)
            accelerations[i] = max(accelerations[i], abs(ops.nodeAccel(i + 1, 1) / GRAVITY + ground))
        frame.collapsed = any(peak >= limit for peak, limit in zip(peaks, frame.collapse))
        for i, (_, limit, pairs) in enumerate(frame.strokes):
            strokes[i] = max(strokes[i], *(abs(ops.nodeDisp(a, 1) - ops.nodeDisp(b, 1)) for a, b in pairs))
            frame.collapsed |= strokes[i] >= limit
        roof = max(roof, abs(floor))
        tear()
        totals = [0.0] * len(shears)
        for index, (story, stiffness, elements) in enumerate(frame.springs):
            i, last, now = story - 1, frame.forces[index], force(elements)
            frame.forces[index] = now
            totals[i] += now
            if stiffness:
                energies[i] += 0.5 * (now + last) * (frame.drifts[i] - before[i] - (now - last) / stiffness)
        shears = [max(shear, abs(total)) for shear, total in zip(shears, totals)]
    residuals = [drift / height for drift, height in zip(frame.drifts, frame.heights)]
    return [peaks, residuals, accelerations, shears, energies, [roof], *([stroke] for stroke in strokes)]


def shake(name, motion, dt, scale, seconds, substeps, ours):
    """Shakes the building from the state that it is in. Where we saw it collapse, `ours` is empty."""
    run = tally.runs = tally.runs + 1
    ops.setTime(0.0)
    ops.timeSeries("Path", run, "-dt", float(dt), "-values", *map(float, motion), "-factor", scale * GRAVITY)
    ops.pattern("UniformExcitation", run, 1, "-accel", run)
    theirs = integrate(motion, dt, scale, seconds, substeps)
    ops.remove("loadPattern", run)

    heading(f"Run {run}: {name}", "story")
    statuses = ["collapsed" if fallen else "ok" for fallen in (frame.collapsed, not ours)]
    print(f"  {'status':<24} {'':>9} {statuses[0]:>13} {statuses[1]:>13}")
    if statuses[0] != statuses[1]:
        tally.disputed.append(run)
    if "collapsed" in statuses:
        return
    # Where nothing yields, the hysteretic energy is rounding error, and is set against the first story's strain energy.
    strain = 0.5 * theirs[3][0] * theirs[0][0] * frame.heights[0]
    single = ["peakRoofDisplacement", *(name for name, _, _ in frame.strokes)]
    for demand, values, others in zip(DEMANDS.split() + single, theirs, ours):
        for i, (value, other) in enumerate(zip(values, others)):
            base = {"residualDriftRatio": theirs[0][i], "hystereticEnergy": max(strain, *values)}.get(demand, value)
            percent = row(demand, "-" if demand in single else i + 1, value, other, base)
            if demand == "peakDriftRatio":
                tally.differences.append(percent)


def cycle(path, stroke, ours):
    """Takes the springs slowly through the drifts, in strokes of at most this length."""
    ops.wipeAnalysis()
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.sp(1, 1, 1.0)
    ops.constraints("Penalty", 1e24, 1e24)
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    heading("Forces, N", "drift, m")
    base, most = max(map(abs, ours)), 0
    for drift, other in zip(path, ours):
        distance = drift - ops.nodeDisp(1, 1)
        strokes = max(1, math.ceil(abs(distance) / stroke))
        ops.integrator("LoadControl", distance / strokes)
        for _ in range(strokes):
            if ops.analyze(1) != 0:
                sys.exit(f"OpenSees failed on the way to a drift of {drift} m.")
            frame.drifts[0] = ops.nodeDisp(1, 1)
            tear()
        total = sum(force(elements) for _, _, elements in frame.springs)
        most = max(most, row("force", f"{drift:.4g}", total, other, base))
    print(f"\nThe forces differ by at most {most:.3f}% of the largest.")


def main():
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace")  # a console may lack a character of a record's name
    study()
    if tally.differences:
        print(f"\nThe peak drift ratios differ by at most {max(tally.differences):.3f}%.")
    for run in tally.disputed:
        print(f"Only one of the two programs finds a collapse in run {run}.")

