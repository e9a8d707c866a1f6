// Finds the extremes of NAME. The least is kept complemented, so that both start at zero and only grow.

@compute @workgroup_size(64)
fn fitRange(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  var extremes = vec2u(0u);
  for (var item = id.x; item < frame.NAMEColouring.count; item += 64u * groups.x) {
    let reading = NAMEValue(item);
    let ordered = orderedFromFloat(reading.value);
    extremes = max(extremes, select(vec2u(0u), vec2u(~ordered, ordered), reading.valid));
  }
  atomicMax(&tallies[0], extremes.x);
  atomicMax(&tallies[1], extremes.y);
}
