# The DE2-115's 50 MHz clock, for Quartus.
create_clock -name clk -period 20.000 [get_ports clk]
derive_clock_uncertainty
