//! A solution as files.

use serde::{Deserialize, Serialize};

use super::{Point, Solution};
use crate::{
    edition::require_full,
    error::{Result, bad_input, ensure},
    formats::exports::{
        csv::{self, Cell},
        geojson::System,
        graphml, lp,
    },
    network::{Arc, Network},
    solve::{Formulation, Travel},
};

/// The files that a solution can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Export {
    /// The [`Report`](crate::Report) as JSON.
    ReportJson,
    /// The route as a GeoJSON line.
    RouteGeojson,
    /// The route as a GPX track.
    RouteGpx,
    /// The route's nodes, each with the capacity and the risk of the arc that leads to it.
    RouteCsv,
    /// The front's points.
    FrontCsv,
    /// A map's cells as GeoJSON polygons, with their triangles.
    GridGeojson,
    /// The graph that was solved. Narrows reads it back to the same front of capacities.
    GraphCsv,
    /// The same as GraphML, which names the endpoints too.
    GraphGraphml,
    /// A field's control sequence.
    ControlCsv,
    /// The scenario with its original data.
    Project,
    /// The paper's model (3) at the chosen level, as an LP file.
    Model3Lp,
    /// The paper's model (4) at the chosen level, as an LP file.
    Model4Lp,
}

impl Solution {
    /// The contents of a file in this format.
    ///
    /// # Errors
    /// If the format does not suit the data, as GPX does not suit a map with no coordinates.
    pub fn export(&self, format: Export) -> Result<Vec<u8>> {
        require_full();
        let text = match format {
            Export::ReportJson => {
                serde_json::to_string_pretty(self.report())
                    .map_err(|error| bad_input!("{error}"))?
                    + "\n"
            }
            Export::RouteGeojson => self.route_geojson()?,
            Export::RouteGpx => self.route_gpx()?,
            Export::RouteCsv => self.route_csv(),
            Export::FrontCsv => self.front_csv(),
            Export::GridGeojson => self.grid_geojson()?,
            Export::GraphCsv => csv::graph(&self.travelled_network()?, self.posed.is_directed()),
            Export::GraphGraphml => {
                let (posed, stops) = (&self.posed, &self.posed.stops);
                let describe = |node| (posed.label(node), self.coordinates(node));
                graphml::write(
                    &self.travelled_network()?,
                    posed.is_directed(),
                    [stops[0], stops[stops.len() - 1]],
                    describe,
                )
            }
            Export::ControlCsv => self.control_csv()?,
            Export::Project => return self.project(),
            Export::Model3Lp => self.lp(Formulation::Three, 3)?,
            Export::Model4Lp => self.lp(Formulation::Four, 4)?,
        };
        Ok(text.into())
    }

    /// The formats that suit this data.
    pub(crate) fn exports(&self) -> Vec<Export> {
        let (system, is_one_leg) = (self.system(), self.posed.problem.legs.len() == 1);
        let offers = [
            (&[Export::ReportJson, Export::RouteCsv, Export::FrontCsv, Export::Project][..], true),
            (&[Export::ControlCsv], self.report.control.is_some()),
            (&[Export::RouteGeojson], system.is_some()),
            (&[Export::RouteGpx], system == Some(System::LonLat)),
            (&[Export::GridGeojson], self.posed.terrain().is_some()),
            (&[Export::GraphCsv, Export::GraphGraphml], self.has_one_graph()),
            (&[Export::Model3Lp, Export::Model4Lp], is_one_leg),
        ];
        offers.into_iter().filter(|offer| offer.1).flat_map(|offer| offer.0).copied().collect()
    }

    fn route_csv(&self) -> String {
        let (posed, route) = (&self.posed, &self.choice.route);
        let arcs = std::iter::once(None)
            .chain(route.arcs.iter().map(|&arc| Some(posed.network().arc(arc))));
        let rows = posed.nodes(route).into_iter().zip(arcs).map(|(node, arc)| {
            let (capacity, point) = (arc.map(|arc| &arc.capacity), self.coordinates(node));
            let levels = capacity
                .map(|c| posed.scale().levels([c.support()[0], c.nominal(), c.support()[1]]));
            let numbers =
                [point.map(|p| p[0]), point.map(|p| p[1]), arc.map(|arc| arc.length)].into_iter();
            let numbers = numbers
                .chain([0, 1, 2].map(|k| levels.map(|levels| levels[k])))
                .chain([capacity.map(|c| 1.0 - c.survival(route.capacity))]);
            std::iter::once(Cell::Text(posed.label(node).into()))
                .chain(numbers.map(Cell::from))
                .collect()
        });
        csv::write(&["node", "x", "y", "length", "low", "core", "high", "risk"], rows)
    }

    fn front_csv(&self) -> String {
        let row = |point: &Point| {
            [
                Some(point.level),
                Some(point.capacity),
                Some(point.reliability),
                point.log_reliability,
            ]
            .map(Cell::from)
            .into()
        };
        csv::write(
            &["level", "capacity", "reliability", "log_reliability"],
            self.report().front.iter().map(row),
        )
    }

    fn control_csv(&self) -> Result<String> {
        let steps = self
            .report
            .control
            .as_ref()
            .ok_or_else(|| bad_input!("Only a formula's field has a control sequence."))?;
        let rows = (0u32..)
            .zip(steps)
            .map(|(k, &[x, y, vx, vy])| [k.into(), x, y, vx, vy].map(Cell::Number).into());
        Ok(csv::write(&["k", "x", "y", "vx", "vy"], rows))
    }

    /// Whether every leg may use the same arcs in the same directions.
    fn has_one_graph(&self) -> bool {
        let legs = &self.posed.problem.legs;
        legs.len() == 1
            || (self.posed.network().zones == 0 && !matches!(legs[0].travel, Travel::Rising(_)))
    }

    /// The arcs that may be travelled, each pointing the way of travel.
    fn travelled_network(&self) -> Result<Network> {
        ensure!(
            self.has_one_graph(),
            "Each leg has a graph of its own here. Remove the waypoints, or on a map allow any \
             direction (--undirected)."
        );
        let (network, leg) = (self.posed.network(), &self.posed.problem.legs[0]);
        let arcs = network.arc_ids().filter_map(|id| {
            let [from, to] = leg.direct(network, id);
            (!leg.is_barred(network, from) && !leg.is_barred(network, to)).then(|| Arc {
                from,
                to,
                ..network.arc(id).clone()
            })
        });
        Ok(Network {
            names: network.names.clone(),
            node_count: network.node_count,
            arcs: arcs.collect(),
            zones: 0,
        })
    }

    fn lp(&self, formulation: Formulation, number: u8) -> Result<String> {
        let u = self.choice.route.capacity;
        let program = self.posed.problem.program(formulation, u, self.scenario.model)?;
        Ok(lp::write(&program, &format!("Model ({number}) of Tayyebi et al. 2024 at capacity {u}")))
    }
}
