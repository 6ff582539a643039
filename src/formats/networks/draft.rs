//! A network as its file has it: nodes, links, and the links' attributes as text.

use std::collections::{HashMap, HashSet};

use super::{
    Reading,
    arcs::Converted,
    attribute::{Attribute, Attributes},
    availability,
    capacity::Capacities,
    choice::{Choice, joined},
    conversion::Conversion,
    geometry, length,
    link::Link,
    reverse,
    roster::Roster,
    status,
};
use crate::{
    error::{Result, ensure, excerpt},
    formats::{numbers::Decimal, text::key},
    geo::{Crs, LonLat, MapPoint},
    message::Message,
    network::{Coordinates, InputNetwork, MAX_ARCS, Names, Network, NodeId},
};

/// The most nodes that no link touches. One line can declare millions, and each takes room and time.
pub const MAX_LONE_NODES: usize = 1_000_000;

/// What says which way the links go.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Ways {
    /// The format, or a flag of the whole graph.
    #[default]
    OfTheGraph,
    /// A column of the table.
    Stated,
    /// Nothing: each link is taken to lead from its first end to its second.
    Assumed,
}

#[derive(Default)]
pub struct Draft {
    /// What the file's places are called: "Row", "Line" or "Edge".
    pub place_name: &'static str,
    /// The character between a table's cells, which hints at the decimal mark.
    pub delimiter: Option<u8>,
    pub attributes: Attributes,
    pub ends: Option<[NodeId; 2]>,
    pub zones: u32,
    pub ways: Ways,
    /// The system that the file names for its nodes' x and y.
    pub epsg: Option<u32>,
    pub notices: Vec<String>,
    /// Notices that name the setting which overrules them.
    pub guesses: Vec<Message>,
    roster: Roster,
    /// These two reach only as far as the last node that has one.
    labels: Vec<Option<String>>,
    points: Vec<[Option<f64>; 2]>,
    are_lon_lat: bool,
    links: Vec<Link>,
}

impl Draft {
    pub fn new(place_name: &'static str) -> Self {
        Self { place_name, ..Self::default() }
    }

    /// A draft with the nodes 1 to `count`.
    pub fn numbered(place_name: &'static str, count: usize) -> Result<Self> {
        ensure!(count <= MAX_ARCS, "The file has {count} nodes, and the limit is {MAX_ARCS}.");
        Ok(Self { roster: Roster::numbered(count), ..Self::new(place_name) })
    }

    pub fn of_table(delimiter: u8) -> Self {
        let mut draft = Self { delimiter: Some(delimiter), ..Self::new("Row") };
        draft.roster.joins_floats = true;
        draft
    }

    /// The node with this name, added if it is new. Names that differ only in their spaces are one.
    pub fn node(&mut self, name: &str) -> NodeId {
        self.roster.add(name)
    }

    pub fn known_node(&self, name: &str) -> Option<NodeId> {
        self.roster.find(name)
    }

    /// Takes a node's label or a coordinate from one of its attributes, and ignores any other.
    pub fn describe_node(&mut self, node: NodeId, attribute: &str, value: &str) {
        let (axis, is_lon_lat) = match key(attribute).as_str() {
            "label" | "name" if !value.is_empty() => {
                return *slot(&mut self.labels, node) = Some(value.into());
            }
            "x" => (0, false),
            "y" => (1, false),
            "lon" | "lng" | "long" | "longitude" => (0, true),
            "lat" | "latitude" => (1, true),
            _ => return,
        };
        let number = value.trim().replace(',', ".").parse::<f64>().ok();
        if let Some(number) = number.filter(|number| number.abs() < 1e15)
            && (is_lon_lat || !self.are_lon_lat)
        {
            slot(&mut self.points, node)[axis] = Some(number);
            self.are_lon_lat |= is_lon_lat;
        }
    }

    pub fn link(&mut self, ends: [NodeId; 2], directed: bool, place: usize) -> Result<()> {
        ensure!(self.links.len() < MAX_ARCS, "The network has more than {MAX_ARCS} links.");
        self.links.push(Link {
            ends,
            directed,
            is_turned: false,
            is_closed: false,
            place: place as u32,
        });
        self.attributes.check()
    }

    pub fn latest_link(&mut self) -> Option<&mut Link> {
        self.links.last_mut()
    }

    pub fn link_count(&self) -> usize {
        self.links.len()
    }

    /// Gives the latest link an attribute. Its first value for a name stands.
    pub fn set(&mut self, name: &str, value: &str) {
        if let Some(link) = self.links.len().checked_sub(1) {
            self.attributes.set(link as u32, name, value);
        }
    }

