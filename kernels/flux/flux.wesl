// Heat that flows by -κ (F ∇T + (1 - F) g), where g lags behind ∇T: τ g' + g = ∇T.
// A backward Euler step gives g~ = keep g + (1 - keep) ∇T~. `links` are Heat Assemble's: see kernels/solver/stencil.wesl.
import package::lib::space::{along, DIM, IVec, Vec};

fn link_below(cell: IVec, axis: i32) -> f32 { return select(0.0, args::fourier_links_at(cell, axis), args::domain::has_cell(cell)); }

fn assemble(cell: IVec) {
  let lagging = (1.0 - args::fourier_share()) * args::keep();
  var linked = 0.0;
  var inflow = 0.0;
  @unroll for (var axis = 0; axis < DIM; axis++) {
    @unroll for (var high = 0; high < 2; high++) {
      let face = cell + along(axis) * high;
      let rise = args::temperature(cell + along(axis) * (2 * high - 1)) - args::temperature(cell);
      let remembered = f32(2 * high - 1) * args::domain::dx() * args::lag_at(face, axis);
      linked += link_below(face, axis);
      inflow += link_below(face, axis) * (remembered - rise);
    }
  }
  args::set_links((1.0 - lagging) * args::fourier_links(cell));
  args::set_diagonal(args::leak() + (1.0 - lagging) * linked);
  args::set_rhs(args::rhs() + lagging * inflow);
}

// ∇T~ on the faces that conduct.
fn differentiate(face: IVec) {
  var gradient = Vec();
  @unroll for (var axis = 0; axis < DIM; axis++) {
    let below = face - along(axis);
    let rise = (args::temperature(face) - args::temperature(below)) + (args::change(face) - args::change(below));
    if link_below(face, axis) > 0.0 { gradient[axis] = rise / args::domain::dx(); }
  }
  args::set_gradient(gradient);
}
