//! Tiles joined into one map. Of each, only what the crop needs is read.

use super::{
    decoded::{self, Decoded},
    lattice::{self, Arrangement, Extent, Placement},
    overlap::{self, Pasted},
    pasting::{Stencil, blank},
    placing,
    window::check_window,
};
use crate::{
    error::{Result, bail, ensure},
    formats::{
        Reading,
        file::{base, listed},
    },
    geo::{Crs, GeoBox, Georef, MAX_PIXELS, Rect},
    message::Message,
    raster::{Origin, Provenance, Raster},
};

const RESAMPLE: &str =
    "Resample them into one map: gdalwarp -ot Float32 -dstnodata nan TILES… OUT.tif";
/// Tiles may overlap or repeat each other, so more pixels are decoded than their map has.
const MAX_DECODED_PIXELS: u64 = 4 * MAX_PIXELS;
/// Some formats must be decoded to tell where they lie. This many of their pixels are kept for the
/// join, and the others are decoded again.
const MAX_KEPT_PIXELS: u64 = MAX_PIXELS + MAX_PIXELS / 8;
const MOST_NOTICES: usize = 5;

struct Tile {
    name: String,
    /// These two are of the whole tile, whatever is read of it.
    size: [u32; 2],
    georef: Georef,
    decoded: Decoded,
}

/// Where tiles overlap the finest counts, or else the one that was added last, unless it has no
/// data there.
#[derive(Default)]
pub struct Mosaic {
    tiles: Vec<Tile>,
    decoded_pixels: u64,
}

impl Mosaic {
    pub fn is_empty(&self) -> bool {
        self.tiles.is_empty()
    }

    /// Takes a tile as it was opened.
    pub fn add(&mut self, name: &str, mut decoded: Decoded) -> Result<()> {
        let Some(georef) = decoded.georef.clone() else {
            bail!(
                "{name} has no coordinates, so it cannot be joined to other tiles. Add its world \
                 file, or open it alone."
            )
        };
        let Raster { width, height, .. } = decoded.raster;
        let geobox = GeoBox { width, height, georef: Some(georef.clone()) };
        geobox.check_bounds().map_err(|error| error.at(name))?;
        self.decoded_pixels += decoded.raster.values.len() as u64;
        check_decoded(self.decoded_pixels, name)?;
        if self.decoded_pixels > MAX_KEPT_PIXELS {
            decoded.raster.values = Vec::new();
        }
        self.tiles.push(Tile { name: name.into(), size: [width, height], georef, decoded });
        Ok(())
    }

    /// Checks that the tiles belong together, and lays them out.
    pub fn arrange(&mut self, reading: &Reading) -> Result<Arrangement> {
        self.share_systems();
        let tiles = &self.tiles;
        tiles.iter().try_for_each(|tile| tiles[0].check_alike(tile, reading))?;
        let in_degrees = tiles.iter().any(|tile| tile.is_in_degrees(reading));
        lattice::arrange(tiles.iter().map(Tile::extent).collect(), in_degrees)
    }

    /// A download may hold one map in two formats, of which only one names the system.
    fn share_systems(&mut self) {
        let (named, unnamed): (Vec<_>, Vec<_>) =
            self.tiles.iter_mut().partition(|tile| tile.has_system());
        for tile in unnamed {
            if let Some(twin) = named.iter().find(|it| it.extent().coincides_with(&tile.extent())) {
                tile.georef = twin.georef.clone();
            }
        }
    }

