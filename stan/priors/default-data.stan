// The scales of the default priors alone.
real log_kappa_mean;
real<lower=0> log_kappa_sd;
real<lower=0> delta0_sd;
real<lower=0> delta_sd;
