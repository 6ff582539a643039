//! NetCDF 3 and 4 by the COARDS and CF conventions, through `netcdf-reader`.

use netcdf_reader::{NcFile, NcMetadataMode, NcOpenOptions, NcType, NcVariable};

use super::{
    decoded::{self, Decoded},
    layer_names::{self, ErrorKind, IsError, Layer},
    netcdf_attributes::{keyword, number, text},
    netcdf_axes::Axes,
    netcdf_axis::Direction,
    netcdf_system, units, vertical,
};
use crate::{
    error::{Error, Result, bad_input, bail, ensure, excerpt},
    formats::{Bytes, Reading},
    geo::{Rect, check_size},
    message::Message,
    raster::Raster,
};

/// What heights are called, the likeliest first: in GEBCO, ETOPO and GMT, `BedMachine` and GDAL.
const HEIGHTS: [&str; 12] = [
    "elevation",
    "z",
    "altitude",
    "height",
    "topo",
    "topography",
    "bathymetry",
    "depth",
    "dem",
    "bed",
    "rose",
    "band1",
];
/// About this many pixels are decoded at a time, as the library gives them in 64 bits.
const WINDOW_PIXELS: u32 = 1 << 20;

pub fn is_netcdf(bytes: &[u8]) -> bool {
    matches!(bytes, [b'C', b'D', b'F', 1 | 2 | 5, ..] | [0x89, b'H', b'D', b'F', ..])
}

pub fn read(bytes: &Bytes, reading: &Reading) -> Result<Decoded> {
    let options = NcOpenOptions { metadata_mode: NcMetadataMode::Lossy, ..Default::default() };
    let file = NcFile::from_owner(bytes.clone(), options).map_err(damaged)?;
    let grids: Vec<_> =
        file.variables().map_err(damaged)?.iter().filter(|it| is_grid(it)).collect();
    let variable = choose(&grids, reading.variable.as_deref())?;
    let axes = Axes::of(&file, variable)?;

    let bands = axes.bands();
    let band = reading.band.unwrap_or(1);
    ensure!((1..=bands).contains(&band.into()), "There is no band {band}. The grid has {bands}.");

    // A crop is all that is read, so it may come from a grid that is over the limit.
    let whole = axes.geobox.bounds();
    let rect = decoded::crop(reading, whole.width, whole.height)?.unwrap_or(whole);
    check_size(rect.width.into(), rect.height.into())?;
    let raster = read_rect(&file, variable, &axes, u64::from(band) - 1, rect)?;

    let name = variable.name();
    let of_bands = if bands > 1 { format!(", band {band} of {bands}") } else { String::new() };
    let positive = keyword(variable, "positive");
    let is_called_depth = layer_names::is_depth(name)
        || keyword(variable, "standard_name").contains("depth")
        || keyword(variable, "units").contains("below");
    let layers = layers_of(variable, axes.dimensions, &grids, band);
    let mut decoded = Decoded {
        scale: number(variable, "scale_factor").unwrap_or(1.0),
        offset: number(variable, "add_offset").unwrap_or(0.0),
        georef: axes.geobox.georef,
        unit: unit(variable),
        states_unit: text(variable, "units").is_some_and(|unit| !unit.is_empty()),
        is_named_depth: is_called_depth && positive != "up",
        layers,
        error_kind: error_kind(variable),
        is_cropped: reading.crop.is_some(),
        ..Decoded::new(raster, format!("NetCDF, variable {name}{of_bands}"))
    };
    if rect != whole {
        decoded.crop_georef([whole.width, whole.height], rect);
    }
    decoded.provenance.bands = bands.try_into().ok();
    decoded.provenance.variables = grids.iter().map(|grid| grid.name().into()).collect();
    decoded.provenance.vertical.is_depth = positive == "down";
    decoded.provenance.vertical.datum = vertical_datum(&file, variable);
    decoded.provenance.notices.extend(axes.notices);
    if grids.iter().filter(|grid| !is_coordinate(grid)).count() > 1 && reading.variable.is_none() {
        let text =
            format!("Of the file's {} grids, {} was taken as the map.", grids.len(), excerpt(name));
        decoded.note(Message::about(&["reading.variable"], text));
    }
    Ok(decoded)
}

/// The other grids on the same axes.
fn layers_of(map: &NcVariable, axes: [usize; 2], grids: &[&NcVariable], band: u32) -> Vec<Layer> {
    let has_axes = |grid: &NcVariable| {
        let has = |name: &str| grid.dimensions().iter().any(|axis| axis.name == name);
        axes.iter().all(|&at| has(&map.dimensions()[at].name))
    };
    let is_main = grids.len() == 2 || HEIGHTS.contains(&map.name().to_lowercase().as_str());
    let ancillary = text(map, "ancillary_variables").unwrap_or_default();
    let standard_error = text(map, "standard_name").map(|name| format!("{name} standard_error"));
    let layer = |grid: &&NcVariable| {
        let name = grid.name();
        let is_ancillary = ancillary.split_whitespace().any(|other| other == name);
        let is_stated = !matches!(error_kind(grid), ErrorKind::Unknown);
        let is_of_map = is_ancillary || text(grid, "standard_name") == standard_error;
        let is_error = match layer_names::is_error(name, map.name(), is_main || is_ancillary) {
            _ if is_stated && is_of_map => IsError::Plainly,
            IsError::No if is_stated => IsError::Perhaps,
            by_name => by_name,
        };
        let band = (grid.shape() == map.shape()).then_some(band);
        Layer { name: name.into(), band, variable: Some(name.into()), is_error }
    };
    let others = grids.iter().filter(|grid| grid.name() != map.name() && has_axes(grid));
    others.map(layer).collect()
}

