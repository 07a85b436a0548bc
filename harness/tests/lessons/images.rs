//! Image files as people save them, and as they get damaged.

use std::io::Cursor;

use glam::Vec4;
use harness::Image;
use image::{DynamicImage, ImageFormat};
use lesson_core::pixels::{Format, Heights};
use lesson_emboss::Emboss;

use crate::support::{Folder, assert_colour, centre, quoted, with_notices};

fn encoded(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// Red grows to the right, and green toward the bottom.
fn ramp(width: u32, height: u32) -> image::RgbImage {
    image::RgbImage::from_fn(width, height, |x, y| {
        [(x * 240 / width) as u8, (y * 240 / height) as u8, 77].into()
    })
}

fn error(bytes: &[u8]) -> String {
    Image::decode(bytes, "wall.png").unwrap_err().to_string()
}

#[test]
fn every_format_and_width_comes_out_bottom_row_first() {
    for format in [ImageFormat::Bmp, ImageFormat::Png, ImageFormat::Tga] {
        for width in 1..=5 {
            let decoded = Image::decode(&encoded(ramp(width, 3), format), "wrong.JPG").unwrap();
            assert_eq!(
                decoded.bytes(),
                image::imageops::flip_vertical(&ramp(width, 3)).as_raw(),
                "{format:?} {width}"
            );
        }
    }
}

#[test]
fn an_image_keeps_the_channels_that_its_file_has() {
    let colours = DynamicImage::from(ramp(2, 2));
    let kinds: [DynamicImage; 4] = [
        colours.to_luma8().into(),
        colours.to_luma_alpha8().into(),
        colours.to_rgb16().into(),
        colours.to_rgba8().into(),
    ];
    assert_eq!(
        kinds.map(|kind| Image::decode(&encoded(kind, ImageFormat::Png), "a").unwrap().format()),
        [Format::Luminance, Format::Rgba, Format::Rgb, Format::Rgba]
    );
}

/// Rows of one pixel are three bytes and one of padding, and the header gives the data's size as 0.
#[test]
fn a_padded_top_down_bmp_with_no_size_field() {
    let fields: [i32; 13] = [0, 0, 54, 40, 1, -2, 0x0018_0001, 0, 0, 0, 0, 0, 0];
    let bmp = [&b"BM"[..], fields.map(i32::to_le_bytes).as_flattened(), &[3, 2, 1, 0, 6, 5, 4, 0]]
        .concat();
    assert_eq!(Image::decode(&bmp, "a.bmp").unwrap().bytes(), [4, 5, 6, 1, 2, 3]);
}

fn jpeg_with_segment(marker: u8, content: &[u8]) -> Vec<u8> {
    let jpeg = encoded(ramp(32, 16), ImageFormat::Jpeg);
    let length = (content.len() as u16 + 2).to_be_bytes();
    [&jpeg[..2], &[0xFF, marker], &length, content, &jpeg[2..]].concat()
}

#[test]
fn a_jpeg_may_hold_more_comment_than_picture() {
    let image = Image::decode(&jpeg_with_segment(0xFE, &[b'.'; 9000]), "a.jpg").unwrap();
    assert_eq!(image, Image::decode(&encoded(ramp(32, 16), ImageFormat::Jpeg), "a.jpg").unwrap());
}

#[test]
fn a_jpeg_is_turned_as_its_exif_says() {
    let quarter_turn =
        b"Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let image = Image::decode(&jpeg_with_segment(0xE1, quarter_turn), "a.jpg").unwrap();
    assert_eq!(image.size().to_string(), "16x32");
    let [red, green, ..] = image.texel(0, 0);
    assert!(red > 200 && green > 200);
}

#[test]
fn sixteen_bit_heights_keep_their_bits() {
    let grey = image::ImageBuffer::<image::Luma<u16>, _>::from_raw(2, 2, vec![1, 2, 30001, 65535])
        .unwrap();
    for file in [
        encoded(grey.clone(), ImageFormat::Png),
        encoded(DynamicImage::from(grey).to_rgb16(), ImageFormat::Png),
    ] {
        let heights = Heights::decode(&file, "h.png").unwrap();
        assert_eq!([heights.row(0), heights.row(1)], [[30001, 65535], [1, 2]]);
        assert_eq!(heights.to_image().bytes(), [117, 255, 0, 0]);
    }
}

#[test]
fn a_file_cut_anywhere_is_refused_by_name() {
    let with_thumbnail = jpeg_with_segment(0xE5, &[0xFF, 0xDA, 0xFF, 0xD9]);
    assert!(Image::decode(&with_thumbnail, "whole.jpg").is_ok());
    // The last sixteen bytes of a PNG hold no pixels.
    for (file, spare) in [
        (encoded(ramp(4, 4), ImageFormat::Bmp), 0),
        (encoded(ramp(4, 4), ImageFormat::Tga), 0),
        (encoded(ramp(4, 4), ImageFormat::Png), 20),
        (with_thumbnail, 0),
    ] {
        for length in 0..file.len() - spare {
            assert!(error(&file[..length]).starts_with("wall.png: "));
        }
    }
}

#[test]
fn the_cause_is_named() {
    assert_eq!(error(b""), "wall.png: the file is empty");
    for page in ["<html>404 not found</html>", "<p>404: the file is not there</p>"] {
        assert_eq!(error(page.as_bytes()), "wall.png: this is not a BMP, PNG, JPEG or TGA image");
    }
    assert!(error(b"GIF89a\x01\0\x01\0").contains("a Gif image; save it as"));
    assert!(
        error(&encoded(ramp(9, 9), ImageFormat::Png)[..60])
            .contains("PNG image is damaged or cut short")
    );
    let mut bmp_around_a_png = encoded(ramp(2, 2), ImageFormat::Bmp);
    bmp_around_a_png[30] = 5;
    assert!(error(&bmp_around_a_png).contains("cannot read this BMP image"));
    let claims_16_gigabytes = [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 32, 8];
    assert!(error(&claims_16_gigabytes).contains("65535x65535; the limit is"));
}

#[test]
fn a_small_jpeg_that_claims_to_be_large_is_refused() {
    let mut jpeg = encoded(ramp(8, 8), ImageFormat::Jpeg);
    let frame_header = jpeg.windows(2).position(|marker| marker == [0xFF, 0xC0]).unwrap();
    jpeg[frame_header + 5..][..4].copy_from_slice(&[0x20, 0, 0x20, 0]);
    assert!(error(&jpeg).contains("too little data for 8192x8192"));
    assert!(
        Image::decode(&encoded(image::GrayImage::new(512, 512), ImageFormat::Jpeg), "black.jpg")
            .is_ok()
    );
}

fn emboss_with_base(file: Vec<u8>, more: &str) -> (harness::Capture, String) {
    let folder = Folder::new();
    let base = quoted(&folder.write("base.png", file));
    with_notices(harness::session(
        Emboss::default(),
        &format!("--plain --size 64x64 --mode none --light 0,0,99999 --base {base} {more}"),
    ))
}

#[test]
fn rows_of_any_length_reach_the_driver_unsheared() {
    for width in [1, 2, 3, 5, 7] {
        let red_on_top =
            Image::from_fn(width, 8, Format::Rgb, |uv| if uv.y > 0.5 { Vec4::X } else { Vec4::Y });
        let frame = emboss_with_base(red_on_top.to_png(), "--filter nearest").0.image;
        for x in [16, 32, 47] {
            assert_eq!(
                [frame.texel(x, 45), frame.texel(x, 19)],
                [[224, 0, 0, 255], [0, 224, 0, 255]],
                "width {width}"
            );
        }
    }
}

#[test]
fn a_texture_too_large_for_the_driver_is_scaled_down_with_a_notice() {
    let (frame, notices) =
        emboss_with_base(Image::from_fn(70_000, 1, Format::Rgb, |_| Vec4::Z).to_png(), "");
    assert_colour(centre(&frame), [0, 0, 224]);
    assert!(notices.contains("70000x1") && notices.contains("scaled down"), "{notices}");
}
