`define BOARD_HZ 12_000_000
`ifndef BONUS
`define BONUS 0
`endif
