-- Shows a number in hex on an LED&KEY board, and the pressed keys in the last two digits.
-- Stands for a controller of your own: it uses nothing of pinframe's RTL.
-- SPDX-License-Identifier: MIT OR Apache-2.0
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity key_display is
  generic (CLK_HZ : positive := 12_000_000);
  port (
    clk    : in    std_logic;
    rst    : in    std_logic;
    number : in    std_logic_vector(23 downto 0);  -- six hex digits
    keys   : out   std_logic_vector(7 downto 0);   -- key 1 is bit 0
    tm_stb : out   std_logic;
    tm_clk : out   std_logic;
    tm_dio : inout std_logic                       -- open drain; the board pulls it up
  );
end entity;

architecture rtl of key_display is
  subtype byte is std_logic_vector(7 downto 0);
  type byte_array is array (natural range <>) of byte;

  constant CLOCKS_PER_US : positive := (CLK_HZ + 999_999) / 1_000_000;
  constant FONT : byte_array := (
    x"3F", x"06", x"5B", x"4F", x"66", x"6D", x"7D", x"07",
    x"7F", x"6F", x"77", x"7C", x"39", x"5E", x"79", x"71");

  signal clocks   : natural range 0 to CLOCKS_PER_US - 1;
  signal phase    : natural range 0 to 19;  -- microseconds into a byte: select, 16 half clocks, wait, deselect
  signal step     : natural range 0 to 23;  -- which byte: 2 to 17 go to the chip's RAM, 20 to 23 come from its keys
  signal outgoing : byte_array(0 to 23);
  signal shown    : unsigned(31 downto 0);
begin
  shown <= unsigned(number) & unsigned(keys);

  process (all) begin
    outgoing <= (0 => x"40", 1 => x"C0", 18 => x"8F", 19 => x"42", 20 to 23 => x"FF", others => x"00");
    for digit in 0 to 7 loop
      outgoing(2 + 2 * digit) <= FONT(to_integer(shown(31 - 4 * digit downto 28 - 4 * digit)));
    end loop;
  end process;

  process (clk) begin
    if rising_edge(clk) then
      clocks <= (clocks + 1) mod CLOCKS_PER_US;
      if rst then
        phase  <= 0;
        step   <= 0;
        keys   <= x"00";
        tm_stb <= '1';
        tm_clk <= '1';
        tm_dio <= 'Z';
      elsif clocks = 0 then
        phase <= (phase + 1) mod 20;
        case phase is
          when 0 => tm_stb <= '0';
          when 17 => tm_dio <= 'Z';
          when 18 => tm_stb <= '1' when step = 0 or step = 17 or step = 18 or step = 23 else '0';
          when 19 => step <= (step + 1) mod 24;
          when 1 | 3 | 5 | 7 | 9 | 11 | 13 | 15 =>
            tm_clk <= '0';
            tm_dio <= 'Z' when outgoing(step)(phase / 2) else '0';
          when others =>
            tm_clk <= '1';
            -- Each of the four bytes holds one key in bit 0 and another in bit 4.
            if step >= 20 and phase mod 8 = 2 then
              keys(step - 20 + 4 * (phase / 8)) <= '1' when tm_dio = '1' else '0';
            end if;
        end case;
      end if;
    end if;
  end process;
end architecture;
