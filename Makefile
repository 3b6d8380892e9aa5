# Each target first installs the programs that it needs and that are missing.

CARGO ?= cargo
NEED := sh scripts/install-tools verilator c++

.PHONY: frames gallery test test-current example install check-install lint bench

## Simulate every bundled design into target/frames/.
frames:
	@$(NEED)
	$(CARGO) run --release --locked -- render -o target/frames/
	@echo "The pictures are in target/frames/"

## Draw the README's pictures again.
gallery:
	@$(NEED)
	$(CARGO) run --release --locked -- render -o docs/gallery/ \
		pmod-oledrgb led-and-key qyf-tm1638 unicorn-hat-mini mn15439a dlg2416

## The whole suite. Plain `cargo test` leaves out the few tests that need more than Verilator, and says so.
test:
	@$(NEED) sigrok-cli iverilog
	$(CARGO) test --locked -- --include-ignored

## The whole suite on a current Verilator, under cargo-nextest in two partitions.
test-current:
	@$(NEED) sigrok-cli iverilog
	sh scripts/test-current

## Another project's use of pinframe.
example:
	@$(NEED)
	$(CARGO) test --locked --package scoreboard

GATE := $(CARGO) run --locked --package gate --
ICE40_TOOLS := yosys nextpnr-ice40 icepack
.PHONY: gate gate-tools gate-faults bitstreams

## Is the RTL fit for an FPGA? Part of it: make gate STAGES="synthesis timing" DESIGN=LedKey
gate: gate-tools
	$(GATE) check $(STAGES) $(addprefix --design ,$(DESIGN))

## Proof that the gate goes red: plants each of gate/faults.toml, or those in FAULTS, in a copy.
gate-faults: gate-tools
	$(GATE) faults $(FAULTS)

## iCESugar-nano images, into target/bitstreams/.
bitstreams:
	@$(NEED) $(ICE40_TOOLS)
	$(GATE) bitstreams

gate-tools: target/fusesoc/installed
	@$(NEED) sigrok-cli iverilog $(ICE40_TOOLS)

target/fusesoc/installed: gate/requirements.txt
	@sh scripts/install-tools python3-venv
	python3 -m venv --clear $(@D)
	$(@D)/bin/pip install --quiet --requirement $<
	@touch $@

## Put `pinframe` on the PATH.
install:
	@$(NEED)
	$(CARGO) install --locked --path .

## Install from git, from the package archive and without Verilator, and run each binary.
check-install:
	@$(NEED) git
	sh scripts/check-install

## Each speed and memory target beside its baseline. scripts/time-builds times the builds.
bench:
	@$(NEED) sigrok-cli /usr/bin/time
	$(CARGO) bench --locked --features bench --bench speed

## rustfmt, clippy and rustdoc. The gate lints the Verilog.
lint:
	@$(NEED)
	@$(CARGO) fmt --version >/dev/null 2>&1 && $(CARGO) clippy --version >/dev/null 2>&1 || rustup component add rustfmt clippy
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets --all-features -- -D warnings
	$(CARGO) clippy --locked --all-targets --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps

## The mutation score. Part of it: make mutants SHARD=2/4, or DESIGN=LedKey, perhaps with ONLY=7,31
.PHONY: mutants
mutants:
	@$(NEED) yosys
	$(GATE) mutants $(addprefix --shard ,$(SHARD)) $(addprefix --design ,$(DESIGN)) $(addprefix --only ,$(ONLY))
