//! The IHO's S-102 bathymetric surfaces, editions 2 and 3, in the layout of S-100 part 10c.

use hdf5_reader::{Datatype, H5Type, Hdf5File, error::Error as Hdf5Error, group::Group};

use super::{
    decoded::Decoded,
    hdf5::{self, Nodes, damaged, number, text},
    layer_names::{ErrorKind, Layer},
    vertical,
};
use crate::{
    error::{Result, bad_input, bail, ensure, excerpt},
    formats::Reading,
};

const COVERAGE: &str = "BathymetryCoverage";
/// The members of each node's record. They count as bands 1 and 2, as in GDAL.
const MEMBERS: [&str; 2] = ["depth", "uncertainty"];
/// As `verticalCS`, the EPSG code of an axis that points up.
const UPWARD: f64 = 6499.0;
/// As `verticalDatumReference`, this says that the datum's code is EPSG's and not S-100's.
const BY_EPSG: f64 = 2.0;

pub fn is_s102(file: &Hdf5File) -> bool {
    file.group(COVERAGE).is_ok()
}

pub fn read(file: &Hdf5File, reading: &Reading) -> Result<Decoded> {
    let root = file.root_group().map_err(damaged)?;
    let coverage = root.group(COVERAGE).map_err(damaged)?;
    let (instance, instances) = first_group(&coverage)?;
    let (group, _) = first_group(&instance)?;
    let values = group.dataset("values").map_err(damaged)?;
    check_order(&coverage)?;
    let nodes = nodes(&root, &instance)?;

    let is_listed = member(values.dtype(), MEMBERS[1]).is_some();
    // Edition 3 leaves the member out if all nodes have the same uncertainty.
    let uniform = number(&group, "maximumUncertainty")
        .filter(|&most| number(&group, "minimumUncertainty") == Some(most))
        .filter(|most| (0.0..1e6).contains(most));
    let bands = if is_listed || uniform.is_some() { 2 } else { 1 };
    let band = reading.band.unwrap_or(1);
    ensure!((1..=bands).contains(&band), "There is no band {band}. The survey has {bands}.");
    let mut decoded = if band == 2 && is_listed {
        hdf5::read_grid::<Member<1>>(&values, &nodes, reading)?
    } else {
        hdf5::read_grid::<Member<0>>(&values, &nodes, reading)?
    };

    let product = text(&root, "productSpecification").unwrap_or_default();
    let edition = product.split_once("S-102.").map(|(_, edition)| edition).filter(|edition| {
        edition.len() < 10 && edition.chars().all(|c| c.is_ascii_digit() || c == '.')
    });
    let name = edition.map_or("S-102".into(), |edition| format!("S-102 edition {edition}"));
    decoded.provenance.reading = format!("{name}, {}", MEMBERS[band as usize - 1]);
    decoded.provenance.bands = Some(bands);
    if band == 2 {
        if let Some(uniform) = uniform.filter(|_| !is_listed) {
            decoded.raster.values.fill(uniform as f32);
        }
        decoded.error_kind = ErrorKind::Bound(0.95, "as S-102 defines it");
        return Ok(decoded);
    }
    // Files of edition 2.0 count either way, so there the values decide.
    if edition.is_some_and(|edition| edition.starts_with("2.0")) {
        decoded.is_named_depth = true;
    } else {
        decoded.provenance.vertical.is_depth = number(&root, "verticalCS") != Some(UPWARD);
    }
    decoded.provenance.vertical.datum = datum(&instance).or_else(|| datum(&root));
    decoded.layers.extend((bands == 2).then(Layer::uncertainty));
    if instances > 1 {
        decoded.note(format!(
            "The file has {instances} surfaces, each with its own vertical datum. Only the first \
             was read."
        ));
    }
    Ok(decoded)
}

/// The first group within another, and how many there are. Editions number them differently.
fn first_group(parent: &Group) -> Result<(Group, usize)> {
    let groups = parent.groups().map_err(damaged)?;
    let count = groups.len();
    let first = groups.into_iter().min_by(|a, b| a.name().cmp(b.name()));
    let first = first.ok_or_else(|| bad_input!("The S-102 file holds no surface."))?;
    Ok((first, count))
}

/// A minus sign reverses an axis, which S-102 does not provide for.
fn check_order(coverage: &Group) -> Result<()> {
    if let Some(order) = text(coverage, "sequencingRule.scanDirection")
        && order.contains('-')
    {
        bail!("The S-102 grid runs {}. Expected it to start in the south-west.", excerpt(&order));
    }
    Ok(())
}

fn nodes(root: &Group, instance: &Group) -> Result<Nodes> {
    let needed = |name| {
        number(instance, name)
            .ok_or_else(|| bad_input!("The S-102 file has no {name}, so it cannot be placed."))
    };
    // The second name is that of editions before 2.2.
    let code = number(root, "horizontalCRS").or_else(|| number(root, "horizontalDatumValue"));
    Ok(Nodes {
        south_west: [needed("gridOriginLongitude")?, needed("gridOriginLatitude")?],
        spacing: [needed("gridSpacingLongitudinal")?, needed("gridSpacingLatitudinal")?],
        system: code.filter(|&code| code > 0.0).map(|code| format!("EPSG:{code}")),
    })
}

fn datum(group: &Group) -> Option<String> {
    let code = number(group, "verticalDatum")? as u32;
    if number(group, "verticalDatumReference") == Some(BY_EPSG) {
        Some(vertical::of_epsg(code))
    } else {
        vertical::of_s100(code)
    }
}

/// Where a member starts in a record, and its type.
fn member<'a>(record: &'a Datatype, name: &str) -> Option<(usize, &'a Datatype)> {
    let Datatype::Compound { fields, .. } = record else { return None };
    let field = fields.iter().find(|field| field.name.eq_ignore_ascii_case(name))?;
    Some((field.byte_offset as usize, &field.datatype))
}

/// One of [`MEMBERS`], which the library picks from each record as it decodes them.
#[derive(Clone)]
struct Member<const INDEX: usize>(f32);

impl<const INDEX: usize> H5Type for Member<INDEX> {
    fn hdf5_type() -> Datatype {
        f32::hdf5_type()
    }

    fn from_bytes(bytes: &[u8], record: &Datatype) -> Result<Self, Hdf5Error> {
        let name = MEMBERS[INDEX];
        let found = member(record, name)
            .and_then(|(start, kind)| Some((bytes.get(start..)?.get(..size_of::<f32>())?, kind)));
        let Some((bytes, kind)) = found else {
            return Err(Hdf5Error::InvalidData(format!("its records have no {name}")));
        };
        f32::from_bytes(bytes, kind).map(Self)
    }

    fn element_size(record: &Datatype) -> usize {
        hdf5_reader::dtype_element_size(record).unwrap_or(size_of::<f32>())
    }
}

impl<const INDEX: usize> From<Member<INDEX>> for f32 {
    fn from(member: Member<INDEX>) -> Self {
        member.0
    }
}
