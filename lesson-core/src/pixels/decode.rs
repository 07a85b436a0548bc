//! Image files in and out. The `image` crate knows the formats; this file knows what goes wrong.

use std::io::Cursor;
use std::path::Path;

use image::codecs::bmp::BmpDecoder;
use image::codecs::jpeg::JpegDecoder;
use image::codecs::png::{self, PngDecoder, PngEncoder};
use image::codecs::tga::TgaDecoder;
use image::{
    DynamicImage, ExtendedColorType, GenericImageView, ImageDecoder, ImageEncoder, ImageError,
    ImageFormat,
};

use super::image::luminance;
use super::{Format, HeightChannel, Heights, Image, Size};
use crate::{Error, Result};

/// The most pixels that an image file may hold: 16384 by 16384.
pub const MAX_IMAGE_PIXELS: u64 = 1 << 28;

/// Every block of 8×8 pixels takes at least one bit.
const JPEG_PIXELS_PER_BYTE: u64 = 8 * 8 * 8;

const READABLE: &str = "BMP, PNG, JPEG or TGA";

impl Image {
    // ANCHOR: decode
    /// Decodes a BMP, PNG, JPEG or TGA file into the format nearest its own. The content decides
    /// which it is; `name` is only for messages.
    ///
    /// # Errors
    /// When the bytes are no such image, are cut short, or hold more than [`MAX_IMAGE_PIXELS`].
    pub fn decode(bytes: &[u8], name: impl AsRef<Path>) -> Result<Self> {
        let decoded = decode(bytes).map_err(|cause| Error::file(name, cause))?;
        let size = Size::new(decoded.width(), decoded.height());
        let (format, top_first) = match decoded.color() {
            colour if colour.has_alpha() => (Format::Rgba, decoded.into_rgba8().into_raw()),
            colour if colour.has_color() => (Format::Rgb, decoded.into_rgb8().into_raw()),
            _ => (Format::Luminance, decoded.into_luma8().into_raw()),
        };
        Ok(Self::new(size, format, flip_rows(top_first, size)))
    }
    // ANCHOR_END: decode

    /// Whether `bytes` begin as one of the kinds of file that [`Image::decode`] reads.
    pub fn can_decode(bytes: &[u8]) -> bool {
        use ImageFormat::{Bmp, Jpeg, Png};
        matches!(image::guess_format(bytes), Ok(Bmp | Png | Jpeg)) || has_tga_header(bytes)
    }

    /// The image as a PNG file. An alpha-only image becomes grey.
    pub fn to_png(&self) -> Vec<u8> {
        let colour = match self.format() {
            Format::Luminance | Format::Alpha => ExtendedColorType::L8,
            Format::Rgb => ExtendedColorType::Rgb8,
            Format::Rgba => ExtendedColorType::Rgba8,
        };
        let size = self.size();
        let mut file = Vec::new();
        PngEncoder::new_with_quality(
            &mut file,
            png::CompressionType::Level(2),
            png::FilterType::Adaptive,
        )
        .write_image(&flip_rows(self.bytes().to_vec(), size), size.width, size.height, colour)
        .expect("encoding a whole image into memory cannot fail");
        file
    }
}

impl Heights {
    /// Decodes an image as heights, keeping all sixteen bits if it has them. White is high.
    /// [`HeightChannel`] says which channels are read.
    ///
    /// # Errors
    /// As [`Image::decode`].
    pub fn decode(bytes: &[u8], name: impl AsRef<Path>) -> Result<Self> {
        let decoded = decode(bytes).map_err(|cause| Error::file(name, cause))?;
        let size = Size::new(decoded.width(), decoded.height());
        let channel = HeightChannel::of(size, |x, y| colour_at(&decoded, x, y));
        let from_alpha = channel == HeightChannel::Alpha;
        let from_normal_map = !from_alpha && overview(&decoded).looks_like_normal_map();
        let top_first = match channel {
            HeightChannel::Alpha => decoded.into_rgba16().pixels().map(|own| own[3]).collect(),
            HeightChannel::Colour(one) => {
                decoded.into_rgb16().pixels().map(|own| own[one]).collect()
            }
            HeightChannel::Brightness if decoded.color().has_color() => {
                let brightness =
                    |rgb: &[u16]| luminance(rgb[0].into(), rgb[1].into(), rgb[2].into()) as u16;
                decoded.into_rgb16().chunks_exact(3).map(brightness).collect()
            }
            HeightChannel::Brightness => decoded.into_luma16().into_raw(),
        };
        let mut heights = Self::new(size, flip_rows(top_first, size));
        (heights.from_normal_map, heights.from_alpha) = (from_normal_map, from_alpha);
        Ok(heights)
    }
}

