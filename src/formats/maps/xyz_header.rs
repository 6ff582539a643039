//! What the header of an XYZ table says of its columns.

use crate::formats::text::key;

/// Names with spaces between them: in English, as GIS tools write them, and in other languages.
const X_NAMES: &str = "x lon long lng longitude easting east eastings pointx xcoord coordx utmx xutm \
    utme rechtswert rechts ostwert ost längengrad est este leste longitud longitudine øst öst 经度 経度";
const Y_NAMES: &str = "y lat latitude northing north northings pointy ycoord coordy utmy yutm utmn \
    hochwert hoch nordwert nord breitengrad norte latitud latitudine norr 纬度 緯度";
const VALUE_NAMES: &str = "z elevation elev height depth value altitude alt ele dem bathymetry";
/// These count only where none of those is there.
const OTHER_VALUE_NAMES: &str = "pointz zcoord coordz gridcode rastervalu band1 dtm dsm höhe hoehe \
    hohe hoogte høyde højde höjd korkeus élévation altitud altura elevación cota quota 高程 標高";
const DEPTH_NAMES: &str =
    "depth tiefe diepte dybde djup profondeur profundidad profundidade profondità 水深";
/// The headings of a link's ends.
const END_NAMES: &str = "from to source target u v tail head origin destination start end von nach";
/// What may follow such a name. Any other word, as in `x_error`, makes it another thing.
const QUALIFIERS: [&str; 9] =
    ["dd", "deg", "degrees", "wgs84", "coord", "asl", "msl", "amsl", "utm"];
const METRES: [&str; 5] = ["m", "metre", "metres", "meter", "meters"];
const FEET: [&str; 4] = ["ft", "feet", "foot", "ftus"];

pub struct Header {
    /// Those of x, y and the value.
    pub columns: [usize; 3],
    pub width: usize,
    pub is_in_feet: bool,
    pub is_depth: bool,
    /// The value's column, if it was one of two that could be.
    pub guessed: Option<String>,
}

impl Header {
    pub fn of(cells: &[String]) -> Option<Self> {
        let column = |names: &str| {
            let plain = cells.iter().position(|cell| is_among(&key(cell), names));
            plain.or_else(|| cells.iter().position(|cell| is_qualified(cell, names)))
        };
        let [x, y] = [column(X_NAMES)?, column(Y_NAMES)?];
        let mut others = (0..cells.len()).filter(|&column| column != x && column != y);
        let named = [VALUE_NAMES, OTHER_VALUE_NAMES, DEPTH_NAMES].into_iter().find_map(column);
        let value = named.or_else(|| others.next_back())?;
        // A table of links may have coordinates and a height too.
        let is_network = named.is_none() || column("to target v nach").is_some();
        if cells.len() > 4 && is_network {
            return None;
        }
        let words = words(&cells[value]);
        Some(Self {
            columns: [x, y, value],
            width: cells.len(),
            is_in_feet: words.iter().any(|word| FEET.contains(&word.as_str())),
            is_depth: words.first().is_some_and(|word| is_among(word, DEPTH_NAMES)),
            guessed: (named.is_none() && cells.len() > 3).then(|| cells[value].clone()),
        })
    }
}

/// Whether a heading is that of a link's end.
pub fn names_an_end(cell: &str) -> bool {
    words(cell).iter().any(|word| is_among(word, END_NAMES))
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

fn words(cell: &str) -> Vec<String> {
    cell.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// Whether a cell is one of these names with a unit or the like, as `lat_dd` is.
fn is_qualified(cell: &str, names: &str) -> bool {
    let is_qualifier = |word: &String| {
        [&QUALIFIERS[..], &METRES, &FEET].iter().any(|known| known.contains(&word.as_str()))
    };
    words(cell)
        .split_first()
        .is_some_and(|(name, rest)| is_among(name, names) && rest.iter().all(is_qualifier))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Option<([usize; 3], bool, Option<String>)> {
        let cells: Vec<_> = line.split(',').map(String::from).collect();
        Header::of(&cells).map(|header| (header.columns, header.is_in_feet, header.guessed))
    }

    #[test]
    fn columns_go_by_their_names() {
        assert_eq!(read("id,Lat_DD,Lon_DD,Elevation (ft),flag"), Some(([2, 1, 3], true, None)));
        assert_eq!(read("x,y,z_error,alt_m"), Some(([0, 1, 3], false, None)));
        assert_eq!(read("x,y,a,b"), Some(([0, 1, 3], false, Some("b".into()))));
        assert_eq!(read("Hochwert,Rechtswert,Höhe (m),Art"), Some(([1, 0, 2], false, None)));
        assert_eq!(read("pointid,grid_code,POINT_X,POINT_Y"), Some(([2, 3, 1], false, None)));
        assert_eq!(read("von,nach,Länge,Breite"), None);
        assert_eq!(read("from,to,x,y,height"), None);
    }
}
