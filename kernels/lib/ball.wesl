// Balls, which in 2D are discs.

const PI = 3.14159265;

@if(DIM3) fn ball_volume(radius: f32) -> f32 { return 4.0 / 3.0 * PI * radius * radius * radius; }
@if(!DIM3) fn ball_volume(radius: f32) -> f32 { return PI * radius * radius; }

@if(DIM3) fn radius_of(volume: f32) -> f32 { return pow(0.75 / PI * volume, 1.0 / 3.0); }
@if(!DIM3) fn radius_of(volume: f32) -> f32 { return sqrt(1.0 / PI * volume); }

// Through its centre.
@if(DIM3) fn cross_section(volume: f32) -> f32 { return PI * pow(0.75 * volume / PI, 2.0 / 3.0); }
@if(!DIM3) fn cross_section(volume: f32) -> f32 { return 2.0 * sqrt(volume / PI); }
