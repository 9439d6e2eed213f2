// Painted triangles under one sun or moon, and the headlights of one car.
// The haze fades into the very sky that lies behind a surface,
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
    darkness: f32,
    skylight: vec3<f32>,
    wetness: f32,
    zenith: vec3<f32>,
    fog: f32,
    haze: vec3<f32>,
    shelter: f32,
    cloud: vec3<f32>,
    cloud_cover: f32,
    ridge: vec3<f32>,
    ridge_height: f32,
    land_slope: vec3<f32>,
    cycle_s: f32,
    car_position_m: vec3<f32>,
    car_forward: vec3<f32>,
    car_right: vec3<f32>,
}

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> light: Light;

// The finishes of `Paint`.
const ASPHALT: i32 = 1;
const GLOSS: i32 = 2;
const GLOW: i32 = 3;
const LAMP: i32 = 4;
const WINDOW: i32 = 5;
const WATER: i32 = 6;

const HEADLIGHT: vec3<f32> = vec3(1.5, 1.3, 0.92);
const TAIL_LIGHT: vec3<f32> = vec3(1.0, 0.05, 0.03);
const TUNNEL_LIGHT: vec3<f32> = vec3(0.7, 0.52, 0.32);
const WINDOW_LIGHT: vec3<f32> = vec3(1.0, 0.66, 0.24);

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

// Triangle waves from -0.25 to 0.25, whose sums have straight contours, like the land's facets.
fn waves(turns: vec4<f32>) -> vec4<f32> {
    return abs(fract(turns) - 0.5) - 0.25;
}

// A flat layer of cloud in two tones. It thins out towards the horizon, where its pattern would shimmer.
fn clouded(behind: vec3<f32>, ray: vec3<f32>) -> vec3<f32> {
    let rise: f32 = elevation(ray);
    let at: vec2<f32> = ray.xz / (abs(rise) + 0.11);
    let drift: f32 = 0.001 * light.cycle_s;
    let broad: vec4<f32> = waves(at.x * vec4(0.11, -0.07, 0.23, 0.19) + at.y * vec4(0.05, 0.17, -0.13, 0.29) + drift * vec4(2.0, 1.0, 3.0, -2.0));
    let fine: vec4<f32> = waves(at.x * vec4(0.53, -0.41, 0.97, 0.31) + at.y * vec4(0.37, 0.71, -0.23, -1.13) + drift * vec4(5.0, 3.0, 7.0, 4.0));
    let thickness: f32 = dot(broad, vec4(1.0, 1.0, 0.8, 0.7)) + dot(fine, vec4(0.34, 0.3, 0.2, 0.17)) + light.cloud_cover - 0.48;
    let tone: vec3<f32> = mix(light.cloud, mix(light.cloud, light.zenith, 0.3) * 0.9, saturate((thickness - 0.13) * 60.0));
    let share: f32 = saturate(thickness * 120.0) * smoothstep(0.03, 0.16, rise) * saturate(light.cloud_cover * 8.0);
    return mix(behind, tone, 0.88 * share);
}

