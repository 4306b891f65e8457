//! The editor as a web page. `packaging/web/page.html` has the elements that are named here.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};

use eframe::WebRunner;
use egui::{Event, Key, Modifiers};
use js_sys::futures::spawn_local;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Document, EventTarget, HtmlCanvasElement, HtmlInputElement, KeyboardEvent, Window};

use super::{LEAST_SIZE, Picked, Wanted};
use crate::app::App;
use crate::app::command::keys;
use crate::format::FORMATS;
use crate::platform::background::Workers;
use crate::platform::files;
use crate::platform::folders::Folders;
use crate::workspace::tabs::TabId;

/// In milliseconds.
const LOCK_RENEWAL: i32 = 20_000;

/// The editor, and what the page does for it where a desktop's window would.
struct Page {
    app: App,
    /// Dropped files, once the browser has read them.
    dropped: (Sender<Vec<PathBuf>>, Receiver<Vec<PathBuf>>),
    /// The tab and its version in the last frame.
    shown: Option<(TabId, u64)>,
    was_presenting: bool,
    was_fullscreen: bool,
}

fn window() -> Window {
    web_sys::window().expect("a page has a window")
}

fn document() -> Document {
    window().document().expect("a page has a document")
}

/// Covers the editor with a sentence, or uncovers it.
fn show_message(text: &str) {
    if let Some(element) = document().get_element_by_id("message") {
        element.set_text_content(Some(text));
    }
}

/// For as long as the page lives, and before eframe's own listeners.
fn listen(target: &EventTarget, name: &str, handle: impl FnMut(web_sys::Event) + 'static) -> Result<(), JsValue> {
    let listener = Closure::<dyn FnMut(web_sys::Event)>::new(handle).into_js_value();
    target.add_event_listener_with_callback_and_bool(name, listener.unchecked_ref(), true)
}

pub(in crate::app) fn page_address() -> Option<String> {
    let address = window().location().href().ok()?;
    address.split('#').next().map(str::to_owned)
}

pub(in crate::app) fn show_address(address: &str) {
    // A sandboxed frame may refuse, and has no address bar anyway.
    let _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(address)));
}

pub(in crate::app) fn copy_image(ctx: &egui::Context, image: egui::ColorImage) -> Result<(), String> {
    ctx.copy_image(image);
    Ok(())
}

fn has_fragment() -> bool {
    window().location().hash().is_ok_and(|fragment| !fragment.is_empty())
}

async fn receive_all(chosen: Vec<web_sys::File>) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for file in chosen {
        paths.push(files::receive(file).await);
    }
    paths
}

fn show_picker(answer: impl Fn(Picked) + Clone + 'static) -> Result<(), JsValue> {
    let input: HtmlInputElement = document().create_element("input")?.unchecked_into();
    input.set_type("file");
    input.set_multiple(true);
    // A phone would grey out every extension that it does not know, with no way round.
    if window().navigator().max_touch_points() == 0 {
        let readable = FORMATS.iter().filter(|format| format.is_readable()).flat_map(|format| format.extensions);
        input.set_accept(&readable.map(|extension| format!(".{extension}")).collect::<Vec<_>>().join(","));
    }
    let on_cancel = answer.clone();
    listen(&input, "cancel", move |_| on_cancel(Picked::Cancelled))?;
    let changed = input.clone();
    listen(&input, "change", move |_| {
        let Some(list) = changed.files() else { return };
        let chosen = (0..list.length()).filter_map(|place| list.get(place)).collect();
        let answer = answer.clone();
        spawn_local(async move {
            let paths = receive_all(chosen).await;
            answer(if paths.is_empty() { Picked::Cancelled } else { Picked::Chosen(paths) });
        });
    })?;
    input.click();
    Ok(())
}

/// A browser has a dialog only for opening. For a download the window asks for the name itself.
pub(in crate::app) fn pick(workers: &Workers, _: &'static str, wanted: Wanted, _: PathBuf) -> Receiver<Picked> {
    let (sender, receiver) = mpsc::channel();
    let wake = workers.waker();
    let answer = move |picked| {
        // Nobody listens once the window's own dialog has been cancelled.
        let _ = sender.send(picked);
        wake();
    };
    if wanted != Wanted::Files {
        answer(Picked::NoDialog);
    } else if show_picker(answer.clone()).is_err() {
        answer(Picked::Cancelled);
    }
    receiver
}

/// The browser turns these keys into events of their own, which must not be prevented or counted twice.
fn is_clipboard_key(modifiers: Modifiers, key: Key) -> bool {
    modifiers.command && !modifiers.shift && matches!(key, Key::C | Key::V | Key::X)
}

/// Keeps the browser from acting on a key that is one of our commands.
fn claim_key(event: &KeyboardEvent) {
    let modifiers = Modifiers {
        alt: event.alt_key(),
        ctrl: event.ctrl_key(),
        shift: event.shift_key(),
        mac_cmd: event.meta_key(),
        command: event.ctrl_key() || event.meta_key(),
    };
    let Some(key) = Key::from_name(&event.key()) else { return };
    let is_text = !modifiers.command && !modifiers.alt && !matches!(key, Key::F1 | Key::F2);
    if !is_text && !is_clipboard_key(modifiers, key) && keys::command_for(modifiers, key).is_some() {
        event.prevent_default();
    }
}

