//! Ends the process, with a reason, when a contestant panics or takes too long.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, process, thread};

/// Time is counted in ticks, so that a process that was suspended is not taken for slow.
const TICKS_PER_SECOND: u32 = 10;

/// Runs `work` for the contestant `name`, for at most about `seconds`.
pub fn attempt<T>(name: &str, seconds: u32, work: impl FnOnce() -> T) -> T {
    println!("trying\t{name}");
    panic::set_hook(Box::new(|panic| {
        let payload = panic.payload();
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        stop(owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("it panicked"))
    }));
    let (working, ended) = mpsc::channel::<()>();
    let watch = thread::spawn(move || {
        let tick = Duration::from_secs(1) / TICKS_PER_SECOND;
        let waits = |_| ended.recv_timeout(tick) == Err(RecvTimeoutError::Timeout);
        if (0..seconds * TICKS_PER_SECOND).all(waits) {
            stop(&format!("no answer in {seconds} s"));
        }
    });
    let result = work();
    drop(working);
    watch.join().expect("the watch should not panic");
    drop(panic::take_hook());
    result
}

fn stop(reason: &str) -> ! {
    println!("stopped\t{}", reason.replace(['\t', '\n'], " "));
    process::exit(1)
}
