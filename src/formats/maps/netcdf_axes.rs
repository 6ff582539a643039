//! Which of a NetCDF variable's dimensions are the map's, and where its pixels are stored.

use netcdf_reader::{NcFile, NcSliceInfo, NcSliceInfoElem, NcVariable};

use super::{
    netcdf_attributes::coordinates,
    netcdf_axis::{Axis, Direction, LONGEST},
    netcdf_system,
};
use crate::{
    error::{Result, ensure, excerpt},
    geo::{GeoBox, Rect},
    message::Message,
};

pub struct Axes {
    pub geobox: GeoBox,
    pub notices: Vec<Message>,
    /// Where x and y come among the variable's dimensions. All others count bands.
    pub dimensions: [usize; 2],
    sizes: Vec<u64>,
    /// The stored index of each column from the west, and of each row from the north.
    columns: Vec<u32>,
    rows: Vec<u32>,
}

impl Axes {
    /// The variable has two dimensions or more.
    pub fn of(file: &NcFile, variable: &NcVariable) -> Result<Self> {
        let dimensions = horizontal(file, variable);
        let [x, y] = dimensions.map(|index| &variable.dimensions()[index]);
        let [width, height] = [x.size, y.size];
        ensure!(
            [width, height].iter().all(|side| (1..=LONGEST).contains(side)),
            "The NetCDF variable is {width} × {height} values, which is no map."
        );
        let east = Axis::of(file, variable, [x, y], Direction::East)?;
        let north = Axis::of(file, variable, [y, x], Direction::North)?;
        let mut notices = Vec::new();
        let (georef, columns, mut rows) = if let Some((x, y)) = east.zip(north) {
            notices.extend([&x, &y].into_iter().filter(|axis| !axis.is_even).map(resampled));
            let georef = netcdf_system::georef(file, variable, [&x, &y], &mut notices);
            (Some(georef), x.stored, y.stored)
        } else {
            notices.push(unplaced(file, variable));
            (None, (0..width as u32).collect(), (0..height as u32).collect())
        };
        rows.reverse();
        let geobox = GeoBox { width: columns.len() as u32, height: rows.len() as u32, georef };
        Ok(Self { geobox, notices, dimensions, sizes: variable.shape(), columns, rows })
    }

    pub fn bands(&self) -> u64 {
        let others = self.sizes.iter().enumerate().filter(|(at, _)| !self.dimensions.contains(at));
        others.fold(1, |count, (_, &size)| count.saturating_mul(size))
    }

    /// The stored values that hold a rectangle of the north-up map. `band` counts from 0.
    pub fn selection(&self, mut band: u64, rect: Rect) -> NcSliceInfo {
        let spans = self.indices(rect).map(span);
        let mut selections = Vec::new();
        for (at, size) in self.sizes.iter().enumerate().rev() {
            if let Some(axis) = self.dimensions.iter().position(|&other| other == at) {
                let [start, count] = spans[axis].map(|number| number as u64);
                selections.push(NcSliceInfoElem::Slice { start, end: start + count, step: 1 });
            } else {
                selections.push(NcSliceInfoElem::Index(band % size));
                band /= size;
            }
        }
        selections.reverse();
        NcSliceInfo { selections }
    }

    /// The rectangle's pixels from the values of its selection, unless some of those are missing.
    pub fn north_up(&self, rect: Rect, stored: &[f64]) -> Option<impl Iterator<Item = f32>> {
        let [columns, rows] = self.indices(rect);
        let [[left, width], [top, height]] = [columns, rows].map(span);
        let [across, down] =
            if self.dimensions[0] < self.dimensions[1] { [height, 1] } else { [1, width] };
        let pixels = rows.iter().flat_map(move |&row| {
            let start = (row as usize - top) * down;
            columns
                .iter()
                .map(move |&column| stored[start + (column as usize - left) * across] as f32)
        });
        (stored.len() == width * height).then_some(pixels)
    }

    fn indices(&self, rect: Rect) -> [&[u32]; 2] {
        [
            &self.columns[rect.x as usize..rect.right() as usize],
            &self.rows[rect.y as usize..rect.bottom() as usize],
        ]
    }
}

/// The least of some indices that rise or fall, and how many stored values they reach over.
fn span(indices: &[u32]) -> [usize; 2] {
    let [first, last] = [indices[0], indices[indices.len() - 1]].map(|index| index as usize);
    [first.min(last), first.abs_diff(last) + 1]
}

/// Where x and y come among the dimensions. If the file does not say, they are the last that could
/// be a map's, and y is the earlier.
fn horizontal(file: &NcFile, variable: &NcVariable) -> [usize; 2] {
    let all = variable.dimensions();
    let directions: Vec<_> =
        all.iter().map(|it| Direction::of_dimension(file, variable, it)).collect();
    let best = |wanted: Direction, taken: Option<usize>| {
        let rank = |&at: &usize| {
            (directions[at] == Some(wanted), directions[at].is_none(), all[at].size > 1, at)
        };
        (0..all.len()).filter(|&at| Some(at) != taken).max_by_key(rank).unwrap_or(0)
    };
    let north = directions.iter().rposition(|&direction| direction == Some(Direction::North));
    let x = best(Direction::East, north);
    [x, best(Direction::North, Some(x))]
}

fn resampled(axis: &Axis) -> Message {
    format!(
        "The axis {} is not evenly spaced. It has become {} pixels as fine as its finest step, \
         each with the nearest value.",
        excerpt(&axis.name),
        axis.stored.len()
    )
    .into()
}

fn unplaced(file: &NcFile, variable: &NcVariable) -> Message {
    let is_curved = |it: &&NcVariable| it.ndim() >= 2 && Direction::of(it) == Some(Direction::East);
    let text = if coordinates(file, variable).iter().any(is_curved) {
        "The variable's rows and columns do not follow its coordinates, so it is not placed, and \
         its last row is taken as north. To place it: gdalwarp -geoloc -ot Float32 -dstnodata nan \
         NETCDF:IN.nc:VARIABLE OUT.tif"
    } else {
        "The variable has no axes with coordinates, so its last row is taken as north."
    };
    Message::about(&["reading.bounds"], text)
}
