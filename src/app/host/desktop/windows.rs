//! What only Windows needs.

use std::io::IsTerminal;
use std::os::windows::io::RawHandle;

/// `STD_ERROR_HANDLE`
const ERROR_STREAM: u32 = -12_i32 as u32;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetConsoleProcessList(list: *mut u32, count: u32) -> u32;
    fn FreeConsole() -> i32;
    fn SetStdHandle(stream: u32, handle: RawHandle) -> i32;
}

/// We are a console program so that the commands work. Started by a double-click, we own a console that nobody wants.
pub(super) fn close_own_console() {
    let mut processes = [0; 2];
    // SAFETY: the list has room for the two ids that we ask for.
    if unsafe { GetConsoleProcessList(processes.as_mut_ptr(), 2) } != 1 {
        return;
    }
    // A file that is opened later may get the number of the closed handle, and an error would be printed into it.
    if std::io::stderr().is_terminal() {
        // SAFETY: the standard library asks for the handle at each write, and passes over a null one.
        unsafe { SetStdHandle(ERROR_STREAM, std::ptr::null_mut()) };
    }
    // SAFETY: the editor uses neither of the other two streams.
    unsafe { FreeConsole() };
}
