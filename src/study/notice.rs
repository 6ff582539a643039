//! What the user should know about a result.

use serde::{Serialize, Serializer};
use serde_json::json;

use crate::{
    error::{Remedy, excerpt},
    geo::{GeoBox, LonLat, Understood},
    message::{Code, Message},
    raster::{Good, Map, Metadata},
    scenario::Scenario,
};

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Notice {
    #[serde(rename = "text", serialize_with = "only_text")]
    #[cfg_attr(feature = "wasm", tsify(type = "string"))]
    pub message: Message,
    pub code: Option<Code>,
    pub remedy: Option<Remedy>,
}

/// The page has fields and buttons for the settings, so it is not told their names.
fn only_text<S: Serializer>(message: &Message, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&message.text)
}

impl Notice {
    pub fn new(message: impl Into<Message>) -> Self {
        let mut message = message.into();
        let remedy = message.remedy.take().map(|remedy| *remedy);
        Self { code: message.code, message, remedy }
    }

    pub fn offering(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }
}

/// Says which places were read in the other order, and which could have been.
pub fn about_places(scenario: &Scenario, geobox: &GeoBox) -> Vec<Notice> {
    let is_turned = |place: &&String| {
        geobox.understand(place).is_ok_and(|(_, how)| how == Understood::LatitudeFirst)
    };
    let notice = |place: &String| {
        Notice::new(format!(
            "{} was read with the latitude first, since only that is on the map.",
            excerpt(place)
        ))
    };
    let turned = scenario.places().filter(is_turned).map(notice);
    turned.chain(about_either_order(scenario, geobox)).collect()
}

fn about_either_order(scenario: &Scenario, geobox: &GeoBox) -> Option<Notice> {
    let mut doubtful =
        scenario.places().filter_map(|place| Some((place, geobox.in_other_order(place)?)));
    let (place, LonLat { lon, lat }) = doubtful.next()?;
    let others = match doubtful.count() {
        0 => String::new(),
        1 => ", as was one more place".into(),
        count => format!(", as were {count} more places"),
    };
    let north = format!("{}{}", lat.abs(), if lat < 0.0 { 'S' } else { 'N' });
    let east = format!("{}{}", lon.abs(), if lon < 0.0 { 'W' } else { 'E' });
    Some(Notice::new(format!(
        "{} is on the map in either order. It was read with the longitude first{others}. For the \
         latitude first, write {north} {east}.",
        excerpt(place)
    )))
}

/// The reader's notices that put a result on this map in doubt, or that offer a remedy.
pub fn doubts(map: &Map) -> impl Iterator<Item = Notice> {
    let is_doubt = |it: &&Message| it.remedy.is_some() || it.code == Some(Code::DoubtfulValues);
    map.provenance.notices.iter().filter(is_doubt).cloned().map(Notice::new)
}

/// Says so if the shallowest way through depths is being sought, which is seldom meant.
pub fn about_depths(map: Option<&Metadata>, good: Good) -> Option<Notice> {
    (map?.vertical.is_depth && good == Good::Low).then(|| {
        let text = "This keeps to the shallowest water, as the values are depths. For deep water, \
                    keep to high values.";
        Notice::new(Message::about(&["good high"], text))
            .offering(Remedy::new("Keep to deep water", json!({ "good": "high" })))
    })
}

/// The reader's notices and that one, for a terminal.
pub fn about_data(read: &[Message], map: Option<&Metadata>, good: Good) -> Vec<String> {
    let depths = about_depths(map, good).map(|notice| notice.message);
    read.iter().chain(&depths).map(Message::with_flags).collect()
}

pub fn any_direction() -> Remedy {
    Remedy::new("Allow any direction", json!({ "undirected": true }))
}

/// For a network whose file does not say which way its links go. `gain` is what both ways would give.
pub fn about_both_ways(gain: &str) -> Notice {
    let text = format!(
        "The file does not say which way its links go, so each leads only from its first end to its \
         second. If they go both ways, {gain}."
    );
    Notice::new(Message::about(&["undirected"], text))
        .offering(Remedy::new("Read links both ways", json!({ "undirected": true })))
}
