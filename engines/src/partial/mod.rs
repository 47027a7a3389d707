//! Searching a text of which only the beginning has arrived.
//!
//! An attempt is *decided* once no text that may follow can change how it ends. The ordinary
//! search is right about every decided attempt, so it finds the matches and fills their groups
//! here too. What is added is a way to tell which attempts those are:
//!
//! - the *horizon* rules on most of a long text at once, by reading back from its end;
//! - a [`Watcher`] tries the remaining starts one by one, and notices when it runs out of text.
//!
//! For `\d+` on `1 22 333`, the horizon walks back over `333`, so the ordinary search may report
//! `1` and `22`. The watcher then finds the attempt at `333` still reading, and `Progress` waits
//! there for more. Both work from an [`Outline`]: data that is linked only where it is used.

mod backtracker;
mod horizon;
mod outline;
pub mod progress;
mod table;
mod threads;
mod watcher;
pub mod window;

pub use backtracker::last_mark;
pub use outline::{Outline, Traits};
pub use progress::search_beginning;
pub use watcher::Watcher;

/// What generated code names.
pub mod generated {
    /// The watchers, and the data that they read.
    pub mod partial {
        pub use super::super::backtracker::Backtracker;
        pub use super::super::horizon::horizon;
        pub use super::super::outline::{Outline, Traits};
        pub use super::super::progress::{Source, search_beginning};
        pub use super::super::table::{Table, TableOrThreads};
        pub use super::super::threads::Threads;
        pub use super::super::watcher::Watcher;
        pub use super::super::window::whole_characters;
    }
}
