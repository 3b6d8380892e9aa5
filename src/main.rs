//! The `pinframe` command.

fn main() -> std::process::ExitCode {
    pinframe::cli::main()
}
