# DE2-115 (EP4CE115F29C7), for Quartus: the Unicorn HAT Mini on the GPIO header, with jumper JP6 at 3.3 V.
# The sources of the pins are in docs/boards.md.
set_location_assignment PIN_Y2   -to clk
set_location_assignment PIN_AB22 -to hat_cs0_n
set_location_assignment PIN_AC15 -to hat_cs1_n
set_location_assignment PIN_AB21 -to hat_sck
set_location_assignment PIN_Y17  -to hat_mosi
set_location_assignment PIN_AC21 -to {hat_buttons_n[0]}
set_location_assignment PIN_Y16  -to {hat_buttons_n[1]}
set_location_assignment PIN_AD21 -to {hat_buttons_n[2]}
set_location_assignment PIN_AE16 -to {hat_buttons_n[3]}

set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to clk
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to hat_cs0_n
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to hat_cs1_n
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to hat_sck
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to hat_mosi
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to {hat_buttons_n[*]}
set_instance_assignment -name WEAK_PULL_UP_RESISTOR ON -to {hat_buttons_n[*]}
