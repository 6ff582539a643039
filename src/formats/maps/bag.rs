//! The Open Navigation Surface's Bathymetric Attributed Grid: HDF5, with ISO 19115 metadata as XML.

use hdf5_reader::{Hdf5File, group::Group};
use roxmltree::Node;

use super::{
    decoded::Decoded,
    hdf5::{self, Nodes, damaged},
    layer_names::{ErrorKind, Layer},
    nodata, vertical,
};
use crate::{
    error::{Result, bad_input, bail, ensure},
    formats::{Reading, xml_tree},
};

const ROOT: &str = "BAG_root";
/// They count as bands 1 and 2, as in GDAL.
const GRIDS: [&str; 2] = ["elevation", "uncertainty"];
const MAX_METADATA_BYTES: usize = 16 << 20;

pub fn is_bag(file: &Hdf5File) -> bool {
    file.group(ROOT).is_ok()
}

pub fn read(file: &Hdf5File, reading: &Reading) -> Result<Decoded> {
    let root = file.group(ROOT).map_err(damaged)?;
    ensure!(
        !root.dataset("varres_refinements").is_ok_and(|it| !it.shape().contains(&0)),
        "This is a variable-resolution BAG, which Narrows does not read. Resample it: \
         gdal_translate -oo MODE=RESAMPLED_GRID IN.bag OUT.tif"
    );
    let text = metadata(&root)?;
    let document = xml_tree::parse(&text).map_err(|error| error.at("The BAG's metadata"))?;
    let metadata = document.root();

    let bands = if root.dataset(GRIDS[1]).is_ok() { 2 } else { 1 };
    let band = reading.band.unwrap_or(1);
    ensure!((1..=bands).contains(&band), "There is no band {band}. The survey has {bands}.");
    let name = GRIDS[band as usize - 1];
    let grid = root.dataset(name).map_err(damaged)?;
    let mut decoded = hdf5::read_grid::<f32>(&grid, &nodes(metadata)?, reading)?;
    decoded.provenance.reading = format!("BAG, {name}");
    decoded.provenance.bands = Some(bands);
    if band == 1 {
        decoded.provenance.vertical.datum = systems(metadata).find_map(|it| vertical::of_wkt(&it));
        decoded.layers.extend((bands == 2).then(Layer::uncertainty));
    } else {
        // Early versions write 0 for an uncertainty that is not known.
        nodata::mark(&mut decoded.raster, 0.0);
        decoded.error_kind = error_kind(metadata);
    }
    Ok(decoded)
}

fn metadata(root: &Group) -> Result<String> {
    let dataset = root.dataset("metadata").map_err(damaged)?;
    ensure!(
        dataset.raw_byte_len().map_err(damaged)? <= MAX_METADATA_BYTES,
        "The BAG's metadata is over the limit of {} MB.",
        MAX_METADATA_BYTES >> 20
    );
    let bytes = dataset.read_raw_bytes().map_err(damaged)?;
    let text = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    Ok(String::from_utf8_lossy(text).trim().into())
}

/// The elements of a name, in any namespace: version 1.5 changed those.
fn all<'a>(within: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    within.descendants().filter(move |node| node.tag_name().name() == name)
}

/// The first text in the first element of a name, however deep it is wrapped.
fn text<'a>(within: Node<'a, 'a>, name: &'a str) -> Option<&'a str> {
    let texts = all(within, name).next()?.descendants().filter(Node::is_text);
    texts.filter_map(|node| node.text()).map(str::trim).find(|text| !text.is_empty())
}

fn nodes(metadata: Node) -> Result<Nodes> {
    let corners = all(metadata, "cornerPoints").find_map(|points| text(points, "coordinates"));
    let words = corners.unwrap_or_default().split(|c: char| c == ',' || c.is_whitespace());
    let numbers: Vec<_> = words.filter(|word| !word.is_empty()).map(str::parse::<f64>).collect();
    let [Ok(west), Ok(south), Ok(_), Ok(_)] = numbers[..] else {
        bail!("The BAG's metadata has no two corner points, so it cannot be placed.")
    };
    let spacing = |axis: &str| {
        all(metadata, "MD_Dimension")
            .find(|dimension| text(*dimension, "dimensionName") == Some(axis))
            .and_then(|dimension| text(dimension, "resolution")?.parse::<f64>().ok())
            .ok_or_else(|| bad_input!("The BAG's metadata has no resolution for a {axis}."))
    };
    Ok(Nodes {
        south_west: [west, south],
        spacing: [spacing("column")?, spacing("row")?],
        system: systems(metadata).next().filter(|system| !system.starts_with("VERT")),
    })
}

/// The horizontal system, and then the vertical one.
fn systems<'a>(metadata: Node<'a, 'a>) -> impl Iterator<Item = String> {
    all(metadata, "referenceSystemIdentifier").filter_map(|system| {
        let code = text(system, "code")?;
        Some(if code.parse::<u32>().is_ok() { format!("EPSG:{code}") } else { code.into() })
    })
}

/// The specification gives no confidence for any kind that is not a standard deviation.
fn error_kind(metadata: Node) -> ErrorKind {
    let code = all(metadata, "BAG_VertUncertCode").find_map(|it| it.attribute("codeListValue"));
    let kind = code.or_else(|| text(metadata, "verticalUncertaintyType")).unwrap_or_default();
    if kind.to_lowercase().replace([' ', '_'], "").ends_with("stddev") {
        ErrorKind::Deviations(1.0, "as the BAG's metadata says")
    } else {
        ErrorKind::Unknown
    }
}
