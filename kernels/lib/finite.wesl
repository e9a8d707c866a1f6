// By the exponent bits, since WGSL does not promise NaN arithmetic.
fn is_finite(value: f32) -> bool { return (bitcast<u32>(value) & 0x7f800000u) != 0x7f800000u; }
