//! The whole `pinframe` command line, with one more device: `--device hc595-digit`.

fn main() -> std::process::ExitCode {
    pinframe::cli::main_with(vec![Box::new(own_display::Digit::default())])
}
