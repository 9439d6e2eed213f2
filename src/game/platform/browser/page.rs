//! What the game asks of the page. `Page`, in `web/app/page.js`, describes each of these.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = hairpinPage)]
extern "C" {
    #[wasm_bindgen(js_name = takeEvent)]
    pub fn take_event() -> Option<String>;
    #[wasm_bindgen(js_name = endFrame)]
    pub fn end_frame(title: &str, keeps_screen_on: bool);
    pub fn tell(message: &str);
    pub fn fail(cause: &str);

    #[wasm_bindgen(js_name = sendSound)]
    pub fn send_sound(mail_json: Vec<u8>);

    #[wasm_bindgen(js_name = pickFiles)]
    pub fn pick_files();
    pub fn download(path: &str);
    #[wasm_bindgen(js_name = shareLink)]
    pub fn share_link(link: &str);

    #[wasm_bindgen(js_name = askForChallenge)]
    pub fn ask_for_challenge();
    #[wasm_bindgen(js_name = hasFullScreen)]
    pub fn has_full_screen() -> bool;
    #[wasm_bindgen(js_name = isFullScreen)]
    pub fn is_full_screen() -> bool;
    #[wasm_bindgen(js_name = setFullScreen)]
    pub fn set_full_screen(is_on: bool);
    #[wasm_bindgen(js_name = screenLines)]
    pub fn screen_lines() -> f32;
    #[wasm_bindgen(js_name = setResolution)]
    pub fn set_resolution(share: f32);

    #[wasm_bindgen(js_name = startJob)]
    pub fn start_job(kind: &str, json: &str, place: Option<String>) -> u32;
    #[wasm_bindgen(js_name = takeJobNews)]
    pub fn take_job_news(job: u32) -> Option<String>;
    #[wasm_bindgen(js_name = stopJob)]
    pub fn stop_job(job: u32);
    #[wasm_bindgen(js_name = dropJob)]
    pub fn drop_job(job: u32);

    #[wasm_bindgen(js_name = isInspectionWanted)]
    pub fn is_inspection_wanted() -> bool;
    #[wasm_bindgen(js_name = giveInspection)]
    pub fn give_inspection(json: &str);
}
