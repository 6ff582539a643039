//! Datums by name. ESRI's `.prj` files give no more than that: no code, and no shift to WGS 84.

/// The EPSG code of each datum's geographic system, and its names in ESRI's and EPSG's spelling.
/// They include all that have the ellipsoid of WGS 84 or GRS 80 and yet lie far from WGS 84, since
/// nothing else would show that those need a shift.
const DATUMS: [(u32, &[&str]); 43] = [
    (4121, &["ggrs1987", "greekgeodeticreferencesystem1987"]),
    (4123, &["kkj", "kartastokoordinaattijarjestelma1966"]),
    (4124, &["rt1990", "riketskoordinatsystem1990"]),
    (4141, &["israel", "israel1993"]),
    (4149, &["ch1903"]),
    (4150, &["ch1903+"]),
    (4156, &["sjtsk", "systemoftheunifiedtrigonometricalcadastralnetwork"]),
    (4202, &["australian1966", "australiangeodetic1966"]),
    (4203, &["australian1984", "australiangeodetic1984"]),
    (4210, &["arc1960"]),
    (4222, &["cape"]),
    (4230, &["european1950", "ed50"]),
    (4237, &["hungarian1972"]),
    (4248, &["provisionalsamerican1956", "provisionalsouthamerican1956"]),
    (4258, &["etrs1989", "etrs89", "europeanterrestrialreferencesystem1989"]),
    (4265, &["montemario"]),
    (4267, &["northamerican1927", "nad27"]),
    (4269, &["northamerican1983", "nad83"]),
    (4272, &["newzealand1949", "newzealandgeodetic1949"]),
    (4275, &["ntf", "nouvelletriangulationfrancaise"]),
    (4277, &["osgb1936", "osgb36", "ordnancesurveyofgreatbritain1936"]),
    (4283, &["gda1994", "gda94", "geocentricofaustralia1994"]),
    (4284, &["pulkovo1942"]),
    (4289, &["amersfoort"]),
    (4299, &["tm65"]),
    (4300, &["tm75", "geodeticof1965"]),
    (4301, &["tokyo"]),
    (4312, &["mgi", "militargeographischeinstitut"]),
    (4313, &["belge1972", "reseaunationalbelge1972"]),
    (4314, &["deutscheshauptdreiecksnetz"]),
    (4318, &["ngn", "nationalgeodeticnetwork"]),
    (4319, &["kuwaitutility"]),
    (4322, &["wgs1972", "wgs72", "worldgeodeticsystem1972"]),
    (4326, &["wgs1984", "wgs84", "worldgeodeticsystem1984"]),
    (4611, &["hongkong1980"]),
    (4618, &["southamerican1969"]),
    (4750, &["st87ouvea"]),
    (4756, &["vietnam2000", "vn2000"]),
    (4807, &["ntfparis", "nouvelletriangulationfrancaiseparis"]),
    (6311, &["cyprusgeodeticreferencesystem1993"]),
    (6983, &["ig05intermediate"]),
    (6990, &["ig052012intermediate", "ig0512intermediate"]),
    (7844, &["gda2020", "geocentricofaustralia2020"]),
];

/// The EPSG code of the geographic system on the datum of this name.
pub fn code_of(name: &str) -> Option<u32> {
    let name = name.to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric() && c != '+');
    let key: String = words.filter(|word| !["d", "datum", "ensemble"].contains(word)).collect();
    DATUMS.iter().find(|(_, names)| names.contains(&key.as_str())).map(|&(code, _)| code)
}
