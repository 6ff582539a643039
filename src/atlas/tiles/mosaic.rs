//! Tiles as they arrive, and what became of the others.

use std::collections::BTreeMap;

use super::{
    area::{Block, SIDE, Tile},
    mending::Ancestors,
    terrarium,
};
use crate::{error::Result, raster::Raster};

/// How the description of a TIFF that was made of tiles starts.
pub const TILES_MARK: &str = "Terrarium tiles";
/// A line of a TIFF's description that starts so is shown whenever the file is read.
pub const NOTICE_MARK: &str = "Narrows notice: ";
/// How many tiles are named for each cause.
const MOST_NAMED: usize = 4;

pub struct Mosaic {
    pub block: Block,
    /// As the tiles have it, flaws and all. It is no-data until they are added.
    pub raster: Raster,
    /// The tiles that are not in yet, each with its cause.
    lacking: BTreeMap<u32, String>,
    /// The coarser tiles that were ordered to mend it. Their indices follow those of its own.
    ordered: Vec<Tile>,
    ancestors: Ancestors,
}

impl Mosaic {
    pub fn new(block: Block) -> Self {
        let (width, height) = (block.columns * SIDE, block.rows * SIDE);
        let raster = Raster { width, height, values: vec![f32::NAN; (width * height) as usize] };
        let lacking = (0..block.count()).map(|index| (index, "not tried".into())).collect();
        Self { block, raster, lacking, ordered: Vec::new(), ancestors: Ancestors::default() }
    }

    pub fn lacking(&self) -> impl ExactSizeIterator<Item = u32> {
        self.lacking.keys().copied()
    }

    /// Orders the coarser tiles that would mend its flaws, and gives each with its index. None is
    /// ordered twice.
    pub fn order_ancestors(&mut self) -> Vec<(u32, Tile)> {
        let wanted = self.ancestors.mend(&self.raster, self.block).wanted;
        let first = self.block.count() + self.ordered.len() as u32;
        for &tile in &wanted {
            self.ancestors.order(tile);
            self.ordered.push(tile);
        }
        (first..).zip(wanted).collect()
    }

    /// Takes in a tile that is lacking or was ordered. One that does not decode changes nothing.
    pub fn add(&mut self, index: u32, bytes: &[u8]) -> Result<()> {
        let heights = terrarium::decode(bytes)?;
        let order = index.checked_sub(self.block.count());
        if let Some(&tile) = order.and_then(|order| self.ordered.get(order as usize)) {
            self.ancestors.add(tile, heights);
            return Ok(());
        }
        if self.lacking.remove(&index).is_none() {
            return Ok(());
        }
        let (left, top) = (index % self.block.columns * SIDE, index / self.block.columns * SIDE);
        for (y, row) in (top..).zip(heights.values.chunks_exact(SIDE as usize)) {
            let start = self.raster.index([left, y]);
            self.raster.values[start..][..row.len()].copy_from_slice(row);
        }
        Ok(())
    }

    /// Records why a tile is still lacking.
    pub fn fail(&mut self, index: u32, cause: String) {
        self.lacking.entry(index).and_modify(|known| *known = cause);
    }

    /// The lacking tiles, in a sentence for each cause.
    pub fn faults(&self) -> Vec<String> {
        let mut by_cause = BTreeMap::<_, Vec<_>>::new();
        for (&index, cause) in &self.lacking {
            by_cause.entry(cause).or_default().push(self.block.tile(index).to_string());
        }
        let sentence = |(cause, names): (_, Vec<String>)| match names.len() {
            1 => format!("Tile {}: {cause}.", names[0]),
            ..=MOST_NAMED => format!("Tiles {}: {cause}.", names.join(", ")),
            count => {
                let named = names[..MOST_NAMED].join(", ");
                format!("Tiles {named} and {} more: {cause}.", count - MOST_NAMED)
            }
        };
        by_cause.into_iter().map(sentence).collect()
    }

    /// The mended map, and what its file says of itself. That names only the host, as an address may
    /// hold a key.
    pub fn finished(&self, host: &str) -> (Raster, String) {
        let mut lines =
            vec![format!("{TILES_MARK} of zoom {} from {host}.", self.block.first.zoom)];
        if !self.lacking.is_empty() {
            lines.push(format!(
                "{NOTICE_MARK}This map lacks {} of its {} tiles. Routes avoid the gaps, where a \
                 better way may lie. {}",
                self.lacking.len(),
                self.block.count(),
                self.faults().join(" ")
            ));
        }
        let mended = self.ancestors.mend(&self.raster, self.block);
        lines.extend(mended.notices().map(|notice| format!("{NOTICE_MARK}{notice}")));
        (mended.raster, lines.join("\n"))
    }
}
