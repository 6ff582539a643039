//! Copies a tile's values and layers into the joined map.

use super::{decoded::Decoded, mask::Mask, overlap::Overlap};
use crate::{
    geo::Rect,
    raster::{ErrorLayer, Raster},
};

/// Which of a tile's pixels go where.
pub struct Stencil {
    /// The pixels of the joined map.
    pub target: Rect,
    /// For each of their columns, and for each of their rows, that of the tile.
    pub sources: [Vec<u32>; 2],
}

impl Stencil {
    /// The pixels of the tile that are needed. From then on, the sources count from their corner.
    pub fn narrow(&mut self) -> Rect {
        let [[x, width], [y, height]] = self.sources.each_mut().map(|sources| {
            let (first, last) = (sources[0], sources[sources.len() - 1]);
            for source in sources {
                *source -= first;
            }
            [first, last + 1 - first]
        });
        Rect { x, y, width, height }
    }

    /// Calls `visit` wherever the tile has data, with the map's pixel and the index in the tile.
    fn each(&self, tile: &Raster, mut visit: impl FnMut([u32; 2], usize)) {
        let [columns, rows] = &self.sources;
        for (y, &row) in (self.target.y..).zip(rows) {
            for (x, &column) in (self.target.x..).zip(columns) {
                let index = tile.index([column, row]);
                if !tile.values[index].is_nan() {
                    visit([x, y], index);
                }
            }
        }
    }

    /// Each pixel takes its layers from the tile that gives its value.
    pub fn paste(&self, tile: &mut Decoded, joined: &mut Decoded) -> Overlap {
        let whole = joined.raster.bounds();
        let error = tile.error.take();
        if let Some(ErrorLayer { name, reading, .. }) = &error {
            let layer = joined.error.get_or_insert_with(|| ErrorLayer {
                sd: blank(whole),
                name: name.clone(),
                reading: reading.clone(),
            });
            if !layer.reading.contains(reading) {
                layer.reading = format!("{}; in other tiles {reading}", layer.reading);
            }
        }
        if let Some(layer) = &mut joined.error {
            self.paste_layer(error.map(|error| error.sd).as_ref(), &tile.raster, &mut layer.sd);
        }
        if let Some(Mask { name, values }) = tile.mask.take() {
            let layer = joined.mask.get_or_insert_with(|| Mask { name, values: blank(whole) });
            self.paste_layer(Some(&values), &tile.raster, &mut layer.values);
        }

        let mut overlap = Overlap::default();
        self.each(&tile.raster, |pixel, source| {
            let (index, new) = (joined.raster.index(pixel), tile.raster.values[source]);
            overlap.count(pixel, std::mem::replace(&mut joined.raster.values[index], new), new);
        });
        overlap
    }

    fn paste_layer(&self, layer: Option<&Raster>, tile: &Raster, whole: &mut Raster) {
        self.each(tile, |pixel, source| {
            let index = whole.index(pixel);
            whole.values[index] = layer.map_or(f32::NAN, |layer| layer.values[source]);
        });
    }
}

/// No-data, of this size.
pub fn blank(size: Rect) -> Raster {
    Raster { width: size.width, height: size.height, values: vec![f32::NAN; size.area() as usize] }
}
