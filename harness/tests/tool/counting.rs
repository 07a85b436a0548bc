//! The comparison's figures, on pictures small enough to count by hand.

use harness::{Image, Tolerance, compare};
use lesson_core::pixels::{Format, Size};

/// Twelve by ten pixels, with y running up.
fn grey(shade: impl Fn(u32, u32) -> u8) -> Image {
    let bytes = (0..120).map(|index| shade(index % 12, index / 12)).collect();
    Image::new(Size::new(12, 10), Format::Luminance, bytes)
}

/// Seventy drawn pixels, to the right of a black background.
fn half(x: u32, _: u32) -> u8 {
    if x < 5 { 0 } else { 100 }
}

/// [`half`] with two pixels of moved edge, one wrong pixel, and seven that are rounded down.
fn with_one_of_each(x: u32, y: u32) -> u8 {
    match (x, y) {
        (4, 0..2) => 100,
        (8, 4) => 220,
        (5.., 9) => 98,
        _ => half(x, y),
    }
}

#[test]
fn each_figure_stands_beside_its_limit() {
    let comparison = compare(&grey(half), &grey(with_one_of_each), Tolerance::default());
    assert!(comparison.passes());
    assert_eq!(
        comparison.to_string(),
        "wrong pixels:  1 (limit 3)\n\
         moved edges:   2 of 72 drawn pixels (limit 2)\n\
         mean shift:    0.19 levels (limit 1)\n\
         largest error: 120 levels (up to 4 is rounding)"
    );
}

#[test]
fn the_difference_image_has_a_colour_for_each_kind() {
    let (expected, actual) = (grey(half), grey(with_one_of_each));
    let comparison = compare(&expected, &actual, Tolerance::DEFAULT);
    let picture = comparison.picture(&expected, &actual).unwrap();
    assert_eq!(
        [(6, 6), (6, 9), (4, 1), (8, 4)].map(|(x, y)| picture.texel(x, y)),
        [[25, 25, 25, 255], [25, 25, 105, 255], [255, 210, 0, 255], [255, 30, 30, 255]]
    );
    let smaller = actual.resized(Size::new(6, 5));
    assert_eq!(comparison.picture(&expected, &smaller), None);
    let comparison = compare(&expected, &smaller, Tolerance::DEFAULT);
    assert_eq!(comparison.picture(&expected, &smaller), None);
    assert_eq!(comparison.to_string(), "size:          6x5, and 12x10 was expected");
}

#[test]
fn an_edge_may_move_by_one_pixel_in_any_direction_and_not_by_two() {
    let square = |left: u32, bottom: u32| {
        grey(|x, y| {
            200 * u8::from((left..left + 4).contains(&x) && (bottom..bottom + 4).contains(&y))
        })
    };
    let passes = |(left, bottom)| {
        compare(&square(4, 3), &square(left, bottom), Tolerance::DEFAULT.edge_share(1.0)).passes()
    };
    assert_eq!([(3, 3), (5, 3), (4, 2), (4, 4)].map(passes), [true; 4]);
    assert_eq!([(2, 3), (6, 3), (4, 1), (4, 5)].map(passes), [false; 4]);
}

#[test]
fn a_wrong_region_is_found_in_every_corner_and_does_not_wrap_round() {
    let with = |is_wrong: &dyn Fn(u32, u32) -> bool| {
        let actual = grey(|x, y| if is_wrong(x, y) { 200 } else { 100 });
        compare(&grey(|_, _| 100), &actual, Tolerance::DEFAULT.strays(100))
    };
    for (left, bottom, from_top) in [(0, 0, 9), (10, 0, 9), (0, 8, 1), (10, 8, 1)] {
        let found =
            with(&|x, y| (left..left + 2).contains(&x) && (bottom..bottom + 2).contains(&y));
        assert!(found.to_string().contains(&format!("wrong region:  at ({left}, {from_top})")));
    }
    assert!(with(&|x, y| x == 0 || x == 11 || y == 0 || y == 9).passes());
}

#[test]
fn in_a_busy_texture_three_by_three_moved_pixels_are_a_region() {
    let swapped = |side: u32| {
        let chequers = |x: u32, y: u32| ((x + y) % 2 * 200) as u8;
        let inside = |at: u32| (4..4 + side).contains(&at);
        let actual = grey(|x, y| chequers(x + u32::from(inside(x) && inside(y)), y));
        compare(&grey(chequers), &actual, Tolerance::DEFAULT.edge_share(1.0)).passes()
    };
    assert_eq!([2, 3].map(swapped), [true, false]);
}
