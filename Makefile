# `make run` and `make test` do all the set-up that a fresh machine needs, given Rust.

.PHONY: run test build lint docs bench bench-shapes tools peers

run: build
	target/release/marden scripts/thesis/annex.red

test: tools
	cargo test --workspace --locked

build: tools
	cargo build --release --locked

lint: tools
	cargo fmt --check
	cargo clippy --workspace --all-targets --locked -- -D warnings
	cargo check --workspace --locked
	cargo check --manifest-path fuzz/Cargo.toml --no-default-features --target-dir target

# Regenerates the function reference and the output of the manual's examples.
docs: tools
	UPDATE_DOCS=1 cargo test --locked -p marden --test cli manual

PYTHON = target/peers/bin/python

bench: build peers
	$(PYTHON) bench/compare.py target/release/marden
	cargo bench --locked -p marden-roots -p marden-lang --bench roots --bench language
	PATH="$(CURDIR)/target/peers/bin:$$PATH" cargo bench --locked -p marden --bench conditions

bench-shapes: build peers
	$(PYTHON) bench/compare.py target/release/marden --suite shapes --limit 10

# rug builds GMP from source, which takes a C compiler and m4.
tools:
	@command -v cargo >/dev/null || { echo "marden needs Rust: install it with rustup." >&2; exit 1; }
	@sh .ci/install m4 m4
	@sh .ci/install cc gcc

peers:
	@sh .ci/install gp pari-gp
	@sh .ci/install mpsolve mpsolve
	@sh .ci/install qepcad qepcad
	@sh .ci/install /usr/bin/time time
	@sh .ci/install python3 python3
	@python3 -c 'import ensurepip' 2>/dev/null || sh .ci/install ensurepip python3-venv
	@test -x $(PYTHON) || python3 -m venv target/peers
	@$(PYTHON) -m pip install --quiet --disable-pip-version-check python-flint==0.9.0 z3-solver
