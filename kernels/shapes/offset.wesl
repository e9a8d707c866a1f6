fn distance_to(point: vec3f) -> f32 { return args::shape::distance_to(point) - args::thickness(); }

fn velocity(point: vec3f) -> vec3f { return args::shape::velocity(point) + args::surface_velocity(); }
