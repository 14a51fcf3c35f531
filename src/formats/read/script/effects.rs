//! What a statement might change, judged by its tokens.
//!
//! The judgement errs on one side only: a name that is listed here in vain costs a refusal, and
//! one that is missed would give a wrong object.

use std::mem::take;

use super::heading::heading;
use super::lexer::{Kind, Lexer, Token};
use crate::formats::read::prelude::*;

/// The signs that assign a name a value made from its old one.
const UPDATES: &str = "+= -= *= /= //= ^= |= ++ --";

/// It stands among the names for a value that no name holds and that may be anything.
pub(super) const UNKNOWN: &str = "?";

/// The names that earlier statements define, which hide those of the system, each with whether it
/// may be a function or have methods of its own.
pub(super) type Defined<'a> = FxHashMap<&'a str, bool>;

/// What a call does with the values that it is given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Call {
    /// Nothing of them is in its result.
    Reads,
    /// They may be in its result, as with a bracket that calls nothing.
    Keeps,
    /// As `Keeps`, and it may hand their parts to a function that is among them.
    Applies,
    Changes,
}

/// A bracket that is open.
#[derive(Default)]
struct Frame<'a> {
    call: Option<Call>,
    /// Where its own names start in `Scan::reachable`, and where those of the operand that it ends do.
    start: usize,
    operand: usize,
    /// Whether a loop or a nameless function in it gives names to the parts of values.
    binds: bool,
    has_comma: bool,
    /// How many names had been found to change when it opened.
    changed: usize,
    /// The names that an assignment after it would change, as they were when it opened.
    targets: Vec<Target<'a>>,
}

/// A name to the left of a sign that may turn out to be an assignment.
struct Target<'a> {
    name: &'a str,
    /// Whether an index or a field follows the name.
    is_part: bool,
}

#[derive(Default)]
struct Scan<'a> {
    dialect: Dialect,
    defined: Defined<'a>,
    effects: Effects<'a>,
    frames: Vec<Frame<'a>>,
    targets: Vec<Target<'a>>,
    /// The names whose values the expression so far may hold, and where its last operand's start.
    reachable: Vec<&'a str>,
    operand: usize,
    /// What the function does whose bracket is next.
    callee: Option<Call>,
    /// The names that belong to the function being defined.
    locals: Vec<&'a str>,
    /// The keyword whose list of names is being read, such as `for`.
    listing: Option<&'a str>,
    /// Whether the body of a nameless function has begun.
    in_function: bool,
    /// Whether a call without brackets, which is not pure, takes the rest of the statement.
    has_open_call: bool,
    /// Whether it imports a module that does not come with the system.
    is_foreign_import: bool,
}

/// The effects of the statement that `lexer` holds, whose `repetitions` are passed over.
pub(super) fn scan<'a>(
    mut lexer: Lexer<'a>,
    repetitions: &[Span],
    defined: &mut Defined<'a>,
    progress: &Progress,
) -> Parsed<Effects<'a>> {
    let (mut effects, locals) = heading(lexer);
    let dialect = lexer.dialect;
    // A parameter that is a reference may stand for any name.
    effects.changes_everything = !dialect.has(Feature::TypedNames)
        && locals.iter().any(|word| dialect.lists(dialect.table.types, word));
    let mut scan = Scan { dialect, defined: take(defined), effects, locals, ..Scan::default() };
    let (mut token, mut repetitions) = (lexer.next_token(), repetitions.iter().peekable());
    let mut previous = Token { kind: Kind::Semicolon, text: ";", ..token };
    while token.kind != Kind::End {
        let mut next = lexer.next_token();
        while let Some(passed) = repetitions.next_if(|span| span.start <= next.start) {
            lexer.at = passed.end.max(next.start);
            next = lexer.next_token();
        }
        scan.step(previous, token, next);
        if let Kind::String(_) = token.kind {
            scan.interpolations(previous, token);
        }
        (previous, token) = (token, next);
        progress.afford(scan.effects.mentioned.len() + scan.frames.len(), 8 * size_of::<&str>())?;
    }
    let effects = scan.finish();
    *defined = scan.defined;
    Ok(effects)
}

impl<'a> Scan<'a> {
    fn has(&self, feature: Feature) -> bool {
        self.dialect.has(feature)
    }

    fn meaning(&self, name: &str) -> Option<Meaning> {
        self.dialect.meaning(name).filter(|_| !self.defined.contains_key(name))
    }