    /// The map, or the reading's crop of it. `load` gets a tile's number, the tile as it was added,
    /// and the window that is needed unless that is all. It leaves the converted values in the tile.
    pub fn join(
        mut self,
        reading: &Reading,
        mut load: impl FnMut(usize, &mut Decoded, Option<Rect>) -> Result<()>,
    ) -> Result<Decoded> {
        let Arrangement { whole, bounds, pixel, placements, subject } = self.arrange(reading)?;
        let crop = decoded::crop(reading, whole.width, whole.height)?;
        let window = crop.unwrap_or(whole);
        check_window(window, whole, &subject, "Open fewer")?;
        let parts = self.parts_in(window, &placements)?;

        let mut joined = Decoded::new(blank(window), "");
        let (mut pasted, mut unmasked) = (Vec::new(), None);
        for &(index, part) in &parts {
            let (Tile { name, size, decoded, .. }, place) =
                (&mut self.tiles[index], placements[index]);
            let target = Rect { x: part.x - window.x, y: part.y - window.y, ..part };
            let mut stencil = Stencil { target, sources: place.sources(part) };
            let needed = Some(stencil.narrow()).filter(|it| [it.width, it.height] != *size);
            load(index, decoded, needed).map_err(|error| error.at(&name))?;
            if decoded.mask.is_none() {
                unmasked.get_or_insert_with(|| name.clone());
            }
            let extremes = decoded.raster.extremes();
            let tile = Pasted {
                range: extremes.max - extremes.min,
                name: name.clone(),
                rect: place.rect(),
                part: target,
                is_resampled: place.is_resampled(),
                overlap: stencil.paste(decoded, &mut joined),
            };
            tile.check(&pasted, crop.is_some())?;
            pasted.push(tile);
            decoded.raster.values = Vec::new();
        }
        if let Some(name) = unmasked.filter(|_| joined.mask.is_some()) {
            bail!(["reading.mask"], "{name} lacks the mask that other tiles have.");
        }

        let Tile { georef, decoded: first, .. } = &self.tiles[parts[0].0];
        let mut joined = Decoded {
            georef: Some(Georef { bounds, ..georef.clone() }),
            unit: first.unit.clone(),
            states_unit: first.states_unit,
            is_named_depth: self.tiles.iter().all(|tile| tile.decoded.is_named_depth),
            is_8_bit: self.tiles.iter().any(|tile| tile.decoded.is_8_bit),
            layers: first.layers.clone(),
            error_kind: first.error_kind,
            top: first.top,
            provenance: provenance(&self.tiles),
            is_cropped: true,
            ..joined
        };
        if let Some(crop) = crop {
            joined.crop_georef([whole.width, whole.height], crop);
        }
        let used = parts.iter().map(|&(index, _)| (&self.tiles[index].name, placements[index]));
        joined.provenance.notices.extend(resampling_notice(used, pixel));
        joined.provenance.notices.extend(overlap::notices(&pasted, &joined.unit));
        Ok(joined)
    }

    /// The number of each tile that the window touches, with the pixels that they share. They are
    /// in the order of pasting, and there is at least one.
    fn parts_in(&self, window: Rect, placements: &[Placement]) -> Result<Vec<(usize, Rect)>> {
        let (mut parts, mut pixels) = (Vec::new(), 0);
        for (index, placement) in placements.iter().enumerate() {
            if let Some(part) = placement.rect().intersection(window) {
                pixels += part.area();
                check_decoded(pixels, &self.tiles[index].name)?;
                parts.push((index, part));
            }
        }
        ensure!(!parts.is_empty(), ["reading.crop"], "The crop lies in a gap between the tiles.");
        let coarseness =
            |index: usize| lattice::rounded(placements[index].scale().iter().product());
        parts.sort_by(|a, b| coarseness(b.0).total_cmp(&coarseness(a.0)));
        Ok(parts)
    }
}

fn check_decoded(pixels: u64, name: &str) -> Result<()> {
    ensure!(
        pixels <= MAX_DECODED_PIXELS,
        "With {name} the tiles are over the limit of {} million pixels to decode. Open fewer.",
        MAX_DECODED_PIXELS / 1_000_000
    );
    Ok(())
}

fn resampling_notice<'a>(
    tiles: impl Iterator<Item = (&'a String, Placement)>,
    pixel: [f64; 2],
) -> Option<Message> {
    let (names, placements): (Vec<_>, Vec<_>) = tiles.filter(|(_, it)| it.is_resampled()).unzip();
    let [across, down] =
        [0, 1].map(|axis| placements.iter().map(|it| it.scale()[axis]).fold(1.0, f64::max));
    let cause = match lattice::rounded(across.max(down)) {
        1.0 => "do not line up with the others".into(),
        times if down == 1.0 => format!("are up to {times} times as wide as the others"),
        times => format!("are up to {times} times as large as the others"),
    };
    let [width, height] = pixel.map(lattice::rounded);
    let caveat =
        if down > 1.0 { " Their error may be larger than that size suggests." } else { "" };
    let text = format!(
        "The pixels of {} {cause}. They were resampled to {width} × {height} by nearest neighbour, \
         which keeps every value and lowers no crest.{caveat}",
        listed(&names)
    );
    (!names.is_empty()).then(|| text.into())
}