    /// If every link that goes both ways is listed once for each, makes them arcs and says so.
    pub fn direct_links_listed_both_ways(&mut self) -> bool {
        let two_way = self.links.iter().filter(|link| !link.directed);
        let listed: HashSet<_> = two_way.map(|link| link.ends.map(|node| node.0)).collect();
        let are_listed = listed.iter().all(|&[from, to]| listed.contains(&[to, from]));
        self.links.iter_mut().for_each(|link| link.directed |= are_listed);
        are_listed
    }

    /// If each link of a matrix has an equal one back, makes one of the two and says so.
    pub fn fold_mirrored_links(&mut self) -> bool {
        let [capacity] = self.attributes.all() else { return false };
        let ends = |link: &Link| link.ends.map(|node| node.0);
        let values: HashMap<_, _> = self.links.iter().map(ends).zip(capacity.values()).collect();
        let is_mirrored =
            |(&[from, to], value): (&[u32; 2], _)| values.get(&[to, from]) == Some(value);
        if values.len() < self.links.len() || !values.iter().all(is_mirrored) {
            return false;
        }
        let mut attributes = Attributes::default();
        self.links.retain(|link| link.ends[0] < link.ends[1]);
        for (index, link) in (0..).zip(&mut self.links) {
            link.directed = false;
            attributes.set(index, &capacity.name, values[&ends(link)]);
        }
        self.attributes = attributes;
        true
    }

    pub fn finish(mut self, reading: &Reading) -> Result<InputNetwork> {
        self.check()?;
        let attributes = std::mem::take(&mut self.attributes);
        let (all, count) = (attributes.all(), self.links.len());
        let choice = Choice::new(all, reading)?;
        let units = choice.units(all, reading)?;
        let reverse = reverse::columns(all, &choice.chosen, reading)?;
        let of_status = self.close_links(status::column(all, &choice.chosen, reading)?)?;
        let place = |link| self.place(link);
        let both = [&choice.chosen[..], &reverse].concat();
        let conversion = Conversion::new(&both, units, reading, count, place)?;
        let corners = choice.chosen.len();
        let capacities = Capacities::new(&both, corners, &conversion, self.delimiter, reading)?;

        let mut notices: Vec<Message> = self.notices.iter().map(Into::into).collect();
        notices
            .extend(self.guesses.iter().chain(&choice.notice).chain(&capacities.notices).cloned());
        notices.extend(conversion.notices());
        notices.extend((reading.reverse_column.is_none() && !reverse.is_empty()).then(|| {
            let name = excerpt(&joined(&reverse));
            let said = format!("{name} was taken as the capacity of the way back.");
            Message::about(&["reading.reverse_column"], said)
        }));
        notices.extend(of_status);
        let lines = geometry::column(all);
        let mut coordinates = self.coordinates(lines, reading);
        let (lengths, length_unit) =
            self.lengths(all, &coordinates, capacities.decimal, reading, &mut notices)?;
        let states_ways = self.ways == Ways::Stated;
        let mut found = Converted::new(&self.links, states_ways, &capacities, &lengths, place)?;
        notices.extend(self.left_out(&found.without_capacity));
        notices.extend(capacities.about_blanks(count, reading));
        notices.extend(found.cap_unlimited(count)?);
        let Converted { arcs, links, directed, without_capacity, .. } = found;
        if let Some(lines) = lines {
            let bends = |(arc, &link)| {
                geometry::bends(lines.at(link as usize), arc, &coordinates).unwrap_or_default()
            };
            coordinates.bends = arcs.iter().zip(&links).map(bends).collect();
        }
        let mut availabilities = Vec::new();
        if let Some(column) = availability::column(all, &choice.chosen, reading)? {
            let (of_links, notice) = availability::read(column, self.links.len(), place, reading)?;
            availabilities.extend(links.iter().filter_map(|&link| of_links.get(link as usize)));
            notices.push(notice);
        }
        let attribute = choice.name();
        ensure!(!arcs.is_empty(), "No link has a value for {}.", excerpt(&attribute));
        notices.extend(self.roster.notices().map(Into::into));

        let names = self.roster.into_names();
        let labels = distinct_labels(&self.labels, &names);
        let (node_count, names) = (names.len(), Names::Given(names));
        let network = Network { names, node_count, arcs, zones: self.zones, availabilities };
        let mut input = InputNetwork::new(network, directed, coordinates);
        input.labels = labels;
        input.ends = self.ends;
        input.length_unit = length_unit;
        input.unit = conversion.unit.into();
        input.has_lists = capacities.has_lists;
        input.has_blanks = capacities.has_blanks(count);
        input.has_zeros = capacities.has_zeros();
        input.assumes_direction = self.ways == Ways::Assumed && reverse.is_empty();
        input.is_table = self.delimiter.is_some();
        input.attribute = attribute;
        input.attributes = choice.candidates;
        input.without_capacity = without_capacity.len();
        input.notices = notices;
        Ok(input)
    }

