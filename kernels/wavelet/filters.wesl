// CDF 4.6 for values on nodes, and CDF 3.7 for values in cells (Cohen, Daubechies and Feauveau 1992). Each is a pair of
// short spline filters, which give a detail and a trend, and one lifting step, which makes the trend a coarse value.

struct Filters {
  // Of values 2 k - 1 to 2 k + 2; a detail on nodes also takes 2 k + 3.
  detail: vec4f,
  detail_end: f32,
  trend: vec4f,
  // Of details k - 3 to k, and k + 1 to k + 3.
  lift_low: vec4f,
  lift_high: vec3f,
  // Back to values 2 k and 2 k + 1, of trends and details k - 1 to k + 1.
  even_trends: vec3f,
  even_details: vec2f,
  odd_trends: vec2f,
  odd_details: vec2f,
}

fn of_family(on_nodes: bool) -> Filters {
  return Filters(
    select(vec4f(-1, 3, -3, 1) / 8.0, vec4f(1, -4, 6, -4) / 16.0, on_nodes),
    select(0.0, 1.0 / 16.0, on_nodes),
    select(vec4f(-1, 3, 3, -1) / 4.0, vec4f(-1, 4, -1, 0) / 2.0, on_nodes),
    select(vec4f(-35, 300, -1263, 0) / 2048.0, vec4f(35, -265, 998, 998) / 512.0, on_nodes),
    select(vec3f(1263, -300, 35) / 2048.0, vec3f(-265, 35, 0) / 512.0, on_nodes),
    select(vec3f(1, 3, 0) / 4.0, vec3f(1, 6, 1) / 8.0, on_nodes),
    select(vec2f(-1, 3) / 2.0, vec2f(1, 1), on_nodes),
    select(vec2f(3, 1) / 4.0, vec2f(1, 1) / 2.0, on_nodes),
    select(vec2f(-3, 1) / 2.0, vec2f(4, 0), on_nodes),
  );
}
