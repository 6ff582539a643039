//! The route that is chosen from the front: the answer on the graph, before the pixels are asked.

use std::rc::Rc;

use super::{
    front::SolvedFront,
    report::{Best, Point},
};
use crate::{
    error::{Remedy, Result, bad_input},
    message::Message,
    network::ArcId,
    scenario::{Mode, Scenario},
    solve::{Choice, Method, Model, Objective, Route, Solver, SolverSettings},
    study::{
        graph::Instance,
        notice::{self, Notice},
    },
};

pub struct Answer {
    pub scenario: Scenario,
    pub instance: Rc<Instance>,
    pub solved: Rc<SolvedFront>,
    pub objective: Objective,
    pub route: Route,
    /// The reliability that was asked for, if no route has it.
    unmet: Option<f64>,
    pub exact: bool,
}

impl Answer {
    pub async fn new(
        scenario: &Scenario,
        instance: Rc<Instance>,
        solved: Rc<SolvedFront>,
        objective: Objective,
        solver: &Solver<'_>,
    ) -> Result<Self> {
        let Choice { route, unmet } = match scenario.level.or(scenario.pick) {
            None => solver.choose(&solved.front, &objective).await?,
            Some(level) => {
                let capacity = instance.scale.capacity(level);
                let route = solved.front.routes().iter().find(|route| route.capacity == capacity);
                let route =
                    route.ok_or_else(|| bad_input!("The front has no point at level {level}."))?;
                // A point that was picked says nothing of how reliable the others are.
                let choice = Choice::of(route.clone(), &objective);
                Choice { unmet: choice.unmet.filter(|_| scenario.level.is_some()), ..choice }
            }
        };
        let exact = solved.exact && solver.is_exact();
        let scenario = Scenario { mode: Mode::Paper, ..scenario.clone() };
        Ok(Self { scenario, instance, solved, objective, route, unmet, exact })
    }

    pub fn best(&self) -> Best {
        let network = self.instance.network();
        let nodes = self.instance.nodes();
        let path = self.instance.path(&self.route);
        Best {
            point: Point::of(&self.route, self.instance.scale),
            score: self.objective.score(&self.route),
            path: path.iter().map(|&node| network.name(node).into()).collect(),
            labels: nodes
                .has_labels()
                .then(|| path.iter().map(|&node| nodes.label(node)).collect()),
            length: self.instance.length(&self.route),
            length_unit: nodes.length_unit().into(),
        }
    }

    pub fn front(&self) -> Vec<Point> {
        let scale = self.instance.scale;
        self.solved.front.routes().iter().map(|route| Point::of(route, scale)).collect()
    }

    pub(super) fn notices(&self) -> impl Iterator<Item = Notice> {
        let unmet = self.unmet.map(|least| {
            let percent = (least * 1e8).round() / 1e6;
            Notice::new(format!("No route is {percent} % reliable. This is the most reliable one."))
        });
        let inexact = (!self.exact).then(|| {
            let text = "The search ran out of budget at some level, so a better route may exist. \
                        Raise the budget.";
            Notice::new(Message::about(&["budget"], text))
        });
        let cut_off = self.solved.wider_in_any_direction.map(|widest| {
            let text = format!(
                "Always heading toward the destination cuts off the grid's best pass: {} against {}.",
                self.instance.describe(widest),
                self.instance.describe(self.instance.problem.widest())
            );
            Notice::new(Message::about(&["undirected"], text)).offering(notice::any_direction())
        });
        let places = self
            .instance
            .map()
            .map(|map| notice::about_places(&self.scenario, &map.metadata().geobox));
        places.into_iter().flatten().chain([unmet, inexact, cut_off].into_iter().flatten())
    }

    /// Says so if the nominal model took a narrow link only to make that its level.
    pub fn worse_link(&self) -> Option<Notice> {
        let instance = &self.instance;
        (instance.map().is_none() && self.scenario.model == Model::Nominal).then_some(())?;
        let settings = SolverSettings {
            model: Model::Design,
            method: Method::Fast,
            ..self.scenario.solver_settings()
        };
        let other =
            Solver::new(&instance.problem, settings).at_level(self.route.capacity).ok()??;
        (other.log_reliability > self.route.log_reliability + 1e-9).then_some(())?;
        let is_narrowest =
            |&arc: &ArcId| instance.network().arc(arc).capacity.nominal() == self.route.capacity;
        let link = self.route.arcs.iter().position(is_narrowest)?;
        let [from, to] =
            [link, link + 1].map(|index| instance.nodes().label(instance.path(&self.route)[index]));
        let text = format!(
            "The nominal model takes the link from {from} to {to} on purpose, since a route must \
             have a link as narrow as its level. Another route carries {} more reliably.",
            instance.describe(self.route.capacity)
        );
        Some(
            Notice::new(text)
                .offering(Remedy::new("Plan instead", serde_json::json!({ "mode": "plan" }))),
        )
    }
}
