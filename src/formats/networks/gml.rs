//! GML, as NetworkX, igraph, yEd and the Topology Zoo write it.

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
};

use quick_xml::escape::unescape;

use super::{
    Draft, Reading,
    geometry::epsg_in,
    graph_file::{choose, is_directed, list_text},
    scanner::Scanner,
};
use crate::{
    error::{Result, bail, ensure, excerpt},
    network::NodeId,
};

/// NetworkX writes a list by repeating its key, and starts a list of one with this.
const LIST_START: &str = "_networkx_list_start";

pub fn is_gml(text: &str) -> bool {
    const MOST_BEFORE_THE_GRAPH: usize = 20;
    let mut scanner = Scanner::new(text);
    for _ in 0..=MOST_BEFORE_THE_GRAPH {
        match (token(&mut scanner), token(&mut scanner)) {
            (Ok(Token::Word(key)), Ok(Token::Open)) if key.eq_ignore_ascii_case("graph") => {
                // A table's title may be “Graph [2020]”.
                let inside = (token(&mut scanner), token(&mut scanner));
                return matches!(inside, (Ok(Token::Word(key)), Ok(value))
                    if is_key(key) && !matches!(value, Token::Close));
            }
            (Ok(Token::Word(key)), Ok(Token::Word(_) | Token::Quoted(_))) if is_key(key) => {}
            _ => break,
        }
    }
    false
}

pub fn read(text: &str, reading: &Reading) -> Result<Draft> {
    let file = List { start: Scanner::new(text), is_bracketed: false };
    let graphs = file.lists("graph").collect::<Result<Vec<_>>>()?;
    let headings = graphs.iter().map(|graph| graph.find(["name", "label", "directed"]));
    let headings = headings.collect::<Result<Vec<_>>>()?;
    let names: Vec<_> = (headings.iter())
        .map(|[name, label, _]| name.as_deref().or(label.as_deref()).unwrap_or_default())
        .collect();
    let chosen = choose(&names, reading)?;
    let [.., flag] = &headings[chosen];
    let directed = is_directed("directed", flag.as_deref().unwrap_or("0"))?;

    let mut draft = Draft::new("Edge");
    let [crs] = graphs[chosen].find(["crs"])?;
    draft.epsg = crs.and_then(|crs| epsg_in(&crs));
    let ids = add_nodes(&mut draft, graphs[chosen])?;
    for (number, edge) in (1..).zip(graphs[chosen].lists("edge")) {
        let attributes = edge?.attributes()?;
        let [from, to] = ["source", "target"].map(|end| {
            let Some((_, id)) = attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(end))
            else {
                bail!("Edge {number} has no {end}.");
            };
            let Some(&node) = ids.get(id) else {
                bail!("Edge {number}: its {end} is {}, and no node has that id.", excerpt(id));
            };
            Ok(node)
        });
        draft.link([from?, to?], directed, number)?;
        for (key, value) in &attributes {
            if !["source", "target"].iter().any(|end| key.eq_ignore_ascii_case(end)) {
                draft.set(key, value);
            }
        }
    }
    Ok(draft)
}

/// Nodes go by their labels, as in NetworkX, unless one is missing or two are alike.
fn add_nodes<'a>(draft: &mut Draft, graph: List<'a>) -> Result<HashMap<Cow<'a, str>, NodeId>> {
    let nodes = graph.lists("node").collect::<Result<Vec<_>>>()?;
    let mut labels = HashSet::new();
    for node in &nodes {
        let [label] = node.find(["label"])?;
        labels.extend(label.filter(|label| !label.trim().is_empty()));
    }
    let by_label = labels.len() == nodes.len();
    drop(labels);

    let mut ids = HashMap::new();
    for (number, node) in (1..).zip(nodes) {
        let [Some(id), label] = node.find(["id", "label"])? else {
            bail!("Node {number} has no id.");
        };
        ensure!(!ids.contains_key(&id), "Two nodes have the id {}.", excerpt(&id));
        let added = draft.node(label.as_ref().filter(|_| by_label).unwrap_or(&id));
        ids.insert(id, added);
        let mut axes = ["x", "y"].into_iter();
        for entry in node.entries() {
            match entry? {
                ("graphics", Value::List(graphics)) => {
                    for (axis, value) in ["x", "y"].into_iter().zip(graphics.find(["x", "y"])?) {
                        draft.describe_node(added, axis, &value.unwrap_or_default());
                    }
                }
                ("pos", Value::Number(value)) => {
                    draft.describe_node(added, axes.next().unwrap_or_default(), value);
                }
                ("label", _) if by_label => {}
                (key, value) => draft.describe_node(added, key, &value.text().unwrap_or_default()),
            }
        }
    }
    Ok(ids)
}