impl Tile {
    fn extent(&self) -> Extent<'_> {
        Extent { name: &self.name, size: self.size, bounds: self.georef.bounds }
    }

    fn has_system(&self) -> bool {
        self.georef.crs != Crs::Unknown || self.georef.epsg.is_some()
    }

    fn check_alike(&self, other: &Self, reading: &Reading) -> Result<()> {
        let differ = |what: &str, describe: fn(&Self) -> String| {
            format!(
                "The tiles differ in their {what}: {} has {}, and {} has {}.",
                self.name,
                describe(self),
                other.name,
                describe(other)
            )
        };
        let is_same_system = match self.georef.epsg.zip(other.georef.epsg) {
            Some((one, another)) => one == another,
            None => self.georef.crs == other.georef.crs,
        };
        if !is_same_system && reading.epsg.is_none() {
            let found = differ("coordinate systems", Self::system);
            ensure!(
                self.georef.crs != Crs::Unknown && other.georef.crs != Crs::Unknown,
                ["reading.epsg"],
                "{found} Add the missing .prj, or name one system for all."
            );
            bail!("{found} {RESAMPLE}");
        }
        ensure!(
            self.values() == other.values(),
            "{} Open tiles of one kind.",
            differ("values", Self::values)
        );
        Ok(())
    }

    fn system(&self) -> String {
        match (self.georef.epsg, &self.georef.crs) {
            (Some(code), _) => format!("EPSG:{code}"),
            (None, Crs::Unknown) => "none that is known".into(),
            (None, _) => "one of its own".into(),
        }
    }

    fn values(&self) -> String {
        let Decoded { unit, provenance, .. } = &self.decoded;
        let kind = if provenance.vertical.is_depth { "depths" } else { "heights" };
        match provenance.colours.filter(|colours| !colours.is_encoding()) {
            Some(colours) => format!("colours of the {colours:?} scale"),
            None => format!("{kind} in {unit}"),
        }
    }

    fn is_in_degrees(&self, reading: &Reading) -> bool {
        let (own, width) = (Some(self.georef.clone()), self.size[0]);
        let reading = Reading { bounds: None, ..reading.clone() };
        let settled = placing::settle(own, width, &reading, &mut Vec::new());
        settled.is_ok_and(|georef| georef.is_some_and(|georef| georef.crs.is_in_degrees()))
    }
}

fn provenance(tiles: &[Tile]) -> Provenance {
    let (mut kinds, mut texts, mut notices) = (Vec::new(), Vec::new(), Vec::new());
    for Tile { name, decoded, .. } in tiles {
        let Provenance { reading, notices: own, .. } = &decoded.provenance;
        if !kinds.contains(&reading.as_str()) {
            kinds.push(reading.as_str());
        }
        for Message { text, settings, .. } in own {
            if texts.len() < MOST_NOTICES && !texts.contains(&text) {
                texts.push(text);
                notices.push(Message::about(settings, format!("{}: {text}", base(name))));
            }
        }
    }
    let all = || tiles.iter().map(|tile| &tile.decoded.provenance);
    let mut datums = all().filter_map(|own| own.vertical.datum.as_ref());
    let mut vertical = all().next().map(|own| own.vertical.clone()).unwrap_or_default();
    if let Some(first) = datums.next()
        && let Some(other) = datums.find(|&other| other != first)
    {
        let text = format!(
            "The tiles count from different vertical datums, {first} and {other}. Their values are \
             joined as they are."
        );
        notices.push(text.into());
        vertical.datum = None;
    }
    Provenance {
        reading: match tiles.len() {
            1 => kinds.concat(),
            count => format!("{count} tiles joined: {}", kinds.join("; ")),
        },
        notices,
        bands: all().map(|own| own.bands).min().flatten(),
        reading_error: all().map(|own| own.reading_error).fold(0.0, f64::max),
        vertical,
        origin: all().map(|own| own.origin).find(|&own| own == Origin::Tiles).unwrap_or_default(),
        ..Provenance::default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tiles_are_taken_up_to_the_limit_of_decoded_pixels_and_no_further() {
        let one_pixel = || Decoded {
            georef: Some(Georef::new([10.0, 46.0, 11.0, 47.0], Some(4326))),
            ..Decoded::new(Raster { width: 1, height: 1, values: vec![5.0] }, "")
        };
        let mut mosaic = Mosaic { decoded_pixels: 576_000_000 - 1, ..Mosaic::default() };
        assert_eq!(mosaic.add("last.tif", one_pixel()), Ok(()));
        let refusal = mosaic.add("more.tif", one_pixel()).unwrap_err().to_string();
        assert!(refusal.contains("more.tif") && refusal.contains("576 million"), "{refusal}");
    }
}
