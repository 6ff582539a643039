//! What each column of a table is for, as the user sees it and may change it.

use serde::{Deserialize, Serialize};

use super::{
    Reading,
    attribute::Attribute,
    availability,
    choice::Choice,
    csv::{Column, Table},
    direction::{self, Direction},
    layout::Links,
    length, reverse, status,
};
use crate::{
    error::{Result, bail, ensure},
    formats::{TableKind, reading::NO_COLUMN, table::Row},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Role {
    From,
    To,
    /// Both ends, written as a pair.
    Arc,
    Capacity,
    Low,
    Core,
    /// Where a trapezoid's top ends.
    CoreEnd,
    High,
    Unit,
    Direction,
    Length,
    /// The chance that the link works at all.
    Availability,
    /// The capacity of the way back, or one of its corners.
    Reverse,
    /// Whether the link is open or in service.
    Status,
    /// A coordinate of an end. Only its heading can make it one.
    Position,
    Unused,
}

/// The roles that make a capacity, by how many columns it takes.
const SHAPES: [&[Role]; 4] = [
    &[Role::Capacity],
    &[Role::Low, Role::High],
    &[Role::Low, Role::Core, Role::High],
    &[Role::Low, Role::Core, Role::CoreEnd, Role::High],
];

/// Each column's role, going by the first rows. What is unclear or faulty is left unused.
pub fn of(layout: &Links, rows: &[Row], reading: &Reading) -> Vec<Role> {
    let Ok(mut table) = Table::new(layout, reading) else {
        return vec![Role::Unused; layout.headings.len()];
    };
    if let Some(column) = table.may_hold_codes(reading) {
        // Where the letters are unclear, the column keeps the role that its heading gives it.
        table.look_for_codes(column, rows.iter(), reading).unwrap_or_default();
    }
    let role = |(index, column): (usize, &Column)| match column {
        Column::End if layout.doubt.is_some() => Role::Unused,
        Column::End if layout.ends == [index; 2] => Role::Arc,
        Column::End if layout.ends[0] == index => Role::From,
        Column::End => Role::To,
        Column::Coordinate(..) => Role::Position,
        Column::Direction(_) => Role::Direction,
        Column::Remark
            if rows.iter().any(|row| {
                matches!(
                    direction::in_words(row.cell(index)),
                    Some(Direction::Both | Direction::Backward)
                )
            }) =>
        {
            Role::Direction
        }
        Column::Remark | Column::Attribute => Role::Unused,
    };
    let mut roles: Vec<_> = table.columns.iter().enumerate().map(role).collect();
    let attributes = table.attributes(rows);
    let all = attributes.all();
    let mut give = |attribute: Option<&Attribute>, role| {
        let column = attribute.and_then(|it| table.names.iter().position(|name| *name == it.name));
        if let Some(column) = column {
            roles[column] = role;
        }
    };
    give(length::column(all, reading).unwrap_or_default(), Role::Length);
    if let Ok(choice) = Choice::new(all, reading) {
        give(choice.units(all, reading).unwrap_or_default(), Role::Unit);
        let chances = availability::column(all, &choice.chosen, reading).unwrap_or_default();
        give(chances, Role::Availability);
        give(status::column(all, &choice.chosen, reading).unwrap_or_default(), Role::Status);
        for attribute in reverse::columns(all, &choice.chosen, reading).unwrap_or_default() {
            give(Some(attribute), Role::Reverse);
        }
        for (&attribute, &role) in choice.chosen.iter().zip(SHAPES[choice.chosen.len() - 1]) {
            give(Some(attribute), role);
        }
    }
    roles
}

/// The settings that give the columns these roles.
pub fn assign(columns: &[(String, Role)], reading: Reading) -> Result<Reading> {
    let with = |roles: &[Role]| -> Vec<String> {
        let named = |&role| columns.iter().filter(move |column| column.1 == role);
        roles.iter().flat_map(named).map(|column| column.0.clone()).collect()
    };
    // Each of these roles is given once, and no other of their family is.
    let exactly = |roles: &[Role], family: &[Role]| {
        let is_complete = roles.iter().all(|&role| with(&[role]).len() == 1);
        (is_complete && with(family).len() == roles.len()).then(|| with(roles))
    };
    let end_roles = [Role::From, Role::To, Role::Arc];
    let Some(ends) =
        exactly(&end_roles[..2], &end_roles).or_else(|| exactly(&[Role::Arc], &end_roles))
    else {
        bail!("Choose one column for “From” and one for “To”, or one that holds both ends.")
    };
    let capacity_roles = [SHAPES[0], SHAPES[3]].concat();
    let Some(capacity) = SHAPES.iter().find_map(|shape| exactly(shape, &capacity_roles)) else {
        bail!(
            "Choose one column for the capacity, or one each for its low, likely and high values."
        )
    };
    let optional = |role: Role, what: &str| {
        let mut names = with(&[role]);
        ensure!(names.len() <= 1, "Only one column can hold the {what}.");
        Ok(names.pop().or(Some(NO_COLUMN.into())))
    };
    let reverse = with(&[Role::Reverse]);
    ensure!(
        reverse.is_empty() || reverse.len() == capacity.len(),
        "Choose as many columns for the capacity back as for the capacity, or none."
    );
    Ok(Reading {
        reverse_column: Some(if reverse.is_empty() { NO_COLUMN.into() } else { reverse.join(",") }),
        status_column: optional(Role::Status, "status")?,
        table: Some(TableKind::Links),
        ends,
        capacity: Some(capacity.join(",")),
        unit_column: optional(Role::Unit, "unit")?,
        direction_column: optional(Role::Direction, "direction")?,
        length_column: optional(Role::Length, "length")?,
        availability_column: optional(Role::Availability, "availability")?,
        ..reading
    })
}
