#include priors/default.stan