/// A grid of the image's pixels: enough to tell what kind of picture it is.
fn overview(image: &DynamicImage) -> Image {
    Image::from_fn(32, 32, Format::Rgb, |uv| {
        colour_at(
            image,
            (uv.x * image.width() as f32) as u32,
            (uv.y * image.height() as f32) as u32,
        )
    })
}

fn colour_at(image: &DynamicImage, x: u32, y: u32) -> glam::Vec4 {
    glam::Vec4::from_array(image.get_pixel(x, y).0.map(f32::from)) / 255.0
}

/// Decoders give the top row first, and OpenGL wants the bottom row first.
fn flip_rows<T>(mut values: Vec<T>, size: Size) -> Vec<T> {
    let row_length = values.len() / size.height as usize;
    let mut rows = values.chunks_exact_mut(row_length);
    while let (Some(top), Some(bottom)) = (rows.next(), rows.next_back()) {
        top.swap_with_slice(bottom);
    }
    values
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, String> {
    let file = Cursor::new(bytes);
    match image::guess_format(bytes) {
        _ if bytes.is_empty() => Err("the file is empty".into()),
        Ok(ImageFormat::Bmp) => read("BMP", BmpDecoder::new(file), u64::MAX),
        Ok(ImageFormat::Png) => read("PNG", PngDecoder::new(file), u64::MAX),
        Ok(ImageFormat::Jpeg) => match jpeg_scan_length(bytes) {
            Some(length) => {
                read("JPEG", JpegDecoder::new(file), length as u64 * JPEG_PIXELS_PER_BYTE)
            }
            None => Err("this JPEG image is damaged or cut short (it has no end marker)".into()),
        },

        _ if has_tga_header(bytes) => read("TGA", TgaDecoder::new(file), u64::MAX),
        Ok(other) => Err(format!("this looks like a {other:?} image; save it as {READABLE}")),
        Err(_) => Err(format!("this is not a {READABLE} image")),
    }
}

/// `most_pixels` is as many as the data could possibly describe.
fn read(
    kind: &str,
    decoder: Result<impl ImageDecoder, ImageError>,
    most_pixels: u64,
) -> Result<DynamicImage, String> {
    let explain = |error: ImageError| match error {
        ImageError::Unsupported(_) | ImageError::Limits(_) => {
            format!("cannot read this {kind} image ({error})")
        }
        _ => format!("this {kind} image is damaged or cut short ({error})"),
    };
    let mut decoder = decoder.map_err(explain)?;
    // So far only the header has been read, and nothing of the size that it claims is allocated.
    let (width, height) = decoder.dimensions();
    if !(1..=MAX_IMAGE_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(format!(
            "this {kind} image is {width}x{height}; the limit is {MAX_IMAGE_PIXELS} pixels (16384x16384), \
             and the least is one"
        ));
    }
    if u64::from(width) * u64::from(height) > most_pixels {
        return Err(format!(
            "this {kind} image is damaged: it has too little data for {width}x{height}"
        ));
    }
    let orientation = decoder.orientation().map_err(explain)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(explain)?;
    image.apply_orientation(orientation);
    Ok(image)
}

/// TGA has no magic number, so go by whether the header's fields hold values that TGA defines.
fn has_tga_header(bytes: &[u8]) -> bool {
    matches!(bytes, [_, 0 | 1, 1..=3 | 9..=11, ..])
        && matches!(bytes.get(16), Some(8 | 15 | 16 | 24 | 32))
}

/// The bytes from the first scan to the end marker, if there is one. The JPEG decoder fills in
/// missing data and reports nothing. Segments are skipped by their lengths, since a thumbnail has
/// these markers too.
fn jpeg_scan_length(bytes: &[u8]) -> Option<usize> {
    const START_OF_SCAN: u8 = 0xDA;
    const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];
    let mut rest = &bytes[2..];
    loop {
        let skip = match *rest {
            [0xFF, START_OF_SCAN, ..] => {
                return rest.windows(2).position(|pair| pair == END_OF_IMAGE);
            }
            [0xFF, 0xC0..=0xFE, high, low, ..] => 2 + usize::from(u16::from_be_bytes([high, low])),
            _ => 1,
        };
        rest = rest.get(skip..)?;
    }
}
