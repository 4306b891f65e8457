//! What macOS asks of an application's delegate and winit does not pass on: to quit, and to open files.
//!
//! winit 0.30 panics if its delegate is replaced, so the two methods are added to that delegate's class.

use std::cell::RefCell;
use std::ffi::CStr;
use std::mem::transmute;
use std::path::PathBuf;
use std::ptr::NonNull;

use block2::RcBlock;
use objc2::ffi::class_addMethod;
use objc2::runtime::{AnyObject, Imp, Sel};
use objc2::{MainThreadMarker, sel};
use objc2_app_kit::{NSApplication, NSApplicationTerminateReply, NSApplicationWillFinishLaunchingNotification};
use objc2_foundation::{NSArray, NSNotification, NSNotificationCenter, NSURL};

use crate::app::App;

/// What the delegate's methods and the editor know of each other.
#[derive(Default)]
struct Shared {
    /// `None` until the first frame.
    ctx: Option<egui::Context>,
    has_work_to_keep: bool,
    files_to_open: Vec<PathBuf>,
}

thread_local! {
    /// AppKit and eframe both call on the main thread.
    static SHARED: RefCell<Shared> = RefCell::default();
}

type ShouldTerminate = extern "C-unwind" fn(&AnyObject, Sel, &AnyObject) -> NSApplicationTerminateReply;
type OpenUrls = extern "C-unwind" fn(&AnyObject, Sel, &AnyObject, &NSArray<NSURL>);

/// Cmd+Q, Quit in the Dock, and logging out. A refusal cancels the logout, so it is given only for a reason.
extern "C-unwind" fn should_terminate(_: &AnyObject, _: Sel, _: &AnyObject) -> NSApplicationTerminateReply {
    SHARED.with_borrow(|shared| match &shared.ctx {
        Some(ctx) if shared.has_work_to_keep => {
            // From here on it is as if the window's close button had been pressed.
            ctx.send_viewport_cmd(egui::ViewportCommand::Close);
            NSApplicationTerminateReply::TerminateCancel
        }
        _ => NSApplicationTerminateReply::TerminateNow,
    })
}

/// The Finder gives files in this way, and never as arguments.
extern "C-unwind" fn open_urls(_: &AnyObject, _: Sel, _: &AnyObject, urls: &NSArray<NSURL>) {
    SHARED.with_borrow_mut(|shared| {
        shared.files_to_open.extend(urls.iter().filter_map(|url| url.to_file_path()));
        if let Some(ctx) = &shared.ctx {
            ctx.request_repaint();
        }
    });
}

fn add_methods() {
    let Some(main_thread) = MainThreadMarker::new() else { return };
    let Some(delegate) = NSApplication::sharedApplication(main_thread).delegate() else { return };
    let delegate: &AnyObject = delegate.as_ref();
    let class = std::ptr::from_ref(delegate.class()).cast_mut();
    // SAFETY: the runtime calls each function with the types that its encoding names, which are those of
    // NSApplicationDelegate. A method that the class has already is left as it is.
    unsafe {
        let methods: [(Sel, Imp, &CStr); 2] = [
            (sel!(applicationShouldTerminate:), transmute::<ShouldTerminate, Imp>(should_terminate), c"Q@:@"),
            (sel!(application:openURLs:), transmute::<OpenUrls, Imp>(open_urls), c"v@:@@"),
        ];
        for (selector, function, encoding) in methods {
            class_addMethod(class, selector, function, encoding.as_ptr());
        }
    }
}

/// Call it before the event loop is made. The files that the program is launched for come between "will finish
/// launching", when winit's delegate is there, and "did finish launching", when eframe first calls us.
pub(super) fn extend_delegate_at_launch() {
    let block = RcBlock::new(|_: NonNull<NSNotification>| add_methods());
    // SAFETY: the block holds nothing, and without a queue it runs on the thread that posts the notification.
    // The centre keeps the observer.
    unsafe {
        NSNotificationCenter::defaultCenter().addObserverForName_object_queue_usingBlock(
            Some(NSApplicationWillFinishLaunchingNotification),
            None,
            None,
            &block,
        );
    }
}

/// AppKit may send the program's arguments too, which must not open twice.
pub(super) fn files_at_launch(arguments: Vec<PathBuf>) -> Vec<PathBuf> {
    let sent = take_files();
    if arguments.is_empty() { sent } else { arguments }
}

fn take_files() -> Vec<PathBuf> {
    SHARED.with_borrow_mut(|shared| std::mem::take(&mut shared.files_to_open))
}

/// Opens what the Finder has sent, and notes whether quitting would lose anything.
pub(super) fn follow(app: &mut App) {
    app.open(take_files());
    let has_unsaved = app.tabs.iter().filter_map(|tab| tab.document()).any(|document| document.needs_recovery());
    SHARED.with_borrow_mut(|shared| {
        shared.ctx = Some(app.ctx.clone());
        shared.has_work_to_keep = has_unsaved || app.jobs.is_writing();
    });
}
