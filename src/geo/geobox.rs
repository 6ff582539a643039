//! A map's rectangle of pixels: coordinates on it and distances across it.

use super::{
    crs::Crs,
    georef::Georef,
    point::{LonLat, MapPoint, Pixel, Planar, Position, norm},
    rect::Rect,
};
use crate::{
    error::{Result, bad_input, ensure},
    message::Code,
};

/// The most pixels in a map: 12,000 × 12,000.
pub const MAX_PIXELS: u64 = 144_000_000;

/// Refuses a map that is empty or too large. Readers call this before they allocate.
pub fn check_size(width: u64, height: u64) -> Result<()> {
    ensure!(width > 0 && height > 0, "The map is {width} × {height} pixels, so it is empty.");
    if width.saturating_mul(height) > MAX_PIXELS {
        let error = bad_input!(
            "The map is {width} × {height} pixels, and the limit is {} million. Cut out the part \
             that you need, or shrink it: {}",
            MAX_PIXELS / 1_000_000,
            shrinking_command(width, height)
        );
        return Err(error.coded(Code::TooLarge));
    }
    Ok(())
}

/// How GDAL brings a map of this size within the limit.
pub fn shrinking_command(width: u64, height: u64) -> String {
    let size = if width < height { "0 10000" } else { "10000 0" };
    format!("gdal_translate -outsize {size} -r average IN OUT.tif")
}

/// A map's size in pixels, and where it lies.
#[derive(Clone, Debug, PartialEq)]
pub struct GeoBox {
    pub width: u32,
    pub height: u32,
    pub georef: Option<Georef>,
}

impl GeoBox {
    pub fn check(&self) -> Result<()> {
        check_size(self.width.into(), self.height.into())?;
        self.check_bounds()
    }

    pub fn check_bounds(&self) -> Result<()> {
        let Some(Georef { bounds: [west, south, east, north], ref crs, .. }) = self.georef else {
            return Ok(());
        };
        let usable = |span: f64| (1e-12..1e15).contains(&span);
        ensure!(
            usable(east - west) && usable(north - south),
            "The map's bounds are {west}, {south}, {east}, {north}. Expected west, south, east, \
             north, with west below east and south below north."
        );
        let slack = (north - south) / f64::from(self.height);
        ensure!(
            !crs.is_in_degrees() || (south >= -90.0 - slack && north <= 90.0 + slack),
            "The map spans latitudes {south} to {north}, so its coordinates cannot be degrees. \
             Check its EPSG code."
        );
        Ok(())
    }

    pub fn crs(&self) -> &Crs {
        self.georef.as_ref().map_or(&Crs::Unknown, |georef| &georef.crs)
    }

    pub fn epsg(&self) -> Option<u32> {
        self.georef.as_ref()?.epsg
    }

    /// The map as the paper's method measures it to rank routes. That is in the plane of a system
    /// that is not built in, as results must not change with the systems that a release converts.
    pub fn for_ranking(&self) -> Self {
        let mut geobox = self.clone();
        if let Some(Georef { crs: crs @ Crs::Defined(_), .. }) = &mut geobox.georef {
            *crs = if crs.is_in_degrees() { Crs::Geographic } else { Crs::Metres };
        }
        geobox
    }

    fn size(&self) -> [f64; 2] {
        [self.width.into(), self.height.into()]
    }

    /// A pixel's width and height in the map's coordinates.
    pub fn pixel_size(&self) -> [f64; 2] {
        let Some(Georef { bounds: [west, south, east, north], .. }) = self.georef else {
            return [1.0; 2];
        };
        [(east - west) / self.size()[0], (north - south) / self.size()[1]]
    }

    pub fn bounds(&self) -> Rect {
        Rect { x: 0, y: 0, width: self.width, height: self.height }
    }

    pub fn centre(&self) -> Position {
        self.size().map(|side| side / 2.0).into()
    }

    /// A point in the map's coordinates. Those of a map with no bounds are its pixels.
    pub fn coordinates(&self, Position { x, y }: Position) -> MapPoint {
        let Some(Georef { bounds: [west, .., north], .. }) = self.georef else {
            return MapPoint { x, y };
        };
        let [dx, dy] = self.pixel_size();
        MapPoint { x: west + x * dx, y: north - y * dy }
    }

