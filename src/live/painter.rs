//! Draws the displays, one picture ahead of the page.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::exchange::{DisplayCopy, Exchange, PATIENCE, Picture};
use crate::Frame;
use crate::device::State;
use crate::run::Products;

/// A panel may show more than its raw frame and its state tell, so it is drawn this often anyway.
const REFRESH: Duration = Duration::from_millis(500);

pub(super) fn paint(exchange: &Exchange, products: &Products) -> ! {
    let (mut easels, mut count) = (Vec::new(), 0);
    loop {
        if exchange.picture_wanted.take(PATIENCE).is_none() {
            continue;
        }
        let (asked, count_before) = (Instant::now(), count);
        while count == count_before
            && asked.elapsed() < PATIENCE
            && let Some(copies) = exchange.to_paint.take(PATIENCE)
        {
            easels.resize_with(copies.len(), Easel::default);
            for (easel, copy) in easels.iter_mut().zip(copies) {
                count += u64::from(easel.update(copy, products, count + 1));
            }
        }
        exchange.pictures.put(easels.iter().filter_map(|easel| easel.last.clone()).collect());
    }
}

/// For one display.
#[derive(Default)]
struct Easel {
    last: Option<Arc<Picture>>,
    /// What was last drawn, and when.
    drawn: Option<(Depicted, Instant)>,
}

type Depicted = (Frame, State, Vec<u32>);

impl Easel {
    /// Returns whether there is a new picture, which then has `number`.
    fn update(&mut self, copy: DisplayCopy, products: &Products, number: u64) -> bool {
        let DisplayCopy { display, at, pressed_keys, is_still } = copy;
        let content = (display.raw_frame(at), display.state(at), pressed_keys);
        let is_fresh =
            |(drawn, when): &(Depicted, Instant)| *drawn == content && when.elapsed() < REFRESH;
        if !is_still && self.drawn.as_ref().is_some_and(is_fresh) {
            return false;
        }
        self.drawn = Some((content, Instant::now()));
        let picture = Picture::after(self.last.as_deref(), products.draw(&*display, at), number);
        picture.map(|picture| self.last = Some(Arc::new(picture))).is_some()
    }
}
