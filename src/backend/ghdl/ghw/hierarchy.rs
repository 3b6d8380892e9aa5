//! The instances and signals of a GHW file. It numbers each scalar of a signal, and a trace joins bits to vectors.

use std::collections::HashMap;
use std::io;

use super::input::{GhwInput, unknown};
use super::types::{IndexRange, ScalarType, VhdlType};
use crate::trace::{TraceScope, TraceVariable, ValueKind};

// The numbers that the file gives its entries.
const END: u8 = 0;
const BLOCK: u8 = 3;
const FOR_GENERATE: u8 = 5;
const PACKAGE: u8 = 7;
const PROCESS: u8 = 13;
const END_OF_SCOPE: u8 = 15;
const SIGNAL: u8 = 16;
const LAST_KIND_OF_PORT: u8 = 21;

#[derive(Default)]
pub(super) struct GhwSignals {
    /// By number, each scalar's type, and the trace's signals that it is part of.
    pub(super) scalars: Vec<Option<(ScalarType, Vec<usize>)>>,
    /// The scalars of each of the trace's signals, the leftmost first.
    pub(super) parts: Vec<Vec<usize>>,
    by_parts: HashMap<Vec<usize>, usize>,
}

impl GhwSignals {
    /// Also returns the packages and the top, as the scopes of a root with no name.
    pub(super) fn read(input: &mut GhwInput) -> io::Result<(Self, TraceScope)> {
        input.expect(b"GHDLwave\n\x10\0\x01")?;
        let _sizes_and_byte_order: [u8; 4] = input.bytes()?;
        let strings = input.strings()?;
        let types = VhdlType::read_table(input, &strings)?;
        input.expect(b"HIE\0\0\0\0\0")?;
        let (_scopes, _signals, last_scalar) = (input.word()?, input.word()?, input.word()?);
        let mut signals = Self { scalars: vec![None; last_scalar + 1], ..Self::default() };
        let root = signals.read_scope(input, &strings, &types)?;
        input.expect(b"EOH\0").map(|()| (signals, root))
    }

    fn read_scope(
        &mut self,
        input: &mut GhwInput,
        strings: &[String],
        types: &[VhdlType],
    ) -> io::Result<TraceScope> {
        let mut scope = TraceScope::default();
        loop {
            let kind = input.byte()?;
            if matches!(kind, END | END_OF_SCOPE) {
                return Ok(scope);
            }
            let mut name = input.name(strings)?;
            match kind {
                PROCESS => {}
                BLOCK..=PACKAGE => {
                    if kind == FOR_GENERATE {
                        let index = input.entry(types)?.into_scalar()?;
                        name += &format!("[{}]", index.as_index(index.read_value(input)?));
                    }
                    scope
                        .scopes
                        .push(TraceScope { name, ..self.read_scope(input, strings, types)? });
                }
                SIGNAL..=LAST_KIND_OF_PORT => {
                    let its_type = input.entry(types)?;
                    self.read_signal(input, name, &its_type, &mut scope)?;
                }
                _ => return Err(unknown("a kind of scope")),
            }
        }
    }

    fn read_signal(
        &mut self,
        input: &mut GhwInput,
        name: String,
        its_type: &VhdlType,
        scope: &mut TraceScope,
    ) -> io::Result<()> {
        match its_type {
            VhdlType::Scalar(scalar) => {
                scope.variables.push(self.read_scalars(input, name, scalar, 1)?)
            }
            VhdlType::Record(fields) => {
                let mut record = TraceScope::named(&name);
                for (name, field) in fields {
                    self.read_signal(input, name.clone(), field, &mut record)?;
                }
                scope.scopes.push(record);
            }
            VhdlType::Array(indices, Some(ranges), element) => {
                let dimensions = Vec::from_iter(indices.iter().zip(ranges.iter().copied()));
                self.read_array(input, name, &dimensions, element, scope)?;
            }
            VhdlType::Array(_, None, _) => return Err(unknown("an array with no bounds")),
        }
        Ok(())
    }

    fn read_array(
        &mut self,
        input: &mut GhwInput,
        name: String,
        dimensions: &[(&ScalarType, IndexRange)],
        element: &VhdlType,
        scope: &mut TraceScope,
    ) -> io::Result<()> {
        match (dimensions, element) {
            ([], _) => self.read_signal(input, name, element, scope),
            ([(_, range)], VhdlType::Scalar(bit @ ScalarType::Logic(_))) => {
                if let count @ 1.. = range.indices().count() {
                    let bits = self.read_scalars(input, name, bit, count)?;
                    let (range, kind) =
                        (Some((range.left, range.right)), ValueKind::Bits(count as u32));
                    scope.variables.push(TraceVariable { range, kind, ..bits });
                }
                Ok(())
            }
            ([(index, range), rest @ ..], _) => range.indices().try_for_each(|at| {
                let name = format!("{name}[{}]", index.as_index(at));
                self.read_array(input, name, rest, element, scope)
            }),
        }
    }

    fn read_scalars(
        &mut self,
        input: &mut GhwInput,
        name: String,
        scalar: &ScalarType,
        count: usize,
    ) -> io::Result<TraceVariable> {
        let parts = (0..count).map(|_| input.unsigned()).collect::<io::Result<Vec<_>>>()?;
        let signal = *self.by_parts.entry(parts.clone()).or_insert(self.parts.len());
        if signal == self.parts.len() {
            for &part in &parts {
                let entry = self.scalars.get_mut(part).ok_or_else(|| unknown("a signal"))?;
                entry.get_or_insert_with(|| (scalar.clone(), Vec::new())).1.push(signal);
            }
            self.parts.push(parts);
        }
        Ok(TraceVariable { name, range: None, kind: scalar.kind(), signal })
    }
}
