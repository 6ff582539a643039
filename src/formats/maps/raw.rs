//! Grids of bare numbers, such as BIL and FLT, which a header describes.

use super::{decoded::Decoded, transform::Transform, window::WindowReader};
use crate::{
    error::{Result, bail, ensure},
    formats::{Bytes, Reading},
    geo::{Georef, Rect, check_size},
    raster::Raster,
};

/// Where only a part is wanted, about this many rows tell the byte order.
const SAMPLED_ROWS: u32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Number {
    Unsigned,
    Signed,
    Float,
}

/// By what the bands take turns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interleave {
    Line,
    Pixel,
    Band,
}

impl Interleave {
    pub fn named(name: &str) -> Result<Self> {
        Ok(match name.to_lowercase().as_str() {
            "bil" => Self::Line,
            "bip" => Self::Pixel,
            "bsq" => Self::Band,
            other => bail!("The layout is “{other}”. Expected BIL, BIP or BSQ."),
        })
    }
}

/// All that a header says. Lengths are in bytes.
#[derive(Clone)]
pub struct Layout {
    pub format: &'static str,
    pub width: u32,
    pub height: u32,
    pub bands: u32,
    pub interleave: Interleave,
    /// `None` if the header does not say.
    pub number: Option<Number>,
    pub sample_length: u32,
    pub is_big_endian: Option<bool>,
    /// What comes before the first number.
    pub skipped: u32,
    /// Of one band's row and of a row of all bands, with any padding, and between whole bands.
    pub band_row_length: u32,
    pub row_length: u32,
    pub band_gap: u32,
    pub transform: Option<Transform>,
    /// As a `.prj` would have it.
    pub system: Option<String>,
    /// The metres in a unit of the coordinates, if the header says so apart from the system.
    pub metres_a_unit: Option<f64>,
    pub nodata: Option<f64>,
    /// The scale and the offset of each band, if any has them.
    pub scales: Vec<f64>,
    pub offsets: Vec<f64>,
    pub is_in_feet: bool,
}

impl Layout {
    /// From one sample to that of the next band, the next row and the next column.
    fn strides(&self) -> [u128; 3] {
        let [width, height, bands, sample] =
            [self.width, self.height, self.bands, self.sample_length].map(u128::from);
        let band_row = (width * sample).max(self.band_row_length.into());
        let row = |least: u128| least.max(self.row_length.into());
        match self.interleave {
            Interleave::Line => [band_row, row(bands * band_row), sample],
            Interleave::Pixel => [sample, row(bands * width * sample), bands * sample],
            Interleave::Band => [height * band_row + u128::from(self.band_gap), band_row, sample],
        }
    }

    /// Where the last sample ends.
    fn length(&self) -> u128 {
        let steps = [self.bands, self.height, self.width].map(|count| u128::from(count - 1));
        let last: u128 = self.strides().iter().zip(steps).map(|(stride, n)| stride * n).sum();
        u128::from(self.skipped) + last + u128::from(self.sample_length)
    }
}

