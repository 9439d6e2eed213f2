//! Colours and type. Cues are yellow against blue, never red against green.

use bevy_egui::egui::epaint::text::VariationCoords;
use bevy_egui::egui::{
    self, Align, Align2, Color32, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Painter, Pos2, Rect, vec2,
};
use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use epaint_default_fonts::NOTO_EMOJI_REGULAR;

use super::text_size::common_font;

/// The dark of backgrounds, and of words on a bright fill.
pub const INK: Color32 = Color32::from_rgb(0x10, 0x15, 0x22);
/// The white of ordinary words.
pub const PAPER: Color32 = Color32::from_rgb(0xf7, 0xf5, 0xef);
pub const MUTED: Color32 = Color32::from_rgb(0xb2, 0xbc, 0xcf);
pub const YELLOW: Color32 = Color32::from_rgb(0xff, 0xc8, 0x35);
pub const BLUE: Color32 = Color32::from_rgb(0x62, 0xc4, 0xff);
/// The fill of the HUD's cards, through which the road just shows.
pub const GLASS: Color32 = Color32::from_rgba_premultiplied(0x0f, 0x14, 0x21, 0xf2);
/// The nearly opaque fill of cards that hold fine print.
pub const SLATE: Color32 = Color32::from_rgba_premultiplied(0x10, 0x15, 0x22, 0xfb);
/// The fill of plots and of the workshop's panels.
pub const PANEL: Color32 = Color32::from_rgb(0x1b, 0x22, 0x34);
/// The fill of buttons and of empty meters.
pub const FAINT: Color32 = Color32::from_rgba_premultiplied(0x34, 0x38, 0x44, 0x40);
/// The fill of buttons that stand alone.
pub const BUTTON_FILL: Color32 = Color32::from_rgb(0x35, 0x40, 0x5a);
pub const ROUNDING: f32 = 8.0;
const EMOJI_FONT: &str = "Noto Emoji";

pub fn text(size_pt: f32) -> FontId {
    FontId::proportional(size_pt)
}

pub fn bold(size_pt: f32) -> FontId {
    FontId::new(size_pt, FontFamily::Name("bold".into()))
}

/// Heavy italics, for titles and figures.
pub fn display(size_pt: f32) -> FontId {
    FontId::new(size_pt, FontFamily::Name("display".into()))
}

pub fn install(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    // Emoji are drawn larger than letters of the same size.
    let emoji_tweak = FontTweak {
        scale: 0.81,
        ..FontTweak::default()
    };
    let emoji = FontData::from_static(NOTO_EMOJI_REGULAR).tweak(emoji_tweak);
    fonts.font_data.insert(EMOJI_FONT.into(), emoji.into());
    let faces: [(FontId, &'static [u8], f32); 3] = [
        (text(1.0), INTER_VARIABLE, 480.0),
        (bold(1.0), INTER_VARIABLE, 700.0),
        (display(1.0), INTER_VARIABLE_ITALIC, 850.0),
    ];
    for (font, bytes, weight) in faces {
        let name = format!("Inter {weight}");
        let tweak = FontTweak {
            coords: VariationCoords::new([(b"wght", weight)]),
            subpixel_binning: Some(false),
            ..FontTweak::default()
        };
        fonts
            .font_data
            .insert(name.clone(), FontData::from_static(bytes).tweak(tweak).into());
        fonts.families.insert(font.family, vec![name, EMOJI_FONT.into()]);
    }
    let proportional = fonts.families[&FontFamily::Proportional].clone();
    fonts.families.insert(FontFamily::Monospace, proportional);
    context.set_fonts(fonts);
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| {
        options.zoom_with_keyboard = false;
        // A slow hand or a slow frame would otherwise lose the click.
        options.input_options.max_click_duration = f64::INFINITY;
    });
    context.all_styles_mut(|style| {
        style.visuals.override_text_color = Some(PAPER);
        style.visuals.selection.bg_fill = BLUE.gamma_multiply(0.5);
        style.visuals.extreme_bg_color = PANEL;
        style.interaction.selectable_labels = false;
    });
}

/// Text with a drop shadow, which reads over snow and sky alike.
pub fn floating(painter: &Painter, at: Pos2, anchor: Align2, words: &str, font: FontId, colour: Color32) -> Rect {
    let shade = INK.gamma_multiply(0.6 * f32::from(colour.a()) / 255.0);
    painter.text(
        at + vec2(0.6, 1.0) * (1.0 + font.size / 40.0),
        anchor,
        words,
        font.clone(),
        shade,
    );
    painter.text(at, anchor, words, font, colour)
}