    /// What a function does with its arguments. The script's own may do anything.
    fn call(&self, name: &str, is_method: bool) -> Call {
        let receiver = self.reachable.get(self.operand).and_then(|name| self.defined.get(name));
        let of_method = || self.dialect.meaning(name).filter(|_| receiver != Some(&true));
        match if is_method { of_method() } else { self.meaning(name) } {
            Some(Meaning::Query | Meaning::Evaluated(Operation::Length | Operation::Complex)) => {
                Call::Reads
            }
            Some(Meaning::Applies) => Call::Applies,
            None | Some(Meaning::RunsCode | Meaning::Load) => Call::Changes,
            Some(_) => Call::Keeps,
        }
    }

    /// Gives a call the reachable names from `start` on.
    fn pass(&mut self, call: Call, start: usize) {
        let start = start.min(self.reachable.len());
        match call {
            Call::Reads => self.reachable.truncate(start),
            Call::Changes => self.effects.changed.extend(self.reachable.splice(start.., [UNKNOWN])),
            Call::Keeps | Call::Applies => {}
        }
    }

    fn step(&mut self, previous: Token<'a>, token: Token<'a>, next: Token<'a>) {
        if token.starts_line && self.frames.is_empty() && self.has(Feature::LinesEndStatements) {
            self.listing = None;
            self.targets.clear();
        }
        match token.kind {
            Kind::Word => self.word(previous, token, next),
            Kind::Open => self.open(previous, token, next),
            Kind::Close => self.close(),
            Kind::Sign if self.assigns(previous, token) => self.assignment(token),
            Kind::Sign if self.is_member_sign(token) => self.mark_part(),
            // Several names can be assigned at once, and Sage's `R.<x,y> =` assigns all three.
            Kind::Sign if matches!(token.text, "<" | ">") && self.has(Feature::Methods) => {}
            Kind::Comma => {
                self.frames.last_mut().into_iter().for_each(|frame| frame.has_comma = true);
            }
            Kind::Number | Kind::String(_) if previous.text != "." => {
                self.operand = self.reachable.len();
            }
            Kind::Number | Kind::String(_) => {}
            _ => {
                if token.text == "->" {
                    self.in_function = true;
                    self.bind();
                } else if token.text == "|" && next.text == ">" {
                    // Julia's pipe hands what is before it to a function.
                    self.pass(Call::Changes, 0);
                }
                self.listing = None;
                self.targets.clear();
            }
        }
    }

    /// Scans the code within a string, as in Python's `f"{…}"` and Julia's `"$(…)"`.
    fn interpolations(&mut self, prefix: Token<'a>, string: Token<'a>) {
        let is_plain = self.has(Feature::Methods) && !self.dialect.lists("f F rf fr", prefix.text);
        let Some(mark) = self.dialect.table.interpolation.filter(|_| !is_plain) else { return };
        let (mut lexer, depth) = (Lexer::new(string.text, 0, self.dialect), self.frames.len());
        while let Some(found) = string.text[lexer.at..].find(mark) {
            lexer.at += found + mark.len() - 1;
            let (mut previous, mut token) =
                (Token { kind: Kind::Comma, ..prefix }, lexer.next_token());
            while token.kind != Kind::End {
                let next = { lexer }.next_token();
                // `{K=}` only shows the name beside its value.
                if token.text != "=" {
                    self.step(previous, token, next);
                }
                if self.frames.len() <= depth {
                    break;
                }
                (previous, token) = (token, lexer.next_token());
            }
        }
        // A quotation mark within the code has hidden the rest of it.
        self.effects.changes_everything |=
            self.frames.iter().skip(depth).any(|own| own.call.is_some());
        self.frames.truncate(depth);
    }

    fn is_member_sign(&self, sign: Token) -> bool {
        matches!(sign.text, "." | "#" | "_") && sign.kind == Kind::Sign
            || sign.text == "->" && self.has(Feature::Sigils)
    }

    fn mark_part(&mut self) {
        if let Some(target) = self.targets.last_mut() {
            target.is_part = true;
        }
    }

    fn bind(&mut self) {
        if let Some(frame) = self.frames.last_mut() {
            frame.binds = true;
        }
    }

