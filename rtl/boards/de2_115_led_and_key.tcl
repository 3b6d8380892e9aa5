# DE2-115 (EP4CE115F29C7), for Quartus: the LED&KEY on the GPIO header, with jumper JP6 at 3.3 V.
# The sources of the pins are in docs/boards.md.
set_location_assignment PIN_Y2   -to clk
set_location_assignment PIN_AB22 -to tm_stb
set_location_assignment PIN_AC15 -to tm_clk
set_location_assignment PIN_AB21 -to tm_dio

set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to clk
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to tm_stb
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to tm_clk
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to tm_dio
set_instance_assignment -name WEAK_PULL_UP_RESISTOR ON -to tm_dio