// `stars` is light from behind the clouds and the mountains.
fn sky(ray: vec3<f32>, stars: f32) -> vec3<f32> {
    let clear: vec3<f32> = gradient(ray);
    let disc: f32 = smoothstep(0.9991, 0.9993, dot(ray, light.to_sun)) * (1.0 - light.fog) * (1.0 - light.wetness);
    var colour: vec3<f32> = clouded(clear + stars + light.sunlight * (2.0 + 5.0 * light.darkness) * disc, ray);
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

// One cell in ten of a grid over the sky has a star.
fn starlight(ray: vec3<f32>) -> f32 {
    let at: vec2<f32> = 110.0 * ray.xz / (1.0 + abs(ray.y));
    let lot: f32 = grain(at, 1.0) + 0.5;
    let spot: f32 = saturate(1.0 - 7.0 * length(fract(at) - 0.25 - 0.5 * fract(lot * vec2(37.0, 91.0))));
    let night: f32 = saturate(2.5 * light.darkness - 1.5) * (1.0 - light.fog) * (1.0 - light.wetness);
    return saturate((lot - 0.9) * 20.0) * spot * night * saturate(6.0 * elevation(ray));
}

// A soft patch under the car, which keeps it on the ground even with no shadow map.
// Here and below, `car_m` is a point ahead of the car's centre, above it and to its right.
fn under_car(car_m: vec3<f32>) -> f32 {
    let outside_m: f32 = length(max(abs(car_m.xz) - vec2(1.8, 0.5), vec2(0.0)));
    return (1.0 - smoothstep(0.15, 0.85, outside_m)) * saturate(2.5 - abs(car_m.y));
}

// The beam is wide, so that it reaches into the next corner.
fn headlights(car_m: vec3<f32>, normal: vec3<f32>) -> f32 {
    let ahead_m: f32 = max(car_m.x - 2.2, 0.0);
    let across: f32 = saturate(2.0 - 2.0 * abs(car_m.z) / (1.3 + 0.5 * ahead_m));
    let upward: f32 = saturate(1.5 - car_m.y / (0.6 + 0.09 * ahead_m));
    let reach: f32 = saturate(0.3 * ahead_m) / (1.0 + ahead_m * ahead_m / 1300.0);
    return across * across * upward * reach * (0.7 + 0.3 * saturate(-dot(normal, light.car_forward)));
}

fn tail_lights(car_m: vec3<f32>) -> f32 {
    let near: f32 = saturate(1.0 - length(vec3(0.42 * (car_m.x + 3.4), 0.4 * car_m.y, 0.7 * car_m.z)));
    return near * near;
}

// How much of the sky a smooth surface mirrors, which grows as the view grazes it.
fn grazing(ray: vec3<f32>, normal: vec3<f32>) -> f32 {
    let share: f32 = 1.0 - saturate(-dot(ray, normal));
    return share * share * share * share;
}

// Water is level however its triangles lie. Its ripples repeat within the step by which the origin moves.
fn ripple(position_m: vec2<f32>, distance_m: f32) -> vec3<f32> {
    let turns: vec4<f32> = (position_m.x * vec4(29.0, -17.0, 53.0, 9.0) + position_m.y * vec4(13.0, 37.0, -23.0, -71.0)) / 256.0;
    let tilt: vec4<f32> = waves(turns + light.cycle_s * vec4(0.13, 0.17, 0.23, 0.29));
    let steps: vec2<f32> = round(6.0 * (tilt.xy + tilt.zw)) * 0.016 * saturate(1.3 - distance_m / 160.0);
    return normalize(vec3(steps.x, 1.0, steps.y) - light.land_slope);
}

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4<f32> {
    let offset_m: vec3<f32> = in.world_position.xyz - view.world_position;
    let distance_m: f32 = length(offset_m);
    let ray: vec3<f32> = offset_m / distance_m;
#ifdef SKY
    return vec4(sky(ray, starlight(ray)), 1.0);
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
    let finish: i32 = i32(in.color.a + 0.5);
    var normal: vec3<f32> = normalize(in.world_normal);
    if finish == WATER {
        normal = ripple(in.world_position.xz, distance_m);
    }
    let from_car_m: vec3<f32> = in.world_position.xyz - light.car_position_m;
    let car_m: vec3<f32> = from_car_m * mat3x3(light.car_forward, cross(light.car_right, light.car_forward), light.car_right);
    var sun: f32 = 1.0;
    if (lights.directional_lights[0].flags & DIRECTIONAL_LIGHT_FLAGS_SHADOWS_ENABLED_BIT) != 0u {
        let view_z: f32 = (view.view_from_world * in.world_position).z;
        let last: u32 = lights.directional_lights[0].num_cascades - 1u;
        let reach_m: f32 = lights.directional_lights[0].cascades[last].far_bound;
        sun = fetch_directional_shadow(0u, in.world_position, normal, view_z, in.position.xy);
        sun = mix(sun, 1.0, smoothstep(0.7 * reach_m, reach_m, -view_z));
    }

    var paint: vec3<f32> = in.color.rgb;
    // How much of the sky the surface mirrors head on, and how much more at a grazing view.
    var mirror: vec2<f32> = vec2(0.0);
    let shadow: f32 = 0.72 * under_car(car_m);
    if finish == ASPHALT {
        paint *= 1.0 + 0.13 * grain(in.world_position.xz, 16.0) * saturate(1.0 - distance_m / 30.0);
        paint *= (1.0 - shadow) * (1.0 - 0.45 * light.wetness);
        mirror = vec2(0.0, 0.42 * light.wetness * (1.0 - shadow));
    } else if finish == GLOSS {
        mirror = vec2(0.03, 0.22);
    } else if finish == WATER {
        mirror = vec2(0.1, 0.5);
    }

    // A tunnel's own surfaces carry their light in their paint, so only the cars in it need the lamps.
    let is_car: bool = finish == GLOSS || dot(car_m, car_m) < 7.0;
    let shelter: f32 = select(0.0, light.shelter, is_car);
    let ambient: vec3<f32> = mix(light.haze * 0.26, light.skylight, 0.5 + 0.5 * normal.y);
    let daylight: vec3<f32> = ambient + light.sunlight * sun * saturate(dot(normal, light.to_sun));
    let lamps: vec3<f32> = HEADLIGHT * headlights(car_m, normal) + select(0.0, 0.22, is_car && car_m.y > -0.3);
    let falling: vec3<f32> = mix(daylight + lamps * light.darkness * light.darkness, TUNNEL_LIGHT * (0.7 + 0.3 * normal.y), shelter);
    var colour: vec3<f32> = paint * falling;

    if mirror.y > 0.0 {
        let mirrored: vec3<f32> = reflect(ray, normal);
        colour = mix(colour, gradient(mirrored), (mirror.x + mirror.y * grazing(ray, normal)) * (1.0 - shelter));
        colour += light.sunlight * sun * (1.0 - shelter) * min(2.3 * mirror.y, 0.5) * smoothstep(0.94, 1.0, dot(mirrored, light.to_sun));
    }
    // Lights show through haze and fog.
    var veil: f32 = 0.8;
    if finish == ASPHALT {
        colour += TAIL_LIGHT * tail_lights(car_m) * light.darkness * (0.05 + 0.12 * light.wetness);
    } else if finish == GLOW {
        colour = paint * (1.0 - shadow * f32(car_m.y < -0.3));
        veil -= 0.45 * light.fog;
    } else if finish == LAMP {
        colour = mix(colour, paint / max(paint.r, max(paint.g, paint.b)), saturate(2.0 * light.darkness));
        veil -= 0.6 * light.darkness;
    } else if finish == WINDOW {
        colour = mix(colour, WINDOW_LIGHT, saturate(2.5 * light.darkness - 0.5));
    }

    let depth: f32 = min(distance_m / light.haze_end_m, 1.0);
    let haze: f32 = depth * mix(depth, 1.2, light.fog);
    colour = mix(colour, gradient(vec3(ray.x, 0.4 * ray.y, ray.z)), veil * haze);
    if depth > 0.78 {
        colour = mix(colour, sky(ray, 0.0), smoothstep(0.78, 1.0, depth));
    }
    return vec4(colour, 1.0);
#endif
}
