// The word that says what a cell holds, and what lies beyond each of its sides.

const GAS = 1u;
// A solid that the pressure moves. A cell that is neither this nor gas lies in a collider.
const YIELDING = 2u;
const GAS_BESIDE = 4u;
const INLET_BESIDE = 256u;

fn of_side(first: u32, axis: i32, high: bool) -> u32 { return first << u32(2 * axis + i32(high)); }

fn is_gas(flags: u32) -> bool { return (flags & GAS) != 0u; }
fn has_gas_beside(flags: u32, axis: i32, high: bool) -> bool { return (flags & of_side(GAS_BESIDE, axis, high)) != 0u; }
fn has_inlet(flags: u32, axis: i32, high: bool) -> bool { return (flags & of_side(INLET_BESIDE, axis, high)) != 0u; }

// A yielding cell that shares a face with gas.
fn is_loaded(flags: u32) -> bool { return ((flags & YIELDING) != 0u) & ((flags & (63u * GAS_BESIDE)) != 0u); }
