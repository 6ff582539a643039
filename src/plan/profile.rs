//! The long profile of a line, and the figures that an engineer takes from it.

use super::{
    effort::{Digging, Effort, Section, beyond},
    error_field::ErrorField,
    figures::{Beyond, Figures},
    terrain::Terrain,
};
use crate::{
    geo::{Planar, Position, line::subdivided, norm},
    raster::Good,
};

/// The longest step between two stations, in pixels.
const STEP: f64 = 0.25;
/// A grade is taken over so many pixels, since from one to the next it is mostly error.
const GRADE_PIXELS: f64 = 3.0;
/// The most points at which the ground is sampled across a line's width.
const MOST_ACROSS: f64 = 32.0;
const VOLUME_DRAWS: usize = 1000;

#[derive(Clone, Copy)]
pub struct ProfilePoint {
    /// On the unrolled line.
    pub position: Position,
    pub distance: f64,
    /// The ground's height on the line.
    pub height: f64,
}

/// A point of a cross-section, with the ground's height there.
type Sample = (Position, f64);

pub struct Profile<'a> {
    terrain: &'a Terrain,
    section: Section,
    pub stations: Vec<ProfilePoint>,
    /// For each station, evenly spaced points across the line's width. There is at least one.
    across: Vec<Vec<Sample>>,
}

impl<'a> Profile<'a> {
    pub fn along(terrain: &'a Terrain, line: &[Position], section: Section) -> Self {
        let terrain = terrain.ground();
        let (mut stations, mut across) = (Vec::new(), Vec::new());
        let mut start = 0.0;
        for (index, &ends @ [from, to]) in line.array_windows().enumerate() {
            let length = terrain.relief.geobox.distance(from, to);
            let offsets = offsets_across(terrain, ends, section.width);
            let points: Vec<_> = subdivided(&ends, STEP).collect();
            let pieces = (points.len() - 1).max(1) as f64;
            // A stretch starts where the last one ended.
            for (piece, &position) in points.iter().enumerate().skip(index.min(1)) {
                let height = terrain.ground_at(position);
                let sample = |&[dx, dy]: &[f64; 2]| {
                    let point = Position { x: position.x + dx, y: position.y + dy };
                    let ground = terrain.ground_at(point);
                    if ground.is_nan() { (position, height) } else { (point, ground) }
                };
                across.push(offsets.iter().map(sample).collect());
                let distance = start + length * piece as f64 / pieces;
                stations.push(ProfilePoint { position, distance, height });
            }
            start += length;
        }
        Self { terrain, section, stations, across }
    }

    /// What climbing and digging add to the line's length.
    pub fn extra(&self, effort: Effort, level: f64) -> f64 {
        let ceiling = effort.digging.map_or(f64::INFINITY, |_| level);
        let climbed: f64 = self.rises(ceiling).map(f64::abs).sum();
        let dug = |digging: Digging| {
            self.pieces_beyond(level).map(|(length, depth)| length * digging.rate(depth)).sum()
        };
        effort.climb * climbed / 2.0 + effort.digging.map_or(0.0, dug)
    }

    /// `level` is the height that was asked for, if any. A line that digs keeps to it.
    pub fn figures(&self, level: Option<f64>, digging: Option<Digging>, seed: u32) -> Figures {
        let ceiling = digging.and(level).unwrap_or(f64::INFINITY);
        let sum = |sign: f64| self.rises(ceiling).map(|rise| (sign * rise).max(0.0)).sum::<f64>();
        let sign = if self.terrain.good == Good::Low { 1.0 } else { -1.0 };
        Figures {
            ascent: sum(sign),
            descent: sum(-sign),
            steepest: self.steepest(ceiling),
            beyond: level.map(|level| self.beyond(level, digging, seed)),
            narrowest: None,
        }
    }

    fn rises(&self, ceiling: f64) -> impl Iterator<Item = f64> {
        let rise =
            move |[from, to]: &[ProfilePoint; 2]| to.height.min(ceiling) - from.height.min(ceiling);
        self.stations.array_windows().map(rise)
    }

    fn steepest(&self, ceiling: f64) -> f64 {
        let stations = &self.stations;
        let end = stations[stations.len() - 1].distance;
        let run = (GRADE_PIXELS * self.terrain.relief.pixel_length).min(end);
        let grade = |from: &ProfilePoint| {
            let to =
                stations.get(stations.partition_point(|to| to.distance < from.distance + run))?;
            let rise = to.height.min(ceiling) - from.height.min(ceiling);
            Some(rise.abs() * self.section.height_unit / (to.distance - from.distance))
        };
        stations.iter().map_while(grade).fold(0.0, f64::max)
    }

    /// The length and the mean depth of what lies beyond a level, from each station to the next.
    pub fn pieces_beyond(&self, level: f64) -> impl Iterator<Item = (f64, f64)> {
        self.pieces().map(move |(length, sections)| {
            let (share, depth) = beyond(sections.each_ref().map(|it| mean_depth(it, level)));
            (share * length, depth)
        })
    }

