//! The halo that an eye or a camera sees round anything bright.

use image::RgbImage;
use tiny_skia::Pixmap;

use crate::frame::Frame;

/// A halo has no fine detail, so it is worked out in cells of this many pixels a side.
const CELL: usize = 4;

/// The strength of the tight halo and of the wide one.
#[derive(Clone, Copy)]
pub(crate) struct Glow {
    pub(crate) near: f32,
    pub(crate) far: f32,
}

/// Red, green, blue and a spare, as in a pixmap. Four at a time suit the processor's vector instructions.
type Light = [f32; 4];

/// The picture of `surface` with `light` and its halos shining on top.
pub(super) fn expose(surface: &Pixmap, light: &Pixmap, glow: Glow) -> Frame {
    let width = surface.width() as usize;
    let columns = width / CELL + 2;
    let near = blur(&shrink(light, columns), columns, 1);
    let far = blur(&near, columns, 5);
    let halo: Vec<Light> =
        near.iter().zip(far).map(|(&near, far)| weigh(near, glow.near, far, glow.far)).collect();

    let mut picture = RgbImage::new(surface.width(), surface.height());
    let sources = surface.data().chunks(4 * width).zip(light.data().chunks(4 * width));
    let mut lit = vec![0; 4 * CELL * (columns + 1)];
    for (y, (row, (surface, light))) in picture.chunks_mut(3 * width).zip(sources).enumerate() {
        let (above, share) = between_cells(y);
        let (upper, lower) = (&halo[above * columns..][..columns], &halo[(above + 1) * columns..]);
        let halo: Vec<Light> =
            upper.iter().zip(lower).map(|(&a, &b)| weigh(a, 1.0 - share, b, share)).collect();
        spread(&halo, lit.as_chunks_mut().0);
        for ((halo, &surface), &light) in lit.iter_mut().zip(surface).zip(light) {
            *halo = screen(surface, light, *halo);
        }
        for (pixel, &[red, green, blue, _]) in
            row.as_chunks_mut().0.iter_mut().zip(lit.as_chunks().0)
        {
            *pixel = [red, green, blue];
        }
    }
    Frame(picture)
}

/// Fills a row of `pixels` from a row of `cells`, fading from the centre of each to that of the next.
fn spread(cells: &[Light], pixels: &mut [[u8; 4]]) {
    let (margin, pixels) = pixels.split_at_mut(CELL / 2);
    for (pair, pixels) in cells.windows(2).zip(pixels.as_chunks_mut::<CELL>().0) {
        for (step, pixel) in pixels.iter_mut().enumerate() {
            let share = (step as f32 + 0.5) / CELL as f32;
            let [red, green, blue, _] = weigh(pair[0], 1.0 - share, pair[1], share);
            *pixel = [red as u8, green as u8, blue as u8, 0];
        }
    }
    margin.fill(pixels[0]);
}

/// Adds lights so that the sum nears white but never clips.
fn screen(surface: u8, light: u8, halo: u8) -> u8 {
    let darkness = u32::from(!surface) * u32::from(!light) * u32::from(!halo);
    !((darkness / (255 * 255)) as u8)
}

/// The cell whose centre comes before a pixel, and how far the pixel is towards the next.
fn between_cells(pixel: usize) -> (usize, f32) {
    let from_centre = pixel.saturating_sub(CELL / 2);
    (from_centre / CELL, ((from_centre % CELL) as f32 + 0.5) / CELL as f32)
}

fn weigh(a: Light, share_of_a: f32, b: Light, share_of_b: f32) -> Light {
    let mix = |channel: usize| a[channel] * share_of_a + b[channel] * share_of_b;
    [mix(0), mix(1), mix(2), mix(3)]
}

fn shrink(light: &Pixmap, columns: usize) -> Vec<Light> {
    let mut cells = vec![[0.0; 4]; columns * (light.height() as usize / CELL + 2)];
    for (y, row) in light.pixels().chunks(light.width() as usize).enumerate() {
        for (x, pixel) in row.iter().enumerate().filter(|(_, pixel)| pixel.alpha() > 0) {
            let cell = &mut cells[y / CELL * columns + x / CELL];
            let light = [pixel.red().into(), pixel.green().into(), pixel.blue().into(), 0.0];
            *cell = weigh(*cell, 1.0, light, 1.0 / (CELL * CELL) as f32);
        }
    }
    cells
}

/// Two box blurs each way, which is close enough to a Gaussian.
fn blur(cells: &[Light], columns: usize, radius: usize) -> Vec<Light> {
    let rows = cells.len() / columns;
    let once = smear_and_transpose(&smear_and_transpose(cells, columns, radius), rows, radius);
    smear_and_transpose(&smear_and_transpose(&once, columns, radius), rows, radius)
}

fn smear_and_transpose(cells: &[Light], columns: usize, radius: usize) -> Vec<Light> {
    let rows = cells.len() / columns;
    let share = 1.0 / (2 * radius + 1) as f32;
    let mut smeared = vec![[0.0; 4]; cells.len()];
    for (y, row) in cells.chunks(columns).enumerate() {
        let mut mean =
            row.iter().take(radius).fold([0.0; 4], |mean, &cell| weigh(mean, 1.0, cell, share));
        for x in 0..columns {
            if let Some(&entering) = row.get(x + radius) {
                mean = weigh(mean, 1.0, entering, share);
            }
            smeared[x * rows + y] = mean;
            if let Some(leaving) = x.checked_sub(radius) {
                mean = weigh(mean, 1.0, row[leaving], -share);
            }
        }
    }
    smeared
}
