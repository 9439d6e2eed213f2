//! What the game tells the page of a study that holds it in a frame. `web/study/drive.js` is the other end.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = hairpinStudy)]
extern "C" {
    pub fn report(json: &str);
    pub fn pause();
    #[wasm_bindgen(js_name = isPaused)]
    pub fn is_paused() -> bool;
}