    /// From each station to the next: the length, and the cross-sections at the two ends.
    fn pieces(&self) -> impl Iterator<Item = (f64, &[Vec<Sample>; 2])> {
        let lengths = self.stations.array_windows().map(|[from, to]| to.distance - from.distance);
        lengths.zip(self.across.array_windows())
    }

    fn beyond(&self, level: f64, digging: Option<Digging>, seed: u32) -> Beyond {
        let [mut length, mut volume, mut tunnel_length, mut cut_volume] = [0.0; 4];
        for (piece, depth) in self.pieces_beyond(level) {
            let cutting = piece * self.section.area(depth);
            length += piece;
            volume += cutting;
            if digging.is_some_and(|digging| digging.is_tunnel(depth)) {
                tunnel_length += piece;
            } else {
                cut_volume += cutting;
            }
        }
        let depths = self.across.iter().flatten().map(|(_, height)| height - level);
        let [low, high] = self.volume_range(level, seed).unwrap_or([volume; 2]);
        Beyond {
            length,
            deepest: depths.fold(0.0, f64::max),
            volume,
            volume_range: [low.min(volume), high.max(volume)],
            tunnel_length,
            cut_volume,
        }
    }

    /// Simulates the error along the line. Each point of a piece takes that of the pixel where it
    /// starts.
    fn volume_range(&self, level: f64, seed: u32) -> Option<[f64; 2]> {
        const REACH: f64 = 4.0;
        let terrain = Some(self.terrain).filter(|terrain| !terrain.error.is_exact())?;
        let relief = &terrain.relief;
        let field = ErrorField::new(seed, terrain.error.correlation_length, relief.wrap);
        let mut volumes = vec![0.0; VOLUME_DRAWS];
        let mut depths = vec![0.0; VOLUME_DRAWS];
        // For each point across the width: the pixel that it last lay in, and that one's errors.
        let mut drawn = vec![(None, vec![0.0; VOLUME_DRAWS]); MOST_ACROSS as usize];
        for (length, [from, to]) in self.pieces() {
            let mut is_dug = false;
            for ((&(point, first), &(_, last)), (drawn_for, errors)) in
                from.iter().zip(to).zip(&mut drawn)
            {
                let pixel = relief.geobox.distinct_pixel(relief.wrap.onto_map(point));
                let Some(pixel) = pixel.filter(|&pixel| relief.raster.has_data(pixel)) else {
                    continue;
                };
                let (depth, sd) = ((first.midpoint(last) - level) as f32, terrain.sd(pixel));
                if f64::from(depth) + REACH * sd <= 0.0 {
                    continue;
                }
                if drawn_for.replace(pixel) != Some(pixel) {
                    errors.fill(0.0);
                    field.add(errors, pixel, sd);
                }
                for (sum, error) in depths.iter_mut().zip(errors.iter()) {
                    *sum += (depth + error).max(0.0);
                }
                is_dug = true;
            }
            if is_dug {
                for (volume, sum) in volumes.iter_mut().zip(&mut depths) {
                    let mean = f64::from(std::mem::take(sum)) / from.len() as f64;
                    *volume += self.section.area(mean) * length;
                }
            }
        }
        volumes.sort_unstable_by(f64::total_cmp);
        Some([VOLUME_DRAWS / 20, VOLUME_DRAWS - VOLUME_DRAWS / 20].map(|rank| volumes[rank]))
    }
}

/// The mean depth to dig across a section. Ground that keeps to the level counts as none, since deep
/// water on one side does not dredge the other. If all of it does, this is the negative depth of its
/// worst point.
fn mean_depth(section: &[Sample], level: f64) -> f64 {
    let depths = || section.iter().map(|(_, height)| height - level);
    let deepest = depths().fold(f64::NEG_INFINITY, f64::max);
    let sum: f64 = depths().map(|depth| depth.max(0.0)).sum();
    if deepest > 0.0 { sum / section.len() as f64 } else { deepest }
}

/// Evenly spaced offsets across a stretch, in pixels. If a pixel spans the width, the only one is 0.
fn offsets_across(terrain: &Terrain, [from, to]: [Position; 2], width: f64) -> Vec<[f64; 2]> {
    let count = (2.0 * width / terrain.relief.pixel_length).floor().min(MOST_ACROSS);
    if count < 2.0 || from.distance_to(to) == 0.0 {
        return vec![[0.0; 2]];
    }
    let [east, north] = terrain.relief.geobox.pixel_lengths(from);
    let along = [(to.x - from.x) * east, (to.y - from.y) * north];
    let scale = width / norm(along);
    let offset = |point: u32| {
        let share = (f64::from(point) + 0.5) / count - 0.5;
        [-along[1] * scale * share / east, along[0] * scale * share / north]
    };
    (0..count as u32).map(offset).collect()
}
