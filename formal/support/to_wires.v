// A map for Yosys's techmap: each assertion and cover becomes a wire with its name, for ABC to solve.
// SPDX-License-Identifier: MIT OR Apache-2.0

module \$assert (input A, input EN);
    (* keep, promise *) wire broken = EN && !A;
endmodule

module \$cover (input A, input EN);
    (* keep, cover *) wire reached = EN && A;
endmodule
