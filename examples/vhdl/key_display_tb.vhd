-- Runs key_display for a while.
-- SPDX-License-Identifier: MIT OR Apache-2.0
library ieee;
use ieee.std_logic_1164.all;

entity key_display_tb is
  generic (MILLISECONDS : positive := 1);
end entity;

architecture bench of key_display_tb is
  signal clock : std_logic := '0';
  signal reset : std_logic := '1';
  signal data  : std_logic;
begin
  clock <= not clock after 50 ns;
  reset <= '0' after 1 us;
  data  <= 'H';  -- the board's pull-up

  dut : entity work.key_display
    generic map (CLK_HZ => 10_000_000)
    port map (clk => clock, rst => reset, number => x"123456", tm_dio => data);

  process begin
    wait for MILLISECONDS * 1 ms;
    std.env.finish;
  end process;
end architecture;
