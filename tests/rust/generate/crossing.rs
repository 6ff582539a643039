//! Seeded crossings of made-up maps, with every setting that a plan with no error can have.

use serde_json::{Value, json};

use super::{
    barrier::Barrier,
    random::Random,
    terrain::{Hills, Terrain},
};
use crate::oracle::grid::{Grid, Pixel};

/// A map, and the stops to join on it.
pub struct Crossing {
    /// The map that a plan is given.
    pub map: Grid,
    /// What the plan should make of it: barriers are no-data, and values are times `sign`.
    pub ground: Grid,
    /// 1 where low values are good, and −1 where high ones are. So low is good on `ground`.
    pub sign: f64,
    pub stops: Vec<Pixel>,
    pub diagonal: bool,
    barriers: Vec<Barrier>,
}

impl Crossing {
    /// `sides` has the fewest and the most pixels along a side. There may be no route.
    pub fn new(seed: u32, sides: [i32; 2]) -> Self {
        let mut random = Random::new(seed);
        let map = random_map(&mut random, sides);
        let barrier_count = random.pick(&[0, 0, 1, 2]);
        let barriers: Vec<_> =
            (0..barrier_count).map(|_| Barrier::random(&mut random, &map)).collect();
        let sign = random.pick(&[1.0, 1.0, -1.0]);
        let ground = map.map(|pixel, value| {
            let is_closed = barriers.iter().any(|barrier| barrier.closes(pixel));
            if is_closed { f64::NAN } else { sign * value }
        });
        let stops = random_stops(&mut random, &ground);
        let diagonal = random.chance(0.3);
        Self { map, ground, sign, stops, diagonal, barriers }
    }

    /// The scenario's settings, apart from the stops.
    pub fn settings(&self) -> Value {
        let barriers: Vec<_> = self.barriers.iter().map(Barrier::json).collect();
        let good = if self.sign > 0.0 { "low" } else { "high" };
        json!({ "error": 0, "diagonal": self.diagonal, "good": good, "barriers": barriers })
    }
}

/// Any terrain, perhaps with holes of no-data, and perhaps with pixels that are not square.
fn random_map(random: &mut Random, [least, most]: [i32; 2]) -> Grid {
    let width = random.integer(least, most);
    let height = random.integer(least, most);
    let spacing = f64::from(most) / random.between(1.0, 4.0);
    let hills = Hills::new(random, spacing);
    let terrain = random.pick(&Terrain::ALL);
    let hole_share = random.pick(&[0.0, 0.0, 0.03, 0.15]);
    let pixel_height = random.pick(&[30.0, 30.0, 45.0]);
    let grid = Grid::new(width, height, |pixel| {
        if random.chance(hole_share) { f64::NAN } else { terrain.height(&hills, random, pixel) }
    });
    Grid { pixel_height, ..grid }
}

/// Two to four different pixels. Each is the lowest of four, since stops on good ground leave the
/// level to a pass between them.
fn random_stops(random: &mut Random, ground: &Grid) -> Vec<Pixel> {
    let mut open: Vec<_> = ground.pixels().filter(|&pixel| !ground.at(pixel).is_nan()).collect();
    let mut stops = Vec::new();
    for _ in 0..random.pick(&[2, 2, 2, 3, 4]) {
        let candidates = (0..4).map(|_| random.pick(&open));
        let stop = ground.lowest_of(candidates);
        open.retain(|&pixel| pixel != stop);
        stops.push(stop);
    }
    stops
}
