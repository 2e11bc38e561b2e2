#include priors/paper-markers.stan

alpha ~ normal(0, alpha_sd);
eta ~ normal(0, eta_sd);
// The Jacobian from delta to eta. Every other change of units has a constant one.
target += n_eta * log(drift_scale(alpha_std[1]));