/// A bar that leans like the display type.
pub fn slanted(painter: &Painter, rect: Rect, colour: Color32) {
    let lean = vec2(0.17 * rect.height(), 0.0);
    let corners = vec![
        rect.left_top() + lean,
        rect.right_top(),
        rect.right_bottom() - lean,
        rect.left_bottom(),
    ];
    painter.add(egui::Shape::convex_polygon(corners, colour, egui::Stroke::NONE));
}

/// A dark panel for a menu to stand on, from the window's left edge to a leaning edge that starts at `width_pt`.
pub fn scrim(painter: &Painter, width_pt: f32) {
    let screen = painter.ctx().viewport_rect().expand(2.0);
    let foot = Pos2::new(width_pt, screen.bottom());
    let head = Pos2::new(width_pt + 0.085 * screen.height(), screen.top());
    let corners = vec![screen.left_top(), head, foot, screen.left_bottom()];
    painter.add(egui::Shape::convex_polygon(
        corners,
        INK.gamma_multiply(0.975),
        egui::Stroke::NONE,
    ));
    painter.line_segment([head, foot], egui::Stroke::new(3.0, YELLOW));
}

/// A small heading in capitals.
pub fn caption(painter: &Painter, at: Pos2, anchor: Align2, words: &str) {
    painter.text(at, anchor, words.to_uppercase(), bold(12.0), MUTED);
}

/// A bar filled from the left by a share from 0 to 1.
pub fn meter(painter: &Painter, rect: Rect, share: f32, colour: Color32) {
    painter.rect_filled(rect, 3.0, FAINT);
    painter.rect_filled(
        rect.with_max_x(rect.left() + rect.width() * share.clamp(0.0, 1.0)),
        3.0,
        colour,
    );
}

/// The colour of a share from 0 to 1: from dark blue to bright yellow, which orders by lightness too.
pub fn heat(share: f32) -> Color32 {
    Color32::from_rgb(0x2f, 0x55, 0xd4).lerp_to_gamma(Color32::from_rgb(0xff, 0xee, 0x70), share.clamp(0.0, 1.0))
}

/// The key to [`heat`], with a name at each end.
pub fn heat_scale(painter: &Painter, centre: Pos2, [low, high]: [String; 2]) {
    let bar = Rect::from_center_size(centre, vec2(200.0, 8.0));
    for share in (0..25u8).map(|step| f32::from(step) / 25.0) {
        painter.rect_filled(bar.with_min_x(bar.lerp_inside([share, 0.0]).x), 0.0, heat(share));
    }
    painter.text(centre - vec2(110.0, 0.0), Align2::RIGHT_CENTER, low, text(14.0), MUTED);
    painter.text(centre + vec2(110.0, 0.0), Align2::LEFT_CENTER, high, text(14.0), PAPER);
}

/// Writes words in the middle of a rectangle, wrapped, and made smaller until they fit.
pub fn fitted(painter: &Painter, rect: Rect, words: &str, font: FontId, colour: Color32) {
    let font = common_font(painter, &[words], rect.size(), font);
    aligned(painter, rect, words, font, colour, [Align::Center; 2]);
}

/// Writes wrapped words in a rectangle, with this alignment across and down.
pub fn aligned(painter: &Painter, rect: Rect, words: &str, font: FontId, colour: Color32, [across, down]: [Align; 2]) {
    let mut job = egui::text::LayoutJob::simple(words.into(), font, colour, rect.width());
    job.halign = across;
    let galley = painter.layout_job(job);
    let anchor_pt = rect.left() + across.to_factor() * rect.width();
    let top_pt = rect.top() + down.to_factor() * (rect.height() - galley.size().y);
    painter.galley(Pos2::new(anchor_pt, top_pt), galley, colour);
}

/// A name, and a value at the other end of its line.
pub fn figure_row(painter: &Painter, left: Pos2, width_pt: f32, name: &str, value: &str) {
    painter.text(left, Align2::LEFT_CENTER, name, text(16.0), MUTED);
    painter.text(
        left + vec2(width_pt, 0.0),
        Align2::RIGHT_CENTER,
        value,
        bold(16.0),
        PAPER,
    );
}

/// Writes wrapped words at the top of `rect`, and gives their height.
pub fn paragraph(painter: &Painter, rect: Rect, words: &str, colour: Color32) -> f32 {
    let galley = painter.layout(words.into(), text(14.0), colour, rect.width());
    let height_pt = galley.size().y + 4.0;
    painter.galley(rect.min, galley, colour);
    height_pt
}
