mod binary;
mod polynomials;
mod systems;
