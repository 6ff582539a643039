//! A small network, and the list of all its routes.

use super::capacity::Capacity;

/// A row of a table of links.
#[derive(Clone)]
pub struct Link {
    pub tail: String,
    pub head: String,
    /// A fuzzy number in its text form.
    pub capacity: String,
    /// Without one, the link counts as 1.
    pub length: Option<u32>,
}

/// Links, and the nodes that a route must visit.
#[derive(Clone)]
pub struct Network {
    pub links: Vec<Link>,
    pub directed: bool,
    pub from: String,
    pub via: Vec<String>,
    pub to: String,
}

/// A link in the direction of travel.
#[derive(Clone)]
pub struct Arc {
    pub tail: String,
    pub head: String,
    pub capacity: Capacity,
    length: f64,
}

/// A route through all the stops.
#[derive(Clone, Default)]
pub struct Path {
    pub arcs: Vec<Arc>,
}

impl Network {
    /// The links as a CSV table.
    pub fn csv(&self) -> String {
        let has_lengths = self.links[0].length.is_some();
        let header = if has_lengths { "from,to,capacity,length" } else { "from,to,capacity" };
        let mut rows = vec![header.to_owned()];
        for Link { tail, head, capacity, length } in &self.links {
            rows.push(match length {
                Some(length) => format!("{tail},{head},{capacity},{length}"),
                None => format!("{tail},{head},{capacity}"),
            });
        }
        rows.join("\n")
    }

    /// Every route that is a simple path from each stop to the next.
    pub fn paths(&self) -> Vec<Path> {
        let arcs = self.arcs();
        let mut paths = vec![Path::default()];
        let mut from = &self.from;
        for to in self.via.iter().chain([&self.to]) {
            let legs = simple_paths(&arcs, from, to, &[]);
            let extended = |path: &Path| legs.iter().map(|leg| path.then(leg)).collect::<Vec<_>>();
            paths = paths.iter().flat_map(extended).collect();
            from = to;
        }
        paths
    }

    fn arcs(&self) -> Vec<Arc> {
        let mut arcs = Vec::new();
        for link in &self.links {
            let arc = |tail: &str, head: &str| Arc {
                tail: tail.into(),
                head: head.into(),
                capacity: Capacity::parse(&link.capacity),
                length: link.length.unwrap_or(1).into(),
            };
            arcs.push(arc(&link.tail, &link.head));
            if !self.directed {
                arcs.push(arc(&link.head, &link.tail));
            }
        }
        arcs
    }
}

impl Path {
    /// The chance that all its arcs carry `level`.
    pub fn chance(&self, level: f64) -> f64 {
        self.arcs.iter().map(|arc| arc.capacity.survival(level)).product()
    }

    pub fn length(&self) -> f64 {
        self.arcs.iter().map(|arc| arc.length).sum()
    }

    /// The names of its nodes, in order of travel.
    pub fn nodes(&self) -> Vec<&str> {
        let heads = self.arcs.iter().map(|arc| arc.head.as_str());
        [self.arcs[0].tail.as_str()].into_iter().chain(heads).collect()
    }

    fn then(&self, rest: &Self) -> Self {
        Self { arcs: [&self.arcs[..], &rest.arcs[..]].concat() }
    }
}

/// All paths between two nodes that visit no node twice, and none of those in `visited`.
fn simple_paths(arcs: &[Arc], from: &str, to: &str, visited: &[&str]) -> Vec<Path> {
    if from == to {
        return vec![Path::default()];
    }
    let visited = [visited, &[from]].concat();
    let mut paths = Vec::new();
    for arc in arcs.iter().filter(|arc| arc.tail == from && !visited.contains(&arc.head.as_str())) {
        let start = Path { arcs: vec![arc.clone()] };
        let rests = simple_paths(arcs, &arc.head, to, &visited);
        paths.extend(rests.iter().map(|rest| start.then(rest)));
    }
    paths
}
