//! pinframe against Icarus Verilog: the same design must give the same pins, edge for edge.
