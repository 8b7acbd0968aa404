# `make run` and `make test` do all the set-up that a fresh machine needs, given Rust.

.PHONY: run test build lint tools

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

# rug builds GMP from source, which takes a C compiler and m4.
tools:
	@command -v cargo >/dev/null || { echo "marden needs Rust: install it with rustup." >&2; exit 1; }
	@sh .ci/install m4 m4
	@sh .ci/install cc gcc
