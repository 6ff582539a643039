//! Places as people type them.

use super::{
    geobox::GeoBox,
    georef::Georef,
    pair::Pair,
    point::{LonLat, MapPoint, Pixel, Position},
};
use crate::error::{Error, Result, bad_input, bail, excerpt};

/// How a place was understood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Understood {
    /// In pixels or in the map's own coordinates, x first.
    Literally,
    AsDegrees,
    /// As degrees, the latitude first, since only that order is on the map.
    LatitudeFirst,
}

/// What a place starts with if it is a set of pixels, such as `any:edge`.
pub const REGION: &str = "any:";

pub fn is_region(place: &str) -> bool {
    place.trim().starts_with(REGION)
}

impl GeoBox {
    /// Reads `px:column,row`, `x,y` in the map's coordinates, or else longitude and latitude.
    pub fn locate(&self, place: &str) -> Result<Position> {
        self.understand(place).map(|(point, _)| point)
    }

    pub fn understand(&self, place: &str) -> Result<(Position, Understood)> {
        let in_pixels = place.trim().strip_prefix("px:");
        let on_map =
            |point: Position| self.pixel_under(point).map(|_| (point, Understood::Literally));
        let degrees =
            |lon, lat, how| self.find_lon_lat(LonLat { lon, lat }).map(|point| (point, how));
        let found = match (Pair::parse(in_pixels.unwrap_or(place)), in_pixels) {
            (Some(Pair::Numbers([x, y])), Some(_)) => {
                on_map(Position { x: x.floor() + 0.5, y: y.floor() + 0.5 })
            }
            (Some(Pair::Numbers([x, y])), None) => on_map(self.point_at(MapPoint { x, y }))
                .or_else(|| degrees(x, y, Understood::AsDegrees))
                .or_else(|| degrees(y, x, Understood::LatitudeFirst)),
            (None, _) if is_region(place) => bail!(
                "{} is a region, which only a reach can start or end in. Give one place.",
                excerpt(place)
            ),
            (None, _) | (_, Some(_)) => bail!(
                "{} is not a place on a map. Expected x,y, or 47.14N 10.57E, or px:column,row.",
                excerpt(place)
            ),
            _ if !self.converts_to_lon_lat() => bail!(
                ["reading.epsg"],
                "{} is in degrees, and this map does not convert to them. Give x,y or px:column,row, \
                 or name its system.",
                excerpt(place)
            ),
            (Some(Pair::LonLat(LonLat { lon, lat })), None) => {
                degrees(lon, lat, Understood::AsDegrees)
            }
            (Some(Pair::Degrees([a, b])), None) => {
                match [
                    degrees(a, b, Understood::AsDegrees),
                    degrees(b, a, Understood::LatitudeFirst),
                ] {
                    [Some(_), Some(_)] if a != b => bail!(
                        "{} is on the map in either order. Add N or S, and E or W.",
                        excerpt(place)
                    ),
                    [one, other] => one.or(other),
                }
            }
        };
        found.ok_or_else(|| self.off_the_map(place, in_pixels.is_some()))
    }

    /// What two bare numbers that were read as longitude and latitude mean the other way round, if
    /// that is another pixel of the map. A pixel's own label, as a dropped pin has, is in no doubt.
    pub fn in_other_order(&self, place: &str) -> Option<LonLat> {
        let Pair::Numbers([lat, lon]) = Pair::parse(place)? else { return None };
        let pixel_at = |degrees| self.pixel_under(self.find_lon_lat(degrees)?);
        let taken = self.pixel_under(self.locate(place).ok()?)?;
        let other = LonLat { lon, lat };
        let is_in_doubt = pixel_at(LonLat { lon: lat, lat: lon })? == taken
            && pixel_at(other)? != taken
            && self.label(taken) != place;
        is_in_doubt.then_some(other)
    }

