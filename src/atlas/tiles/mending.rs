//! Mends flawed pixels from the coarser tiles that hold them: the parent tile, or else its parent.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    area::{Block, SIDE, Tile},
    flaws::{self, FLAT_SEA_ZOOM, Flaw},
};
use crate::{geo::Pixel, raster::Raster};

/// How many coarser zooms are tried for a pixel.
const TRIES: usize = 3;

/// The coarser tiles that were asked for. One that came has no-data for its own flaws.
#[derive(Default)]
pub struct Ancestors(BTreeMap<Tile, Option<Raster>>);

pub struct Mended {
    pub raster: Raster,
    /// The tiles that would mend more of it.
    pub wanted: BTreeSet<Tile>,
    /// For each flaw, how many pixels were mended, and for how many no coarser tile had a height.
    counts: [[usize; 2]; 3],
}

impl Ancestors {
    /// Records that a tile was asked for, so that it is not wanted again.
    pub fn order(&mut self, tile: Tile) {
        self.0.insert(tile, None);
    }

    pub fn add(&mut self, tile: Tile, mut raster: Raster) {
        let flaws = flaws_of(&raster, Block { first: tile, columns: 1, rows: 1 });
        for (value, flaw) in raster.values.iter_mut().zip(flaws) {
            if matches!(flaw, Some(Flaw::Void | Flaw::Wild)) {
                *value = f32::NAN;
            }
        }
        self.0.insert(tile, Some(raster));
    }

    pub fn mend(&self, raster: &Raster, block: Block) -> Mended {
        let mut mended =
            Mended { raster: raster.clone(), wanted: BTreeSet::new(), counts: [[0; 2]; 3] };
        let flawed = raster.pixels().zip(flaws_of(raster, block)).zip(&mut mended.raster.values);
        for ((pixel, flaw), value) in flawed {
            let Some(flaw) = flaw else { continue };
            let below = if flaw == Flaw::FlatSea { FLAT_SEA_ZOOM } else { block.first.zoom };
            let mut coarser = None;
            for zoom in (0..below).rev().take(TRIES) {
                let (tile, position) = within_ancestor(block, pixel, zoom);
                let Some(ancestor) = self.0.get(&tile) else {
                    mended.wanted.insert(tile);
                    break;
                };
                coarser = ancestor.as_ref().and_then(|raster| bilinear(raster, position));
                if coarser.is_some() {
                    break;
                }
            }
            match (flaw, coarser) {
                // There the coarser tile has land, so 0 is the better guess.
                (Flaw::FlatSea, Some(0.0..)) => continue,
                (Flaw::FlatSea, None) => {}
                _ => *value = coarser.unwrap_or(f32::NAN),
            }
            mended.counts[flaw as usize][usize::from(coarser.is_none())] += 1;
        }
        mended
    }
}

impl Mended {
    /// A sentence for each thing that was done, or could not be.
    pub fn notices(&self) -> impl Iterator<Item = String> {
        const FROM_COARSER: &str = "take their height from a coarser tile";
        let flaws = [
            ("Pixels that were black, or had a height that no place on Earth has,", "are no-data"),
            ("Pixels that stood wildly above or below the ground beside them", "are no-data"),
            ("Pixels of sea that lay flat at 0", "stay at 0, as no coarser tile came"),
        ];
        flaws.into_iter().zip(self.counts).flat_map(|((pixels, if_left), counts)| {
            let fates =
                [FROM_COARSER, if_left].into_iter().zip(counts).filter(|(_, count)| *count > 0);
            fates.map(move |(fate, count)| format!("{pixels} {fate}: {count} in all."))
        })
    }
}

fn flaws_of(raster: &Raster, block: Block) -> Vec<Option<Flaw>> {
    flaws::find(raster, block.first.zoom, block.geobox().pixel_length())
}

/// The tile of a coarser zoom that holds a pixel of the block, and where that lies in it.
fn within_ancestor(block: Block, [x, y]: Pixel, zoom: u32) -> (Tile, [f32; 2]) {
    let own = block.tile(y / SIDE * block.columns + x / SIDE);
    let shift = own.zoom - zoom;
    let tile = Tile { zoom, x: own.x >> shift, y: own.y >> shift };
    let position = [(own.x, x), (own.y, y)].map(|(tile, pixel)| {
        ((tile % (1 << shift) * SIDE + pixel % SIDE) as f32 + 0.5) / (1 << shift) as f32
    });
    (tile, position)
}

/// Between the centres of those of the four nearest pixels that have a height. So a thin line of
/// no-data is bridged from its two sides.
fn bilinear(tile: &Raster, position: [f32; 2]) -> Option<f32> {
    let [columns, rows] = position.map(|at| {
        let at = (at - 0.5).clamp(0.0, (SIDE - 1) as f32);
        [(at.floor() as u32, 1.0 - at.fract()), (at.ceil() as u32, at.fract())]
    });
    let (mut sum, mut weights) = (0.0, 0.0);
    for ((x, across), (y, down)) in rows.into_iter().flat_map(|row| columns.map(|it| (it, row))) {
        if tile.has_data([x, y]) {
            sum += tile.at([x, y]) * across * down;
            weights += across * down;
        }
    }
    (weights > 0.0).then(|| sum / weights)
}
