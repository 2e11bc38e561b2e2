#include priors/default-rich.stan
