//! Ctrl-C and `kill` end the process without running destructors, which would leave files half written.

/// From now on, such a signal removes those files before it takes its usual course.
pub(super) fn remove_unfinished_files_first() {
    use signal_hook::consts::{SIGINT, SIGTERM};

    static WATCHING: std::sync::Once = std::sync::Once::new();
    WATCHING.call_once(|| {
        // A run is still worth having where signals cannot be caught.
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else {
            return;
        };
        std::thread::spawn(move || {
            for signal in &mut signals {
                let _ = crate::output::abandon_all(|| {
                    signal_hook::low_level::emulate_default_handler(signal)
                });
            }
        });
    });
}
