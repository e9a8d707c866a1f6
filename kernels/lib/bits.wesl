// Sets of small numbers, as the bits of a word.

fn has_bit(bits: u32, place: i32) -> bool { return ((bits >> u32(place)) & 1u) == 1u; }
fn bit(place: i32, is_set: bool) -> u32 { return u32(is_set) << u32(place); }
