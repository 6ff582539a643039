//! Tiles joined into one map. They must lie on one grid of pixels: nothing is resampled.

use super::{decoded::Decoded, lattice, placing};
use crate::{
    error::{Result, bail, ensure},
    formats::{Reading, file::base},
    geo::{Crs, GeoBox, Georef, MAX_PIXELS, Rect},
    message::Message,
    raster::{Map, Origin, Provenance, Raster},
};

/// Tiles may share their edges, so together they have a few more pixels than their map.
const MAX_TILE_PIXELS: u64 = MAX_PIXELS + MAX_PIXELS / 8;
const MOST_NOTICES: usize = 5;

struct Tile {
    name: String,
    georef: Georef,
    decoded: Decoded,
}

/// Where tiles overlap, the one that was added last counts, unless it has no data there.
#[derive(Default)]
pub struct Mosaic {
    tiles: Vec<Tile>,
    pixels: u64,
}

impl Mosaic {
    pub fn is_empty(&self) -> bool {
        self.tiles.is_empty()
    }

    pub fn add(&mut self, name: &str, mut decoded: Decoded, reading: &Reading) -> Result<()> {
        decoded.check(reading).map_err(|error| error.at(name))?;
        let Some(georef) = decoded.georef.take() else {
            bail!(
                "{name} has no coordinates, so it cannot be joined to other tiles. Add its world \
                 file, or open it alone."
            )
        };
        let Raster { width, height, .. } = decoded.raster;
        let geobox = GeoBox { width, height, georef: Some(georef.clone()) };
        geobox.check().map_err(|error| error.at(name))?;
        self.pixels += geobox.bounds().area();
        ensure!(
            self.pixels <= MAX_TILE_PIXELS,
            "With {name} the tiles are over the limit of {} million pixels. Open fewer.",
            MAX_PIXELS / 1_000_000
        );
        decoded.convert_values(reading);
        let tile = Tile { name: name.into(), georef, decoded };
        if let Some(first) = self.tiles.first() {
            first.check_alike(&tile, reading)?;
        }
        self.tiles.push(tile);
        Ok(())
    }

    pub fn join(self, reading: &Reading) -> Result<Map> {
        let Self { tiles, .. } = self;
        let extents = tiles.iter().map(|tile| lattice::Extent {
            name: &tile.name,
            size: [tile.decoded.raster.width, tile.decoded.raster.height],
            bounds: tile.georef.bounds,
        });
        let in_degrees = tiles.iter().any(|tile| tile.is_in_degrees(reading));
        let lattice::Arrangement { whole, bounds, rects } =
            lattice::arrange(extents.collect(), in_degrees)?;

        let first = &tiles[0];
        let mut joined = Decoded {
            georef: Some(Georef { bounds, ..first.georef.clone() }),
            unit: first.decoded.unit.clone(),
            top: first.decoded.top,
            provenance: provenance(&tiles),
            ..Decoded::new(
                Raster { width: whole.width, height: whole.height, values: Vec::new() },
                "",
            )
        };
        let notice = paste(tiles, &rects, &mut joined.raster)?;
        joined.provenance.notices.extend(notice);
        joined.crop(reading)?;
        // A tile that holds nothing but a sentinel shows it only beside the others.
        joined.mark_undeclared(reading);
        joined.into_map(reading)
    }
}

impl Tile {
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
            bail!("{found} {}", lattice::RESAMPLE);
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
        let (own, width) = (Some(self.georef.clone()), self.decoded.raster.width);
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
    Provenance {
        reading: match tiles.len() {
            1 => kinds.concat(),
            count => format!("{count} tiles joined: {}", kinds.join("; ")),
        },
        notices,
        bands: all().map(|own| own.bands).min().flatten(),
        reading_error: all().map(|own| own.reading_error).fold(0.0, f64::max),
        vertical: all().next().map(|own| own.vertical.clone()).unwrap_or_default(),
        origin: all().map(|own| own.origin).find(|&own| own == Origin::Tiles).unwrap_or_default(),
        ..Provenance::default()
    }
}

/// Fills the raster, and gives a notice if tiles disagree where they overlap.
fn paste(tiles: Vec<Tile>, rects: &[Rect], raster: &mut Raster) -> Result<Option<Message>> {
    let names: Vec<_> = tiles.iter().map(|tile| tile.name.clone()).collect();
    let mut first_clash = None;
    raster.values = vec![f32::NAN; raster.bounds().area() as usize];
    for (index, (tile, &rect)) in tiles.into_iter().zip(rects).enumerate() {
        let Some((clashes, pixel)) = paste_one(&tile.decoded.raster, rect, raster) else {
            continue;
        };
        let under = rects[..index].iter().rposition(|rect| rect.contains(pixel)).unwrap_or(0);
        let pair = format!("{} and {}", names[under], tile.name);
        ensure!(
            rect != rects[under] && 2 * clashes <= rect.area().min(rects[under].area()),
            "{pair} have different values for the same ground, so they are not tiles of one map. \
             Open only the one that you want."
        );
        first_clash.get_or_insert(pair);
    }
    Ok(first_clash.map(|pair| {
        format!("Tiles differ where they overlap, as {pair} do. The later name counts.").into()
    }))
}

/// Gives how many values it changed that were there before, and the first such pixel.
fn paste_one(tile: &Raster, rect: Rect, raster: &mut Raster) -> Option<(u64, [u32; 2])> {
    let mut clashes = None;
    for (row, values) in (rect.y..).zip(tile.rows(tile.bounds())) {
        let start = raster.index([rect.x, row]);
        for ((column, &new), old) in (rect.x..).zip(values).zip(&mut raster.values[start..]) {
            if new.is_nan() {
                continue;
            }
            if !old.is_nan() && *old != new {
                clashes.get_or_insert((0, [column, row])).0 += 1;
            }
            *old = new;
        }
    }
    clashes
}
