//! Shaded relief.

use super::{
    chart::Chart,
    map::Metadata,
    rgba::Rgba,
    tints::{Theme, Tints},
    values::Raster,
};
use crate::geo::{Pixel, Rect};

/// The longer side of a sketch, at most. Larger maps are thinned.
const SKETCH_SIDE: u32 = 1280;

/// The light on a part of a raster, from the north-west.
pub struct Light<'a> {
    raster: &'a Raster,
    /// The rise that gets half of the full shade.
    steep: f32,
}

impl<'a> Light<'a> {
    /// Slopes are judged against the typical one of the part, so that a gully and a continent both
    /// show relief.
    pub fn on(raster: &'a Raster, part: Rect) -> Self {
        let unscaled = Self { raster, steep: 1.0 };
        let rises = part.lattice().map(|pixel| unscaled.rise(pixel).abs());
        let (sum, count) =
            rises.filter(|&rise| rise > 0.0).fold((0.0, 0.0), |(s, n), rise| (s + rise, n + 1.0));
        if count > 0.0 { Self { raster, steep: 2.5 * sum / count } } else { unscaled }
    }

    fn rise(&self, [x, y]: Pixel) -> f32 {
        let raster = self.raster;
        let [right, below] = [(x + 1).min(raster.width - 1), (y + 1).min(raster.height - 1)];
        let rise = raster.at([right, y]) - raster.at([x.saturating_sub(1), y])
            + raster.at([x, below])
            - raster.at([x, y.saturating_sub(1)]);
        if rise.is_nan() { 0.0 } else { rise }
    }

    /// From −1 in deep shade, through 0 on level ground, to 1 in full light.
    pub fn at(&self, pixel: Pixel) -> f32 {
        let rise = self.rise(pixel);
        rise / (self.steep + rise.abs())
    }
}

/// A colour in a light. Pale colours have little room to brighten, so shade does the most.
pub fn lit(colour: [u8; 3], light: f32) -> [f32; 3] {
    colour.map(f32::from).map(|channel| {
        let room = if light < 0.0 { 0.5 * channel } else { 0.55 * channel.min(255.0 - channel) };
        channel + room * light
    })
}

/// A part of a map of water, with the tints that [`Chart::tints`] gave.
pub fn charted(
    raster: &Raster,
    part: Rect,
    chart: Chart,
    [water, drying]: &[Option<Tints>; 2],
    theme: Theme,
) -> Rgba {
    /// The tints tell the depth, so the shading must not drown them.
    const SHADING: f32 = 0.4;
    let light = Light::on(raster, part);
    Rgba::painted(part, |pixel| {
        let value = raster.at(pixel);
        let tints = if chart.is_wet(value) { water } else { drying };
        let [r, g, b] = match tints.as_ref().filter(|_| !value.is_nan()) {
            Some(tints) => lit(tints.of(value), SHADING * chart.upward() * light.at(pixel))
                .map(|channel| channel as u8),
            None => theme.unsurveyed(),
        };
        [r, g, b, u8::MAX]
    })
}

/// A quick picture of a whole map, which knows nothing of the world's shores. On land, no-data is
/// transparent.
pub fn sketch(raster: &Raster, metadata: &Metadata) -> (Rgba, Tints) {
    let raster = raster.thinned(SKETCH_SIDE);
    let whole = raster.bounds();
    let sample: Vec<_> = whole.lattice().map(|pixel| raster.at(pixel)).collect();
    if let Some(chart) = Chart::of(metadata)
        && let tints @ [Some(water), _] = &chart.tints(&sample, metadata.range, Theme::Light)
    {
        return (charted(&raster, whole, chart, tints, Theme::Light), water.clone());
    }
    let tints = Tints::suiting(sample, metadata.range.map(|end| end as f32), Theme::Light.land());
    let light = Light::on(&raster, whole);
    let picture = Rgba::painted(whole, |pixel| {
        let value = raster.at(pixel);
        let [r, g, b] = lit(tints.of(value), light.at(pixel)).map(|channel| channel as u8);
        [r, g, b, if value.is_nan() { 0 } else { u8::MAX }]
    });
    (picture, tints)
}

/// The values of a map that is known only by one for each of its cells.
pub fn of_cells(cells: impl Iterator<Item = (Rect, f64)>, metadata: &Metadata) -> Raster {
    let stride = metadata.geobox.width.max(metadata.geobox.height).div_ceil(SKETCH_SIDE);
    let [width, height] =
        [metadata.geobox.width, metadata.geobox.height].map(|side| side.div_ceil(stride));
    let mut values = vec![f32::NAN; width as usize * height as usize];
    for (rect, value) in cells {
        let [left, top, right, bottom] = [rect.x, rect.y, rect.right(), rect.bottom()]
            .map(|edge| edge.div_ceil(stride) as usize);
        for row in top..bottom {
            values[row * width as usize..][left..right].fill(value as f32);
        }
    }
    Raster { width, height, values }
}
