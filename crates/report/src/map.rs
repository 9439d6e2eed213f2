use maud::{Markup, html};

const SIDE_PX: f32 = 220.0;
const MARGIN_PX: f32 = 10.0;

/// A road from above, in black, as large as fits.
#[derive(Clone, Debug)]
pub struct Map {
    caption: String,
    points_m: Vec<[f32; 2]>,
}

impl Map {
    /// The points are in a plan whose y axis is up.
    pub fn new(caption: &str, points_m: Vec<[f32; 2]>) -> Self {
        Self { caption: caption.into(), points_m }
    }

    pub(crate) fn figure(&self) -> Markup {
        let ends = |axis: usize| {
            let values = self.points_m.iter().map(|point| point[axis]);
            values.fold((f32::MAX, f32::MIN), |(least, most), value| (least.min(value), most.max(value)))
        };
        let ((left, right), (bottom, top)) = (ends(0), ends(1));
        let scale = (SIDE_PX - 2.0 * MARGIN_PX) / (right - left).max(top - bottom).max(1.0);
        let place = |[x, y]: &[f32; 2]| {
            let (across, up) = (x - 0.5 * (left + right), y - 0.5 * (bottom + top));
            format!("{:.1},{:.1}", 0.5 * SIDE_PX + scale * across, 0.5 * SIDE_PX - scale * up)
        };
        let points = self.points_m.iter().map(place).collect::<Vec<String>>().join(" ");
        html! {
            figure {
                svg width=(SIDE_PX) height=(SIDE_PX) {
                    polyline points=(points) fill="none" stroke="#141a28" stroke-width="3.5" stroke-linejoin="round" stroke-linecap="round" {}
                }
                figcaption { (self.caption) }
            }
        }
    }
}
