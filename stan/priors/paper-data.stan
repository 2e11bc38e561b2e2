// The scale of the paper's priors alone.
real<lower=0> eta_sd;
