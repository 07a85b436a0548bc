//! A small stroke font, so that labels are part of the frame in a screenshot and a page too.

use glam::{Vec2, Vec4, vec2};

use crate::pixels::{Format, Image};

/// A capital is this many units high, and four wide.
pub const CAP_HEIGHT: f32 = 6.0;
/// Units from one letter to the next.
pub const ADVANCE: f32 = 6.0;

/// Pen strokes, separated by spaces. Each pair of digits is a point: x from 0 to 4, y from 0 to 6.
fn strokes(letter: char) -> &'static str {
    match letter.to_ascii_uppercase() {
        ' ' => "",
        'A' => "0004264440 0242",
        'B' => "00063645443303 3342413000",
        'C' => "4536160501103041",
        'D' => "00062644422000",
        'E' => "46060040 0333",
        'F' => "460600 0333",
        'G' => "45361605011030414323",
        'H' => "0006 4046 0343",
        'I' => "1636 2620 1030",
        'J' => "4641301001",
        'K' => "0006 461303 1340",
        'L' => "060040",
        'M' => "0006234640",
        'N' => "00064046",
        'O' | '0' => "100105163645413010",
        'P' => "00063645443303",
        'Q' => "100105163645413010 2240",
        'R' => "00063645443303 2340",
        'S' => "453616050413334241301001",
        'T' => "0646 2620",
        'U' => "060110304146",
        'V' => "062046",
        'W' => "0610233046",
        'X' => "0046 0640",
        'Y' => "062346 2320",
        'Z' => "06460040",
        '1' => "152620 1030",
        '2' => "05163645440040",
        '3' => "05163645443323 334241301001",
        '4' => "30360242",
        '5' => "460604344341301001",
        '6' => "36160501103041423303",
        '7' => "064610",
        '8' => "13040516364544331302011030414233",
        '9' => "10304145361605041343",
        '-' => "1333",
        '+' => "0343 2125",
        '/' => "1036",
        '.' => "2020",
        ',' => "2110",
        ':' => "2121 2424",
        '(' => "36242230",
        ')' => "16242210",
        '×' => "0145 0541",
        _ => "05163645442322 2020",
    }
}

/// How far `point` is from the pen's path through `text`, in units. The baseline starts at (0, 0).
pub fn distance(text: &[char], point: Vec2) -> f32 {
    // Only the nearest letter can be within a stroke's width.
    let index =
        ((point.x + 1.0) / ADVANCE).clamp(0.0, text.len().saturating_sub(1) as f32) as usize;
    let point = point - vec2(index as f32 * ADVANCE, 0.0);
    let mut nearest = f32::INFINITY;
    for stroke in text.get(index).map_or("", |&letter| strokes(letter)).split(' ') {
        for ends in stroke.as_bytes().as_chunks::<2>().0.windows(2) {
            let [from, to] =
                [ends[0], ends[1]].map(|[x, y]| vec2((x - b'0').into(), (y - b'0').into()));
            let along = (point - from).dot(to - from) / from.distance_squared(to).max(1.0);
            nearest = nearest.min(point.distance(from.lerp(to, along.clamp(0.0, 1.0))));
        }
    }
    nearest
}

/// The width in units of the plate that [`label`] makes.
pub(crate) fn label_width(text: &str) -> f32 {
    text.chars().count() as f32 * ADVANCE + 4.0
}

/// White `text` on a translucent black plate, at `unit` pixels to a unit.
pub(crate) fn label(text: &str, unit: f32) -> Image {
    const MARGIN: f32 = 3.0;
    const PEN_RADIUS: f32 = 0.45;
    let letters: Vec<char> = text.chars().collect();
    let pixels = (vec2(label_width(text), CAP_HEIGHT + 2.0 * MARGIN) * unit).round().max(Vec2::ONE);
    Image::from_fn(pixels.x as u32, pixels.y as u32, Format::Rgba, |uv| {
        let edge = (PEN_RADIUS - distance(&letters, uv * pixels / unit - MARGIN)) * unit;
        Vec4::new(0.0, 0.0, 0.0, 0.7).lerp(Vec4::ONE, (edge + 0.5).clamp(0.0, 1.0))
    })
}
