// Causes: each has its own process. Without competing causes there is one.
int<lower=1> D;
array[N] int<lower=1, upper=D> cause; // of the event; 1 for a censored subject
int<lower=1> n_columns; // of W
array[D, n_columns] int<lower=0, upper=1> in_y0; // 1 for each column of W that log y0 has
array[D, n_columns] int<lower=0, upper=1> in_drift;
// The times and weights of each subject's sum: one, unless it is over an interval.
array[N] int<lower=0> n_times;
vector<lower=0>[sum(n_times)] at_time;
vector<lower=0>[sum(n_times)] at_weight;

// Interactions. Z has the products of two covariates, and then these last columns, each of which is a
// centred covariate that multiplies another column of W.
int<lower=0, upper=C> n_modifiers;
array[n_modifiers] int<lower=2> modified_column;

// Time-varying covariates: each subject's stretches, in time order and the first from 0.
int<lower=0> H;
array[N] int<lower=0> n_stretches;
vector<lower=0>[sum(n_stretches)] stretch_from;
array[H] vector[sum(n_stretches)] stretch_value;
vector[H] pace_centre; // where the clock keeps real time
real<lower=0> pace_sd;

int<lower=0> n_sites;
array[N] int<lower=1> site; // 1 without sites
real<lower=0> site_scale;

// For delayed entry: the nodes for each correlation, and one of each mirrored pair of points for the
// independent normals behind the markers' terms and the frailty.
int<lower=1> cosine_order;
int<lower=0> n_pairs;
array[sum(P) + Q + F] vector[n_pairs] pair_score;
