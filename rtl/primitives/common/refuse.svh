// How a model stops the run for a parameter or an input that it does not honour.
// SPDX-License-Identifier: MIT OR Apache-2.0
`ifndef PINFRAME_REFUSE
`define PINFRAME_REFUSE(name) $fatal(1, "pinframe's model of a primitive cannot honour %s, in %m. Leave it at its default, or supply a module of your own", name)
`endif