    fn check(&self) -> Result<()> {
        ensure!(!self.links.is_empty(), "The network has no links.");
        let mut is_lone = vec![true; self.roster.count()];
        self.links.iter().flat_map(|link| link.ends).for_each(|node| is_lone[node.index()] = false);
        let lone = is_lone.iter().filter(|&&is_lone| is_lone).count();
        ensure!(
            lone <= MAX_LONE_NODES,
            "The file has {lone} nodes that no link touches, and the limit is {MAX_LONE_NODES}."
        );
        self.attributes.check()
    }

    fn place(&self, link: usize) -> String {
        format!("{} {}", self.place_name, self.links[link].place)
    }

    fn close_links(&mut self, status: Option<&Attribute>) -> Result<Vec<Message>> {
        let Some(status) = status else { return Ok(Vec::new()) };
        let (closed, notices) =
            status::closed_links(status, self.links.len(), |link| self.place(link))?;
        for link in closed {
            self.links[link].is_closed = true;
        }
        Ok(notices)
    }

    /// The notice of the links that have no capacity.
    fn left_out(&self, links: &[usize]) -> Option<Message> {
        let first = self.place(*links.first()?).to_lowercase();
        let (missing, count) = (links.len(), self.links.len());
        let said = format!(
            "{missing} of {count} links have no capacity and are left out (the first is {first})."
        );
        Some(Message::about(&["reading.blank"], said))
    }

    fn coordinates(&self, lines: Option<&Attribute>, reading: &Reading) -> Coordinates {
        let mut points: Vec<_> =
            self.points.iter().map(|&[x, y]| Some(MapPoint { x: x?, y: y? })).collect();
        points.resize(self.roster.count(), None);
        if let Some(lines) = lines.filter(|_| self.points.is_empty()) {
            geometry::place_nodes(lines, &self.links, &mut points);
        }
        let epsg = self.epsg.filter(|_| !self.are_lon_lat && !reading.earlier_rules);
        let are_lon_lat = (self.are_lon_lat
            || epsg.and_then(Crs::of_epsg) == Some(Crs::Geographic))
            && points.iter().flatten().all(|MapPoint { x, y }| x.abs() <= 360.0 && y.abs() <= 90.0);
        Coordinates { points, are_lon_lat, epsg, bends: Vec::new() }
    }

    /// A length for each link: its own if all have one, or else that between its ends on the Earth.
    fn lengths(
        &self,
        all: &[Attribute],
        coordinates: &Coordinates,
        decimal: Decimal,
        reading: &Reading,
        notices: &mut Vec<Message>,
    ) -> Result<(Vec<f64>, &'static str)> {
        if let Some(attribute) = length::column(all, reading)? {
            match length::stated(attribute, self.links.len(), decimal) {
                Ok(stated) => return Ok(stated),
                Err(link) => {
                    let (place, name) = (self.place(link), excerpt(&attribute.name));
                    let said =
                        format!("{place} has no length like the others, so {name} is not used.");
                    notices.push(Message::about(&["reading.length_column"], said));
                }
            }
        }
        let between = |link: &Link| {
            let [from, to] = link
                .ends
                .map(|node| coordinates.points[node.index()].filter(|_| coordinates.are_lon_lat));
            Some(LonLat::from_degrees(from?).great_circle(LonLat::from_degrees(to?)))
        };
        let measured = self.links.iter().map(between).collect::<Option<_>>();
        Ok(measured.map_or((Vec::new(), "arcs"), |lengths| (lengths, "m")))
    }
}

/// A node's place in a list, which grows to reach it.
fn slot<T: Default>(list: &mut Vec<T>, node: NodeId) -> &mut T {
    list.resize_with(list.len().max(node.index() + 1), T::default);
    &mut list[node.index()]
}

/// Labels that each stand for one node. Where one would not, the node's name is added to it.
fn distinct_labels(labels: &[Option<String>], names: &[String]) -> Vec<String> {
    if labels.is_empty() {
        return Vec::new();
    }
    let mut uses = HashMap::<&str, u32>::new();
    for text in labels.iter().flatten().chain(names) {
        *uses.entry(text).or_default() += 1;
    }
    let label = |(index, name): (usize, &String)| match labels.get(index).and_then(Option::as_ref) {
        Some(label) if label == name || uses[label.as_str()] == 1 => label.clone(),
        Some(label) => format!("{label} ({name})"),
        None => name.clone(),
    };
    names.iter().enumerate().map(label).collect()
}
