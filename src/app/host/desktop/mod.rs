//! Opening the window, and saying what to do when that fails.

mod clipboard;
mod file_dialog;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(windows)]
mod windows;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub(in crate::app) use self::clipboard::copy_image;
pub(in crate::app) use self::file_dialog::pick;
use super::LEAST_SIZE;
use crate::app::App;
use crate::platform::folders::Folders;
use crate::text::capitalized;
use crate::workspace::preferences::Preferences;

const ON_X11_OR_WAYLAND: bool = cfg!(all(unix, not(target_os = "macos")));

impl eframe::App for App {
    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        if ctx.input(|input| input.viewport().visible()) == Some(false) {
            self.work_unseen();
            #[cfg(target_os = "macos")]
            macos::follow(self);
        }
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.show(ui);
        #[cfg(target_os = "macos")]
        macos::follow(self);
    }

    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        if ON_X11_OR_WAYLAND && input.events.contains(&egui::Event::WindowFocused(true)) {
            follow_desktop_theme(ctx);
        }
        self.pace(&mut input.events);
    }
}

/// Only a page has an address.
pub(in crate::app) fn page_address() -> Option<String> {
    None
}

pub(in crate::app) fn show_address(_: &str) {}

fn follow_desktop_theme(ctx: &egui::Context) {
    let ctx = ctx.clone();
    std::thread::spawn(move || {
        let theme = egui::Theme::from_dark_mode(desktop_prefers_dark());
        ctx.options_mut(|options| options.fallback_theme = theme);
        ctx.request_repaint();
    });
}

fn advice(cause: &str) -> String {
    let remedy = if ON_X11_OR_WAYLAND {
        "Check that DISPLAY or WAYLAND_DISPLAY names a running display, and that its libraries are there. On Debian or Ubuntu:\n\
         sudo apt install libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libgl1 libgl1-mesa-dri"
    } else {
        "It needs a desktop with OpenGL 2; updating the graphics driver may help."
    };
    format!(
        "the editor cannot open a window: {cause}\n{remedy}\nThe commands that statecraft --help lists need no window."
    )
}

pub(crate) fn run(files: Vec<PathBuf>) -> Result<(), String> {
    #[cfg(windows)]
    windows::close_own_console();
    #[cfg(target_os = "macos")]
    macos::extend_delegate_at_launch();
    run_window(files).inspect_err(|message| {
        // Started by a double-click, we have nowhere to print. X11 and Wayland have no message box of their own.
        if !ON_X11_OR_WAYLAND && !std::io::stderr().is_terminal() {
            rfd::MessageDialog::new()
                .set_level(rfd::MessageLevel::Error)
                .set_title("Statecraft")
                .set_description(capitalized(message))
                .show();
        }
    })
}

fn run_window(files: Vec<PathBuf>) -> Result<(), String> {
    if ON_X11_OR_WAYLAND
        && ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
            .iter()
            .all(|name| std::env::var_os(name).is_none_or(|value| value.is_empty()))
    {
        return Err("there is no display to open the editor on\nStart it from a desktop, or over ssh -X. The commands that statecraft --help lists need no display.".into());
    }
    let folders = Folders::of_user();
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("statecraft")
        .with_inner_size(Preferences::load(&folders.preferences).window_size)
        .with_min_inner_size(LEAST_SIZE)
        .with_icon(
            eframe::icon_data::from_png_bytes(include_bytes!("../../../../assets/statecraft.png")).unwrap_or_default(),
        );

    // Some system libraries are loaded by crates that panic without them. Until the window is open, that is no bug.
    let opened = Arc::new(AtomicBool::new(false));
    let (report, watched) = (std::panic::take_hook(), opened.clone());
    std::panic::set_hook(Box::new(move |panic| {
        if watched.load(Relaxed) {
            report(panic);
        }
    }));
    let create = |creation: &eframe::CreationContext| {
        opened.store(true, Relaxed);
        let mut app = App::new(&creation.egui_ctx, folders);
        if ON_X11_OR_WAYLAND {
            follow_desktop_theme(&creation.egui_ctx);
        }
        app.system_dialogs = true;
        #[cfg(target_os = "macos")]
        let files = macos::files_at_launch(files);
        app.open_arguments(files);
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    let run =
        || eframe::run_native("Statecraft", eframe::NativeOptions { viewport, ..Default::default() }, Box::new(create));
    match std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)) {
        // winit's messages begin with a place in its own source.
        Ok(result) => result.map_err(|error| {
            advice(
                error
                    .to_string()
                    .rsplit(".rs:")
                    .next()
                    .unwrap_or_default()
                    .trim_start_matches(|c: char| c.is_ascii_digit() || ": ".contains(c)),
            )
        }),
        Err(_) if opened.load(Relaxed) => {
            Err("the editor stopped on a fault of its own; unsaved work will be offered at the next start".into())
        }
        Err(panic) => Err(advice(panic.downcast_ref::<String>().map_or("a system library is missing", String::as_str))),
    }
}

/// Whether a Linux desktop asks for dark windows, which the window system does not pass on. It may take a moment.
fn desktop_prefers_dark() -> bool {
    let says_dark = |text: &str| text.to_lowercase().contains("dark");
    let setting = || {
        std::process::Command::new("gsettings").args(["get", "org.gnome.desktop.interface", "color-scheme"]).output()
    };
    std::env::var("GTK_THEME").map_or_else(
        |_| setting().is_ok_and(|output| says_dark(&String::from_utf8_lossy(&output.stdout))),
        |theme| says_dark(&theme),
    )
}
