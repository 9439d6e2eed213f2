//! The look and the widgets that every screen shares.

mod button;
pub mod button_grid;
pub mod fingers;
pub mod format;
pub mod hints;
pub mod keyboard;
mod layers;
pub mod map;
pub mod medal;
pub mod menu;
#[cfg(any(target_family = "wasm", test))]
pub mod painted;
pub mod plot;
pub mod text_size;
pub mod theme;

use bevy::asset::AssetEventSystems;
use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, vec2};
use bevy_egui::{
    EguiContext, EguiContexts, EguiInput, EguiPlugin, EguiPostUpdateSet, EguiPreUpdateSet, EguiPrimaryContextPass,
    PrimaryEguiContext,
};

use super::notices::Notices;
use super::platform::display::Display;
use super::race::{FreezeAt, RacePlan};
use super::readiness::Readiness;
use super::screen::Screen;
use super::screenshot::PictureWanted;
use super::settings::{INTERFACE_SCALE, Settings};
pub use button::button;
pub use layers::{Layer, painter, region};

/// Screens are laid out in points on a canvas at least this large, divided by the interface scale.
const CANVAS_PT: Vec2 = Vec2::new(1280.0, 720.0);
/// On a touch screen where a point would be smaller than this, the interface is enlarged as far as its screens fit.
const MIN_TOUCH_PX_PER_PT: f32 = 0.9;
const CURTAIN_S: f32 = 0.35;
const NOTICE_WIDTH_PT: f32 = 480.0;

pub fn plugin(app: &mut App) {
    let layers = (
        Layer::Curtain,
        Layer::Hud,
        Layer::Screen,
        Layer::Prompts,
        Layer::Notices,
    );
    app.add_plugins(EguiPlugin::default())
        .configure_sets(EguiPrimaryContextPass, layers.chain())
        // Otherwise a new glyph reaches the renderer a frame after the words that use it.
        .configure_sets(
            PostUpdate,
            EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems),
        )
        .add_systems(
            PreUpdate,
            apply_style
                .after(EguiPreUpdateSet::InitContexts)
                .before(EguiPreUpdateSet::ProcessInput),
        )
        .add_systems(EguiPrimaryContextPass, draw_curtain.in_set(Layer::Curtain))
        .add_systems(
            EguiPrimaryContextPass,
            draw_notice
                .run_if(not(is_participant_watching))
                .run_if(not(resource_exists::<PictureWanted>))
                .in_set(Layer::Notices),
        );
}

fn apply_style(
    egui: Single<(&mut EguiContext, &mut EguiInput), With<PrimaryEguiContext>>,
    window: Single<&Window>,
    settings: Res<Settings>,
    mouse: Res<ButtonInput<MouseButton>>,
    touches: Res<Touches>,
    display: Res<Display>,
    mut chosen_scale: Local<Option<f32>>,
) {
    let (mut context, mut input) = egui.into_inner();
    let context = context.get_mut();
    if chosen_scale.is_none() {
        theme::install(context);
    }
    // Rescaling would move a control from under the button or the finger that is held on it.
    let is_held = mouse.pressed(MouseButton::Left) || touches.iter().next().is_some();
    let mut scale = chosen_scale.filter(|_| is_held).unwrap_or(settings.interface_scale);
    *chosen_scale = Some(scale);

    let fit = (window.size() / CANVAS_PT).min_element().max(0.1);
    if display.is_touch_first {
        let px_per_pt = fit / display.resolution_share;
        let max_scale = *INTERFACE_SCALE.end();
        let enlargement = (MIN_TOUCH_PX_PER_PT / px_per_pt).clamp(1.0, max_scale);
        scale = (scale * enlargement).min(max_scale);
        fingers::apply(context, px_per_pt * scale);
    }
    // `set_zoom_factor` would lay one frame out for the window's old size, which shows when the resolution changes.
    let zoom = fit * scale;
    context.options_mut(|options| options.zoom_factor = zoom);
    let size_pt = window.size().max(Vec2::ONE) / zoom;
    input.screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(size_pt.x, size_pt.y)));
}

/// Hides the world until it is whole.
fn draw_curtain(
    mut contexts: EguiContexts,
    readiness: Res<Readiness>,
    screenshot: Option<Res<FreezeAt>>,
    time: Res<Time<Real>>,
    mut lifted_share: Local<f32>,
) -> Result {
    let step = if screenshot.is_some() {
        1.0
    } else {
        time.delta_secs() / CURTAIN_S
    };
    *lifted_share = if readiness.has_drawn() {
        (*lifted_share + step).min(1.0)
    } else {
        0.0
    };
    if *lifted_share < 1.0 {
        let context = contexts.ctx_mut()?;
        painter(context).rect_filled(
            context.viewport_rect(),
            0.0,
            theme::INK.gamma_multiply(1.0 - *lifted_share),
        );
    }
    Ok(())
}

/// A notice could cover the consent or a question. The researcher gets it on the command line.
fn is_participant_watching(screen: Res<State<Screen>>, plan: Res<RacePlan>) -> bool {
    *screen == Screen::Study || plan.is_study()
}

fn draw_notice(
    mut contexts: EguiContexts,
    screen: Res<State<Screen>>,
    mut notices: ResMut<Notices>,
    time: Res<Time<Virtual>>,
) -> Result {
    let Some(message) = notices.current() else {
        return Ok(());
    };
    let context = contexts.ctx_mut()?;
    let painter = painter(context);
    let words = painter.layout(message.into(), theme::text(15.0), theme::INK, NOTICE_WIDTH_PT);
    let size = vec2(NOTICE_WIDTH_PT, words.size().y);
    let area = context.content_rect();
    let mut corner = area.max - size - vec2(40.0, 38.0);
    if *screen == Screen::Replay {
        // The controls are along the bottom.
        corner.y = area.top() + 38.0;
    } else if *screen == Screen::Race && fingers::size_pt(context).is_some() {
        // The pedals are in that corner.
        corner.x = area.center().x - 0.45 * NOTICE_WIDTH_PT;
    }
    painter.rect_filled(
        Rect::from_min_size(corner, size).expand(14.0),
        theme::ROUNDING,
        theme::YELLOW,
    );
    painter.galley(corner, words, theme::INK);
    notices.note_shown(time.delta_secs() / time.relative_speed());
    Ok(())
}
