//! The values that statements have given, and the names that refer to them now.

use super::prelude::*;

/// What a value that is not known may be, from the least to the most like an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// A number, a resolution or the like.
    Other,
    Ring,
    /// A list, which may hold objects or the parts of one.
    List,
    /// A list of sets or of monomials that was known, until a statement may have changed it.
    ChangedList,
    Perhaps,
    Surely,
}

/// The result of a statement that was not understood.
#[derive(Clone, Debug)]
pub(super) struct Unknown<'a> {
    pub cause: Box<Fault>,
    pub likeness: Likeness,
    /// What using it does, if it is one of the script's functions or may hold one.
    pub effects: Option<Rc<Effects<'a>>>,
}

/// What one statement gave to one name, or to none.
pub(super) struct Definition<'a> {
    pub name: Option<String>,
    pub content: Result<Value<'a>, Unknown<'a>>,
    pub span: Span,
    /// Whether a later statement has referred to it.
    pub is_used: bool,
    /// Whether it has given way to a later value of its name.
    pub is_replaced: bool,
    /// Whether it is one monomial or one set, and so perhaps a part of an object.
    pub is_part: bool,
    /// The definitions with which it may share a list, so that changing one changes the others.
    pub aliases: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    pub definitions: Vec<Definition<'a>>,
    /// The definition that each name refers to.
    pub names: FxHashMap<String, usize>,
    /// The definitions that the present statement has referred to.
    pub referred: Vec<usize>,
    bytes: usize,
}

/// The name of a loop, while that runs.
pub(super) struct Local {
    index: usize,
    /// The definition that the name referred to before.
    hidden: Option<usize>,
}

impl Unknown<'_> {
    pub fn new(cause: impl Into<Box<Fault>>, likeness: Likeness) -> Self {
        Self { cause: cause.into(), likeness, effects: None }
    }
}

impl<'a> Definition<'a> {
    fn new(name: Option<&str>, content: Result<Value<'a>, Unknown<'a>>, span: Span) -> Self {
        let (is_used, is_replaced, is_part, aliases) = Default::default();
        Self { name: name.map(String::from), content, span, is_used, is_replaced, is_part, aliases }
    }

    pub fn holds(&self, test: impl Fn(&Value<'a>) -> bool) -> bool {
        self.content.as_ref().is_ok_and(test)
    }

    pub fn likeness(&self) -> Likeness {
        match &self.content {
            Ok(value) if value.is_object() => Likeness::Surely,
            Ok(Value::Ring(_) | Value::Field(_)) => Likeness::Ring,
            Ok(value) if value.is_list() || matches!(value, Value::Graph(_)) => Likeness::List,
            Ok(_) => Likeness::Other,
            Err(unknown) => unknown.likeness,
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.content.as_ref().map_or(200, Value::bytes)
    }
}

impl<'a> Scope<'a> {
    pub fn get(&self, name: &str) -> Option<&Definition<'a>> {
        self.names.get(name).map(|&index| &self.definitions[index])
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// What using a name does, if it is one of the script's own functions.
    pub fn function(&self, name: &str) -> Option<&Rc<Effects<'a>>> {
        self.get(name)?.content.as_ref().err()?.effects.as_ref()
    }

    pub fn number(&self, name: &str) -> Option<i64> {
        self.get(name)?.content.as_ref().ok()?.whole()
    }

    /// The value of a name, if it is bound. Using an unknown one fails for the same cause.
    pub fn value(&mut self, name: &str) -> Option<Parsed<Value<'a>>> {
        let index = *self.names.get(name)?;
        self.referred.push(index);
        let definition = &mut self.definitions[index];
        definition.is_used = true;
        Some(definition.content.clone().map_err(|unknown| unknown.cause))
    }

    /// Adds a definition, and gives it back for finishing touches.
    ///
    /// An earlier object of the same name stays one of the text's objects, unless the new value
    /// is made from it or is no object itself.
    pub fn define(
        &mut self,
        name: Option<&str>,
        content: Result<Value<'a>, Unknown<'a>>,
        span: Span,
        progress: &Progress,
    ) -> Parsed<&mut Definition<'a>> {
        let index = self.definitions.len();
        if let Some(old) = name.and_then(|name| self.names.insert(name.into(), index)) {
            let is_another =
                content.as_ref().is_ok_and(|value| value.is_object() || value.is_list());
            if !is_another || self.referred.contains(&old) || self.definitions[old].content.is_err()
            {
                self.discard(old);
            }
        }
        let definition = Definition::new(name, content, span);
        self.bytes += definition.bytes();
        progress.afford(self.bytes, 1)?;
        self.definitions.push(definition);
        Ok(&mut self.definitions[index])
    }

    /// Makes a name a number until it is closed. Nothing else may be defined meanwhile.
    pub fn open_local(&mut self, name: &str, span: Span) -> Local {
        let index = self.definitions.len();
        self.definitions.push(Definition::new(None, Ok(Value::Number(0)), span));
        Local { index, hidden: self.names.insert(name.into(), index) }
    }

    pub fn set_local(&mut self, local: &Local, number: i64) {
        self.definitions[local.index].content = Ok(Value::Number(number));
        // A long loop refers to the same few definitions again and again.
        self.referred.sort_unstable();
        self.referred.dedup();
    }

    pub fn close_local(&mut self, name: &str, Local { index, hidden }: Local) {
        self.definitions.truncate(index);
        self.referred.retain(|&own| own < index);
        self.names.remove(name);
        self.names.extend(hidden.map(|hidden| (name.into(), hidden)));
    }

    /// Removes a definition from the objects.
    pub fn discard(&mut self, index: usize) {
        self.definitions[index].is_replaced = true;
        self.replace(index, Value::Number(0));
    }

    /// Changes the value of a definition.
    pub fn replace(&mut self, index: usize, value: Value<'a>) {
        let definition = &mut self.definitions[index];
        let before = definition.bytes();
        definition.content = Ok(value);
        self.bytes = (self.bytes + definition.bytes()).saturating_sub(before);
    }

    /// Notes that two definitions may share a list.
    pub fn alias(&mut self, a: usize, b: usize) {
        self.definitions[a].aliases.push(b);
        self.definitions[b].aliases.push(a);
    }
}