    fn open(&mut self, previous: Token<'a>, token: Token<'a>, next: Token<'a>) {
        let goes_on = previous.ends_operand()
            && !self.dialect.is_keyword(previous.text)
            && !(token.starts_line && self.frames.is_empty());
        let start = self.reachable.len();
        let (mut call, mut operand) = (None, start);
        if goes_on || previous.text == "." {
            self.mark_part();
            operand = self.operand;
            call = (token.text == "(").then(|| self.callee.take().unwrap_or(Call::Changes));
        }
        self.effects.changes_ring |= goes_on
            && self.has(Feature::Application)
            && token.text == "["
            && next.kind != Kind::Number;
        let (targets, changed) = (take(&mut self.targets), self.effects.changed.len());
        self.frames.push(Frame { call, start, operand, changed, targets, ..Frame::default() });
    }

    fn close(&mut self) {
        let Some(frame) = self.frames.pop() else { return };
        let inside = self.reachable.get(frame.start..).unwrap_or_default();
        let may_change = |name: &&str| {
            self.defined.get(name).copied().unwrap_or_else(|| self.dialect.meaning(name).is_none())
        };
        let call = match frame.call {
            // What is changed under a bound name may be a part of anything here.
            _ if frame.binds && self.effects.changed.len() > frame.changed => Call::Changes,
            Some(Call::Applies)
                if frame.has_comma && !frame.binds && inside.iter().any(may_change) =>
            {
                Call::Changes
            }
            call => call.unwrap_or(Call::Keeps),
        };
        self.pass(call, frame.operand);
        self.operand = frame.operand;
        // `(a, b) = …` assigns to the names inside, and `L[i] = …` to the one before.
        let inner = std::mem::replace(&mut self.targets, frame.targets);
        if self.targets.last().is_none_or(|target| !target.is_part) {
            self.targets.extend(inner);
        }
    }

    fn assigns(&self, previous: Token, sign: Token) -> bool {
        match sign.text {
            "=" if self.has(Feature::NamedArguments) => {
                self.frames.last().is_none_or(|frame| frame.call.is_none())
            }
            "++" => !self.has(Feature::Application),
            // The end of `R.<x,y>=`.
            ">=" => {
                self.has(Feature::Methods)
                    && previous.kind == Kind::Word
                    && self.targets.first().is_some_and(|ring| ring.is_part)
                    && self.targets.len() > 1
            }
            // Python has this one too, within an expression.
            ":=" => true,
            sign => [self.dialect.table.assignments, UPDATES]
                .iter()
                .any(|signs| self.dialect.lists(signs, sign)),
        }
    }

    fn assignment(&mut self, sign: Token<'a>) {
        let is_local = sign.text == ":=" && self.has(Feature::Application) && self.in_function;
        for Target { name, is_part } in take(&mut self.targets) {
            if is_local {
                self.locals.push(name);
            } else if is_part || self.dialect.lists(UPDATES, sign.text) {
                self.effects.changed.push(name);
            }
            // A part of an ideal is changed by making a new one, where values are copied.
            if !is_part || !self.has(Feature::SharedLists) {
                self.effects.assigned.push(name);
            }
        }
    }

    fn word(&mut self, previous: Token<'a>, token: Token<'a>, next: Token<'a>) {
        let (name, dialect, table) = (token.text, self.dialect, self.dialect.table);
        let is_keyword = dialect.is_keyword(name) && previous.text != ".";
        if [table.deleters, table.localizers].iter().any(|words| dialect.lists(words, name))
            || is_keyword && dialect.lists("for foreach as", name)
            || name == "global" && next.kind == Kind::Word
        {
            self.listing = Some(name);
        } else if is_keyword {
            self.listing = None;
        } else {
            return self.name(previous, token, next);
        }
        self.bind();
        self.effects.has_block = true;
        self.effects.mentioned.extend((name == "global").then_some(name));
        self.targets.clear();
    }

