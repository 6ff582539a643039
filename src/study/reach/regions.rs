//! Ends of a reach that are sets of pixels: the map's edge, the sea, higher ground, or polygons.

use std::{collections::VecDeque, ops::ControlFlow, rc::Rc};

use crate::{
    error::{Result, bad_input, ensure, excerpt},
    geo::{Connectivity, Pixel, REGION, Wrap},
    job,
    raster::{Barrier, Good, Map, Raster, barred, with_barriers, without_repeats},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Region {
    Edge,
    NoData,
    Sea,
    Higher,
    Lower,
}

impl Region {
    /// Each with the word for it in a place, and its name for people.
    const ALL: [(Self, &str, &str); 5] = [
        (Self::Edge, "edge", "The map's edge"),
        (Self::NoData, "nodata", "No-data"),
        (Self::Sea, "sea", "The sea"),
        (Self::Higher, "higher", "Higher ground"),
        (Self::Lower, "lower", "Lower ground"),
    ];

    /// `None` for a place that is no region.
    pub fn parse(place: &str) -> Option<Result<Self>> {
        let word = place.trim().strip_prefix(REGION)?.to_lowercase().replace('-', "");
        let known = Self::ALL.iter().find(|(_, own, _)| *own == word.trim());
        Some(known.map(|&(region, ..)| region).ok_or_else(|| {
            let all = Self::ALL.map(|(_, word, _)| format!("{REGION}{word}")).join(", ");
            bad_input!("{} is no region. Expected one of {all}.", excerpt(place))
        }))
    }

    /// Whether one of these destinations, which may have names, is this region.
    pub fn is_among<'a>(self, mut destinations: impl Iterator<Item = &'a String>) -> bool {
        destinations.any(|text| {
            let place = text.rsplit('=').next().unwrap_or(text);
            Self::parse(place).is_some_and(|region| region.is_ok_and(|region| region == self))
        })
    }

    pub fn name(self) -> &'static str {
        Self::ALL.iter().find(|(region, ..)| *region == self).map_or("", |&(.., name)| name)
    }
}

/// A map with its barriers: the ground that a flood spreads over, and that regions are found on.
#[derive(Clone)]
pub struct Floodplain {
    pub map: Rc<Map>,
    /// With no-data wherever no flood goes, and no repeated columns.
    pub raster: Rc<Raster>,
    pub connectivity: Connectivity,
    /// For each of the map's pixels, whether a barrier has it. One may lie on no-data, as a dam across
    /// a bay does.
    barred: Option<Rc<[bool]>>,
    pub wrap: Wrap,
}

impl Floodplain {
    pub fn new(map: Rc<Map>, barriers: &[Barrier], connectivity: Connectivity) -> Result<Self> {
        let raster = without_repeats(with_barriers(&map.raster, barriers)?, &map.metadata.geobox);
        let barred = (!barriers.is_empty()).then(|| barred(&map.raster, barriers)).transpose()?;
        let wrap = map.metadata.geobox.wrap();
        Ok(Self { map, raster, connectivity, barred: barred.map(Into::into), wrap })
    }

    /// Which values lie higher up.
    pub fn up(&self) -> Good {
        if self.map.metadata.vertical.is_depth { Good::Low } else { Good::High }
    }

    /// How high a pixel lies, whether the map has heights or depths.
    fn elevation(&self, pixel: Pixel) -> f64 {
        -self.up().flip(self.map.raster.at(pixel).into())
    }

    /// The open pixels of a region. For no-data they are those beside it. Higher and lower ground is
    /// that beyond all of the `origins`.
    pub async fn pixels_of(&self, region: Region, origins: &[Pixel]) -> Result<Vec<Pixel>> {
        let elevations = || origins.iter().map(|&pixel| self.elevation(pixel));
        let (pixels, lack) = match region {
            Region::Edge => (
                self.open_where(|pixel| self.is_on_edge(pixel)).await,
                "The map's edge is all no-data or barriers. Try any:nodata.",
            ),
            Region::NoData => {
                let is_nodata = |pixel| !self.is_barred(pixel) && !self.map.raster.has_data(pixel);
                let pixels = self.open_where(|pixel| self.is_beside(pixel, is_nodata)).await;
                (
                    pixels,
                    "No open ground lies beside no-data. If the sea has values here, try any:sea.",
                )
            }
            Region::Sea => {
                let sea = self.sea().await;
                let is_sea = |pixel| sea[self.raster.index(pixel)];
                let is_void = |pixel| is_sea(pixel) && !self.map.raster.has_data(pixel);
                let pixels = self.open_where(|it| is_sea(it) || self.is_beside(it, is_void)).await;
                (pixels, NO_SEA)
            }
            Region::Higher => {
                let top = elevations().fold(f64::NEG_INFINITY, f64::max);
                let pixels = self.open_where(|pixel| self.elevation(pixel) > top).await;
                (pixels, "No ground on the map is higher than the origin.")
            }
            Region::Lower => {
                let bottom = elevations().fold(f64::INFINITY, f64::min);
                let pixels = self.open_where(|pixel| self.elevation(pixel) < bottom).await;
                (pixels, "No ground on the map is lower than the origin.")
            }
        };
        ensure!(!pixels.is_empty(), "{lack}");
        Ok(pixels)
    }

