//! The signals, descriptors and allocator that this process inherits.
//!
//! Neither `std` nor `rustix` can safely ask how a signal is handled, use a descriptor by its
//! number or tune the allocator, so this file holds the project's only calls to `libc`.

use std::fs::File;
use std::io;

/// Calls `stop` on another thread whenever the process is asked to end, by a hang-up, an
/// interrupt, a quit or a termination. A signal that is ignored, as under `nohup`, stays ignored.
///
/// Passing the limit on file size will then fail the write instead of ending the process.
#[cfg(unix)]
pub(crate) fn on_termination(mut stop: impl FnMut() + Send + 'static) -> io::Result<()> {
    use libc::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
    let wanted = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ];
    let mut signals =
        signal_hook::iterator::Signals::new(wanted.iter().filter(|&&s| !is_ignored(s)))?;
    let listen = move || signals.forever().filter(|&signal| signal != SIGXFSZ).for_each(|_| stop());
    std::thread::Builder::new().spawn(listen).map(drop)
}

#[cfg(unix)]
#[expect(unsafe_code, reason = "sigaction has no safe wrapper that only queries")]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and a null new action makes the call a query.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// A copy of an open descriptor, which shares its position in the file.
#[cfg(unix)]
#[expect(unsafe_code, reason = "a descriptor that is known only by number has no safe handle")]
pub(crate) fn duplicate(descriptor: i32) -> io::Result<File> {
    // SAFETY: `fcntl` accepts any number, and returns −1 or a new descriptor that nothing else owns.
    unsafe {
        match libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 3) {
            -1 => Err(io::Error::last_os_error()),
            copy => Ok(std::os::fd::FromRawFd::from_raw_fd(copy)),
        }
    }
}

#[cfg(not(unix))]
pub(crate) fn on_termination(_: impl FnMut() + Send + 'static) -> io::Result<()> {
    Ok(())
}

#[cfg(not(unix))]
pub(crate) fn duplicate(_: i32) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Makes the allocator give large blocks back to the system when they are freed.
///
/// That of glibc otherwise keeps them for the threads that used them, so jobs that take turns at
/// one budget would hold several times as much.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "mallopt has no safe wrapper")]
pub(crate) fn return_freed_memory(budget: u64) {
    // Mapping is slow, and the system allows only about 65,000 mappings.
    let threshold = (budget >> 14).clamp(16 << 10, 16 << 20) as libc::c_int;
    // SAFETY: `mallopt` takes two numbers, and refuses a value that is out of range.
    unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, threshold) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn return_freed_memory(_budget: u64) {}