    /// The inverse of [`Self::coordinates`].
    pub fn point_at(&self, MapPoint { x, y }: MapPoint) -> Position {
        let Some(Georef { bounds: [west, .., north], .. }) = self.georef else {
            return Position { x, y };
        };
        let [dx, dy] = self.pixel_size();
        Position { x: (x - west) / dx, y: (north - y) / dy }
    }

    /// The corners of a projected world may lie off the globe. They take a point on its rim.
    pub fn lon_lat(&self, point: Position) -> Option<LonLat> {
        const STEPS: u32 = 256;
        self.crs().metres_a_unit()?;
        let inward = |step| point.toward(self.centre(), f64::from(step) / f64::from(STEPS));
        (0..STEPS).find_map(|step| self.crs().lon_lat(self.coordinates(inward(step))))
    }

    pub fn converts_to_lon_lat(&self) -> bool {
        self.lon_lat(self.centre()).is_some()
    }

    /// The inverse of [`Self::lon_lat`]. In the built-in systems that is Newton's method, from the
    /// middle of the map.
    pub fn point_at_lon_lat(&self, wanted: LonLat) -> Option<Position> {
        if let Crs::Defined(projection) = self.crs() {
            return projection.point_at(wanted).map(|point| self.point_at(point));
        }
        let mut point = self.centre();
        for _ in 0..30 {
            let here = self.lon_lat(point)?;
            let offset = |other: LonLat| [other.lon - here.lon, other.lat - here.lat];
            let [a, c] = offset(self.lon_lat(Position { x: point.x + 1.0, ..point })?);
            let [b, d] = offset(self.lon_lat(Position { y: point.y + 1.0, ..point })?);
            let [east, north] = offset(wanted);
            let step = [d * east - b * north, a * north - c * east].map(|v| v / (a * d - b * c));
            point = Position { x: point.x + step[0], y: point.y + step[1] };
            if norm(step) < 1e-5 {
                return Some(point);
            }
        }
        None
    }

    /// The length of a line on the ground.
    pub fn length(&self, line: &[Position]) -> f64 {
        line.windows(2).map(|pair| self.distance(pair[0], pair[1])).sum()
    }

    /// The pixel under a point. The map's far edges belong to its last pixels.
    pub fn pixel_under(&self, Position { x, y }: Position) -> Option<Pixel> {
        let [width, height] = self.size();
        ((0.0..=width).contains(&x) && (0.0..=height).contains(&y))
            .then(|| [(x as u32).min(self.width - 1), (y as u32).min(self.height - 1)])
    }

    /// The unit of [`Self::distance`].
    pub fn length_unit(&self) -> &'static str {
        match self.georef {
            None => "px",
            Some(Georef { crs: Crs::Unknown | Crs::Unreadable, .. }) => "map units",
            Some(_) => "m",
        }
    }

    /// A pixel's width and height on the ground, at a point.
    pub fn pixel_lengths(&self, point: Position) -> [f64; 2] {
        let ([dx, dy], [east, north]) =
            (self.pixel_size(), self.crs().unit_lengths(self.coordinates(point)));
        [dx * east, dy * north]
    }

    /// The side of a square that is as large on the ground as the central pixel.
    pub fn pixel_length(&self) -> f64 {
        let [east, north] = self.central_pixel_lengths();
        (east * north).sqrt()
    }

    pub fn central_pixel_lengths(&self) -> [f64; 2] {
        self.pixel_lengths(self.centre())
    }

    /// The length on the ground of the line that is straight on the map.
    pub fn distance(&self, from: Position, to: Position) -> f64 {
        // The scale changes across the map, so long lines are measured in pieces.
        const PIECES_ACROSS_MAP: f64 = 64.0;
        let dx = to.x - from.x;
        let dy = to.y - from.y;
        let share = (dx.abs() / self.size()[0]).max(dy.abs() / self.size()[1]);
        let pieces = (share * PIECES_ACROSS_MAP) as u32 + 1;
        let piece = |k: u32| {
            let t = (f64::from(k) + 0.5) / f64::from(pieces);
            let middle = from.toward(to, t);
            // Only in these may the map's axes not meet at right angles on the ground.
            if let Crs::Defined(projection) = self.crs() {
                let [across, down] = self.pixel_size();
                return projection.length_of([dx * across, -dy * down], self.coordinates(middle));
            }
            let [east, north] = self.pixel_lengths(middle);
            norm([dx * east, dy * north])
        };
        (0..pieces).map(piece).sum::<f64>() / f64::from(pieces)
    }
}
