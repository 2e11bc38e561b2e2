// The rest only places and scales what is sampled. Poor values slow the sampler, and leave the
// posterior as it is.
int<lower=2> n_population;
// How many of the population's coordinates come before each family's, by marker if it has one.
array[Q] int<lower=0> before_beta; // the mean in the basis
array[Q] int<lower=0> before_sigma; // the log SDs of the random effects in the basis
array[Q] int<lower=0> before_Omega; // the atanh of their partial correlations
array[Q] int<lower=0> before_gamma;
array[Q] int<lower=0> before_Psi; // its log, as for a and b
array[Q] int<lower=0> before_serial_share; // its logit
array[Q] int<lower=0> before_serial_range; // its log, in median gaps
array[Q] int<lower=0> before_tau;
int<lower=0> before_a;
int<lower=0> before_b;
int<lower=0> before_Rho; // as joint_factor reads them
vector[n_population] location;
matrix[n_population, n_population] factor;
// A normal approximation to each subject's own likelihood of each log variance, then each logit.
array[triangle(Q)] vector[N] hint_estimate;
array[triangle(Q)] vector<lower=0>[N] hint_precision;
// For each censored value, by visit and then marker: the signed scale of its way past the limit.
int<lower=0> n_reach;
vector[n_reach] reach;
