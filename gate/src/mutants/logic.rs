//! A circuit of AND gates, inverters and latches, in which equal gates are one gate.
//!
//! So where a mutant's logic is the same as the sound design's, it is the very same [`AndSignal`].

use std::collections::{HashMap, VecDeque};
use std::ops::Not;

/// A node's output, perhaps inverted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AndSignal {
    node: usize,
    inverted: bool,
}

pub const LOW: AndSignal = AndSignal { node: 0, inverted: false };
pub const HIGH: AndSignal = AndSignal { node: 0, inverted: true };

#[derive(Clone, Copy)]
enum AndNode {
    Low,
    /// The prover may set it as it likes, in every step.
    Input,
    And(AndSignal, AndSignal),
    /// Low in the first step, and then what `next` was in the step before.
    Latch {
        next: AndSignal,
        is_essential: bool,
    },
}

pub struct AndGates {
    nodes: Vec<AndNode>,
    gates: HashMap<(AndSignal, AndSignal), AndSignal>,
}

impl Not for AndSignal {
    type Output = Self;

    fn not(self) -> Self {
        Self { inverted: !self.inverted, ..self }
    }
}

impl AndGates {
    pub fn new() -> Self {
        Self { nodes: vec![AndNode::Low], gates: HashMap::new() }
    }

    fn add(&mut self, node: AndNode) -> AndSignal {
        self.nodes.push(node);
        AndSignal { node: self.nodes.len() - 1, inverted: false }
    }

    pub fn input(&mut self) -> AndSignal {
        self.add(AndNode::Input)
    }

    /// Turns an input into a latch. [`Self::blif`] never leaves out one that is essential.
    pub fn make_latch(&mut self, input: AndSignal, next: AndSignal, is_essential: bool) {
        self.nodes[input.node] = AndNode::Latch { next, is_essential };
    }

    pub fn and(&mut self, one: AndSignal, other: AndSignal) -> AndSignal {
        let (one, other) = (one.min(other), one.max(other));
        if one == LOW || one == !other {
            return LOW;
        }
        if one == HIGH || one == other {
            return other;
        }
        if let Some(&gate) = self.gates.get(&(one, other)) {
            return gate;
        }
        let gate = self.add(AndNode::And(one, other));
        self.gates.insert((one, other), gate);
        gate
    }

    pub fn or(&mut self, one: AndSignal, other: AndSignal) -> AndSignal {
        !self.and(!one, !other)
    }

    pub fn xor(&mut self, one: AndSignal, other: AndSignal) -> AndSignal {
        self.choose(one, !other, other)
    }

    pub fn choose(
        &mut self,
        select: AndSignal,
        if_high: AndSignal,
        if_low: AndSignal,
    ) -> AndSignal {
        let (high, low) = (self.and(select, if_high), self.and(!select, if_low));
        self.or(high, low)
    }

    /// What `outputs` depend on, in the BLIF format, back through at most `depth` latches.
    ///
    /// Latches further back become inputs. They can then do all that they did before and more, so
    /// an output that stays low here stays low in the whole circuit.
    pub fn blif(&self, outputs: &[AndSignal], depth: usize) -> String {
        // ABC wants at least one input and one latch.
        let (mut inputs, mut body) = ("spare".to_owned(), ".latch spare spare_q 0\n".to_owned());
        let mut seen = vec![false; self.nodes.len()];
        // Nearer nodes are at the front, so each is first met at its least distance.
        let mut queue: VecDeque<_> = outputs.iter().map(|output| (output.node, 0)).collect();
        while let Some((node, distance)) = queue.pop_front() {
            if std::mem::replace(&mut seen[node], true) {
                continue;
            }
            match self.nodes[node] {
                AndNode::Low => body += &format!(".names n{node}\n"),
                AndNode::And(one, other) => {
                    body += &and_gate(&[one, other], &format!("n{node}"));
                    queue.push_front((one.node, distance));
                    queue.push_front((other.node, distance));
                }
                AndNode::Latch { next, is_essential } if is_essential || distance < depth => {
                    body += &and_gate(&[next], &format!("d{node}"));
                    body += &format!(".latch d{node} n{node} 0\n");
                    if is_essential {
                        queue.push_front((next.node, distance));
                    } else {
                        queue.push_back((next.node, distance + 1));
                    }
                }
                AndNode::Input | AndNode::Latch { .. } => inputs += &format!(" n{node}"),
            }
        }
        let mut names = String::new();
        for (index, &output) in outputs.iter().enumerate() {
            names += &format!(" out{index}");
            body += &and_gate(&[output], &format!("out{index}"));
        }
        format!(".model miter\n.inputs {inputs}\n.outputs{names}\n{body}.end\n")
    }
}

fn and_gate(inputs: &[AndSignal], output: &str) -> String {
    let names: String = inputs.iter().map(|input| format!("n{} ", input.node)).collect();
    let row: String = inputs.iter().map(|input| if input.inverted { '0' } else { '1' }).collect();
    format!(".names {names}{output}\n{row} 1\n")
}
