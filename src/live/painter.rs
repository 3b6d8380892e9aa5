//! Draws the display, one picture ahead of the page.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::exchange::{Exchange, PATIENCE, Picture, Pose};
use crate::Frame;
use crate::device::State;
use crate::scenario::Look;

/// A panel may show more than its raw frame and its state tell, so it is drawn this often anyway.
const REFRESH: Duration = Duration::from_millis(500);

pub(super) fn paint(exchange: &Exchange, look: Look) -> ! {
    let mut painter = Painter { look, last: None, drawn: None };
    loop {
        if exchange.picture_wanted.take(PATIENCE).is_none() {
            continue;
        }
        let asked = Instant::now();
        while asked.elapsed() < PATIENCE
            && let Some(pose) = exchange.to_paint.take(PATIENCE)
        {
            if let Some(picture) = painter.next_picture(pose) {
                exchange.picture.put(picture);
                break;
            }
        }
    }
}

struct Painter {
    look: Look,
    last: Option<Arc<Picture>>,
    /// What was last drawn, and when.
    drawn: Option<(Content, Instant)>,
}

type Content = (Frame, State, Vec<u32>);

impl Painter {
    /// `None` if nothing has changed.
    fn next_picture(&mut self, pose: Pose) -> Option<Arc<Picture>> {
        let Pose { display, at, pressed_keys, is_still } = pose;
        let content = (display.raw_frame(at), display.state(at), pressed_keys);
        let is_fresh =
            |(drawn, when): &(Content, Instant)| *drawn == content && when.elapsed() < REFRESH;
        if !is_still && self.drawn.as_ref().is_some_and(is_fresh) {
            return None;
        }
        self.drawn = Some((content, Instant::now()));
        let picture = Picture::after(self.last.as_deref(), self.look.draw(&*display, at))?;
        self.last = Some(Arc::new(picture));
        self.last.clone()
    }
}
