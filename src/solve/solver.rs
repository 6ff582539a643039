//! The best route at one level.

use std::{cell::Cell, rc::Rc};

use super::{
    acyclic, cyclic,
    graph::{Graph, Kind, Link},
    level::{Level, Path, losses},
    milp,
    problem::Problem,
    route::Route,
    settings::{Method, Model, SolverSettings, Ties},
    undirected,
    weight::{Cost, Loss, Weight},
};
use crate::{error::Result, fuzzy::Fuzzy};

#[derive(Clone)]
pub struct Solver<'a> {
    pub(super) problem: &'a Problem,
    pub(super) settings: SolverSettings,
    pub(super) ties: Ties,
    pub(super) exact: Rc<Cell<bool>>,
}

impl<'a> Solver<'a> {
    pub fn new(problem: &'a Problem, settings: SolverSettings) -> Self {
        Self { problem, settings, ties: Ties::Shortest, exact: Rc::new(Cell::new(true)) }
    }

    /// Whether every answer so far is proven best.
    pub fn is_exact(&self) -> bool {
        self.exact.get()
    }

    /// The most reliable route at level `u`, if there is any.
    pub fn at_level(&self, u: f64) -> Result<Option<Route>> {
        let graphs = &self.problem.graphs;
        if let Some(route) = self.beating(graphs, u, Loss::INFINITE)? {
            return Ok(Some(route));
        }
        // Any route that is left has an arc that cannot survive the level. All such routes are
        // equally unreliable, so the shortest wins.
        let is_doomed = |capacity: &Fuzzy| capacity.nominal() >= u && capacity.survival(u) == 0.0;
        if !self.problem.network.arcs.iter().any(|arc| is_doomed(&arc.capacity)) {
            return Ok(None);
        }
        let network = &self.problem.network;
        let open = |link: &Link| {
            if network.arc(link.arc).capacity.nominal() < u { Loss::INFINITE } else { Loss::ZERO }
        };
        let route = self
            .join_legs(graphs, u, Loss::INFINITE, |graph| graph.links.iter().map(open).collect())?;
        Ok(route.map(|route| Route { loss: Loss::INFINITE, ..route }))
    }

    /// The most reliable route over `graphs`, one for each leg, if its loss is under `limit`.
    pub(super) fn beating(&self, graphs: &[Graph], u: f64, limit: Loss) -> Result<Option<Route>> {
        self.join_legs(graphs, u, limit, |graph| losses(&self.problem.network, graph, u))
    }

    /// The legs share the level. In the nominal model one of them attains it, and the others go
    /// their cheapest way.
    fn join_legs(
        &self,
        graphs: &[Graph],
        u: f64,
        limit: Loss,
        price: impl Fn(&Graph) -> Vec<Loss>,
    ) -> Result<Option<Route>> {
        let network = &self.problem.network;
        let levels: Vec<_> =
            graphs.iter().map(|graph| Level::new(network, graph, u, price(graph))).collect();
        let limit = Cost::new(limit, 0);
        let paths = match (self.settings.model, levels.as_slice()) {
            (Model::Nominal, [only]) => self.attaining(only, limit)?.map(|path| vec![path]),
            (Model::Nominal, _) => self.one_attaining(&levels, limit)?,
            (Model::Design, _) => self.all_cheapest(&levels, limit)?,
        };
        Ok(paths.map(|paths| {
            let arcs = paths.iter().zip(graphs).flat_map(|(path, graph)| {
                path.links.iter().map(|&link| graph.links[link as usize].arc)
            });
            Route::new(network, u, arcs.collect(), total(&paths).loss())
        }))
    }

    fn all_cheapest(&self, levels: &[Level], limit: Cost) -> Result<Option<Vec<Path>>> {
        let paths = levels.iter().map(|level| self.cheapest(level, limit));
        Ok(paths.collect::<Result<Option<Vec<_>>>>()?.filter(|paths| total(paths) < limit))
    }

    fn one_attaining(&self, levels: &[Level], mut limit: Cost) -> Result<Option<Vec<Path>>> {
        let Some(mut paths) = self.all_cheapest(levels, limit)? else { return Ok(None) };
        let mut best = None;
        for (leg, level) in levels.iter().enumerate() {
            let others = total(&paths) - paths[leg].cost;
            if let Some(path) = self.attaining(level, limit - others)? {
                limit = others.then(path.cost);
                best = Some((leg, path));
            }
        }
        Ok(best.map(|(leg, path)| {
            paths[leg] = path;
            paths
        }))
    }

    /// Model (4) without its row (4c).
    fn cheapest(&self, level: &Level, limit: Cost) -> Result<Option<Path>> {
        match self.settings.method {
            Method::Milp => milp::cheapest(level, Model::Design, self.ties, limit),
            _ => Ok(level.cheapest(limit)),
        }
    }

    /// Model (4).
    fn attaining(&self, level: &Level, limit: Cost) -> Result<Option<Path>> {
        Ok(match (self.settings.method, level.graph.kind) {
            (Method::Milp, _) => milp::cheapest(level, Model::Nominal, self.ties, limit)?,
            (_, Kind::Acyclic) => acyclic::cheapest_attaining(level, limit),
            (_, Kind::Undirected) => undirected::cheapest_attaining(level, limit),
            (_, Kind::Cyclic) => {
                let search = cyclic::cheapest_attaining(level, limit, self.settings.budget);
                self.exact.set(self.exact.get() && search.exact);
                search.best
            }
        })
    }
}

fn total(paths: &[Path]) -> Cost {
    paths.iter().fold(Cost::ZERO, |sum, path| sum.then(path.cost))
}
