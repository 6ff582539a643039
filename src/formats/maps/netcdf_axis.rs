//! One axis of a NetCDF variable: which way it points, and where its values lie.

use netcdf_reader::{NcDimension, NcFile, NcSliceInfo, NcSliceInfoElem, NcType, NcVariable};

use super::netcdf_attributes::{coordinates, keyword};
use crate::error::{Result, bad_input, ensure, excerpt};

/// The most values or pixels along one axis. GEBCO's whole grid has 86,400.
pub const LONGEST: u64 = 1 << 22;
/// An uneven axis gets at most this many pixels for each of its values.
const MOST_PIXELS_A_VALUE: f64 = 16.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    East,
    North,
    /// Time, depth or bands.
    Other,
}

pub struct Axis {
    pub name: String,
    /// The outer edges, the lesser first.
    pub edges: [f64; 2],
    /// For each pixel from the lesser edge on, the index of its stored value.
    pub stored: Vec<u32>,
    pub is_even: bool,
    /// In lower case.
    pub unit: String,
    /// Its degrees are about a pole that is not the Earth's.
    pub is_rotated: bool,
}

impl Direction {
    pub fn of_dimension(file: &NcFile, map: &NcVariable, dimension: &NcDimension) -> Option<Self> {
        let mut along = candidates(file, map).filter(|it| runs_along(it, dimension));
        let own = file.variable(&dimension.name).ok().and_then(Self::stated);
        own.or_else(|| Self::named(&dimension.name)).or_else(|| along.find_map(Self::of))
    }

    pub fn of(variable: &NcVariable) -> Option<Self> {
        Self::stated(variable).or_else(|| Self::named(variable.name()))
    }

    /// By the attributes of CF's chapter 4.
    fn stated(variable: &NcVariable) -> Option<Self> {
        let [axis, name, unit] =
            ["axis", "standard_name", "units"].map(|key| keyword(variable, key));
        let heading =
            unit.strip_prefix("degree").map(|rest| rest.trim_start_matches(['s', '_', ' ']));
        match (axis.as_str(), name.as_str(), heading) {
            ("x", ..)
            | (_, "longitude" | "grid_longitude" | "projection_x_coordinate", _)
            | (.., Some("east" | "e")) => Some(Self::East),
            ("y", ..)
            | (_, "latitude" | "grid_latitude" | "projection_y_coordinate", _)
            | (.., Some("north" | "n")) => Some(Self::North),
            ("z" | "t", ..) => Some(Self::Other),
            _ => (unit.contains(" since ") || variable.attribute("positive").is_some())
                .then_some(Self::Other),
        }
    }

    fn named(name: &str) -> Option<Self> {
        match name.to_lowercase().as_str() {
            "x" | "lon" | "long" | "longitude" | "easting" | "west_east" => Some(Self::East),
            "y" | "lat" | "latitude" | "northing" | "south_north" => Some(Self::North),
            "time" | "band" | "depth" | "level" | "layer" => Some(Self::Other),
            _ => None,
        }
    }
}

/// The variables that may hold the map's coordinates: those that it lists, and then any that run
/// along one dimension.
fn candidates<'a>(file: &'a NcFile, map: &NcVariable) -> impl Iterator<Item = &'a NcVariable> {
    let lines = file.variables().unwrap_or_default().iter().filter(|it| it.ndim() == 1);
    let is_placing =
        |it: &&NcVariable| matches!(Direction::of(it), Some(Direction::East | Direction::North));
    coordinates(file, map).into_iter().chain(lines).filter(is_placing)
}

fn runs_along(variable: &NcVariable, dimension: &NcDimension) -> bool {
    matches!(variable.dimensions(), [only] if only.name == dimension.name && only.size == dimension.size)
}

impl Axis {
    /// The axis along one of the map's two dimensions, if the file gives its coordinates.
    pub fn of(
        file: &NcFile,
        map: &NcVariable,
        [along, across]: [&NcDimension; 2],
        direction: Direction,
    ) -> Result<Option<Self>> {
        let mut own = None;
        if let Some(variable) =
            file.variable(&along.name).ok().filter(|it| it.shape() == [along.size])
        {
            own = line(file, variable, along, 0)?.map(|values| (variable, values));
        }
        let only_counts = |(variable, values): &(&NcVariable, Vec<f64>)| {
            let steps_by_one = values.windows(2).all(|pair| pair[1] - pair[0] == 1.0);
            keyword(variable, "units").is_empty() && steps_by_one && [0.0, 1.0].contains(&values[0])
        };
        if own.as_ref().is_none_or(only_counts) {
            let others = candidates(file, map).filter(|it| it.name() != along.name);
            for variable in others.filter(|it| Direction::of(it) == Some(direction)) {
                if let Some(values) = auxiliary(file, variable, [along, across])? {
                    return Self::new(variable, values, direction).map(Some);
                }
            }
        }
        own.map(|(variable, values)| Self::new(variable, values, direction)).transpose()
    }

