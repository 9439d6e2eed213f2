//! Puts the meshes of `hairpin_scenery` on the screen: road, land, sky, cars and effects.

mod builder;
mod canvas;
mod car;
mod fade;
mod ghosts;
mod marks;
mod material;
mod particles;
mod rain;
mod sky;
mod stream;

use bevy::prelude::*;

pub fn plugin(app: &mut App) {
    app.add_plugins((material::plugin, sky::plugin, stream::plugin, fade::plugin))
        .add_plugins((
            car::plugin,
            ghosts::plugin,
            marks::plugin,
            particles::plugin,
            rain::plugin,
        ));
}
