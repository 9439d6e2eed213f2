// Painted triangles under one sun. The haze fades into the very sky that lies behind a surface,
// so whatever is built beyond it cannot be seen to appear.

#import bevy_pbr::{
    forward_io::VertexOutput,
    mesh_functions::get_tag,
    mesh_view_bindings::{view, lights},
    mesh_view_types::DIRECTIONAL_LIGHT_FLAGS_SHADOWS_ENABLED_BIT,
    shadows::fetch_directional_shadow,
}

struct Light {
    to_sun: vec3<f32>,
    haze_end_m: f32,
    sunlight: vec3<f32>,
    skylight: vec3<f32>,
    zenith: vec3<f32>,
    haze: vec3<f32>,
    ridge: vec3<f32>,
    ridge_height: f32,
    land_slope: vec3<f32>,
    car_position_m: vec3<f32>,
    car_forward: vec3<f32>,
    car_right: vec3<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> light: Light;

// The finishes of `Paint`.
const ASPHALT: i32 = 1;
const GLOSS: i32 = 2;
const GLOW: i32 = 3;

// Above the horizon, which leans with the land.
fn elevation(ray: vec3<f32>) -> f32 {
    return ray.y - dot(ray, light.land_slope);
}

fn gradient(ray: vec3<f32>) -> vec3<f32> {
    let rise: f32 = saturate(elevation(ray) * 1.7);
    let near_sun: f32 = saturate(dot(ray, light.to_sun));
    let halo: f32 = near_sun * near_sun * near_sun * near_sun;
    return mix(light.haze, light.zenith, rise * (2.0 - rise)) + light.sunlight * halo * halo * 0.22;
}

// Triangle waves with whole numbers of periods, so that the skyline is angular and has no seam.
fn skyline(turns: f32, phase: f32) -> f32 {
    let waves: vec4<f32> = abs(fract(turns * vec4(5.0, 13.0, 29.0, 67.0) + phase * vec4(1.0, 2.3, 3.7, 5.1)) - 0.5);
    return dot(waves, vec4(0.9, 0.66, 0.32, 0.12));
}

fn sky(ray: vec3<f32>) -> vec3<f32> {
    let clear: vec3<f32> = gradient(ray);
    var colour: vec3<f32> = clear + light.sunlight * 2.0 * smoothstep(0.9991, 0.9993, dot(ray, light.to_sun));
    let turns: f32 = atan2(ray.z, ray.x) / 6.2831853;
    for (var range: i32 = 0; range < 3; range++) {
        let nearness: f32 = f32(range) * 0.5;
        let top: f32 = light.ridge_height * mix(0.2, 0.085, nearness) * skyline(turns, 0.17 + nearness * 0.63);
        let rock: vec3<f32> = mix(clear, light.ridge, mix(0.3, 0.62, nearness) * smoothstep(-0.07, top + 0.01, elevation(ray)));
        colour = mix(colour, rock, saturate((top - elevation(ray)) * 900.0));
    }
    return colour;
}

// Repeats every 256 m, the step by which the origin moves.
fn grain(position_m: vec2<f32>, cells_per_m: f32) -> f32 {
    let cell: vec2<u32> = bitcast<vec2<u32>>(vec2<i32>(floor(position_m * cells_per_m))) & vec2(255u);
    let mixed: u32 = (cell.x * 73856093u) ^ (cell.y * 19349663u);
    return f32(((mixed ^ (mixed >> 13u)) * 1274126177u) >> 24u) / 255.0 - 0.5;
}

// A soft patch under the car, which keeps it on the ground even with no shadow map.
fn under_car(position_m: vec3<f32>) -> f32 {
    let offset_m: vec3<f32> = position_m - light.car_position_m;
    let plan_m: vec2<f32> = vec2(dot(offset_m, light.car_forward), dot(offset_m, light.car_right));
    let outside_m: f32 = length(max(abs(plan_m) - vec2(1.8, 0.5), vec2(0.0)));
    return (1.0 - smoothstep(0.15, 0.85, outside_m)) * saturate(2.5 - abs(offset_m.y));
}

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4<f32> {
    let offset_m: vec3<f32> = in.world_position.xyz - view.world_position;
    let distance_m: f32 = length(offset_m);
    let ray: vec3<f32> = offset_m / distance_m;
#ifdef SKY
    return vec4(sky(ray), 1.0);
#else ifdef TINTED
    return in.color;
#else
#ifdef FADING
    // Each pixel changes hands at its own moment, set by a low-discrepancy pattern.
    let tag: u32 = get_tag(in.instance_index);
    let moment: f32 = fract(dot(in.position.xy, vec2(0.7548777, 0.5698403)));
    if (moment * 255.0 < f32(tag & 0xffu)) == ((tag & 0x100u) != 0u) {
        discard;
    }
#endif
    let normal: vec3<f32> = normalize(in.world_normal);
    let finish: i32 = i32(in.color.a + 0.5);
    var sun: f32 = 1.0;
    if (lights.directional_lights[0].flags & DIRECTIONAL_LIGHT_FLAGS_SHADOWS_ENABLED_BIT) != 0u {
        let view_z: f32 = (view.view_from_world * in.world_position).z;
        let last: u32 = lights.directional_lights[0].num_cascades - 1u;
        let reach_m: f32 = lights.directional_lights[0].cascades[last].far_bound;
        sun = fetch_directional_shadow(0u, in.world_position, normal, view_z, in.position.xy);
        sun = mix(sun, 1.0, smoothstep(0.7 * reach_m, reach_m, -view_z));
    }

    var paint: vec3<f32> = in.color.rgb;
    if finish == ASPHALT {
        paint *= 1.0 + 0.13 * grain(in.world_position.xz, 16.0) * saturate(1.0 - distance_m / 30.0);
        paint *= 1.0 - 0.72 * under_car(in.world_position.xyz);
    }
    let ambient: vec3<f32> = mix(light.haze * 0.26, light.skylight, 0.5 + 0.5 * normal.y);
    var colour: vec3<f32> = paint * (ambient + light.sunlight * sun * saturate(dot(normal, light.to_sun)));
    if finish == GLOSS {
        let mirrored: vec3<f32> = reflect(ray, normal);
        let grazing: f32 = 1.0 - saturate(-dot(ray, normal));
        colour = mix(colour, gradient(mirrored), 0.03 + 0.22 * grazing * grazing * grazing * grazing);
        colour += light.sunlight * sun * 0.5 * smoothstep(0.94, 1.0, dot(mirrored, light.to_sun));
    } else if finish == GLOW {
        colour = paint;
    }

    let depth: f32 = distance_m / light.haze_end_m;
    colour = mix(colour, gradient(vec3(ray.x, 0.4 * ray.y, ray.z)), 0.8 * depth * depth);
    if depth > 0.78 {
        colour = mix(colour, sky(ray), smoothstep(0.78, 1.0, depth));
    }
    return vec4(colour, 1.0);
#endif
}
