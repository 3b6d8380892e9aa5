//! Walks through the generate blocks and the statements of a module.

use std::ops::Range;

use super::declaration::Declaration;
use super::delay::Delay;
use super::item::{Assignment, ItemKind, ModuleItem};
use super::pieces::Kind;
use super::tokens::Tokens;

/// What is nested deeper is passed over, so that no text can overflow the stack.
const DEEPEST: usize = 200;
/// Each ends with its own name after `end`, and holds nothing of interest.
const PASSED_OVER: [&str; 5] = ["specify", "property", "sequence", "clocking", "class"];

/// The items in `body`, at any depth of generate blocks.
pub(super) fn items(tokens: &Tokens, body: Range<usize>) -> Vec<ModuleItem> {
    let (items, open, conditions) = Default::default();
    let mut walk = Walk { tokens, end: body.end, items, open, conditions, loops: 0, depth: 0 };
    walk.scope(body.start, |walk, start| walk.until(start, &[]));
    walk.items
}

/// Generate constructs and statements have one grammar. Each method returns the index after what it has read.
struct Walk<'t, 'a> {
    tokens: &'t Tokens<'a>,
    end: usize,
    items: Vec<ModuleItem>,
    /// The item whose statements are being read.
    open: Option<ModuleItem>,
    conditions: Vec<Range<usize>>,
    loops: usize,
    depth: usize,
}

impl Walk<'_, '_> {
    /// Gives the items that `read` finds from `start` on their scope, unless they have one further in.
    fn scope(&mut self, start: usize, read: impl FnOnce(&mut Self, usize) -> usize) -> usize {
        let first = self.items.len();
        let end = read(self, start);
        let unplaced = self.items[first..].iter_mut().filter(|item| item.scope.is_empty());
        unplaced.for_each(|item| item.scope = start..end);
        end
    }

    fn branch(&mut self, start: usize) -> usize {
        self.scope(start, Self::statement)
    }

    /// Reads statements through the first of `ends`, and its label.
    fn until(&mut self, mut at: usize, ends: &[&str]) -> usize {
        while at < self.end && !ends.contains(&self.tokens.text(at)) {
            at = self.statement(at);
        }
        self.past_label(at + 1)
    }

    fn past_label(&self, at: usize) -> usize {
        if self.tokens.text(at) == ":" { at + 2 } else { at }
    }

    fn past(&self, at: usize, text: &str) -> usize {
        self.tokens.find(at..self.end, text).map_or(self.end, |found| found + 1)
    }

    fn mark(&mut self, change: impl FnOnce(&mut ModuleItem)) {
        if let Some(item) = &mut self.open {
            change(item);
        }
    }

    fn statement(&mut self, at: usize) -> usize {
        if at >= self.end || self.depth > DEEPEST {
            return self.past(at, ";").max(at + 1);
        }
        self.depth += 1;
        let end = self.statement_within_limits(at);
        self.depth -= 1;
        end.max(at + 1)
    }

    fn statement_within_limits(&mut self, at: usize) -> usize {
        let (tokens, in_item) = (self.tokens, self.open.is_some());
        match tokens.text(at) {
            ";" | "generate" | "endgenerate" | "unique" | "unique0" | "priority" if !in_item => {
                at + 1
            }
            "unique" | "unique0" | "priority" => self.statement(at + 1),
            "always" | "always_ff" | "always_comb" | "always_latch" if !in_item => {
                self.item(at, ItemKind::Always, |walk| walk.statement(at + 1))
            }
            "initial" | "final" if !in_item => {
                self.item(at, ItemKind::Initial, |walk| walk.statement(at + 1))
            }
            "task" | "function" if !in_item => self.item(at, ItemKind::Task, |walk| walk.task(at)),
            "begin" => self.scope(at, |walk, _| walk.until(walk.past_label(at + 1), &["end"])),
            "fork" => {
                self.mark(|item| item.waits_for_events = true);
                self.until(self.past_label(at + 1), &["join", "join_any", "join_none"])
            }
            "if" => self.conditional(at),
            "case" | "casex" | "casez" => self.case(at),
            "for" | "foreach" | "while" | "repeat" | "forever" | "do" => self.repetition(at),
            "@" | "#" | "wait" if in_item => {
                let after = self.timing(at);
                self.statement(after)
            }
            "assert" | "assume" | "cover" => {
                let actions = self.past(at, "(") - 1;
                let at = tokens.skip(actions);
                let at = if tokens.text(at) == "else" { at } else { self.statement(at) };
                if tokens.text(at) == "else" { self.statement(at + 1) } else { at }
            }
            word if PASSED_OVER.contains(&word) => {
                self.past_label(self.past(at, &format!("end{word}")))
            }
            "`timescale" => {
                self.past(at, "/")
                    + 1
                    + usize::from(!tokens.text(self.past(at, "/")).ends_with('s'))
            }
            _ if tokens.is(at, Kind::Directive) && tokens.text(at + 1) == "(" => {
                tokens.skip(at + 1)
            }
            _ if tokens.is(at, Kind::Directive) => at + 1,
            _ if tokens.is_name(at) && tokens.text(at + 1) == ":" => self.statement(at + 2),
            _ if in_item => self.simple(at..self.past(at, ";") - 1),
            _ => self.item(at, ItemKind::Simple, |walk| walk.simple(at..walk.past(at, ";") - 1)),
        }
    }

