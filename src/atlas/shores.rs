//! Where the world's seas and lakes are, to a kilometre or a few.

use super::outlines;
use crate::{error::Result, geo::LonLat, raster::Rgba};

const MERIDIANS_A_DEGREE: f64 = 100.0;
const MERIDIANS: i64 = 360 * MERIDIANS_A_DEGREE as i64;

/// What lies at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cover {
    Land,
    Sea,
    Lake,
}

pub struct Shores {
    land: Region,
    lakes: Region,
}

impl Shores {
    /// From the contents of `data/shores.bin`.
    pub fn read(file: &[u8]) -> Result<Self> {
        let [land, lakes] = outlines::read(file)?;
        Ok(Self::within(&land, &lakes))
    }

    pub fn within(land: &[Vec<LonLat>], lakes: &[Vec<LonLat>]) -> Self {
        Self { land: Region::within(land), lakes: Region::within(lakes) }
    }

    pub fn cover(&self, place: LonLat) -> Cover {
        if !self.land.contains(place) {
            Cover::Sea
        } else if self.lakes.contains(place) {
            Cover::Lake
        } else {
            Cover::Land
        }
    }

    /// A picture that is opaque on seas and lakes, and clear on land.
    pub fn water(&self, [west, north, east, south]: [f64; 4], width: u32, height: u32) -> Rgba {
        let share = |index: u32, count: u32| (f64::from(index) + 0.5) / f64::from(count);
        let mut pixels = vec![[0; 4]; width as usize * height as usize];
        for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))) {
            let lon = west + (east - west) * share(x, width);
            let lat = north + (south - north) * share(y, height);
            if self.cover(LonLat { lon, lat }) != Cover::Land {
                pixels[y as usize * width as usize + x as usize] = [u8::MAX; 4];
            }
        }
        Rgba { width, height, pixels }
    }
}

/// A part of the globe without the North Pole. A place is in it if the way there from the pole
/// crosses its outline an odd number of times, which needs no care for 180° or for Antarctica.
struct Region {
    /// For each meridian, the latitudes at which the outline crosses it, falling.
    crossings: Vec<Vec<f32>>,
}

impl Region {
    fn within(outlines: &[Vec<LonLat>]) -> Self {
        let mut crossings = vec![Vec::new(); MERIDIANS as usize];
        for &[from, to] in outlines.iter().flat_map(|line| line.array_windows()) {
            let turns = ((from.lon - to.lon) / 360.0).round() as i64;
            let [first, last] = [meridian(from.lon), meridian(to.lon) + turns * MERIDIANS];
            for crossed in first.min(last)..first.max(last) {
                let share = ((crossed - first) as f64 + 0.5) / (last - first) as f64;
                let latitude = from.lat + share * (to.lat - from.lat);
                crossings[crossed.rem_euclid(MERIDIANS) as usize].push(latitude as f32);
            }
        }
        for latitudes in &mut crossings {
            latitudes.sort_by(|a, b| b.total_cmp(a));
        }
        Self { crossings }
    }

    fn contains(&self, LonLat { lon, lat }: LonLat) -> bool {
        let strip = (lon * MERIDIANS_A_DEGREE).floor() as i64;
        let latitudes = &self.crossings[strip.rem_euclid(MERIDIANS) as usize];
        latitudes.partition_point(|&crossing| crossing > lat as f32) % 2 == 1
    }
}

fn meridian(longitude: f64) -> i64 {
    (longitude * MERIDIANS_A_DEGREE).round() as i64
}
