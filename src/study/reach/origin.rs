//! Where a flood on a map starts: at one place, in a region, or in the user's polygons.

use super::regions::{Floodplain, Region};
use crate::{
    error::{Error, Result, bail, ensure, excerpt},
    geo::Pixel,
    raster::centres_within,
    scenario::Scenario,
};

pub struct Origin {
    /// Never empty.
    pub pixels: Vec<Pixel>,
    /// If it is one place, its pixel.
    pub pin: Option<Pixel>,
    pub is_the_sea: bool,
}

impl Origin {
    /// If it is the sea, that is closed on the floodplain.
    pub(super) async fn find(plain: &mut Floodplain, scenario: &Scenario) -> Result<Self> {
        let of_region = |pixels| Self { pixels, pin: None, is_the_sea: false };
        let at_origin = |error: Error| error.at("Check the origin");
        let region = scenario.from.as_deref().and_then(Region::parse);
        ensure!(
            !scenario.summit || (scenario.from_area.is_empty() && region.is_none()),
            ["summit"],
            "To climb to a summit, the origin must be one place."
        );
        if !scenario.from_area.is_empty() {
            let pixels = centres_within(&plain.raster, &scenario.from_area);
            let pixels = pixels.and_then(|pixels| plain.only_open(pixels));
            let at_area = |error: Error| error.at("Check the origin's area").about(&["from_area"]);
            return pixels.map(of_region).map_err(at_area);
        }
        let Some(from) = &scenario.from else { bail!(["from"], "Give an origin.") };
        match region.transpose().map_err(at_origin)? {
            Some(Region::Sea) => {
                let shore = plain.close_sea().await.map_err(at_origin)?;
                Ok(Self { is_the_sea: true, ..of_region(shore) })
            }
            Some(Region::Higher | Region::Lower) => bail!(
                "Check the origin: {} is ground beyond the origin, so it can only be a destination.",
                excerpt(from)
            ),
            Some(region) => plain.pixels_of(region, &[]).await.map(of_region).map_err(at_origin),
            None => {
                let geobox = &plain.map.metadata.geobox;
                let point = geobox.locate(from).map_err(at_origin)?;
                let Some(pin) =
                    geobox.distinct_pixel(point).filter(|&it| plain.raster.has_data(it))
                else {
                    bail!(
                        "Check the origin: {} is on no-data or a barrier. Move it onto open ground.",
                        excerpt(from)
                    );
                };
                Ok(Self::at(if scenario.summit { plain.summit_above(pin) } else { pin }))
            }
        }
    }

    pub(super) fn at(pin: Pixel) -> Self {
        Self { pixels: vec![pin], pin: Some(pin), is_the_sea: false }
    }
}
