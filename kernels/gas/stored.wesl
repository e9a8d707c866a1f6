// A Gas wire, for kernels that read other cells than their own. Sites clamp to the edge.

import package::gas::state::{internal_energy, State};
import package::lib::space::IVec;

fn at(cell: IVec) -> State { return State(args::density(cell), args::momentum(cell), args::energy(cell)); }
fn gamma() -> f32 { return args::gamma(); }
fn pressure(q: State) -> f32 { return (args::gamma() - 1.0) * internal_energy(q); }
