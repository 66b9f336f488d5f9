//! The `huffbake` command.

fn main() -> std::process::ExitCode {
    huffbake_cli::__private::main()
}