    fn name(&mut self, previous: Token<'a>, token: Token<'a>, next: Token<'a>) {
        let (name, dialect, table) = (token.text, self.dialect, self.dialect.table);
        let (meaning, is_member) = (self.meaning(name), self.is_member_sign(previous));
        self.effects.mentioned.push(name);
        let is_module = match self.effects.first {
            "from" => previous.text == "from",
            first => first == "import" && matches!(previous.text, "import" | ","),
        };
        self.is_foreign_import |=
            is_module && self.has(Feature::Methods) && !dialect.has_module(name);
        if self.is_foreign_import {
            self.effects.assigned.push(name);
            self.reachable.push(UNKNOWN);
        }
        self.callee = (next.text == "(").then(|| self.call(name, is_member));
        self.effects.changes_ring |= meaning == Some(Meaning::Evaluated(Operation::Use))
            || self.has(Feature::TypedNames)
                && next.kind == Kind::Word
                && dialect.lists("ring qring keepring", name);
        let is_used = next.text == "(" || !self.has(Feature::Methods);
        self.effects.changes_everything |=
            is_used && !is_member && matches!(meaning, Some(Meaning::RunsCode | Meaning::Restart));
        if is_member
            && (previous.text == "." || self.targets.last().is_some_and(|target| target.is_part))
        {
            // A method that is not called here may be called later.
            if self.has(Feature::Methods) && next.text != "(" {
                self.pass(self.call(name, true), self.operand);
            }
            return;
        }
        match self.listing {
            Some(word) if dialect.lists(table.localizers, word) => self.locals.push(name),
            Some(word) if dialect.lists(table.deleters, word) => match next.kind {
                Kind::Open => self.effects.changed.push(name),
                _ => self.effects.deleted.push(name),
            },
            Some("for") if self.has(Feature::LocalLoopVariables) => {
                self.locals.extend(self.effects.is_function.then_some(name));
            }
            Some(_) if self.frames.is_empty() || self.has(Feature::Methods) => {
                self.effects.assigned.push(name);
            }
            _ => {}
        }
        if dialect.lists(table.types, previous.text) {
            self.locals.extend(self.effects.is_function.then_some(name));
            self.effects.assigned.push(name);
        }
        self.operand = self.reachable.len();
        let is_label = next.text == "=>"
            || next.text == "=" && !self.assigns(token, next) && self.has(Feature::NamedArguments);
        if self.has(Feature::Sigils)
            && !name.starts_with(['$', '@'])
            && next.text.starts_with(['$', '@'])
        {
            // Perl's `push @list, …` has no brackets, so the call takes the rest of the statement.
            let is_pure =
                dialect.lists(table.prefixes, name) || self.call(name, false) != Call::Changes;
            self.has_open_call |= !is_pure;
        } else if !is_label && next.text != "(" {
            // Perl's `@$list` is the list that `$list` refers to.
            self.reachable
                .push(name.strip_prefix('@').filter(|rest| rest.starts_with('$')).unwrap_or(name));
        }
        // Only a comma or an opening bracket can stand between two names that are assigned together.
        let goes_on = matches!(previous.text, "," | "(" | "[" | "<")
            && dialect.lists(table.assignments, "=")
            && !(self.has(Feature::Application) && self.assigns(token, next));
        if !goes_on {
            self.targets.clear();
        }
        self.targets.push(Target { name, is_part: false });
    }

    fn finish(&mut self) -> Effects<'a> {
        let (mut effects, mut locals) = (take(&mut self.effects), take(&mut self.locals));
        // A name that the statement brings in, such as that of a loop, may be a part of any value.
        let assigned: FxHashSet<&str> = effects.assigned.iter().copied().collect();
        let is_new = |name: &&str| assigned.contains(name) || !self.defined.contains_key(name);
        let changes_part = effects.has_block && effects.changed.iter().any(is_new);
        // A function may also hand what it reaches to its caller.
        if changes_part || effects.is_function || self.has_open_call {
            effects.changed.extend(&self.reachable);
        }
        // A function of Python or Julia assigns its own names, unless it declares them global.
        let has_globals = effects.mentioned.contains(&"global");
        if effects.is_function && self.has(Feature::NamedArguments) && !has_globals {
            locals.append(&mut effects.assigned);
        }
        // What a procedure of Singular exports takes the place of the caller's name.
        if self.has(Feature::TypedNames)
            && effects.mentioned.iter().any(|word| self.dialect.lists("export exportto", word))
        {
            locals.clear();
        }
        locals.extend(effects.target.filter(|_| effects.is_function));
        locals.sort_unstable();
        effects.shared = take(&mut self.reachable);
        let Effects { assigned, deleted, changed, shared, mentioned, .. } = &mut effects;
        for names in [assigned, deleted, changed, shared, mentioned] {
            names.sort_unstable();
            names.dedup();
            names.retain(|name| locals.binary_search(name).is_err());
        }
        effects
    }
}
