// Whether a particle belongs to model INDEX of a mix. The first and last models take whatever lies beyond them.

fn holds() -> bool {
  let offset = args::material() - f32(args::INDEX);
  return (args::is_first || offset >= -0.5) && (args::is_last || offset < 0.5);
}
