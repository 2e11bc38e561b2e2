// The two regressions of the event.
int<lower=1> n_alpha;
int<lower=1> n_eta;
array[n_alpha] int<lower=1> alpha_column; // the columns of W in log y0, starting with 1
array[n_eta] int<lower=1> eta_column; // the columns of W in the drift, starting with 1
