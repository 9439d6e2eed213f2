//! Arithmetic with no branch, panic or library call, any of which would keep a loop from being vectorised.

#[inline(always)]
pub(crate) fn pick(condition: bool, yes: f32, no: f32) -> f32 {
    std::hint::select_unpredictable(condition, yes, no)
}

#[inline(always)]
pub(crate) fn min(a: f32, b: f32) -> f32 {
    pick(a < b, a, b)
}

#[inline(always)]
pub(crate) fn max(a: f32, b: f32) -> f32 {
    pick(a > b, a, b)
}

#[inline(always)]
pub(crate) fn clamp_abs(value: f32, limit: f32) -> f32 {
    min(max(value, -limit), limit)
}

#[inline(always)]
pub(crate) fn mix(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

/// Taylor's series, within 0.5% up to 1.3 rad.
#[inline(always)]
pub(crate) fn sin_cos(angle_rad: f32) -> (f32, f32) {
    let square = angle_rad * angle_rad;
    let cos = 1.0 + square * (-0.5 + square * (1.0 / 24.0 - square * (1.0 / 720.0)));
    (angle_rad * (1.0 + square * (-1.0 / 6.0 + square * (1.0 / 120.0))), cos)
}

/// The nearest whole number to a value from 0 to 2²², as an integer and as a float. A cast would saturate lane by lane.
#[inline(always)]
pub(crate) fn nearest(value: f32) -> (u32, f32) {
    const WHOLE_NUMBERS_FROM: f32 = 8_388_608.0;
    let shifted = value + WHOLE_NUMBERS_FROM;
    (
        shifted.to_bits().wrapping_sub(WHOLE_NUMBERS_FROM.to_bits()),
        shifted - WHOLE_NUMBERS_FROM,
    )
}
