//! The flags of the commands that play a run. Each becomes a field of a [`Spec`], which has the defaults.

#![allow(rustdoc::broken_intra_doc_links, reason = "the comments are help text")]

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, ValueHint};

use crate::capture::TimeUnit;
use crate::run::{
    AnimationLength, CaptureFile, ClockRate, Criteria, Detail, DeviceChoice, Pair, PinChoice,
    PinSource, Press, Products, ResetCycles, ResetInput, Rotation, SeedChoice, Sending, Setting,
    Simulation, Spec, Stimulus, Style,
};
use crate::sim::TraceSpan;
use crate::{Error, Frequency, Time};

#[derive(Args)]
pub(super) struct SimFlags {
    /// Verilog, SystemVerilog or VHDL files, or folders that hold them
    #[arg(value_name = "FILE", required_unless_present = "file_list")]
    files: Vec<PathBuf>,
    /// A list of files, include folders and macros, as simulators take it
    #[arg(short = 'f', long, value_name = "LIST", value_hint = ValueHint::FilePath)]
    file_list: Vec<PathBuf>,
    /// The top module or entity [default: the one that no other uses]
    #[arg(long, value_name = "MODULE")]
    top: Option<String>,
    #[command(flatten)]
    wiring: WiringFlags,
    /// A clock input and its rate, such as clk=50MHz. Repeatable; a testbench needs none
    #[arg(long, value_name = "PORT=RATE")]
    clock: Vec<ClockRate>,
    /// How long to simulate from power-on, such as 300ms. Not needed if a testbench ends itself
    #[arg(long = "for", value_name = "DURATION")]
    duration: Option<Time>,
    /// The reset input, or a bit such as KEY[3]; PORT=0 if it is active low
    #[arg(long, value_name = "PORT[=0]")]
    reset: Option<ResetInput>,
    /// How many clocks the reset lasts [default: 16, or 64 with a PLL or an oscillator inside]
    #[arg(long, value_name = "COUNT")]
    reset_cycles: Option<ResetCycles>,
    /// Have a host send text=TEXT, hex='1F 40' or file=PATH. Repeatable; one waits for the one before
    #[arg(long, value_name = "FORM=WHAT@TIME")]
    send: Vec<Sending>,
    /// Set a parameter or a generic of the top
    #[arg(long, value_name = "NAME=VALUE")]
    param: Vec<Pair>,
    /// Search this folder for includes, modules and $readmem files
    #[arg(short = 'I', value_name = "DIR", value_hint = ValueHint::DirPath)]
    include: Vec<PathBuf>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    define: Vec<String>,
    /// Give up if simulated time stands still for this much real time [default: 10s]
    #[arg(long, value_name = "DURATION")]
    patience: Option<Time>,
    #[command(flatten)]
    pub(super) design: DesignFlags,
    #[command(flatten)]
    pub(super) results: ResultFlags,
}

impl SimFlags {
    pub(super) fn into_spec(self) -> Spec {
        let mut spec = self.results.into_spec(Simulation {
            files: self.files,
            file_lists: self.file_list,
            top: self.top,
            includes: self.include,
            defines: self.define,
            parameters: self.param,
            clocks: self.clock,
            reset: self.reset,
            reset_cycles: self.reset_cycles,
            patience: self.patience,
        });
        (spec.devices, spec.pins) = (self.wiring.device, self.wiring.pin);
        self.design.apply(self.duration, &mut spec);
        spec.stimulus.sendings = self.send;
        spec
    }
}

#[derive(Args)]
#[command(mut_arg("device", |device| device.required(true)))]
pub(super) struct DecodeFlags {
    /// The capture, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    wiring: WiringFlags,
    /// The capture began after the display was set up
    #[arg(long)]
    running: bool,
    /// Stop at this time, such as 250ms
    #[arg(long, value_name = "TIME")]
    at: Option<Time>,
    /// The analyser's sample rate, such as 24MHz, if the file does not state it
    #[arg(long, value_name = "RATE")]
    sample_rate: Option<Frequency>,
    /// What the file's times count, if it does not say: ns, us, 10ns and so on, or samples
    #[arg(long, value_name = "UNIT")]
    time_unit: Option<TimeUnit>,
    #[command(flatten)]
    pub(super) results: ResultFlags,
}

impl DecodeFlags {
    pub(super) fn into_spec(self) -> Spec {
        let Self { file: path, wiring, running, at, sample_rate, time_unit, results } = self;
        let mut spec = results.into_spec(CaptureFile { path, running, at, sample_rate, time_unit });
        (spec.devices, spec.pins) = (wiring.device, wiring.pin);
        spec
    }
}

#[derive(Args)]
#[command(group(ArgGroup::new("timed").args(["duration", "live"]).multiple(true)))]
#[command(mut_arg("set", |set| set.requires("timed")), mut_arg("press", |press| press.requires("timed")))]
pub(super) struct RenderFlags {
    /// Names from `pinframe list` [default: all that can show the picture or text]
    #[arg(value_name = "DESIGN")]
    pub(super) designs: Vec<String>,
    /// Show this PNG, JPEG, BMP or GIF, fitted to the panel
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    pub(super) image: Option<PathBuf>,
    /// Show this text
    #[arg(long, allow_hyphen_values = true)]
    pub(super) text: Option<String>,
    /// Run for this long from power-on, with only the keys of --press [default: until it is lit]
    #[arg(long = "for", value_name = "DURATION")]
    duration: Option<Time>,
    #[command(flatten)]
    pub(super) design: DesignFlags,
    #[command(flatten)]
    pub(super) results: ResultFlags,
}

