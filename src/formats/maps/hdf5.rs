//! What S-102 and BAG share: grids in HDF5 whose first row is the southernmost, through
//! `hdf5-reader`.

use hdf5_reader::{
    Dataset, Datatype, H5Type, Hdf5File, OpenOptions, SliceInfo, SliceInfoElem, group::Group,
};

use super::{
    decoded::{self, Decoded},
    transform::Transform,
};
use crate::{
    error::{Error, Result, bad_input, bail, ensure},
    formats::{Bytes, Reading},
    geo::{Georef, MAX_PIXELS, Rect, check_size},
    raster::Raster,
};

/// Both formats write this where they have no value.
const FILL: f64 = 1e6;
/// About this many pixels are decoded at a time, so that the stored form is never whole in memory.
const WINDOW_PIXELS: u32 = 1 << 18;

/// Nothing if the library cannot open it. The reader of NetCDF then says why.
pub fn open(bytes: &Bytes) -> Option<Hdf5File> {
    let options = OpenOptions::default()
        .with_chunk_cache_bytes(0)
        .with_max_read_bytes(8 * MAX_PIXELS as usize);
    Hdf5File::from_owner(bytes.clone(), options).ok()
}

#[expect(clippy::needless_pass_by_value, reason = "it is an argument of `map_err`")]
pub fn damaged(error: hdf5_reader::error::Error) -> Error {
    bad_input!(
        "The survey's HDF5 cannot be decoded: {error}. If GDAL opens it, convert it: \
         gdal_translate IN OUT.tif"
    )
}

/// An attribute that is a number, or the code of an enumeration.
pub fn number(group: &Group, name: &str) -> Option<f64> {
    let mut attribute = group.attribute(name).ok()?;
    if let Datatype::Enum { base, .. } = attribute.datatype {
        attribute.datatype = *base;
    }
    attribute.read_as_f64().ok()
}

pub fn text(group: &Group, name: &str) -> Option<String> {
    group.attribute(name).ok()?.read_string().ok()
}

/// Where a grid's nodes lie. Each is the centre of a pixel.
pub struct Nodes {
    pub south_west: [f64; 2],
    pub spacing: [f64; 2],
    /// WKT, or `EPSG:` and a code.
    pub system: Option<String>,
}

/// The grid north-up, or only its crop, which may then come from a grid that is over the limit.
pub fn read_grid<T: H5Type + Into<f32>>(
    dataset: &Dataset,
    nodes: &Nodes,
    reading: &Reading,
) -> Result<Decoded> {
    let sides: Vec<_> = dataset.shape().iter().map(|&side| u32::try_from(side)).collect();
    let [Ok(height @ 1..), Ok(width @ 1..)] = sides[..] else {
        bail!("The survey's values have the shape {:?}, which is no grid.", dataset.shape())
    };
    let whole = Rect { x: 0, y: 0, width, height };
    let rect = decoded::crop(reading, width, height)?.unwrap_or(whole);
    check_size(rect.width.into(), rect.height.into())?;
    let Nodes { south_west: [x, y], spacing: [dx, dy], .. } = *nodes;
    ensure!(dx > 0.0 && dy > 0.0, "The survey's spacing is {dx} × {dy}. Expected more than 0.");
    let bounds = Transform::new([x - dx / 2.0, dx, 0.0, y - dy / 2.0, 0.0, dy])?.bounds(whole);

    let stored = Rect { y: height - rect.bottom(), ..rect };
    let mut decoded = Decoded {
        nodata: Some(FILL),
        georef: Some(match &nodes.system {
            Some(system) => Georef::described(bounds, system),
            None => Georef::new(bounds, None),
        }),
        states_unit: true,
        is_cropped: reading.crop.is_some(),
        ..Decoded::new(read_rect::<T>(dataset, stored)?, "")
    };
    decoded.flip([false, true]);
    if rect != whole {
        decoded.crop_georef([width, height], rect);
    }
    Ok(decoded)
}

fn read_rect<T: H5Type + Into<f32>>(dataset: &Dataset, rect: Rect) -> Result<Raster> {
    let chunk_rows = dataset.chunks().and_then(|sides| sides.first().copied()).unwrap_or(1).max(1);
    let rows = chunk_rows * (WINDOW_PIXELS / rect.width / chunk_rows).max(1);
    let span = |start: u32, end: u32| SliceInfoElem::Slice {
        start: start.into(),
        end: end.into(),
        step: 1,
    };
    let mut values = Vec::with_capacity(rect.area() as usize);
    for top in (rect.y..rect.bottom()).step_by(rows as usize) {
        let bottom = top.saturating_add(rows).min(rect.bottom());
        let slice = SliceInfo { selections: vec![span(top, bottom), span(rect.x, rect.right())] };
        values.extend(dataset.read_slice::<T>(&slice).map_err(damaged)?.into_iter().map(T::into));
    }
    ensure!(values.len() as u64 == rect.area(), "The survey's values do not fill its grid.");
    Ok(Raster { width: rect.width, height: rect.height, values })
}