    /// The point, if it is on the map. Longitudes may run from 0 to 360 or from −180 to 180.
    pub fn find_lon_lat(&self, LonLat { lon, lat }: LonLat) -> Option<Position> {
        (lon.abs() <= 360.0 && lat.abs() <= 90.0).then_some(())?;
        let mut points = [lon, lon - 360.0, lon + 360.0]
            .into_iter()
            .filter_map(|lon| self.point_at_lon_lat(LonLat { lon, lat }));
        points.find(|&point| self.pixel_under(point).is_some())
    }

    fn off_the_map(&self, place: &str, is_in_pixels: bool) -> Error {
        let extent = match self.georef.as_ref().filter(|_| !is_in_pixels) {
            None => format!("is {} × {} pixels", self.width, self.height),
            Some(Georef { bounds, .. }) => {
                let [west, south, east, north] = bounds.map(|edge| (edge * 1e4).round() / 1e4);
                format!("spans x {west} to {east} and y {south} to {north}")
            }
        };
        bad_input!("{} is off the map, which {extent}.", excerpt(place))
    }

    /// A text that [`Self::locate`] reads as this pixel.
    pub fn label(&self, pixel: Pixel) -> String {
        if self.georef.is_none() {
            return format!("px:{},{}", pixel[0], pixel[1]);
        }
        let [dx, dy] = self.pixel_size();
        let decimals = (-libm::log10(dx.min(dy) / 2.0)).ceil().max(0.0) as usize;
        let MapPoint { x, y } = self.coordinates(Position::centre_of(pixel));
        format!("{x:.decimals$}, {y:.decimals$}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pixel(bounds: [f64; 4], epsg: u32, place: &str) -> Result<(Pixel, Understood)> {
        let geobox =
            GeoBox { width: 10, height: 10, georef: Some(Georef::new(bounds, Some(epsg))) };
        geobox.understand(place).map(|(point, how)| (geobox.pixel_under(point).unwrap(), how))
    }

    #[test]
    fn the_other_order_is_taken_only_where_the_first_is_off_the_map() {
        let square = |place| pixel([0.0, 0.0, 10.0, 10.0], 4326, place);
        assert_eq!(square("2.5, 8.5"), Ok(([2, 1], Understood::Literally)));
        assert!(square("2.5° 8.5°").unwrap_err().to_string().contains("either order"));
        assert_eq!(
            pixel([0.0, 40.0, 10.0, 50.0], 4326, "48.5, 2.5"),
            Ok(([2, 1], Understood::LatitudeFirst))
        );
    }

    #[test]
    fn only_bare_numbers_that_fit_both_ways_are_in_doubt() {
        let georef = Some(Georef::new([0.0, 0.0, 20.0, 10.0], Some(4326)));
        let geobox = GeoBox { width: 20, height: 10, georef };
        let other = |place| geobox.in_other_order(place).map(|it| [it.lon, it.lat]);
        assert_eq!(other("2.25, 8.75"), Some([8.75, 2.25]));
        let pin = geobox.label([2, 1]);
        for clear in ["12.2, 8.7", "8.7, 12.2", "3.2, 3.4", "2.2E 8.7N", "px:2,8", &pin] {
            assert_eq!(other(clear), None, "{clear}");
        }
    }

    #[test]
    fn longitudes_may_go_round_either_way() {
        assert_eq!(pixel([175.0, 0.0, 185.0, 10.0], 4326, "-177.5, 8.5").unwrap().0, [7, 1]);
        assert_eq!(pixel([-10.0, 0.0, 0.0, 10.0], 4326, "357.5, 8.5").unwrap().0, [7, 1]);
    }

    #[test]
    fn degrees_need_a_map_that_converts() {
        let bounds = [495_500.0, -4500.0, 505_500.0, 5500.0];
        assert_eq!(pixel(bounds, 32632, "0N 9E"), Ok(([4, 5], Understood::AsDegrees)));
        assert!(
            pixel(bounds, 27200, "0N 9E").unwrap_err().to_string().contains("does not convert")
        );
    }
}
