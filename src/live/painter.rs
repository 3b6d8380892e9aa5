//! Draws the display, one picture ahead of the page.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::exchange::{DisplayCopy, Exchange, PATIENCE, Picture};
use crate::Frame;
use crate::device::State;
use crate::run::Products;

/// A panel may show more than its raw frame and its state tell, so it is drawn this often anyway.
const REFRESH: Duration = Duration::from_millis(500);

pub(super) fn paint(exchange: &Exchange, products: Products) -> ! {
    let mut painter = PanelPainter { products, last: None, drawn: None };
    loop {
        if exchange.picture_wanted.take(PATIENCE).is_none() {
            continue;
        }
        let asked = Instant::now();
        while asked.elapsed() < PATIENCE
            && let Some(copy) = exchange.to_paint.take(PATIENCE)
        {
            if let Some(picture) = painter.next_picture(copy) {
                exchange.picture.put(picture);
                break;
            }
        }
    }
}

struct PanelPainter {
    products: Products,
    last: Option<Arc<Picture>>,
    /// What was last drawn, and when.
    drawn: Option<(Content, Instant)>,
}

type Content = (Frame, State, Vec<u32>);

impl PanelPainter {
    /// `None` if nothing has changed.
    fn next_picture(&mut self, copy: DisplayCopy) -> Option<Arc<Picture>> {
        let DisplayCopy { display, at, pressed_keys, is_still } = copy;
        let content = (display.raw_frame(at), display.state(at), pressed_keys);
        let is_fresh =
            |(drawn, when): &(Content, Instant)| *drawn == content && when.elapsed() < REFRESH;
        if !is_still && self.drawn.as_ref().is_some_and(is_fresh) {
            return None;
        }
        self.drawn = Some((content, Instant::now()));
        let picture = Picture::after(self.last.as_deref(), self.products.draw(&*display, at))?;
        self.last = Some(Arc::new(picture));
        self.last.clone()
    }
}
