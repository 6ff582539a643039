//! What to make of tiles that have values for the same ground.

use crate::{
    error::{Result, ensure},
    geo::Rect,
    message::Message,
};

/// Two surveys of one ground differ, on average, by no more than this in their own unit, and by no
/// more than this share of their range. Files that differ more hold different things.
const ALIKE: f64 = 1.0;
const ALIKE_SHARE: f64 = 0.05;

/// How a tile's values compare with those that they replaced.
#[derive(Default)]
pub struct Overlap {
    /// How many pixels it has data for, how many of those had data before, and how many changed.
    pub filled: u64,
    shared: u64,
    changed: u64,
    /// Of the changes' sizes.
    sum: f64,
    greatest: f32,
    first_shared: Option<[u32; 2]>,
    first_changed: Option<[u32; 2]>,
}

/// A tile that has been joined.
pub struct Pasted {
    pub name: String,
    /// Its pixels in the whole map, and those of them that are read, from the crop's corner.
    pub rect: Rect,
    pub part: Rect,
    pub is_resampled: bool,
    /// From its least value to its greatest.
    pub range: f32,
    pub overlap: Overlap,
}

impl Overlap {
    pub fn count(&mut self, pixel: [u32; 2], old: f32, new: f32) {
        self.filled += 1;
        if old.is_nan() {
            return;
        }
        self.shared += 1;
        self.first_shared.get_or_insert(pixel);
        if old != new {
            self.changed += 1;
            self.sum += f64::from((new - old).abs());
            self.greatest = self.greatest.max((new - old).abs());
            self.first_changed.get_or_insert(pixel);
        }
    }

    fn mean(&self) -> f64 {
        self.sum / self.shared as f64
    }
}

impl Pasted {
    /// The last of the earlier tiles that lies where this one changed or repeated a value.
    fn under<'a>(&self, earlier: &'a [Self]) -> Option<&'a Self> {
        let pixel = self.overlap.first_changed.or(self.overlap.first_shared)?;
        earlier.iter().rfind(|tile| tile.part.contains(pixel))
    }

    /// Refuses a tile that gives quite other values for most of the ground of an earlier one.
    pub fn check(&self, earlier: &[Self], is_cropped: bool) -> Result<()> {
        let Some(under) = self.under(earlier) else { return Ok(()) };
        let changed = self.overlap.changed;
        let is_most = |count: u64, one: u64, other: u64| 2 * count > one.min(other);
        let common = self.rect.intersection(under.rect).map_or(0, Rect::area);
        let is_same_place = self.rect == under.rect
            || (is_most(common, self.rect.area(), under.rect.area())
                && is_most(changed, self.part.area(), under.part.area()));
        if !is_same_place || !is_most(changed, self.overlap.filled, under.overlap.filled) {
            return Ok(());
        }
        let of_range = ALIKE_SHARE * f64::from(self.range.max(under.range));
        let allowed = if self.is_resampled || under.is_resampled {
            // On a slope, other pixels have other values.
            of_range
        } else if is_cropped {
            // A small crop may have next to no range.
            ALIKE
        } else {
            of_range.min(ALIKE)
        };
        ensure!(
            self.overlap.mean() <= allowed,
            ["reading.error_layer", "reading.mask"],
            "{} and {} have different values for the same ground, so they are not tiles of one map. \
             Open only the one that you want, or name the other as an error layer or a mask.",
            under.name,
            self.name
        );
        Ok(())
    }
}

/// Says which tiles differ most where they overlap, and whether one repeats another.
pub fn notices(tiles: &[Pasted], unit: &str) -> Vec<Message> {
    let pair = |index: usize| Some((tiles[index].under(&tiles[..index])?, &tiles[index]));
    let worst = (0..tiles.len())
        .filter(|&index| tiles[index].overlap.changed > 0)
        .max_by(|&a, &b| tiles[a].overlap.greatest.total_cmp(&tiles[b].overlap.greatest));
    let differing = worst.and_then(pair).map(|(under, tile)| {
        let [mean, greatest] = [tile.overlap.mean(), tile.overlap.greatest.into()]
            .map(|size| format!("{size:.1e}").parse().unwrap_or(size));
        format!(
            "Tiles differ where they overlap, as {} and {} do, by {mean} {unit} on average and by up \
             to {greatest} {unit}. The finer tile counts there, or else the later name.",
            under.name, tile.name
        )
    });
    let is_repeat = |&index: &usize| {
        let Overlap { filled, shared, changed, .. } = tiles[index].overlap;
        changed == 0 && shared == filled
    };
    let mut repeats = (0..tiles.len()).filter(is_repeat).filter_map(pair);
    let repeated = repeats.find(|(under, tile)| under.rect == tile.rect).map(|(under, tile)| {
        format!("{} and {} hold the same map, which counts once.", under.name, tile.name)
    });
    differing.into_iter().chain(repeated).map(Message::from).collect()
}
