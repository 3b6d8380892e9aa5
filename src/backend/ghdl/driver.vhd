-- The fixed part of the wrapper that pinframe puts around a VHDL top.
-- SPDX-License-Identifier: MIT OR Apache-2.0

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_bit.all;

-- Overloading picks the conversion that fits each port's type.
package pinframe_types is
  function to_port (level : bit) return std_ulogic;
  function to_port (level : bit) return bit;
  function to_port (level : bit) return boolean;
  function to_port (bits : bit_vector) return integer;
  function from_port (level : std_ulogic) return std_ulogic;
  function from_port (level : bit) return std_ulogic;
  function from_port (level : boolean) return std_ulogic;
  function from_port (number : integer) return std_ulogic_vector;
  -- What the board does to a two-way pin, which has a pull-up.
  function to_pad (enable, level : bit; seen : std_ulogic) return std_ulogic;
end package;

package body pinframe_types is
  function to_port (level : bit) return std_ulogic is begin return to_stdulogic(level); end;
  function to_port (level : bit) return bit is begin return level; end;
  function to_port (level : bit) return boolean is begin return level = '1'; end;
  function from_port (level : std_ulogic) return std_ulogic is begin return level; end;
  function from_port (level : bit) return std_ulogic is begin return to_stdulogic(level); end;

  -- Not `to_integer`, which GHDL 5 gets wrong in a signal's first value.
  function to_port (bits : bit_vector) return integer is
    variable number : integer := -bit'pos(bits(bits'left));
  begin
    for i in bits'left + 1 to bits'right loop number := 2 * number + bit'pos(bits(i)); end loop;
    return number;
  end;

  function from_port (level : boolean) return std_ulogic is begin
    if level then return '1'; else return '0'; end if;
  end;

  function from_port (number : integer) return std_ulogic_vector is begin
    return to_stdulogicvector(bit_vector(to_signed(number, 32)));
  end;

  -- An FPGA reads a pulled-up pin as '1', which 'H' does not equal. So the pull is strong for as long as the
  -- pin is `seen` high, and gives way in the next delta when the design drives it low.
  function to_pad (enable, level : bit; seen : std_ulogic) return std_ulogic is begin
    if enable = '1' then return to_stdulogic(level);
    elsif to_x01(seen) = '1' then return '1';
    else return 'H';
    end if;
  end;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

-- Each line of standard input is an order: "MS PS MOST INPUTS WATCHED". It sets the inputs, and runs through the
-- time MS + PS or until the WATCHED outputs have changed MOST times. Each change is reported as "@c MS PS OUTPUTS",
-- and the end of the order as "@e MS PS OUTPUTS".
--
-- Outputs are looked at, and inputs moved, a femtosecond after the instant, when all its deltas are over.
entity pinframe_driver is
  generic (FIRST_INPUTS : bit_vector);
  port (
    inputs  : out bit_vector(FIRST_INPUTS'range) := FIRST_INPUTS;
    outputs : in  std_ulogic_vector
  );
end entity;

architecture behaviour of pinframe_driver is
begin
  process
    constant LETTERS : string := "UX01ZWLH-";
    file reports : text;
    variable order : line;
    variable whole_ms, rest_ps, most : integer;
    variable next_inputs : bit_vector(inputs'range);
    variable watched : bit_vector(outputs'range);
    variable reported : std_ulogic_vector(outputs'range);
    variable deadline : time;

    impure function has_changed return boolean is begin
      for i in outputs'range loop
        if watched(i) = '1' and outputs(i) /= reported(i) then return true; end if;
      end loop;
      return false;
    end;

    procedure send (kind : string) is
      constant MILLISECONDS : integer := now / 1 ms;
      variable levels : string(1 to outputs'length);
    begin
      for i in outputs'range loop
        levels(i + 1) := LETTERS(std_ulogic'pos(outputs(i)) + 1);
      end loop;
      reported := outputs;
      write(reports, kind & integer'image(MILLISECONDS) & ' '
        & integer'image((now - MILLISECONDS * 1 ms) / 1 ps) & ' ' & levels & LF);
    end;
  begin
    -- Not in the declaration: from GHDL 4 on, `--unbuffered` misses a file that is opened during elaboration.
    file_open(reports, "/dev/stderr", write_mode);
    while not endfile(input) loop
      readline(input, order);
      read(order, whole_ms);
      read(order, rest_ps);
      read(order, most);
      read(order, next_inputs);
      read(order, watched);
      inputs <= next_inputs;
      deadline := whole_ms * 1 ms + rest_ps * 1 ps;
      if deadline < now then deadline := now; end if;
      deadline := deadline + 1 fs;

      while now < deadline and most > 0 loop
        wait on outputs for deadline - now;
        if now < deadline and has_changed then
          wait for 1 fs;
          if has_changed then
            send("@c ");
            most := most - 1;
          end if;
        end if;
      end loop;
      send("@e ");
    end loop;
    assert false report "pinframe has gone" severity failure;
  end process;
end architecture;
