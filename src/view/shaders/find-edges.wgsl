// Lists the pixels that stand out from their neighbours. The list's order varies, but no pixel depends on it.

const CONTRAST = 0.09;

fn finishedAt(pixel: vec2i) -> vec3f {
  return unpack4x8unorm(finished[sampleIndex(vec3i(pixel, 0), vec3u(frame.picture.size, 1u))]).rgb;
}

@compute @workgroup_size(8, 8)
fn findEdges(@builtin(global_invocation_id) id: vec3u) {
  if (any(id.xy >= frame.picture.size)) { return; }
  let pixel = vec2i(id.xy);
  let twice = 2.0 * finishedAt(pixel);
  // Second differences pass over smooth gradients, however steep.
  let across = finishedAt(pixel - vec2i(1, 0)) + finishedAt(pixel + vec2i(1, 0)) - twice;
  let down = finishedAt(pixel - vec2i(0, 1)) + finishedAt(pixel + vec2i(0, 1)) - twice;
  if (any(max(abs(across), abs(down)) > vec3f(CONTRAST))) {
    edges.pixels[atomicAdd(&edges.count, 1u)] = id.x | (id.y << 16u);
  }
}
