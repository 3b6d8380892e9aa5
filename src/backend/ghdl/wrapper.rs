//! Writes the entity that goes around the user's top.

use super::copy::SourceCopy;
use super::net::{Bit, NetType, VhdlNet};
use crate::hdl::vhdl::{Declared, Entity};

pub(super) const TOP: &str = "pinframe_top";
/// The label of the top's instance.
pub(super) const LABEL: &str = "pinframe_design";

const DRIVER: &str = include_str!("driver.vhd");
const TYPES: &str = "work.pinframe_types";

/// A bit of an input that the wrapper drives as a clock.
pub(super) struct MadeClock {
    pub(super) bit: Bit,
    pub(super) hertz: u64,
}

/// Only a signal for each port, so that GHDL tells their widths and the values of the inputs.
pub(super) fn ports_alone(entity: &Entity) -> SourceCopy {
    assemble(entity, |port| port.default.clone(), "", "")
}

/// The top with nothing driving its inputs.
pub(super) fn undriven(entity: &Entity) -> SourceCopy {
    assemble(entity, |_| None, "", &instance(entity))
}

/// The top with its clocks and the driver. `levels` are those of the `nets` at power-on.
///
/// The driver has the bits of all inputs in one row, and of all others in another, each with a spare bit first.
pub(super) fn driven(
    entity: &Entity,
    nets: &[VhdlNet],
    levels: &[Vec<u8>],
    clocks: &[MadeClock],
    answered: &[Bit],
) -> SourceCopy {
    let (mut body, mut next_input, mut next_output) = (instance(entity), 1, 1);
    for (index, net) in nets.iter().enumerate() {
        let width = net.port.width() as usize;
        let slice = |row: &str, first: usize| match net.shape {
            NetType::Integer => format!("pinframe_{row}({first} to {})", first + 31),
            _ => format!("pinframe_{row}({first})"),
        };
        let has_pad = nets.get(index + 1).is_some_and(|next| next.is_hidden);
        for (place, bit) in net.bits().iter().enumerate().filter(|_| !net.is_hidden) {
            let input = slice("inputs", next_input + place);
            if let Some(clock) = clocks.iter().find(|it| it.bit == Bit { net: index, place }) {
                body += &clock_process(bit, &input, clock.hertz);
            } else if net.is_input() {
                body += &format!("{bit} <= {TYPES}.to_port({input});\n");
            } else {
                body += &format!(
                    "{} <= {TYPES}.from_port({bit});\n",
                    slice("outputs", next_output + place)
                );
                if has_pad {
                    let level = slice("inputs", next_input + width + place);
                    let seen =
                        if answered.contains(&Bit { net: index, place }) { bit } else { "'Z'" };
                    body += &format!("{bit} <= {TYPES}.to_pad({input}, {level}, {seen});\n");
                }
            }
        }
        *(if net.is_input() { &mut next_input } else { &mut next_output }) += width;
    }
    let first_inputs = input_row(nets, levels);
    let signals = format!(
        "signal pinframe_inputs : bit_vector(0 to {});\nsignal pinframe_outputs : std_ulogic_vector(0 to {});\n",
        next_input - 1,
        next_output - 1
    );
    body += &format!(
        "pinframe_driver : entity work.pinframe_driver generic map (\"{first_inputs}\") \
         port map (pinframe_inputs, pinframe_outputs);\n"
    );
    // An input that started unknown would have an edge at time zero.
    let first_value = |port: &Declared| {
        let index = nets.iter().position(|net| net.port.member == port.name && net.is_input());
        let Some(index) = index else { return port.default.clone() };
        let bits = String::from_utf8_lossy(&levels[index]);
        Some(match nets[index].shape {
            NetType::Scalar => format!("{TYPES}.to_port(bit'('{bits}'))"),
            NetType::Vector(..) => format!("\"{bits}\""),
            NetType::Integer => format!("{TYPES}.to_port(bit_vector'(\"{bits}\"))"),
        })
    };
    let mut file = assemble(entity, first_value, &signals, &body);
    file.text.insert_str(0, DRIVER);
    file
}

/// The driver's row of inputs.
pub(super) fn input_row(nets: &[VhdlNet], levels: &[Vec<u8>]) -> String {
    let inputs = nets.iter().zip(levels).filter(|(net, _)| net.is_input());
    b"0".iter().chain(inputs.flat_map(|(_, levels)| levels)).map(|&it| char::from(it)).collect()
}

/// Edge n is at n half periods, rounded down to a picosecond. Until the first, the clock follows `input`, through
/// which the bench gives it a cycle under reset.
fn clock_process(clock: &str, input: &str, hertz: u64) -> String {
    const HALF_SECOND_PS: u64 = 500_000_000_000;
    let (half_period, remainder) = (HALF_SECOND_PS / hertz, HALF_SECOND_PS % hertz);
    format!(
        "process
           constant pinframe_half : time := {half_period} ps;
           variable pinframe_owed : integer := {remainder};
           variable pinframe_level : bit := '1';
         begin
           while now < pinframe_half loop
             {clock} <= {TYPES}.to_port({input});
             wait on {input} for pinframe_half - now;
           end loop;
           loop
             {clock} <= {TYPES}.to_port(pinframe_level);
             pinframe_level := not pinframe_level;
             pinframe_owed := pinframe_owed - {};
             if pinframe_owed >= 0 then
               wait for pinframe_half + 1 ps;
             else
               pinframe_owed := pinframe_owed + {hertz};
               wait for pinframe_half;
             end if;
           end loop;
         end process;\n",
        hertz - remainder
    )
}

fn instance(entity: &Entity) -> String {
    let map = |keyword: &str, list: &[Declared]| {
        let pairs: Vec<_> = list.iter().map(|it| format!("{0} => {0}", it.name)).collect();
        if pairs.is_empty() {
            String::new()
        } else {
            format!(" {keyword} map ({})", pairs.join(", "))
        }
    };
    let (generics, ports) = (map("generic", &entity.generics), map("port", &entity.ports));
    format!("{LABEL} : entity work.{}{generics}{ports};\n", entity.name)
}

/// Generics become constants and ports become signals, under their own names, so that their types need no change.
fn assemble(
    entity: &Entity,
    first_value: impl Fn(&Declared) -> Option<String>,
    signals: &str,
    body: &str,
) -> SourceCopy {
    let declare = |class: &str, declared: &Declared, value: Option<String>| {
        let value = value.map(|value| format!(" := {value}")).unwrap_or_default();
        format!("{class} {} : {}{value};\n", declared.name, declared.subtype)
    };
    let constants = entity.generics.iter().map(|it| declare("constant", it, it.default.clone()));
    let ports = entity.ports.iter().map(|it| declare("signal", it, first_value(it)));
    let declarations: String = constants.chain(ports).collect();
    let text = format!(
        "{}\nlibrary ieee;\nuse ieee.std_logic_1164.all;\nentity {TOP} is\nend entity;\n\
         architecture wrapper of {TOP} is\n{signals}{declarations}begin\n{body}end architecture;\n",
        entity.context
    );
    SourceCopy { path: format!("<wrapper of {}>", entity.name).into(), text, libraries: Vec::new() }
}