/// If only a part is wanted, the values are left unread.
pub fn read(bytes: &Bytes, layout: Layout, reading: &Reading, is_part: bool) -> Result<Decoded> {
    let Layout { format, width, height, bands, .. } = layout;
    let whole = Rect { x: 0, y: 0, width, height };
    if !is_part || whole.area() == 0 {
        check_size(width.into(), height.into())?;
    }
    let band = reading.band.unwrap_or(1);
    ensure!((1..=bands).contains(&band), "There is no band {band}. The grid has {bands}.");
    let (wanted, found) = (layout.length(), bytes.len() as u128);
    ensure!(
        found >= wanted,
        "The header promises {wanted} bytes, for {width} × {height} pixels, and the grid has \
         {found}. It is cut short, or the header is another grid's."
    );

    let index = band as usize - 1;
    let row_step = if is_part { height.div_ceil(SAMPLED_ROWS) as usize } else { 1 };
    // Its rows are thinned and not its columns, so that neighbours still show what is smooth.
    let sampled = if is_part { Rect { width: width.min(1 << 16), ..whole } } else { whole };
    let samples = Band { bytes, layout: &layout, index, window: sampled, row_step };
    let number = layout.number.unwrap_or_else(|| samples.likely_number());
    let (values, is_big_endian) = samples.values(number)?;
    let name = if bands > 1 { format!("{format}, band {band} of {bands}") } else { format.into() };
    let mut decoded = Decoded {
        nodata: layout.nodata,
        scale: layout.scales.get(index).copied().unwrap_or(1.0),
        offset: layout.offsets.get(index).copied().unwrap_or(0.0),
        unit: if layout.is_in_feet { "ft" } else { "m" }.into(),
        ..Decoded::new(Raster { width, height, values }, name)
    };
    decoded.provenance.bands = Some(bands);
    decoded.is_8_bit = layout.sample_length == 1 && decoded.raster.extremes().min >= 0.0;
    if layout.is_big_endian.is_none() && layout.sample_length > 1 {
        let order = if is_big_endian { "big" } else { "little" };
        decoded.note(format!(
            "The header gives no byte order. It was read as {order}-endian, which is smoother."
        ));
    }
    if layout.number.is_none() && number == Number::Float {
        decoded.note(
            "The header gives no pixel type. The numbers look like floats, and were read so.",
        );
    }
    if found - wanted >= layout.strides()[1] {
        decoded.note(format!(
            "The grid has {found} bytes, and its header accounts for only {wanted}. Check that \
             they belong together."
        ));
    }
    let may_be_negative = |&value: &f32| value > 32_767.0 && Some(value.into()) != layout.nodata;
    if (layout.number, layout.sample_length) == (None, 2)
        && decoded.raster.values.iter().any(may_be_negative)
    {
        decoded.note(
            "Some values are over 32,767. If they should be negative, add the line PIXELTYPE \
             SIGNEDINT to the header.",
        );
    }
    if is_part {
        let bytes = bytes.clone();
        let layout = Layout { is_big_endian: Some(is_big_endian), ..layout.clone() };
        decoded.raster.values.clear();
        decoded.unread = Some(WindowReader::new(move |window| {
            let band = Band { bytes: &bytes, layout: &layout, index, window, row_step: 1 };
            let (values, _) = band.values(number)?;
            Ok(Raster { width: window.width, height: window.height, values })
        }));
    }
    if let Some(transform) = layout.transform {
        decoded.flip(transform.flips());
        let bounds = transform.bounds(decoded.raster.bounds());
        let georef = match layout.system {
            Some(system) => Georef::described(bounds, &system),
            None => Georef::new(bounds, None),
        };
        decoded.georef = Some(match layout.metres_a_unit {
            Some(metres) => georef.in_unit(metres),
            None => georef,
        });
    }
    Ok(decoded)
}

/// A band of a grid that has all the bytes that its layout promises.
struct Band<'a> {
    bytes: &'a [u8],
    layout: &'a Layout,
    index: usize,
    /// Of these pixels, every so many rows are read.
    window: Rect,
    row_step: usize,
}

