# Each target first installs the programs that it needs and that are missing.

CARGO ?= cargo
NEED := sh scripts/install-tools verilator c++

.PHONY: frames test install lint

## Simulate every bundled design into target/frames/.
frames:
	@$(NEED)
	$(CARGO) run --release --locked -- render -o target/frames/
	@echo "The pictures are in target/frames/"

## The whole suite. Plain `cargo test` leaves out the few tests that need more than Verilator, and says so.
test:
	@$(NEED) sigrok-cli iverilog
	$(CARGO) test --locked -- --include-ignored

## Put `pinframe` on the PATH.
install:
	@$(NEED)
	$(CARGO) install --locked --path .

## rustfmt, clippy and rustdoc. The gate lints the Verilog.
lint:
	@$(NEED)
	@$(CARGO) fmt --version >/dev/null 2>&1 && $(CARGO) clippy --version >/dev/null 2>&1 || rustup component add rustfmt clippy
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps

## The mutation score. Part of it: make mutants SHARD=2/4, or DESIGN=LedKey, perhaps with ONLY=7,31
.PHONY: mutants
mutants:
	@$(NEED) yosys
	$(CARGO) run --locked --example gate -- mutants $(addprefix --shard ,$(SHARD)) $(addprefix --design ,$(DESIGN)) $(addprefix --only ,$(ONLY))
