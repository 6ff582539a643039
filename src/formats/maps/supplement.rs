//! What sidecars add to a map. As in GDAL, an `.aux.xml` overrules what a TIFF says itself, and in
//! other formats fills in what is missing. A world file and a `.prj` only ever fill in.

use super::{
    aux_xml::{self, Aux},
    decoded::Decoded,
    geokeys, geosystem, geotiff,
    key_directory::Keys,
    transform::Transform,
};
use crate::{
    error::Result,
    formats::{
        Reading,
        file::{File, listed},
        sidecars::{self, Sidecar, Sidecars},
    },
    geo::{Crs, Georef, Rect, has_heights_in_feet},
    raster::Colours,
};

pub fn apply(decoded: &mut Decoded, file: &File, all: &Sidecars, reading: &Reading) -> Result<()> {
    let find = |sidecar: Sidecar| all.get(sidecar, file);
    let is_tiff = geotiff::is_tiff(&file.bytes);
    let mut used = Vec::new();

    let mut aux = Aux::default();
    if let Some(sidecar) = find(Sidecar::AuxXml).filter(|sidecar| !aux_xml::is_idle(sidecar)) {
        aux = sidecars::read(sidecar, |text| aux_xml::read(text, reading.band.unwrap_or(1)))?;
        used.push(&sidecar.name);
    }
    describe_values(decoded, &aux, is_tiff, reading);

    let mut transform = aux.transform.filter(|_| is_tiff || decoded.georef.is_none());
    if transform.is_none()
        && decoded.georef.is_none()
        && let Some(sidecar) = find(Sidecar::World)
    {
        transform = Some(sidecars::read(sidecar, Transform::of_world_file)?);
        used.push(&sidecar.name);
    }
    if let Some(transform) = transform {
        place(decoded, transform, file, reading)?;
    }

    let is_named = |georef: &Georef| georef.crs != Crs::Unknown || georef.epsg.is_some();
    let has_system = decoded.georef.as_ref().is_some_and(is_named);
    let mut system = aux.system.filter(|_| is_tiff || !has_system);
    if !has_system
        && (system.is_none() || !is_tiff)
        && let Some(sidecar) = find(Sidecar::Prj)
    {
        system = Some(sidecars::read(sidecar, |text| Ok(text.into()))?);
        used.push(&sidecar.name);
    }
    if aux.unit.is_none() && system.as_deref().is_some_and(has_heights_in_feet) {
        decoded.unit = "ft".into();
    }
    // The user's own bounds are in that system too.
    let bounds = decoded.georef.as_ref().map(|georef| georef.bounds).or(reading.bounds);
    if let Some((bounds, system)) = bounds.zip(system) {
        decoded.georef = Some(Georef::described(bounds, &system));
    }

    if !used.is_empty() {
        decoded.sidecars = Some(listed(&used));
    }
    Ok(())
}

fn describe_values(decoded: &mut Decoded, aux: &Aux, overrules: bool, reading: &Reading) {
    let provenance = &mut decoded.provenance;
    // Of pictures, only a grey one with no range holds the numbers that are stored.
    let is_picture = provenance.filled.is_some();
    if is_picture && (provenance.colours != Some(Colours::Grey) || reading.range.is_some()) {
        return;
    }
    if overrules || decoded.nodata.is_none() {
        decoded.nodata = aux.nodata.or(decoded.nodata);
    }
    let is_scaled = (decoded.scale, decoded.offset) != (1.0, 0.0);
    if aux.scale.or(aux.offset).is_some() && (overrules || !is_scaled) {
        (decoded.scale, decoded.offset) = (aux.scale.unwrap_or(1.0), aux.offset.unwrap_or(0.0));
        if is_picture {
            provenance.notices.retain(|notice| !notice.settings.contains(&"reading.range"));
            (decoded.top, decoded.unit) = (None, "m".into());
        }
    }
    if let Some(unit) = &aux.unit {
        decoded.unit.clone_from(unit);
        decoded.states_unit = true;
    }
}

fn place(
    decoded: &mut Decoded,
    transform: Transform,
    file: &File,
    reading: &Reading,
) -> Result<()> {
    let mut rect = match reading.crop.filter(|_| decoded.is_cropped) {
        Some([x, y, width, height]) => Rect { x, y, width, height },
        None => decoded.raster.bounds(),
    };
    let mut flips = transform.flips();
    let mut georef = decoded.georef.take();
    // A transform is about the pixels as they are stored, but the reader may have taken an
    // overview, or have flipped them.
    if geotiff::is_tiff(&file.bytes) {
        let tiff = geotiff::open(&file.bytes)?;
        let first = tiff.ifd(0).map_err(geotiff::damaged)?;
        if let Some(own) = geokeys::placement(first)? {
            flips = [flips[0] != own.east_first, flips[1] != own.south_up];
        }
        if !decoded.is_cropped || reading.crop.is_none() {
            rect = Rect { x: 0, y: 0, width: first.width(), height: first.height() };
        }
        georef = Some(geosystem::georef(&Keys::of(first), [0.0; 4]));
    }
    decoded.flip(flips);
    let bounds = transform.bounds(rect);
    decoded.georef = Some(Georef { bounds, ..georef.unwrap_or(Georef::new(bounds, None)) });
    // The notice that asks for bounds is answered.
    decoded.provenance.notices.retain(|notice| notice.settings != ["reading.bounds"]);
    Ok(())
}