/// Keys with their values. It is read anew each time, so nesting takes no memory and no recursion.
#[derive(Clone, Copy)]
struct List<'a> {
    start: Scanner<'a>,
    is_bracketed: bool,
}

#[derive(Clone, Copy)]
enum Value<'a> {
    Number(&'a str),
    String(&'a str),
    List(List<'a>),
}

impl<'a> Value<'a> {
    fn text(self) -> Option<Cow<'a, str>> {
        match self {
            Self::Number("+INF" | "INF") => Some("inf".into()),
            Self::Number(number) => Some(number.into()),
            // Many writers leave a plain “&” as it is.
            Self::String(string) => Some(unescape(string).unwrap_or(string.into())),
            Self::List(_) => None,
        }
    }
}

impl<'a> List<'a> {
    fn entries(self) -> impl Iterator<Item = Result<(&'a str, Value<'a>)>> {
        let mut scanner = self.start;
        std::iter::from_fn(move || entry(&mut scanner, self.is_bracketed).transpose())
    }

    fn lists(self, wanted: &str) -> impl Iterator<Item = Result<Self>> {
        self.entries().filter_map(move |entry| match entry {
            Ok((key, Value::List(list))) => key.eq_ignore_ascii_case(wanted).then_some(Ok(list)),
            other => other.err().map(Err),
        })
    }

    /// The first value of each of these keys.
    fn find<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Cow<'a, str>>; N]> {
        let mut values = [const { None }; N];
        for entry in self.entries() {
            let (key, value) = entry?;
            if let Some(index) = keys.iter().position(|wanted| key.eq_ignore_ascii_case(wanted)) {
                values[index] = values[index].take().or_else(|| value.text());
            }
        }
        Ok(values)
    }

    /// Each key with its value as text. A key that repeats has a list.
    fn attributes(self) -> Result<Vec<(&'a str, Cow<'a, str>)>> {
        let mut entries = self.entries().collect::<Result<Vec<_>>>()?;
        entries.retain(|(_, value)| !matches!(value, Value::List(_) | Value::String(LIST_START)));
        let attribute = |run: &[(&'a str, Value<'a>)]| {
            let mut texts: Vec<_> = run.iter().filter_map(|(_, value)| value.text()).collect();
            let are_strings = run.iter().all(|(_, value)| matches!(value, Value::String(_)));
            let text = if texts.len() == 1 {
                texts.remove(0)
            } else {
                list_text(&texts, are_strings).into()
            };
            (run[0].0, text)
        };
        Ok(entries.chunk_by(|a, b| a.0 == b.0).map(attribute).collect())
    }
}

fn entry<'a>(
    scanner: &mut Scanner<'a>,
    is_bracketed: bool,
) -> Result<Option<(&'a str, Value<'a>)>> {
    scanner.skip_blanks(&["#"]);
    let start = *scanner;
    let key = match token(scanner)? {
        Token::Word(key) if is_key(key) => key,
        Token::Close if is_bracketed => return Ok(None),
        Token::End if !is_bracketed => return Ok(None),
        _ => return Err(start.expected("a GML key")),
    };
    let value = match token(scanner)? {
        Token::Word(number) => Value::Number(number),
        Token::Quoted(string) => Value::String(string),
        Token::Open => {
            let list = List { start: *scanner, is_bracketed: true };
            pass_list(scanner)?;
            Value::List(list)
        }
        Token::Close | Token::End => {
            return Err(start.fault(format!("{} has no value.", excerpt(key))));
        }
    };
    Ok(Some((key, value)))
}

fn pass_list(scanner: &mut Scanner) -> Result<()> {
    let start = *scanner;
    let mut depth = 1_usize;
    while depth > 0 {
        scanner.take_while(|c| !matches!(c, '[' | ']' | '"' | '#'));
        match token(scanner)? {
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            Token::End => return Err(start.fault("a “[” is never closed.")),
            Token::Word(_) | Token::Quoted(_) => {}
        }
    }
    Ok(())
}

fn is_key(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !word.contains([',', ';'])
}

enum Token<'a> {
    Word(&'a str),
    Quoted(&'a str),
    Open,
    Close,
    End,
}

fn token<'a>(scanner: &mut Scanner<'a>) -> Result<Token<'a>> {
    scanner.skip_blanks(&["#"]);
    Ok(if scanner.eat("[") {
        Token::Open
    } else if scanner.eat("]") {
        Token::Close
    } else if scanner.eat("\"") {
        let string = scanner.take_through("\"");
        Token::Quoted(string.ok_or_else(|| scanner.fault("a quote is never closed."))?)
    } else if scanner.rest().is_empty() {
        Token::End
    } else {
        Token::Word(
            scanner.take_while(|c| !c.is_whitespace() && !matches!(c, '[' | ']' | '"' | '#')),
        )
    })
}
