//! What the page shows where there is no route: the data, the stops, and what the origin reaches.

use serde::Serialize;

use super::{
    common::{Carried, Common, Layout, MapView, network_view},
    scene::Scene,
    water,
};
use crate::{
    api::Unanswered, error::Remedy, export::Export, formats::Data, message::Message,
    study::Inspection,
};

#[derive(Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct UnansweredView {
    #[serde(flatten)]
    pub common: Common,
    pub why: String,
    pub remedies: Vec<Remedy>,
    /// Whether there is water to draw, at `level`.
    pub has_water: bool,
}

pub fn view(unanswered: &Unanswered) -> UnansweredView {
    let Unanswered { scenario, data, error, flood, .. } = unanswered;
    let texts = |notices: &[Message]| notices.iter().map(|notice| notice.text.clone()).collect();
    let is_own_file = scenario.has_own_file();
    let with = |layout| Common {
        level: flood.as_ref().map_or(0.0, |&(_, level)| level),
        length_unit: String::new(),
        layout,
        directed: false,
        unit: String::new(),
        good: scenario.good,
        map: None,
        network: None,
        notices: Vec::new(),
        data_notices: Vec::new(),
        reproduction: None,
        exports: vec![Export::Project],
        is_own_file,
        link_carries: if is_own_file { Carried::File } else { Carried::Name },
    };
    let common = match &**data {
        Data::Map(map) => {
            let metadata = &map.metadata;
            let geobox = &metadata.geobox;
            let pixel_of = |place: &String| geobox.distinct_pixel(geobox.locate(place).ok()?);
            let stops: Vec<_> = scenario.places().map_while(pixel_of).collect();
            Common {
                length_unit: geobox.length_unit().into(),
                unit: metadata.unit.clone(),
                map: Some(MapView::new(metadata, scenario, Some(map), Inspection::of(map), None)),
                data_notices: texts(&map.provenance.notices),
                ..with(Layout::of_map(metadata, &stops, scenario))
            }
        }
        Data::Network(input) => {
            let stops: Vec<_> = scenario.places().map_while(|name| input.find(name).ok()).collect();
            Common {
                directed: input.directed && !scenario.undirected,
                unit: input.unit.clone(),
                good: scenario.network_good,
                network: Some(network_view(input)),
                data_notices: texts(&input.notices),
                ..with(Layout::of_nodes(&**input, &stops))
            }
        }
    };
    UnansweredView {
        common,
        why: error.message().text.clone(),
        remedies: error.remedies().to_vec(),
        has_water: flood.is_some(),
    }
}

pub fn scene(unanswered: &Unanswered) -> Scene {
    match (&unanswered.flood, &*unanswered.data) {
        (Some((flooded, _)), _) => water::scene(flooded),
        (None, Data::Network(input)) => water::network_scene(input, |_| 0.0),
        (None, Data::Map(_)) => Scene::default(),
    }
}