/// CF's appendix C has a modifier for a standard error, and an attribute for a multiple of one.
fn error_kind(variable: &NcVariable) -> ErrorKind {
    if !text(variable, "standard_name").is_some_and(|name| name.ends_with(" standard_error")) {
        return ErrorKind::Unknown;
    }
    let multiple = number(variable, "standard_error_multiplier").filter(|&times| times > 0.0);
    ErrorKind::Deviations(multiple.unwrap_or(1.0), "as its standard name says")
}

fn vertical_datum(file: &NcFile, variable: &NcVariable) -> Option<String> {
    let mapping = netcdf_system::mapping(file, variable);
    let said = |name| text(variable, name).or_else(|| text(mapping?, name));
    let names = ["geopotential_datum_name", "geoid_name", "vertical_datum", "vert_crs_name"];
    let named = names.into_iter().find_map(|name| vertical::of_name(&said(name)?));
    named.or_else(|| vertical::of_wkt(&said("crs_wkt").or_else(|| said("spatial_ref"))?))
}

#[expect(clippy::needless_pass_by_value, reason = "it is an argument of `map_err`")]
fn damaged(error: netcdf_reader::Error) -> Error {
    bad_input!(
        "The NetCDF or HDF5 file cannot be decoded: {error}. If GDAL opens it, convert it: \
         gdal_translate IN OUT.tif"
    )
}

/// Not text, and not the bounds of an axis, which have two numbers for each of its values.
fn is_grid(variable: &NcVariable) -> bool {
    let is_bounds = ["bnds", "bounds"].iter().any(|end| variable.name().ends_with(end));
    let is_text = matches!(variable.dtype(), NcType::Char | NcType::String);
    variable.ndim() >= 2 && variable.dtype().is_primitive() && !is_text && !is_bounds
}

/// A grid of longitudes or latitudes.
fn is_coordinate(grid: &NcVariable) -> bool {
    matches!(Direction::of(grid), Some(Direction::East | Direction::North))
}

fn choose<'a>(grids: &[&'a NcVariable], wanted: Option<&str>) -> Result<&'a NcVariable> {
    let named = |name: &str| grids.iter().find(|grid| grid.name().eq_ignore_ascii_case(name));
    let found = match (wanted, grids) {
        (_, []) => bail!(
            "This NetCDF or HDF5 file has no grid at its top level. If GDAL finds one, convert \
             it: gdal_translate -sds IN OUT.tif"
        ),
        (Some(name), _) => grids.iter().find(|grid| grid.name() == name).or_else(|| named(name)),
        (None, [only]) => Some(only),
        (None, _) => HEIGHTS.into_iter().find_map(named).or_else(|| {
            let mut values = grids.iter().filter(|grid| !is_coordinate(grid));
            values.next().filter(|_| values.next().is_none())
        }),
    };
    found.copied().ok_or_else(|| {
        let names: Vec<_> = grids.iter().take(12).map(|grid| excerpt(grid.name())).collect();
        let problem = wanted.map_or("It is unclear which variable is the map".into(), |name| {
            format!("There is no variable {}", excerpt(name))
        });
        let error =
            bad_input!(["reading.variable"], "{problem}. Choose from {}.", names.join(", "));
        grids.iter().take(6).fold(error, |error, grid| {
            let change = serde_json::json!({ "reading": { "variable": grid.name() } });
            error.with_remedy(&format!("Use {}", grid.name()), change)
        })
    })
}

/// A rectangle of the north-up map, with the fill values as no-data.
fn read_rect(
    file: &NcFile,
    variable: &NcVariable,
    axes: &Axes,
    band: u64,
    rect: Rect,
) -> Result<Raster> {
    let rows = (WINDOW_PIXELS / rect.width).max(1);
    let mut values = Vec::with_capacity(rect.area() as usize);
    for y in (rect.y..rect.bottom()).step_by(rows as usize) {
        let window = Rect { y, height: rows.min(rect.bottom() - y), ..rect };
        let slice = axes.selection(band, window);
        let stored = file.read_variable_slice_masked(variable.name(), &slice).map_err(damaged)?;
        let pixels = stored.as_slice().and_then(|stored| axes.north_up(window, stored));
        values.extend(
            pixels.ok_or_else(|| bad_input!("The NetCDF variable does not fill its grid."))?,
        );
    }
    Ok(Raster { width: rect.width, height: rect.height, values })
}

fn unit(variable: &NcVariable) -> String {
    let unit = text(variable, "units").unwrap_or_default();
    match units::length(&unit) {
        Some(length) => length.symbol.into(),
        None if unit.is_empty() => "m".into(),
        None => unit,
    }
}
