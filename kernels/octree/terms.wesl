// An entry of E or of its transpose, in one word: a whole weight, the index of a row or a junction, and an axis.
// Whole weights sum to exactly zero, and save a load. A word of zeros adds nothing.

fn term_of(weight: i32, index: u32, axis: i32) -> u32 { return (bitcast<u32>(weight) << 25u) | (index << 2u) | u32(axis); }
fn weight_of(term: u32) -> i32 { return bitcast<i32>(term) >> 25u; }
fn index_of(term: u32) -> u32 { return (term >> 2u) & 0x7fffffu; }
fn axis_of(term: u32) -> i32 { return i32(term & 3u); }

// At a T-junction: two faces across it, a fine face and in 3D its sibling, and a coarse cell whose two faces are both split.
const TERMS = 5 * package::lib::space::DIM - 3;