    /// Closes the sea, so that it adds no level or area to a flood, and gives the land beside it.
    pub async fn close_sea(&mut self) -> Result<Vec<Pixel>> {
        let sea = self.sea().await;
        ensure!(sea.contains(&true), "{NO_SEA}");
        let values = Rc::make_mut(&mut self.raster).values.iter_mut().zip(&sea);
        values.filter(|(_, is_sea)| **is_sea).for_each(|(value, _)| *value = f32::NAN);
        let is_sea = |pixel| sea[self.raster.index(pixel)];
        let shore = self.open_where(|pixel| self.is_beside(pixel, is_sea)).await;
        ensure!(!shore.is_empty(), "No open ground above 0 lies beside the sea.");
        Ok(shore)
    }

    /// Where water leaves what is known: on the map's edge, or beside no-data that goes on to it.
    pub async fn outlets(&self) -> Vec<Pixel> {
        let outside = self.joined_to_edge(|pixel| !self.map.raster.has_data(pixel)).await;
        let is_outside = |pixel| outside[self.raster.index(pixel)];
        self.open_where(|it| self.is_on_edge(it) || self.is_beside(it, is_outside)).await
    }

    /// For each pixel, whether it is no-data or no higher than 0, and joined to the edge by such.
    async fn sea(&self) -> Vec<bool> {
        let is_low = |pixel| !self.map.raster.has_data(pixel) || self.elevation(pixel) <= 0.0;
        self.joined_to_edge(is_low).await
    }

    async fn joined_to_edge(&self, belongs: impl Fn(Pixel) -> bool) -> Vec<bool> {
        let raster = &self.raster;
        let mut is_joined = vec![false; raster.values.len()];
        let mut front = VecDeque::new();
        let mut join = |pixel: Pixel, front: &mut VecDeque<Pixel>| {
            if !is_joined[raster.index(pixel)] && belongs(pixel) && !self.is_barred(pixel) {
                is_joined[raster.index(pixel)] = true;
                front.push_back(pixel);
            }
        };
        for pixel in raster.pixels().filter(|&pixel| self.is_on_edge(pixel)) {
            join(pixel, &mut front);
        }
        job::repeat(|| {
            let Some(pixel) = front.pop_front() else { return ControlFlow::Break(()) };
            self.sides_of(pixel).for_each(|next| join(next, &mut front));
            ControlFlow::Continue(())
        })
        .await;
        is_joined
    }

    /// Whether a pixel is closed only for being the sea, once that is the origin.
    pub fn is_closed_sea(&self, pixel: Pixel) -> bool {
        !self.raster.has_data(pixel) && self.map.raster.has_data(pixel) && !self.is_barred(pixel)
    }

    /// Those of an area's pixels that a flood can enter. There must be some.
    pub fn only_open(&self, mut pixels: Vec<Pixel>) -> Result<Vec<Pixel>> {
        pixels.retain(|&pixel| self.raster.has_data(pixel));
        ensure!(!pixels.is_empty(), "All of it is no-data or barriers.");
        Ok(pixels)
    }

    /// The top that is reached by going on to the highest pixel nearby, for as long as that is higher.
    pub fn summit_above(&self, mut pixel: Pixel) -> Pixel {
        /// How far it looks, in pixels. That steps over the bumps of a map's error.
        const NEARBY: i32 = 4;
        loop {
            let offsets = (-NEARBY..=NEARBY).flat_map(|y| (-NEARBY..=NEARBY).map(move |x| [x, y]));
            let nearby = offsets.filter_map(|offset| self.neighbour(pixel, offset));
            let higher =
                |best, next| if self.elevation(next) > self.elevation(best) { next } else { best };
            let highest = nearby.filter(|&it| self.raster.has_data(it)).fold(pixel, higher);
            if std::mem::replace(&mut pixel, highest) == highest {
                return pixel;
            }
        }
    }

    fn is_barred(&self, pixel: Pixel) -> bool {
        self.barred.as_ref().is_some_and(|barred| barred[self.map.raster.index(pixel)])
    }

    async fn open_where(&self, belongs: impl Fn(Pixel) -> bool) -> Vec<Pixel> {
        let mut pixels = Vec::new();
        job::for_each(self.raster.pixels(), |pixel| {
            if self.raster.has_data(pixel) && belongs(pixel) {
                pixels.push(pixel);
            }
        })
        .await;
        pixels
    }

    /// A map that wraps has an edge only at its top and its bottom.
    fn is_on_edge(&self, [x, y]: Pixel) -> bool {
        let Raster { width, height, .. } = *self.raster;
        y == 0 || y == height - 1 || ((x == 0 || x == width - 1) && self.wrap == Wrap::NONE)
    }

    fn neighbour(&self, pixel: Pixel, offset: [i32; 2]) -> Option<Pixel> {
        Some(self.wrap.shifted(pixel, offset)).filter(|&it| self.raster.bounds().contains(it))
    }

    fn sides_of(&self, pixel: Pixel) -> impl Iterator<Item = Pixel> {
        let offsets = [[1, 0], [-1, 0], [0, 1], [0, -1]].into_iter();
        offsets.filter_map(move |offset| self.neighbour(pixel, offset))
    }

    /// Whether a pixel is joined to one that `belongs`, by a side or by a corner that is open.
    fn is_beside(&self, pixel: Pixel, belongs: impl Fn(Pixel) -> bool) -> bool {
        let is_open = |other: Pixel| {
            let beside = [[pixel[0], other[1]], [other[0], pixel[1]]];
            self.connectivity.corner(beside, |side| self.raster.has_data(side)).is_open()
        };
        let corners = [[1, 1], [1, -1], [-1, 1], [-1, -1]].into_iter();
        let mut corners = corners.filter_map(|offset| self.neighbour(pixel, offset));
        self.sides_of(pixel).any(&belongs) || corners.any(|other| belongs(other) && is_open(other))
    }
}

const NO_SEA: &str =
    "The map has no sea: no no-data, and no ground at or below 0, reaches its edge.";
