//! Natural Earth's outlines, as `scripts/shores.js` packs them.
//!
//! The file is a zlib stream of whole numbers in zigzag LEB128. The land comes first, and then the
//! lakes. Each has the number of its lines, the number of points in each line, the steps in
//! longitude from point to point, and those in latitude. A step is in hundredths of a degree.

use flate2::read::ZlibDecoder;

use crate::{
    error::{Result, bad_input},
    geo::LonLat,
};

const PARTS_A_DEGREE: f64 = 100.0;

/// Lines that together bound a region, in no order or direction.
pub type Outlines = Vec<Vec<LonLat>>;

/// The land's outlines, and the lakes'.
pub fn read(file: &[u8]) -> Result<[Outlines; 2]> {
    let mut bytes = Vec::new();
    let mut unpacked = || {
        std::io::Read::read_to_end(&mut ZlibDecoder::new(file), &mut bytes).ok()?;
        let mut numbers = bytes.split_inclusive(|byte| byte & 0x80 == 0).map(number);
        Some([region(&mut numbers)?, region(&mut numbers)?])
    };
    unpacked().ok_or_else(|| bad_input!("The shores are damaged."))
}

fn number(bytes: &[u8]) -> i32 {
    let zigzag = bytes.iter().rev().fold(0, |high, byte| high << 7 | i32::from(byte & 0x7f));
    zigzag >> 1 ^ -(zigzag & 1)
}

fn region(numbers: &mut impl Iterator<Item = i32>) -> Option<Outlines> {
    let count = numbers.next()? as usize;
    let lengths: Vec<_> = numbers.take(count).map(|length| length as u32 as usize).collect();
    let total = lengths.iter().try_fold(0usize, |sum, &length| sum.checked_add(length))?;
    let mut degrees = || {
        let add = |sum: &mut f64, step| {
            *sum += f64::from(step);
            Some(*sum / PARTS_A_DEGREE)
        };
        Some(numbers.take(total).scan(0.0, add).collect::<Vec<_>>())
            .filter(|all| all.len() == total)
    };
    let mut points = degrees()?.into_iter().zip(degrees()?).map(|(lon, lat)| LonLat { lon, lat });
    Some(lengths.into_iter().map(|length| points.by_ref().take(length).collect()).collect())
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use flate2::{Compression, read::ZlibEncoder};

    use crate::{
        atlas::shores::{Cover, Shores},
        geo::LonLat,
    };

    #[test]
    fn outlines_are_read_from_steps_and_damage_is_an_error() {
        let file = |numbers: &[u8]| {
            let mut bytes = Vec::new();
            ZlibEncoder::new(numbers, Compression::fast()).read_to_end(&mut bytes).unwrap();
            bytes
        };
        // No land, and one line of two points: −800 and 400 east, 100 and 300 north.
        let numbers = [0, 2, 4, 0xbf, 0x0c, 0xa0, 0x06, 0xc8, 0x01, 0xd8, 0x04];
        let line = vec![LonLat { lon: -8.0, lat: 1.0 }, LonLat { lon: -4.0, lat: 4.0 }];
        assert_eq!(super::read(&file(&numbers)).unwrap(), [vec![], vec![line]]);
        assert!(super::read(&file(&numbers[..9])).is_err());
        assert!(super::read(b"<html>").is_err());
    }

    #[test]
    fn the_packed_shores_tell_land_from_sea_and_lake() {
        let shores = Shores::read(include_bytes!("data/shores.bin")).unwrap();
        let places = [
            (11.6, 48.1, Cover::Land),
            (13.0, 45.0, Cover::Sea),
            (33.0, -1.0, Cover::Lake),
            (179.9, 67.0, Cover::Land),
            (-179.9, 0.0, Cover::Sea),
            (0.0, -80.0, Cover::Land),
        ];
        for (lon, lat, cover) in places {
            assert_eq!(shores.cover(LonLat { lon, lat }), cover, "{lon}, {lat}");
        }
    }
}
