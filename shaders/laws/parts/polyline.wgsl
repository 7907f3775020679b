// Paths of straight lines in the plane of drift and force.

struct Point { drift: f32, force: f32 }

// `select`, for points.
fn either(no: Point, yes: Point, condition: bool) -> Point {
  return Point(select(no.drift, yes.drift, condition), select(no.force, yes.force, condition));
}

// The force at u on the path through four points, whose drifts do not fall. Neighbours may coincide.
fn forceAlong(path: array<Point, 4>, u: f32) -> f32 {
  var start = path[0];
  var end = path[1];
  for (var i = 1; i < 3; i++) {
    start = either(start, path[i], u > path[i].drift);
    end = either(end, path[i + 1], u > path[i].drift);
  }
  return start.force + (end.force - start.force) * saturate((u - start.drift) / max(end.drift - start.drift, 1e-20));
}
