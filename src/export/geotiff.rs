//! GeoTIFF: one band of 32-bit floats, in strips that are deflated.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};

use super::xml::escaped;
use crate::{
    geo::{Crs, GeoBox},
    job,
    raster::Raster,
};

const STRIP_PIXELS: u32 = 1 << 16;
const GDAL_METADATA: u16 = 42112;
const USER_DEFINED: u16 = 32767;

enum Values {
    Text(String),
    Shorts(Vec<u16>),
    Longs(Vec<u32>),
    Doubles(Vec<f64>),
}

/// What a file says of its values.
#[derive(Clone, Copy)]
pub struct Band<'a> {
    /// A reader takes values that are called "depth" to count downward.
    pub name: &'a str,
    pub unit: &'a str,
}

/// NaN is no-data. A raster that lacks a world map's repeated columns is written without them.
pub async fn write(raster: &Raster, geobox: &GeoBox, Band { name, unit }: Band<'_>) -> Vec<u8> {
    let item = |role: &str, text: &str| {
        // GDAL unescapes an item's text once more after parsing it.
        let (key, text) = (role.to_uppercase(), escaped(&escaped(text)));
        format!(r#"<Item name="{key}" sample="0" role="{role}">{text}</Item>"#)
    };
    let unit = if unit.is_empty() { String::new() } else { item("unittype", unit) };
    let xml = format!("<GDALMetadata>{}{unit}</GDALMetadata>", item("description", name));
    write_with(raster, geobox, (GDAL_METADATA, Values::Text(xml))).await
}

/// The same for heights in metres, with a text about the map.
#[cfg(feature = "wasm")]
pub async fn write_described(
    raster: &Raster,
    geobox: &GeoBox,
    description: Option<String>,
) -> Vec<u8> {
    const IMAGE_DESCRIPTION: u16 = 270;
    write_with(raster, geobox, (IMAGE_DESCRIPTION, Values::Text(description.unwrap_or_default())))
        .await
}

async fn write_with(raster: &Raster, geobox: &GeoBox, about: (u16, Values)) -> Vec<u8> {
    let rows = STRIP_PIXELS.div_ceil(raster.width);
    let mut file = b"II*\0\0\0\0\0".to_vec();
    let (mut starts, mut lengths) = (Vec::new(), Vec::new());
    for strip in raster.values.chunks((rows * raster.width) as usize) {
        job::report(f64::from(rows) * starts.len() as f64 / f64::from(raster.height)).await;
        let packed = deflated(strip);
        starts.push(file.len() as u32);
        lengths.push(packed.len() as u32);
        file.extend(packed);
    }
    let short = |value| Values::Shorts(vec![value]);
    let mut tags = vec![
        (256, Values::Longs(vec![raster.width])),
        (257, Values::Longs(vec![raster.height])),
        (258, short(32)), // bits a sample
        (259, short(8)),  // Deflate
        (262, short(1)),  // black is zero
        (273, Values::Longs(starts)),
        (277, short(1)), // samples a pixel
        (278, Values::Longs(vec![rows])),
        (279, Values::Longs(lengths)),
        (339, short(3)), // floats
    ];
    tags.extend(placement(geobox));
    tags.push((42113, Values::Text("nan".into())));
    tags.push(about);
    tags.sort_by_key(|(code, _)| *code);
    append_directory(&mut file, &tags);
    file
}

fn deflated(values: &[f32]) -> Vec<u8> {
    // NaN has many forms, and which one arises depends on the platform.
    let plain = values.iter().map(|&value| if value.is_nan() { f32::NAN } else { value });
    let bytes: Vec<_> = plain.flat_map(f32::to_le_bytes).collect();
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    // Writing to memory cannot fail.
    encoder.write_all(&bytes).and_then(|()| encoder.finish()).unwrap_or_default()
}

/// The pixel scale, the tiepoint and the keys of OGC 19-008r4.
fn placement(geobox: &GeoBox) -> Vec<(u16, Values)> {
    let Some(georef) = &geobox.georef else { return Vec::new() };
    let [west, .., north] = georef.bounds;
    let [dx, dy] = geobox.pixel_size();
    let mut tags = vec![
        (33550, Values::Doubles(vec![dx, dy, 0.0])),
        (33922, Values::Doubles(vec![0.0, 0.0, 0.0, west, north, 0.0])),
    ];
    let crs = &georef.crs;
    let is_geographic = crs.metres_a_unit().is_some() && !crs.is_projected();
    let code =
        georef.epsg.and_then(|code| u16::try_from(code).ok().filter(|&code| code < USER_DEFINED));
    let (model, key, text) = match (crs, code) {
        (Crs::WebMercator, _) => (1, [3072, 0, 1, 3857], None),
        (_, Some(code)) if is_geographic => (2, [2048, 0, 1, code], None),
        (_, Some(code)) => (1, [3072, 0, 1, code], None),
        (Crs::Geographic, None) => (2, [2048, 0, 1, 4326], None),
        // As GDAL does with a system that the keys cannot hold.
        (Crs::Defined(projection), None) => {
            let text = format!("ESRI PE String = {}|", projection.wkt());
            (USER_DEFINED, [3073, 34737, text.len() as u16, 0], Some(text))
        }
        _ => return tags,
    };
    let keys = [[1, 1, 0, 3], [1024, 0, 1, model], [1025, 0, 1, 1], key];
    tags.push((34735, Values::Shorts(keys.concat())));
    tags.extend(text.map(|text| (34737, Values::Text(text))));
    tags
}

/// The tags must be in rising order.
fn append_directory(file: &mut Vec<u8>, tags: &[(u16, Values)]) {
    let mut directory = Vec::from((tags.len() as u16).to_le_bytes());
    for (code, values) in tags {
        let (kind, size, mut bytes): (u16, _, Vec<_>) = match values {
            Values::Text(text) => (2, 1, text.bytes().chain([0]).collect()),
            Values::Shorts(all) => (3, 2, all.iter().flat_map(|it| it.to_le_bytes()).collect()),
            Values::Longs(all) => (4, 4, all.iter().flat_map(|it| it.to_le_bytes()).collect()),
            Values::Doubles(all) => (12, 8, all.iter().flat_map(|it| it.to_le_bytes()).collect()),
        };
        let count = bytes.len() as u32 / size;
        if bytes.len() > 4 {
            bytes = append_aligned(file, &bytes).into();
        }
        bytes.resize(4, 0);
        directory.extend(
            [&code.to_le_bytes()[..], &kind.to_le_bytes(), &count.to_le_bytes(), &bytes].concat(),
        );
    }
    directory.extend([0; 4]);
    let start = append_aligned(file, &directory);
    file[4..8].copy_from_slice(&start);
}

/// Returns where the bytes start.
fn append_aligned(file: &mut Vec<u8>, bytes: &[u8]) -> [u8; 4] {
    file.resize(file.len().next_multiple_of(2), 0);
    let start = file.len() as u32;
    file.extend(bytes);
    start.to_le_bytes()
}