impl Page {
    fn new(ctx: &egui::Context, paths: Vec<PathBuf>) -> Self {
        let mut app = App::new(ctx, Folders::of_user());
        app.system_dialogs = true;
        app.open_arguments(paths);
        let mut page =
            Self { app, dropped: mpsc::channel(), shown: None, was_presenting: false, was_fullscreen: false };
        page.open_fragment();
        page
    }

    fn open_fragment(&mut self) {
        if has_fragment()
            && let Ok(address) = window().location().href()
        {
            self.app.open_link(address);
        }
    }

    /// An edit takes the machine out of the address, where it would be out of date.
    fn follow_edits(&mut self) {
        let tab = self.app.tab();
        let shown = tab.document().map(|document| (tab.id, document.version()));
        let is_edited = self.shown.zip(shown).is_some_and(|(before, now)| before.0 == now.0 && before.1 != now.1);
        self.shown = shown;
        if is_edited
            && has_fragment()
            && let Some(address) = page_address()
        {
            show_address(&address);
        }
    }

    /// The browser takes Escape for itself to leave the full screen, which then ends the presentation.
    fn follow_presenting(&mut self) {
        let is_fullscreen = document().fullscreen_element().is_some();
        if self.was_fullscreen && !is_fullscreen {
            self.app.set_presenting(false);
        }
        if self.app.presenting && !self.was_presenting {
            // Where it is refused, the presentation fills the page.
            let _ = document().document_element().map(|root| root.request_fullscreen());
        } else if !self.app.presenting && self.was_presenting && is_fullscreen {
            document().exit_fullscreen();
        }
        self.was_presenting = self.app.presenting;
        self.was_fullscreen = is_fullscreen;
    }
}

/// A desktop's window cannot be made smaller than its controls need. A page can, and then shrinks them.
fn fit_small_screen(ctx: &egui::Context) {
    const LEAST_ZOOM: f32 = 0.4;
    // The height is left out, since a keyboard on the screen changes it.
    let Some(width) = window().inner_width().ok().and_then(|width| width.as_f64()) else { return };
    ctx.set_zoom_factor((width as f32 / LEAST_SIZE[0]).clamp(LEAST_ZOOM, 1.0));
}

impl eframe::App for Page {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        fit_small_screen(ui.ctx());
        if let Ok(paths) = self.dropped.1.try_recv() {
            self.app.open(paths);
        }
        self.app.show(ui);
        self.follow_edits();
        self.follow_presenting();
        if document().title() != self.app.window_title {
            document().set_title(&self.app.window_title);
        }
    }

    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        let dropped: Vec<_> = input.dropped_files.drain(..).filter_map(|file| file.web_file().cloned()).collect();
        if !dropped.is_empty() {
            let sender = self.dropped.0.clone();
            let ctx = ctx.clone();
            spawn_local(async move {
                // The page holds the receiver for as long as it lives.
                let _ = sender.send(receive_all(dropped).await);
                ctx.request_repaint();
            });
        }
        input
            .events
            .retain(|event| !matches!(*event, Event::Key { key, modifiers, .. } if is_clipboard_key(modifiers, key)));
        self.app.pace(&mut input.events);
    }

    fn as_any_mut(&mut self) -> Option<&mut dyn std::any::Any> {
        Some(self)
    }
}

fn listen_with_page(runner: &WebRunner, name: &str, handle: fn(&mut Page)) -> Result<(), JsValue> {
    let runner = runner.clone();
    listen(&window(), name, move |_| {
        if let Some(mut page) = runner.app_mut::<Page>() {
            handle(&mut page);
            page.app.ctx.request_repaint();
        }
    })
}

async fn start(runner: &WebRunner, paths: Vec<PathBuf>) -> Result<(), JsValue> {
    let canvas: HtmlCanvasElement = document().get_element_by_id("editor").ok_or(JsValue::NULL)?.unchecked_into();
    let create = |creation: &eframe::CreationContext| Ok(Box::new(Page::new(&creation.egui_ctx, paths)) as _);
    runner.start(canvas.clone(), eframe::WebOptions::default(), Box::new(create)).await?;
    canvas.focus()?;

    listen(&window(), "keydown", |event| {
        if let Some(event) = event.dyn_ref() {
            claim_key(event);
        }
    })?;
    listen_with_page(runner, "hashchange", Page::open_fragment)?;
    // A phone may end a hidden page without another word.
    listen_with_page(runner, "visibilitychange", |page| page.app.work_unseen())?;
    listen_with_page(runner, "pagehide", |page| {
        page.app.work_unseen();
        files::release_locks();
    })?;
    listen(&window(), "pageshow", |_| files::renew_locks())?;
    listen(&window(), "storage", |event| {
        // Answering a renewal with a renewal would never end.
        if event.unchecked_ref::<web_sys::StorageEvent>().new_value().is_none() {
            files::renew_locks();
        }
    })?;
    let renew = Closure::<dyn Fn()>::new(files::renew_locks).into_js_value();
    window().set_interval_with_callback_and_timeout_and_arguments_0(renew.unchecked_ref(), LOCK_RENEWAL)?;
    Ok(())
}

/// Returns at once; the browser calls the editor from then on.
pub(crate) fn run(paths: Vec<PathBuf>) -> Result<(), String> {
    let runner = WebRunner::new();
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        show_message("Statecraft stopped on a fault of its own. Reload the page to get your unsaved work back.");
        report(panic);
    }));
    spawn_local(async move {
        match start(&runner, paths).await {
            Ok(()) => show_message(""),
            Err(_) => show_message("Statecraft cannot draw here. It needs WebGL, which this browser has switched off."),
        }
    });
    Ok(())
}
