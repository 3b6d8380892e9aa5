//! Silkscreen capitals, drawn with a pen.

use super::canvas::{Canvas, Ink};
use super::shape::{Point, Shape};

const ADVANCE: f32 = 6.0;
const CAP_HEIGHT: f32 = 6.0;

impl Canvas {
    /// Writes `text`, `height` tall, centred on a point.
    pub(crate) fn label(&mut self, text: &str, (x, y): Point, height: f32, ink: Ink) {
        let unit = height / CAP_HEIGHT;
        let start = x - (text.len() as f32 * ADVANCE - 2.0) * unit / 2.0;
        for (place, letter) in text.chars().enumerate() {
            let corner = (start + place as f32 * ADVANCE * unit, y - height / 2.0);
            for stroke in strokes(letter).split(' ') {
                let points = stroke.as_bytes().chunks_exact(2).map(|digits| {
                    let offset = |axis: usize| f32::from(digits[axis] - b'0') * unit;
                    (corner.0 + offset(0), corner.1 + offset(1))
                });
                self.line(&Shape::through(points), unit * 0.85, ink);
            }
        }
    }
}

/// The letters that the boards use. A stroke is a run of digit pairs: x from 0 to 4, y from 0 to 6.
fn strokes(letter: char) -> &'static str {
    match letter {
        '0' | 'O' => "103041453616050110",
        '1' => "112026 1636",
        '2' => "01103041420646",
        '3' => "01103041423323 334445361605",
        '4' => "36300444",
        '5' => "400002324345361605",
        '6' => "30100105163645443303",
        '7' => "004016",
        '8' => "13020110304142331304051636454433",
        '9' => "16364541301001021343",
        'A' => "0602204246 0444",
        'B' => "033342413000063645443303",
        'C' => "4130100105163645",
        'D' => "00304145360600",
        'E' => "40000646 0333",
        'F' => "400006 0333",
        'G' => "41301001051636454323",
        'H' => "0006 4046 0343",
        'I' => "1030 2026 1636",
        'K' => "0006 401346 0313",
        'L' => "000646",
        'M' => "0600234046",
        'N' => "06004640",
        'P' => "06003041423303",
        'Q' => "103041453616050110 2446",
        'R' => "06003041423303 2346",
        'S' => "413010010213334445361605",
        'T' => "0040 2026",
        'U' => "000516364540",
        'V' => "002640",
        'W' => "0016233640",
        'X' => "0046 4006",
        'Y' => "002340 2326",
        '&' => "4612112031320405162644",
        '-' => "1333",
        _ => "",
    }
}