impl Band<'_> {
    /// Its values, and whether they were read as big-endian.
    fn values(&self, number: Number) -> Result<(Vec<f32>, bool)> {
        Ok(match (number, self.layout.sample_length) {
            (Number::Unsigned, 1) => self.read(|bytes| u8::from_le_bytes(bytes).into()),
            (Number::Unsigned, 2) => self.read(|bytes| u16::from_le_bytes(bytes).into()),
            (Number::Unsigned, 4) => self.read(|bytes| u32::from_le_bytes(bytes) as f32),
            (Number::Unsigned, 8) => self.read(|bytes| u64::from_le_bytes(bytes) as f32),
            (Number::Signed, 1) => self.read(|bytes| i8::from_le_bytes(bytes).into()),
            (Number::Signed, 2) => self.read(|bytes| i16::from_le_bytes(bytes).into()),
            (Number::Signed, 4) => self.read(|bytes| i32::from_le_bytes(bytes) as f32),
            (Number::Signed, 8) => self.read(|bytes| i64::from_le_bytes(bytes) as f32),
            (Number::Float, 4) => self.read(f32::from_le_bytes),
            (Number::Float, 8) => self.read(|bytes| f64::from_le_bytes(bytes) as f32),
            (_, length) => bail!(
                "The header gives each number {length} bytes. Expected 1, 2, 4 or 8, and for \
                 floats 4 or 8."
            ),
        })
    }

    /// A float's bits make a huge whole number, and a modest whole number's make no usual float.
    fn likely_number(&self) -> Number {
        let is_usual = |value: f64| (1e-6..1e9).contains(&value.abs());
        let is_modest = |value: i64| value != 0 && value.unsigned_abs() < 1 << 23;
        let [floats, whole] = match self.layout.sample_length {
            4 => [
                self.count(|bytes| is_usual(f32::from_le_bytes(bytes).into())),
                self.count(|bytes| is_modest(i32::from_le_bytes(bytes).into())),
            ],
            8 => [
                self.count(|bytes| is_usual(f64::from_le_bytes(bytes))),
                self.count(|bytes| is_modest(i64::from_le_bytes(bytes))),
            ],
            _ => [0, 0],
        };
        if floats > 0 && floats >= whole {
            Number::Float
        } else if self.layout.nodata.is_some_and(|value| value < 0.0) {
            Number::Signed
        } else {
            Number::Unsigned
        }
    }

    /// How many samples pass a test, in the possible byte order in which most do.
    fn count<const N: usize>(&self, passes: impl Fn([u8; N]) -> bool) -> usize {
        let in_order = |is_big_endian| self.samples(is_big_endian).filter(|&it| passes(it)).count();
        self.layout.is_big_endian.map_or_else(|| in_order(true).max(in_order(false)), in_order)
    }

    /// Each sample's bytes, brought into little-endian order.
    fn samples<const N: usize>(&self, is_big_endian: bool) -> impl Iterator<Item = [u8; N]> {
        let Rect { x: left, y: top, width, height } = self.window;
        let [band, row, column] = self.layout.strides().map(|stride| stride as usize);
        let corner = top as usize * row + left as usize * column;
        let first = self.layout.skipped as usize + self.index * band + corner;
        (0..height as usize).step_by(self.row_step).flat_map(move |y| {
            (0..width as usize).map(move |x| {
                let start = first + y * row + x * column;
                let mut sample = std::array::from_fn(|byte| self.bytes[start + byte]);
                if is_big_endian {
                    sample.reverse();
                }
                sample
            })
        })
    }

    fn read<const N: usize>(&self, value: impl Fn([u8; N]) -> f32) -> (Vec<f32>, bool) {
        let Rect { width, height, .. } = self.window;
        let in_order = |is_big_endian| self.samples(is_big_endian).map(&value);
        let is_big_endian = (self.layout.is_big_endian)
            .unwrap_or_else(|| roughness(in_order(true)) <= roughness(in_order(false)));
        let mut values =
            Vec::with_capacity(width as usize * (height as usize).div_ceil(self.row_step));
        values.extend(in_order(is_big_endian));
        (values, is_big_endian)
    }
}

/// How much values jump from one to the next. In the wrong byte order they jump wildly, or else,
/// if they are floats, are all but zero.
fn roughness(values: impl Iterator<Item = f32>) -> f64 {
    const WILD: f32 = 1e6;
    let (mut sum, mut last) = (0.0, 0.0);
    for value in values {
        let is_tiny = value != 0.0 && value.abs() < 1e-30;
        sum += f64::from(if is_tiny { WILD } else { (value - last).abs().min(WILD) });
        last = value;
    }
    sum
}