#[cfg(feature = "rtl")]
impl RenderFlags {
    /// The run of the design `name`.
    pub(super) fn to_spec(&self, name: &str) -> Spec {
        let (name, image, text) = (name.to_owned(), self.image.clone(), self.text.clone());
        let mut spec =
            self.results.clone().into_spec(crate::run::BundledDesign { name, image, text });
        self.design.clone().apply(self.duration, &mut spec);
        spec
    }
}

#[derive(Args)]
struct WiringFlags {
    /// A display or a host, from `pinframe list`. Repeatable; NAME: before a pin, option, key or expectation says whose it is
    #[arg(long, value_name = "[NAME=]DEVICE")]
    device: Vec<DeviceChoice>,
    /// Connect a pin to a name, a.dotted.path, bit[0], range[5:2], D1,D0, 0 or 1. Usual names need no flag
    #[arg(long, value_name = "PIN=SIGNAL")]
    pin: Vec<PinChoice>,
}

#[derive(Args, Clone)]
pub(super) struct DesignFlags {
    /// Give an input, or bits such as sw[7:4], a value from power-on or from TIME on: 42, 0x2A, 0b101010 or 8'h2A. Others are 0, or all ones if named *_n
    #[arg(long, value_name = "PORT=VALUE[@TIME]")]
    set: Vec<Setting>,
    /// Hold a key down for a while, such as 3@10ms..20ms or space@1ms..5ms
    #[arg(long, value_name = "KEY@FROM..TO")]
    press: Vec<Press>,
    /// Check an output, or bits of one: at the end, @TIME, or at every moment of @FROM..TO
    #[arg(long, value_name = "PORT=VALUE[@WHEN]")]
    expect_port: Vec<Pair>,
    /// Start registers and memories at random, from this seed or a new one [default: PINFRAME_SEED, or else all zeros]
    #[arg(long, value_name = "N|random")]
    seed: Option<SeedChoice>,
    /// Write every signal of the design to this .fst or .vcd file, with the decoded commands and findings
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Trace only this time, such as 1ms..1.2ms
    #[arg(long, value_name = "FROM..TO")]
    trace_span: Option<TraceSpan>,
    /// Play it in a browser, at an address that is printed, until Ctrl-C
    #[arg(long)]
    pub(super) live: bool,
}

impl DesignFlags {
    fn apply(self, duration: Option<Time>, spec: &mut Spec) {
        let Self { set: settings, press: presses, seed, .. } = self;
        spec.stimulus = Stimulus { seed, settings, presses, sendings: Vec::new(), duration };
        spec.criteria.ports = self.expect_port;
        (spec.products.trace, spec.products.trace_span) = (self.trace, self.trace_span);
    }
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Results")]
pub(super) struct ResultFlags {
    /// Where the picture goes: a file, or a folder [default: NAME.png]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// How the picture is drawn: exactly, as fixtures hold it, or enlarged and like the real part
    #[arg(long, value_parser = one_of::<Style>(Style::WORDS), default_value_t)]
    style: Style,
    /// Turn the panel picture clockwise; with no number, upside down. Raw frames are never turned
    #[arg(long, value_name = "DEGREES", value_parser = one_of::<Rotation>(Rotation::WORDS), default_value_t)]
    #[arg(num_args = 0..=1, default_missing_value = "180", hide_default_value = true)]
    rotate: Rotation,
    /// Make the picture an animation of this length, such as 2s (1ms to 60s)
    #[arg(long, value_name = "DURATION")]
    animate: Option<AnimationLength>,
    /// Write the pins to this VCD file
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    /// Compare the raw frame with this PNG: at the end, @TIME, or at every moment of @FROM..TO
    #[arg(long, value_name = "PNG[@WHEN]")]
    expect: Vec<PathBuf>,
    /// Check an entry of the report's state, such as text=1234 or on=true@5ms
    #[arg(long, value_name = "KEY=VALUE[@WHEN]")]
    expect_state: Vec<Pair>,
    /// Print the report as JSON, and nothing else, on standard output
    #[arg(long)]
    pub(super) json: bool,
    /// Waive a rule; * stands for any text
    #[arg(long, value_name = "RULE")]
    allow: Vec<String>,
    /// Make warnings fail
    #[arg(long)]
    deny_warnings: bool,
    /// Choose a board variant from `pinframe list`
    #[arg(long, value_name = "KEY=VALUE")]
    option: Vec<Pair>,
    /// Print the decoded commands with their times; --log=bytes adds each byte on the bus
    #[arg(long, value_name = "DETAIL", value_parser = one_of::<Detail>(Detail::WORDS))]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "commands")]
    log: Option<Detail>,
}

impl ResultFlags {
    fn into_spec(self, pin_source: impl Into<PinSource>) -> Spec {
        let Self { output: picture, style, rotate, animate, vcd, log, .. } = self;
        let Self { expect: pictures, expect_state: states, allow, deny_warnings, .. } = self;
        Spec {
            options: self.option,
            criteria: Criteria { pictures, states, ports: Vec::new(), allow, deny_warnings },
            products: Products { picture, style, rotate, animate, vcd, log, ..Products::default() },
            ..Spec::new(pin_source)
        }
    }
}

/// The words go into the help and the completions.
fn one_of<T>(words: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(words).try_map(|word| word.parse::<T>())
}
