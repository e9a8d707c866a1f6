// A shape with no velocity of its own.

fn distance_to(point: vec3f) -> f32 { return args::shape::distance_to(point); }

fn velocity(point: vec3f) -> vec3f { return vec3f(); }
