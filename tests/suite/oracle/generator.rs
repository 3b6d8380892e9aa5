//! Makes up cases that mix what pinframe repairs. None has a race, so the language allows only one outcome.

use fastrand::Rng;

const VARIABLES: [&str; 3] = ["a", "EOF", "c"];
const DECLARATIONS: &str =
    "reg [7:0] a = 1, EOF = 2, seen = 0;\nreg signed [7:0] c = -3;\ninteger i;\n";

pub struct Generator(Rng);

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.usize(..choices.len())]
    }

    fn value(&mut self, depth: u32) -> String {
        match self.0.u32(..if depth == 0 { 4 } else { 8 }) {
            0 => "n".to_owned(),
            1 => format!("8'd{}", self.0.u8(..)),
            2 | 3 => self.pick(&VARIABLES).to_owned(),
            4 => format!(
                "({} ? {} : {})",
                self.condition(),
                self.value(depth - 1),
                self.value(depth - 1)
            ),
            5 => format!("({} >>> {})", self.value(depth - 1), self.0.u8(1..4)),
            _ => format!(
                "({} {} {})",
                self.value(depth - 1),
                self.pick(&["+", "-", "^"]),
                self.value(depth - 1)
            ),
        }
    }

    fn condition(&mut self) -> String {
        format!("{}[{}]", self.pick(&["n", "n", "a"]), self.0.u8(..8))
    }

    /// Assignments to the variables, each with one of the `operators`.
    fn statement(&mut self, operators: &[&str], depth: u32) -> String {
        let (variable, operator, value) =
            (self.pick(&VARIABLES), self.pick(operators), self.value(2));
        match self.0.u32(..if depth == 0 { 6 } else { 10 }) {
            0 | 1 => format!("{variable} {operator} {value};\n"),
            2 => format!(
                "{variable}{} {operator} {value};\n",
                self.pick(&["[3:0]", "[7:5]", "[n[2:0]]", "[n[1:0] +: 3]"])
            ),
            3 => format!("{{a[5:2], c[6:3]}} {operator} {value};\n"),
            4 => format!(
                "for (i = 0; i < {}; i = i + 1) {variable}[i] {operator} {value};\n",
                self.0.u8(1..6)
            ),
            5 => format!(
                "pin {operator} {} ? 4'b{} : {value};\n",
                self.condition(),
                self.pick(&["z", "z01z", "1zz0"])
            ),
            6 | 7 => {
                let branches = [(); 2].map(|()| self.statement(operators, depth - 1));
                format!("if ({}) begin {}end else {}", self.condition(), branches[0], branches[1])
            }
            _ => format!(
                "begin\n{}end\n",
                [(); 3].map(|()| self.statement(operators, depth - 1)).concat()
            ),
        }
    }

    /// The way from the variables to `q`, over nets that float.
    fn outputs(&mut self) -> String {
        let pull = self.pick(&["tri0", "tri1"]);
        let part = self.pick(&[
            "bus[7:5] = $signed(c[1:0])",
            "bus[6] = a[0]",
            "bus[5:4] = n[7] ? a[1:0] : 2'bz",
        ]);
        let input = self.pick(&["", "loose", "high"]);
        format!(
            "{pull} [7:0] bus;\nassign bus[3:0] = pin, {part};\nwire loose = n[6] ? c[7] : 1'bz;\nwire level, high;\nassign high = a[7];\n\
             pulled #(1) pulled (.i({input}), .o(level));\nassign q = a + 3 * EOF + 5 * c + 7 * seen + bus + level;\n"
        )
    }

    fn case(&mut self, number: usize, blocks: &str) -> String {
        format!(
            "module case_made_up_{number} (input clk, input [7:0] n, output [7:0] q);\n{DECLARATIONS}\
             reg [3:0] pin = 4'bz;\n{blocks}{}endmodule\n\n",
            self.outputs()
        )
    }

    fn clocked(&mut self, number: usize) -> String {
        let operators = self.pick(&["<= =", "<= <= =", "<="]).split(' ').collect::<Vec<_>>();
        let body = [(); 3].map(|()| self.statement(&operators, 2)).concat();
        let start = format!(
            "begin a <= {}; c {} {}; end else",
            self.0.u8(..),
            self.pick(&operators),
            self.0.u8(..)
        );
        let head = match self.0.u32(..3) {
            0 => "always @(posedge clk)".to_owned(),
            1 => format!("always @(posedge clk or posedge held) if (held) {start}"),
            _ => format!(
                "wire free = !held;\nalways @(negedge free or posedge clk) if (!free) {start}"
            ),
        };
        let reset = "reg [3:0] age;\ninitial age <= 0;\nalways @(negedge clk) age <= age + 4'd1;\nwire held = age < 2;\n";
        self.case(number, &format!("{reset}{head} begin\n{body}seen <= seen + n;\nend\n"))
    }

    /// At an edge of the clock it uses only `<=`, since a register looks at its variables then.
    fn timed(&mut self, number: usize) -> String {
        // At time zero, `n` may not have come through the port yet.
        let mut steps = format!("a <= a + {};\n", self.0.u8(..));
        for _ in 0..self.0.u32(1..4) {
            steps += &format!("@(posedge clk) {}", self.statement(&["<="], 2));
            if self.0.bool() {
                steps += &format!(
                    "#{} {}",
                    self.pick(&["1", "2.5", "(7 / 2)"]),
                    self.statement(&["<=", "="], 1)
                );
            }
        }
        let block = match self.0.u32(..4) {
            0 => format!("initial repeat (9) begin\n{steps}end\n"),
            1 => format!("initial forever begin\n{steps}end\n"),
            2 => format!("always begin\n{steps}end\n"),
            _ => format!("task steps; begin\n{steps}end endtask\ninitial repeat (9) steps;\n"),
        };
        self.case(
            number,
            &format!("{block}always @(posedge clk) seen <= seen + (a ^ EOF ^ c) + n;\n"),
        )
    }

    /// A file of so many cases that synthesise, and so many that wait.
    pub fn file(&mut self, clocked: usize, timed: usize) -> String {
        let pulled = "module pulled #(parameter UNUSED = 0) (i, o);\ninput i; output o; tri1 i;\nassign o = i;\nendmodule\n\n";
        let cases = (0..clocked + timed)
            .map(|it| if it < clocked { self.clocked(it) } else { self.timed(it) });
        format!("`timescale 1ns / 1ps\n{pulled}{}", cases.collect::<String>())
    }
}
