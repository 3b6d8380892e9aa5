# Nexys4 (XC7A100T-CSG324), for Vivado: the Pmod OLEDrgb plugged into socket JA.
# The pins are from Digilent's Nexys-4-Master.xdc. The Nexys4 DDR and the Nexys A7 have other pins.
set_property PACKAGE_PIN E3  [get_ports clk]
set_property PACKAGE_PIN B13 [get_ports oled_cs_n]
set_property PACKAGE_PIN F14 [get_ports oled_mosi]
set_property PACKAGE_PIN E17 [get_ports oled_sck]
set_property PACKAGE_PIN G13 [get_ports oled_dc]
set_property PACKAGE_PIN C17 [get_ports oled_res_n]
set_property PACKAGE_PIN D18 [get_ports oled_vccen]
set_property PACKAGE_PIN E18 [get_ports oled_pmoden]

set_property IOSTANDARD LVCMOS33 [get_ports *]
create_clock -name clk -period 10.000 [get_ports clk]
