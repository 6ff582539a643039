//! Tiles joined into one map. They must lie on one grid of pixels: nothing is resampled.

use super::{decoded::Decoded, lattice, mask::Mask, placing};
use crate::{
    error::{Result, bail, ensure},
    formats::{Reading, file::base},
    geo::{Crs, GeoBox, Georef, MAX_PIXELS, Rect},
    message::Message,
    raster::{ErrorLayer, Origin, Provenance, Raster},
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

    /// Takes a tile whose values are converted.
    pub fn add(&mut self, name: &str, mut decoded: Decoded, reading: &Reading) -> Result<()> {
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
        let tile = Tile { name: name.into(), georef, decoded };
        if let Some(first) = self.tiles.first() {
            first.check_alike(&tile, reading)?;
        }
        self.tiles.push(tile);
        Ok(())
    }

    pub fn join(self, reading: &Reading) -> Result<Decoded> {
        let Self { mut tiles, .. } = self;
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
            states_unit: first.decoded.states_unit,
            is_named_depth: tiles.iter().all(|tile| tile.decoded.is_named_depth),
            is_8_bit: tiles.iter().any(|tile| tile.decoded.is_8_bit),
            layers: first.decoded.layers.clone(),
            error_kind: first.decoded.error_kind,
            top: first.decoded.top,
            provenance: provenance(&tiles),
            ..Decoded::new(
                Raster { width: whole.width, height: whole.height, values: Vec::new() },
                "",
            )
        };
        join_layers(&mut tiles, &rects, &mut joined)?;
        let notice = paste(tiles, &rects, &mut joined.raster)?;
        joined.provenance.notices.extend(notice);
        Ok(joined)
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

/// Moves the tiles' layers to the whole. Each pixel takes them from the tile that gives its value.
fn join_layers(tiles: &mut [Tile], rects: &[Rect], joined: &mut Decoded) -> Result<()> {
    let Rect { width, height, .. } = joined.raster.bounds();
    let blank =
        || Raster { width, height, values: vec![f32::NAN; width as usize * height as usize] };
    let has_mask = tiles.iter().any(|tile| tile.decoded.mask.is_some());
    for (Tile { name, decoded, .. }, &rect) in tiles.iter_mut().zip(rects) {
        let error = decoded.error.take();
        if let Some(ErrorLayer { name, reading, .. }) = &error {
            let whole = joined.error.get_or_insert_with(|| ErrorLayer {
                sd: blank(),
                name: name.clone(),
                reading: reading.clone(),
            });
            if !whole.reading.contains(reading) {
                whole.reading = format!("{}; in other tiles {reading}", whole.reading);
            }
        }
        if let Some(whole) = &mut joined.error {
            paste_layer(error.map(|error| error.sd).as_ref(), &decoded.raster, rect, &mut whole.sd);
        }
        if let Some(Mask { name, values }) = decoded.mask.take() {
            let whole = joined.mask.get_or_insert_with(|| Mask { name, values: blank() });
            paste_layer(Some(&values), &decoded.raster, rect, &mut whole.values);
        } else {
            ensure!(!has_mask, ["reading.mask"], "{name} lacks the mask that other tiles have.");
        }
    }
    Ok(())
}

fn paste_layer(layer: Option<&Raster>, tile: &Raster, rect: Rect, whole: &mut Raster) {
    for pixel @ [column, row] in tile.pixels().filter(|&pixel| tile.has_data(pixel)) {
        let index = whole.index([rect.x + column, rect.y + row]);
        whole.values[index] = layer.map_or(f32::NAN, |layer| layer.at(pixel));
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
            ["reading.error_layer", "reading.mask"],
            "{pair} have different values for the same ground, so they are not tiles of one map. \
             Open only the one that you want, or name the other as an error layer or a mask."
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
