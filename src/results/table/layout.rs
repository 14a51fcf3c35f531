//! The columns and the condition of a table, once they have been checked.

use std::sync::Arc;

use anyhow::Result;
use itertools::Itertools;

use super::column::{Column, is_name};
use super::definition::Definition;
use super::rows::Rows;
use crate::Progress;
use crate::compute::homology::Coefficients;
use crate::formats::read::formula::{Formula, FormulaError, Formulas, Key, OBJECT, Role, Sample};
use crate::formats::read::functions;
use crate::formats::write::tables::{self, latex_words};

/// Where the cells of a column are.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Key(usize),
    Slot(usize),
}

/// All that is said of a column.
pub struct Heading {
    /// See [`Column::key`].
    pub key: String,
    /// For the screen, and whether that is mathematics or what the user has typed.
    pub short: String,
    pub is_math: bool,
    /// For math mode.
    latex: String,
    pub meaning: String,
    pub(super) source: Source,
}

impl Heading {
    /// For a name, which a key or a definition of the table may hide.
    fn of_name(name: &str, is_hidden: &dyn Fn(&str) -> bool, source: Source) -> Self {
        let function = functions::quantity(name).filter(|_| !is_hidden(name));
        let (short, latex, meaning) = match function.and_then(|own| Some((own, own.quantity()?))) {
            Some((function, own)) => {
                (own.heading.into(), own.latex.into(), function.meaning.into())
            }
            None if name.len() == 1 => (name.into(), name.into(), format!("the row's {name}")),
            None => (name.into(), latex_words(name), format!("the row's {name}")),
        };
        Self { key: name.into(), short, is_math: true, latex, meaning, source }
    }

    fn new(column: &Column, is_hidden: &dyn Fn(&str) -> bool, source: Source) -> Self {
        let (key, of_name) = (column.key(), |name| Self::of_name(name, is_hidden, source));
        match (&column.name, column.ratio()) {
            (Some(name), _) => Self {
                is_math: name.len() == 1,
                meaning: column.expression.clone(),
                ..Self::of_name(name, &|_| true, source)
            },
            (None, Some(parts)) => {
                let [a, b] = parts.map(of_name);
                let part = |own: String| if own.contains('/') { format!("({own})") } else { own };
                let short = format!("{}/{}", part(a.short), part(b.short));
                let (latex, meaning) = (
                    format!("{} / {}", a.latex, b.latex),
                    format!("{}, divided by {}", a.meaning, b.meaning),
                );
                Self { key, short, is_math: true, latex, meaning, source }
            }
            _ if is_name(&key) => of_name(&column.expression),
            _ => {
                let (latex, meaning) = (latex_words(&key), "the value of this expression".into());
                Self { short: key.clone(), key, is_math: false, latex, meaning, source }
            }
        }
    }

    pub(super) fn written(&self) -> tables::Heading {
        tables::Heading { key: self.key.clone(), text: self.key.clone(), latex: self.latex.clone() }
    }
}

pub(super) struct Layout {
    /// Those of the keys, and then those of the chosen columns.
    pub headings: Vec<Heading>,
    pub keys: usize,
    pub formulas: Formulas,
    /// The formula of each slot of a row: the columns, and then the condition if there is one.
    pub slots: Vec<usize>,
    pub has_condition: bool,
}

/// Adds a column or a definition, and places a mistake in its whole text.
fn add(
    formulas: &mut Formulas,
    column: &Column,
    role: Role,
    sample: &Sample,
) -> Result<usize, FormulaError> {
    let added = formulas.add(column.name.as_deref(), &column.expression, role, sample);
    let text = column.to_string();
    added.map_err(|error| error.ending_at(&text, text.len()))
}

impl Layout {
    /// Fails with a [`FormulaError`], or with the error of the first row if none has an object.
    pub fn new(
        rows: &Rows,
        definition: &Definition,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Arc<Self>> {
        // Names of quantities can be checked without building an object, which may be slow.
        if definition.expressions().all(|own| own.is_plain())
            && let Ok(layout) = Self::checked(rows.keys(), definition, over, &Sample::default())
        {
            return Ok(layout.into());
        }
        let built = rows.some_object(progress)?;
        let (names, document) = (built.given.names().clone(), built.document.as_deref());
        let sample = Sample { kind: rows.kind(&built), names, document };
        Ok(Self::checked(rows.keys(), definition, over, &sample)?.into())
    }

    fn checked(
        keys: Vec<Key>,
        definition: &Definition,
        over: Coefficients,
        sample: &Sample,
    ) -> Result<Self, FormulaError> {
        let of_key = |(index, key): (usize, &Key)| {
            Heading::of_name(&key.name, &|_| true, Source::Key(index))
        };
        let mut headings = keys.iter().enumerate().map(of_key).collect_vec();
        let mut taken =
            keys.iter().map(|key| key.name.clone()).chain([OBJECT.into()]).collect_vec();
        let (count, mut formulas, mut slots) = (keys.len(), Formulas::new(keys, over), Vec::new());
        let definitions = definition.names.iter().cloned().map(|own| (own, Role::Definition));
        for (column, role) in definitions
            .chain(definition.needed_columns().into_iter().map(|own| (own, Role::Column)))
        {
            let (text, key) = (column.to_string(), column.key());
            let is_listed = headings.iter().any(|own| own.key == key);
            match &column.name {
                None if role == Role::Definition => {
                    return Err(FormulaError::new(
                        &text,
                        0..text.len(),
                        "expected a definition such as I=edge_ideal(X)",
                    ));
                }
                None if is_listed => continue,
                Some(name) if is_listed || taken.contains(name) => {
                    let cause = format!("the name `{name}` is taken");
                    return Err(FormulaError::new(&text, 0..name.len(), &cause));
                }
                _ => {}
            }
            let formula = add(&mut formulas, &column, role, sample)?;
            if role == Role::Column {
                let is_hidden = |name: &str| taken.iter().any(|own| own == name);
                headings.push(Heading::new(&column, &is_hidden, Source::Slot(slots.len())));
                slots.push(formula);
            }
            taken.extend(column.name);
        }
        let has_condition = !definition.condition.is_empty();
        if has_condition {
            slots.push(formulas.add(None, &definition.condition, Role::Condition, sample)?);
        }
        Ok(Self { headings, keys: count, formulas, slots, has_condition })
    }

    /// The number of slots that hold columns. The slot after those holds the condition.
    pub fn columns(&self) -> usize {
        self.headings.len() - self.keys
    }

    pub fn formula(&self, slot: usize) -> &Formula {
        &self.formulas[self.slots[slot]]
    }

    /// The formulas of the columns and of the condition.
    pub fn computed(&self) -> impl Iterator<Item = &Formula> {
        self.slots.iter().map(|&own| &self.formulas[own])
    }

    /// The position of the column that an order or a plot names.
    pub fn position(&self, column: &Column) -> Option<usize> {
        let key = column.key();
        self.headings.iter().position(|own| own.key == key)
    }
}
