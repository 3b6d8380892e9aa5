-- A signal of each kind, in a design and in a testbench around it.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity Kinds is
  port (clk : in std_logic; given : in std_logic_vector(7 downto 0); count : out unsigned(7 downto 0));
end entity;

architecture rtl of Kinds is
  type state_t is (idle, sending, done);
  type pair_t is record
    state : state_t;
    level : integer range -9 to 0;
  end record;
  type words_t is array (0 to 1) of std_logic_vector(3 downto 0);
  type grid_t is array (0 to 1, 1 downto 0) of bit;

  signal pair  : pair_t := (idle, 0);
  signal words : words_t := ("ZX01", "0000");
  signal grid  : grid_t := ("10", "01");
  signal half  : real := 0.0;
  signal seen  : boolean := false;
  signal total : unsigned(7 downto 0) := x"00";
begin
  count <= total;

  lane : for i in 0 to 1 generate
    signal bit_of_total : std_logic;
  begin
    bit_of_total <= total(i);
  end generate;

  process (clk) begin
    if rising_edge(clk) then
      total <= total + 1;
      half <= half + 0.5;
      words(1) <= given(3 downto 0);
      if total = 2 then pair <= (sending, -3); seen <= true; end if;
    end if;
  end process;

  process
    file declared : text open append_mode is "declared.txt";
    file opened : text;
  begin
    file_open(opened, "opened" & ".txt", append_mode);
    write(declared, "line" & LF);
    write(opened, "line" & LF);
    file_close(declared);
    wait;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity kinds_tb is
end entity;

architecture bench of kinds_tb is
  signal clk   : std_logic := '0';
  signal count : unsigned(7 downto 0);
begin
  clk <= not clk after 50 ns;
  inner : entity work.Kinds port map (clk, x"05", count);
end architecture;