    fn item(
        &mut self,
        start: usize,
        kind: ItemKind,
        read: impl FnOnce(&mut Self) -> usize,
    ) -> usize {
        self.open = Some(ModuleItem { kind, span: start..start, ..ModuleItem::default() });
        let outer = (std::mem::take(&mut self.conditions), std::mem::take(&mut self.loops));
        let end = read(self).clamp(start + 1, self.end);
        (self.conditions, self.loops) = outer;
        self.items.extend(self.open.take().map(|item| ModuleItem { span: start..end, ..item }));
        end
    }

    fn task(&mut self, at: usize) -> usize {
        let (tokens, body) = (self.tokens, self.past(at, ";"));
        if let Some(open) = tokens.find(at..body, "(") {
            self.mark(|item| {
                item.declarations = Declaration::read_list(tokens, tokens.inside(open))
            });
        }
        self.until(body, &["endtask", "endfunction"])
    }

    /// A chain of `else if` is read in a loop, since it can be very long.
    fn conditional(&mut self, mut at: usize) -> usize {
        let outer = self.conditions.len();
        loop {
            self.conditions.push(self.tokens.inside(at + 1));
            at = self.branch(self.tokens.skip(at + 1));
            if self.tokens.text(at) != "else" {
                break;
            }
            at += 1;
            if self.tokens.text(at) != "if" {
                at = self.branch(at);
                break;
            }
        }
        self.conditions.truncate(outer);
        at
    }

    fn case(&mut self, at: usize) -> usize {
        let tokens = self.tokens;
        self.conditions.push(tokens.inside(at + 1));
        let mut at = tokens.skip(at + 1);
        while at < self.end && tokens.text(at) != "endcase" {
            let mut labels = tokens.outermost(at..self.end);
            // A `?` in a label is a digit.
            let colon = labels.find(|&it| matches!(tokens.text(it), ":" | "default"));
            let last = colon.map_or(self.end, |it| it + usize::from(tokens.text(it + 1) == ":"));
            at = self.branch(last + 1);
        }
        self.conditions.pop();
        at + 1
    }

    fn repetition(&mut self, at: usize) -> usize {
        let (tokens, word) = (self.tokens, self.tokens.text(at));
        if word == "for" && self.open.is_some() {
            let head = tokens.inside(at + 1);
            self.simple(head.start..tokens.find(head.clone(), ";").unwrap_or(head.end));
        }
        if word == "foreach" {
            let indices = tokens.inside(at + 1).skip(1).filter(|&it| tokens.is_name(it));
            let declared = indices.flat_map(|it| Declaration::read_list(tokens, it..it + 1));
            self.mark(|item| item.declarations.extend(declared));
        }
        self.mark(|item| item.waits_for_events |= word == "forever");
        self.loops += 1;
        let end = self.branch(if matches!(word, "forever" | "do") {
            at + 1
        } else {
            tokens.skip(at + 1)
        });
        self.loops -= 1;
        self.mark(|item| item.for_loops.extend((word == "for").then_some(at..end)));
        if word == "do" { self.past(end, ";") } else { end }
    }

    /// Reads `#1`, `@(posedge clk)` or `wait (ready)`.
    fn timing(&mut self, at: usize) -> usize {
        let (tokens, word) = (self.tokens, self.tokens.text(at));
        let end = Delay::at(tokens, at).length.end;
        self.mark(|item| {
            item.has_delays |= word == "#";
            item.waits_for_events |=
                word != "#" && (item.kind != ItemKind::Always || at != item.span.start + 1);
            if word == "@" {
                item.events.push(if tokens.text(at + 1) == "(" {
                    tokens.inside(at + 1)
                } else {
                    at + 1..end
                });
            }
        });
        end
    }

    /// Reads a statement that ends at its first semicolon, which is just past `span`.
    fn simple(&mut self, span: Range<usize>) -> usize {
        let (tokens, start) = (self.tokens, span.start);
        let after = tokens.skip_path(start);
        if Declaration::is_one(tokens, span.clone()) {
            self.mark(|item| {
                item.declarations.extend(Declaration::read_list(tokens, span.clone()))
            });
        } else if !tokens.is_name(start) && tokens.text(start) != "{" {
            // Such as a system task.
        } else if matches!(tokens.text(after), "(" | ";") {
            self.mark(|item| item.calls.push(after - 1));
        } else if tokens.is(after, Kind::Symbol) && after < span.end {
            let is_blocking = [tokens.text(after), tokens.text(after + 1)] != ["<", "="];
            let from = tokens.find(after..span.end, "=").map_or(span.end, |equals| equals + 1);
            let to = match tokens.text(from) {
                "#" | "@" if is_blocking => self.timing(from),
                "#" | "@" => Delay::at(tokens, from).length.end,
                _ => from,
            };
            let (loops, conditions) = (self.loops, self.conditions.clone());
            let (target, timing, value) = (start..after, from..to, to.min(span.end)..span.end);
            let assignment = Assignment { target, timing, value, is_blocking, loops, conditions };
            self.mark(|item| item.assignments.push(assignment));
        }
        span.end + 1
    }
}