    /// There are two values or more.
    fn new(variable: &NcVariable, mut values: Vec<f64>, direction: Direction) -> Result<Self> {
        let unit = keyword(variable, "units");
        let may_be_longitude =
            direction == Direction::East && (unit.is_empty() || unit.starts_with("degree"));
        if may_be_longitude && !values.is_sorted() && !values.iter().rev().is_sorted() {
            unwrap_longitudes(&mut values);
        }
        let falls = values[0] > values[values.len() - 1];
        if falls {
            values.reverse();
        }
        let [first, last] = [values[0], values[values.len() - 1]];
        let step = (last - first) / (values.len() - 1) as f64;
        let slack = step / 20.0 + rounding(variable) * first.abs().max(last.abs());
        let is_even = (0..)
            .zip(&values)
            .all(|(k, value)| (first + f64::from(k) * step - value).abs() <= slack);
        let count = values.len() as u32;
        let mut stored =
            if is_even { (0..count).collect() } else { nearest(variable.name(), &values)? };
        if falls {
            for index in &mut stored {
                *index = count - 1 - *index;
            }
        }
        let step = (last - first) / (stored.len() - 1) as f64;
        Ok(Self {
            name: variable.name().into(),
            edges: [first - step / 2.0, last + step / 2.0],
            stored,
            is_even,
            unit,
            is_rotated: keyword(variable, "standard_name").starts_with("grid_l"),
        })
    }
}

/// The relative error of the variable's numbers.
fn rounding(variable: &NcVariable) -> f64 {
    if *variable.dtype() == NcType::Float { 2e-7 } else { 0.0 }
}

/// The coordinates in a variable of another name. One that has both of the map's dimensions counts
/// if its first, middle and last lines are the same.
fn auxiliary(
    file: &NcFile,
    variable: &NcVariable,
    [along, across]: [&NcDimension; 2],
) -> Result<Option<Vec<f64>>> {
    let has = |wanted: &NcDimension| {
        variable.dimensions().iter().any(|it| it.name == wanted.name && it.size == wanted.size)
    };
    if !has(along) || variable.shape().contains(&0) {
        return Ok(None);
    }
    let Some(first) = line(file, variable, along, 0)? else { return Ok(None) };
    if has(across) {
        let slack = (first[1] - first[0]).abs() / 20.0;
        let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= slack + rounding(variable) * a.abs();
        for halves in [1, 2] {
            let other = line(file, variable, along, halves)?.unwrap_or_default();
            if !first.iter().zip(&other).all(is_near) {
                return Ok(None);
            }
        }
    }
    Ok(Some(first))
}

/// The values along one dimension, if there are two or more, that many `halves` of the way through
/// each of the others.
fn line(
    file: &NcFile,
    variable: &NcVariable,
    along: &NcDimension,
    halves: u64,
) -> Result<Option<Vec<f64>>> {
    let name = variable.name();
    let select = |dimension: &NcDimension| {
        if variable.ndim() == 1 || dimension.name == along.name {
            NcSliceInfoElem::Slice { start: 0, end: along.size, step: 1 }
        } else {
            NcSliceInfoElem::Index((dimension.size - 1).saturating_mul(halves) / 2)
        }
    };
    let slice = NcSliceInfo { selections: variable.dimensions().iter().map(select).collect() };
    let values = file.read_variable_slice_unpacked(name, &slice).map_err(|error| {
        bad_input!("The NetCDF axis {} cannot be decoded: {error}.", excerpt(name))
    })?;
    let is_whole = along.size >= 2 && values.len() as u64 == along.size;
    Ok(is_whole.then(|| values.iter().copied().collect()))
}

/// Removes the jump from 180° to −180°, or from 360° to 0°.
fn unwrap_longitudes(values: &mut [f64]) {
    if values.iter().any(|value| value.abs() > 360.0) {
        return;
    }
    for index in 1..values.len() {
        values[index] += 360.0 * ((values[index - 1] - values[index]) / 360.0).round();
    }
    let ends = [values[0], values[values.len() - 1]];
    let turn = if ends[0].max(ends[1]) > 360.0 {
        -360.0
    } else if ends[0].min(ends[1]) < -180.0 {
        360.0
    } else {
        return;
    };
    for value in values {
        *value += turn;
    }
}

/// For pixels as fine as the closest two values, the index of the nearest. So every value gets a
/// pixel, and no crest is lost.
fn nearest(name: &str, values: &[f64]) -> Result<Vec<u32>> {
    let gaps = || values.windows(2).map(|pair| pair[1] - pair[0]);
    ensure!(
        gaps().all(|gap| gap > 0.0 && gap.is_finite()),
        "The values of the NetCDF axis {} repeat, are missing or are out of order. Expected them \
         to rise or fall throughout.",
        excerpt(name)
    );
    let span = values[values.len() - 1] - values[0];
    let steps = (span / gaps().fold(f64::INFINITY, f64::min)).ceil();
    ensure!(
        steps < (MOST_PIXELS_A_VALUE * values.len() as f64).min(LONGEST as f64),
        "The NetCDF axis {} is too uneven: at its finest step it would be over \
         {MOST_PIXELS_A_VALUE} times as long, or over {LONGEST} pixels. Resample the grid to even \
         steps first.",
        excerpt(name)
    );
    let borders: Vec<_> = values.windows(2).map(|pair| f64::midpoint(pair[0], pair[1])).collect();
    let at = |pixel: u32| values[0] + span * f64::from(pixel) / steps;
    Ok((0..=steps as u32)
        .map(|pixel| borders.partition_point(|&border| border < at(pixel)) as u32)
        .collect())
}
